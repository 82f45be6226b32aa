"""Writes the clips named on the command line, or all of them. Needs the `voices` extra."""

import sys
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

from sounds.make import cues, jingle, music, nearby, places, voices, words
from sounds.make.signals import Chance, frames, peak_of_one, rms_of_one
from vrwalk.audio.clips import LOOP_OVERLAP_S, PIECE_PEAK, PIECE_RMS, RATE_HZ, take_name
from vrwalk.values.signals import Floats

Maker = Callable[[Chance], Floats]

LOOPS: dict[str, Maker] = {
    "street-market": places.market,
    "street-festival": places.festival,
    "street-temple": places.temple,
    "street-riverside": places.riverside,
    "street-lane": places.lane,
    "street-indoors": places.indoors,
    "train": places.train,
    "signal": places.crossing_signal,
    "temple-bell": places.temple_bell,
    "jingle": jingle.jingle,
}
PLAYED_ONCE: dict[str, Maker] = {
    "alert": cues.alert,
    "beat": cues.beat,
    "highlight": cues.highlight,
    "phase": cues.phase,
    "praise": cues.praise,
    "purchase": cues.purchase,
    "splash": cues.splash,
    "step-hit": cues.step_hit,
    "undo": cues.undo,
    "footstep-left": partial(cues.footstep, 150.0),
    "footstep-right": partial(cues.footstep, 165.0),
    **{
        take_name(f"call-{kind}", take): partial(voices.call, kind, take)
        for kind, calls in words.CALLS.items()
        for take in range(1, len(calls) + 1)
    },
    **{name: partial(voices.courtesy, name) for name in words.COURTESIES},
    **{
        take_name(f"nearby-{name}", take): partial(nearby.outdoors, name)
        for name in nearby.SOUNDS
        for take in ((1, 2, 3, 4) if name == "sparrow" else (1, 2))
    },
}
PIECES: dict[str, Maker] = {
    f"music/{name}-{number}": partial(music.perform, name, number)
    for name, (pieces, _, _) in music.SETS.items()
    for number in range(1, len(pieces) + 1)
}
MAKERS = LOOPS | PLAYED_ONCE | PIECES


def write(name: str, folder: Path) -> None:
    wave, rate_hz = MAKERS[name](np.random.default_rng(zlib.crc32(name.encode()))), RATE_HZ
    if name in LOOPS:  # the player fades this copy of the beginning into the beginning itself
        wave = np.concatenate([wave, wave[: frames(LOOP_OVERLAP_S)]])
    if name in PIECES:  # nothing in them is above 11 kHz, and half the rate saves a third
        wave, rate_hz = rms_of_one(signal.resample_poly(wave, 1, 2)), RATE_HZ // 2
        wave *= min(PIECE_RMS, 0.92 * PIECE_PEAK / np.abs(wave).max())
    else:
        wave = 0.8 * peak_of_one(wave)  # room for the overshoot of lossy coding
    path, channels = folder / f"{name}.ogg", wave.ndim
    with soundfile.SoundFile(path, "w", rate_hz, channels, compression_level=0.8) as file:
        # libsndfile's Vorbis encoder overflows its stack on one long block.
        for start in range(0, len(wave), rate_hz):
            file.write(wave[start : start + rate_hz])
    if name in PIECES and np.abs(soundfile.read(path)[0]).max() > PIECE_PEAK:
        raise ValueError(f"{path} is louder than its share of the mix.")
    print(f"{name}: {len(wave) / rate_hz:.1f} s, {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    for clip in sys.argv[1:] or MAKERS:
        write(clip, Path(__file__).resolve().parents[1])
