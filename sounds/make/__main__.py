"""Writes the clips named on the command line, or all of them. Needs the `voices` extra."""

import sys
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import soundfile

from sounds.make import cues, places, tunes, voices
from sounds.make.signals import Chance, frames, peak_of_one
from vrwalk.audio.clips import LOOP_OVERLAP_S, RATE_HZ
from vrwalk.values.signals import Floats

Maker = Callable[[Chance], Floats]

LOOPS: dict[str, Maker] = {
    "street-market": places.market,
    "street-festival": places.festival,
    "street-temple": places.temple,
    "street-indoors": places.indoors,
    "train": places.train,
    "signal": places.crossing_signal,
    "temple-bell": places.temple_bell,
    "jingle": tunes.jingle,
    "music-market": tunes.market_music,
    "music-festival": tunes.festival_music,
    "music-temple": tunes.temple_music,
}
PLAYED_ONCE: dict[str, Maker] = {
    "alert": cues.alert,
    "beat": cues.beat,
    "highlight": cues.highlight,
    "phase": cues.phase,
    "praise": cues.praise,
    "purchase": cues.purchase,
    "undo": cues.undo,
    "footstep-left": partial(cues.footstep, 150.0),
    "footstep-right": partial(cues.footstep, 165.0),
    **{f"call-{kind}": partial(voices.call, kind) for kind in voices.CALLS},
    **{name: partial(voices.courtesy, name) for name in voices.COURTESIES},
}


def write(name: str, folder: Path) -> None:
    wave = (LOOPS | PLAYED_ONCE)[name](np.random.default_rng(zlib.crc32(name.encode())))
    if name in LOOPS:  # the player fades this copy of the beginning into the beginning itself
        wave = np.concatenate([wave, wave[: frames(LOOP_OVERLAP_S)]])
    wave = 0.8 * peak_of_one(wave)  # room for the overshoot of lossy coding
    path, channels = folder / f"{name}.ogg", wave.ndim
    with soundfile.SoundFile(path, "w", RATE_HZ, channels, compression_level=0.8) as file:
        # libsndfile's Vorbis encoder overflows its stack on one long block.
        for start in range(0, len(wave), RATE_HZ):
            file.write(wave[start : start + RATE_HZ])
    print(f"{path.name}: {len(wave) / RATE_HZ:.1f} s, {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    for clip in sys.argv[1:] or LOOPS | PLAYED_ONCE:
        write(clip, Path(__file__).resolve().parents[1])
