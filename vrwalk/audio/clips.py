"""The clips' names and files, and preparing a clip for mixing: peak, edges and panning."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from vrwalk.audio.places import PLACES
from vrwalk.audio.settings import SoundSettings
from vrwalk.errors import InputError
from vrwalk.presets.lookup import SOUNDS

RATE_HZ = 44_100
LOOP_OVERLAP_S = 0.05  # a loop's end is faded into its beginning over this time
# A piece of music is streamed, not scaled, so its file has the level at which it is mixed.
PIECE_PEAK, PIECE_RMS = 0.09, 0.013
SUFFIXES = (".wav", ".ogg", ".flac", ".mp3")
# Keepers of these kinds of shop speak with the lower of the two voices.
LOW_VOICED = frozenset(
    ("greengrocer", "fishmonger", "tofu", "rice", "books", "noodles", "butcher", "pottery")
) | {"hardware", "liquor", "takoyaki", "yakisoba", "goldfish", "corn"}

Wave = NDArray[np.float32]  # (frame, left and right or one channel), from -1 to 1
Samples = NDArray[np.int16]  # as the mixer has them
FULL_SCALE = 32_767
POWER_STEP_S = 0.05

_EDGE_S = 0.003


def shipped_clips() -> dict[str, Path]:
    return {path.stem: path for path in sorted(SOUNDS.glob("*.ogg"))}


def shipped_pieces(set_name: str) -> list[Path]:
    return sorted((SOUNDS / "music").glob(f"{set_name}-*.ogg"))


def replaceable_names() -> set[str]:
    return {*shipped_clips(), *(f"music-{scenery}" for scenery in PLACES)}


def take_name(name: str, take: int) -> str:
    """A sound's variants are its takes: `call-tofu`, `call-tofu-2`, and so on."""
    return name if take == 1 else f"{name}-{take}"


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
    names, found = replaceable_names(), dict[str, Path]()
    for path in paths:
        # macOS leaves a hidden "._" twin beside each file that it copies to a USB stick.
        if path.suffix.lower() not in SUFFIXES or path.name.startswith("."):
            continue
        name = path.stem.lower()
        if name not in names:
            raise InputError(
                f"{path} replaces no clip: name it after one of those in {SOUNDS}, "
                "or after a place's music, such as music-market."
            )
        if name in found:
            raise InputError(f"{path} and {found[name].name} replace the same clip: remove one.")
        found[name] = path
    return found


def to_peak(wave: Wave, peak: float) -> Wave:
    return wave * np.float32(peak / max(float(wave.max()), -float(wave.min()), 1e-3))


def to_samples(wave: Wave) -> Samples:
    return (wave * FULL_SCALE).astype(np.int16)


def to_wave(samples: Samples) -> Wave:
    return np.asarray(np.divide(samples, FULL_SCALE, dtype=np.float32))


def powers(wave: Wave) -> NDArray[np.float32]:
    """The mean square in each step of `POWER_STEP_S`."""
    step = min(round(POWER_STEP_S * RATE_HZ), len(wave))
    steps = wave[: len(wave) // step * step].reshape(len(wave) // step, -1)
    return np.asarray(np.vecdot(steps, steps) / steps.shape[1])


def mixed_down(wave: Wave) -> Wave:
    """To one channel. Panning only turns a channel down, so a stereo clip would keep its side."""
    left, right = wave.T
    middle = (left + right) / 2
    if np.abs(middle).max() >= 0.25 * max(wave.max(), -wave.min()):
        return np.asarray(middle[:, None])
    louder = left if np.abs(left).max() >= np.abs(right).max() else right  # the two cancel
    return np.ascontiguousarray(louder[:, None])


def at_speed(wave: Wave, speed: float) -> Wave:
    """One channel, played faster and so higher."""
    places = np.arange(0, len(wave), speed)
    return np.asarray(np.interp(places, np.arange(len(wave)), wave[:, 0]), np.float32)[:, None]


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
