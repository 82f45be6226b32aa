"""Listens to the mixer's real output, which SDL's disk driver writes to a file."""

import time

import msgspec
import numpy as np

from vrwalk.audio.clips import RATE_HZ
from vrwalk.audio.settings import SoundSettings
from vrwalk.audio.soundscape import Soundscape

FRAME_BYTES = 4
LEVELS = [name for name in SoundSettings.__struct_fields__ if name.endswith("_level")]


def only(*levels, **settings):
    return SoundSettings(**{name: float(name in levels) for name in LEVELS}, **settings)


def rms(wave):
    return np.sqrt(np.mean(wave**2, axis=0))


class Listener:
    """The walk's clock is the length of the file, so a slow machine changes nothing heard."""

    def __init__(self, path, monkeypatch, settings, streets, delay_ms=2):
        monkeypatch.setenv("SDL_AUDIODRIVER", "disk")
        monkeypatch.setenv("SDL_DISKAUDIOFILE", str(path))
        monkeypatch.setenv("SDL_DISKAUDIODELAY", str(delay_ms))
        self._path = path
        self.sound = Soundscape(settings, streets)
        assert self.sound.available, self.sound.take_notes()
        self._time_s = 0.0

    def hear(self, view, duration_s, cues=(), frame_s=0.05, each_frame=()):
        """What is played while this view is shown; the cues come with its first frame."""
        start = heard = self._frames()
        cues = list(cues)
        for frame in range(1, round(duration_s / frame_s) + 1):
            timed = msgspec.structs.replace(view, time_s=self._time_s)
            self.sound.update(timed, view.route_m, [*cues, *each_frame])
            cues = []
            self._time_s += frame_s
            deadline_s = time.monotonic() + 20
            while (heard := self._frames()) < start + frame * frame_s * RATE_HZ:
                assert time.monotonic() < deadline_s, "the mixer has stopped"
                time.sleep(0.001)
        samples = np.fromfile(self._path, np.int16, 2 * (heard - start), offset=FRAME_BYTES * start)
        return samples.reshape(-1, 2) / 32_767

    def _frames(self):
        return self._path.stat().st_size // FRAME_BYTES
