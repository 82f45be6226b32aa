"""Listens to the mixer's real output, which SDL's disk driver writes to a file."""

import time

import msgspec
import numpy as np

from vrwalk.audio.clips import RATE_HZ
from vrwalk.audio.settings import SoundSettings
from vrwalk.audio.soundscape import Soundscape
from vrwalk.market.street import Street
from vrwalk.values.language import Phrase

FRAME_BYTES = 4
LEVELS = [name for name in SoundSettings.__struct_fields__ if name.endswith("_level")]


def only(*levels, **settings):
    return SoundSettings(**{name: float(name in levels) for name in LEVELS}, **settings)


def rms(wave):
    return np.sqrt(np.mean(wave**2, axis=0))


def level_db(wave):
    """In the louder ear."""
    return 20 * np.log10(rms(wave).max())


def likeness_to_itself(wave, least_lag_s=1.0):
    """The highest correlation with a delayed copy, over delays up to half its length."""
    mono = wave.sum(axis=1)[::4]
    lags = np.arange(round(least_lag_s * RATE_HZ / 4), len(mono) // 2)
    products = np.fft.irfft(np.abs(np.fft.rfft(mono, 2 * len(mono))) ** 2)[lags]
    return (products / (len(mono) - lags)).max() / np.mean(mono**2)


def quiet_street(scenery):
    """With no shop, station or signal."""
    return Street(Phrase("道", "Street"), 200.0, station=False, scenery=scenery)


class Listener:
    """The walk's clock is the length of the file, so a slow machine changes nothing heard."""

    def __init__(self, path, monkeypatch, settings, streets, delay_ms=2, seed=0):
        monkeypatch.setenv("SDL_AUDIODRIVER", "disk")
        monkeypatch.setenv("SDL_DISKAUDIOFILE", str(path))
        monkeypatch.setenv("SDL_DISKAUDIODELAY", str(delay_ms))
        self._path = path
        self.sound = Soundscape(settings, streets, seed)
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
