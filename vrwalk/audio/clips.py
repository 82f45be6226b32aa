"""The clips' names, and where their files are."""

from pathlib import Path

from vrwalk.audio.settings import SoundSettings
from vrwalk.errors import InputError
from vrwalk.presets.lookup import SOUNDS

RATE_HZ = 44_100
LOOP_OVERLAP_S = 0.05  # a loop's end is faded into its beginning over this time
SUFFIXES = (".wav", ".ogg", ".flac", ".mp3")
# Keepers of these kinds of shop speak with the lower of the two voices.
LOW_VOICED = frozenset(
    ("greengrocer", "fishmonger", "tofu", "rice", "books", "noodles", "butcher", "pottery")
) | {"hardware", "liquor", "takoyaki", "yakisoba", "goldfish", "corn"}


def shipped_clips() -> dict[str, Path]:
    return {path.stem: path for path in sorted(SOUNDS.glob("*.ogg"))}


def voice_of(shop_kind: str) -> str:
    return "low" if shop_kind in LOW_VOICED else "high"


def replacement_clips(settings: SoundSettings) -> dict[str, Path]:
    """Raises InputError for a folder that is missing, or holds a clip that would never play."""
    if settings.folder is None:
        return {}
    folder = Path(settings.folder)
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise InputError(
            f"The sound folder {folder} cannot be read ({error.strerror}): correct its path."
        ) from error
    names, found = shipped_clips(), dict[str, Path]()
    for path in paths:
        # macOS leaves a hidden "._" twin beside each file that it copies to a USB stick.
        if path.suffix.lower() not in SUFFIXES or path.name.startswith("."):
            continue
        name = path.stem.lower()
        if name not in names:
            raise InputError(f"{path} replaces no clip: name it after one of those in {SOUNDS}.")
        if name in found:
            raise InputError(f"{path} and {found[name].name} replace the same clip: remove one.")
        found[name] = path
    return found
