"""The clips' names and files, and preparing a clip for mixing: peak, edges and panning."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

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

Wave = NDArray[np.float32]  # (frame, left and right), from -1 to 1

_EDGE_S = 0.003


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


def to_peak(wave: Wave, peak: float) -> Wave:
    return wave * np.float32(peak / max(float(np.abs(wave).max()), 1e-3))


def mixed_down(wave: Wave) -> Wave:
    """Panning only turns a channel down, so a stereo clip would keep its own side."""
    left, right = wave.T
    middle = (left + right) / 2
    louder = left if np.abs(left).max() >= np.abs(right).max() else right
    cancels = np.abs(middle).max() < 0.25 * np.abs(louder).max()
    return np.column_stack([louder if cancels else middle] * 2)


def joined(wave: Wave) -> Wave:
    overlap = min(round(LOOP_OVERLAP_S * RATE_HZ), len(wave) // 2)
    rising = np.linspace(0, 1, overlap, dtype=np.float32)[:, None]
    loop = wave[: len(wave) - overlap].copy()
    loop[:overlap] = rising * wave[:overlap] + (1 - rising) * wave[len(loop) :]
    return loop


def with_soft_edges(wave: Wave) -> Wave:
    edge = min(round(_EDGE_S * RATE_HZ), len(wave) // 2)
    rising = np.linspace(0, 1, edge, dtype=np.float32)[:, None]
    soft = wave.copy()
    soft[:edge] *= rising
    soft[len(wave) - edge :] *= rising[::-1]
    return soft


def one_period(wave: Wave, rate_hz: float) -> Wave:
    """The clip and the silence after it. Looped, it is a beat that the sound card times."""
    period = np.zeros((round(RATE_HZ / rate_hz), 2), np.float32)
    tick = with_soft_edges(wave[: len(period)])
    period[: len(tick)] = tick
    return period
