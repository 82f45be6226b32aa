"""The alert of a protective stop, which is as loud as it needs to be and no louder."""

import math
from collections import deque
from typing import NamedTuple

import numpy as np

from vrwalk.audio import clips
from vrwalk.audio.device import Device
from vrwalk.audio.library import ClipLibrary

OVER_THE_REST_DB = 10.0
LEAST_RMS = 0.032  # of full scale, however quiet the rest is
_REMEMBERED_S = 6.0  # a seller's call and the lull after it, so that neither sets the level alone


class _Frame(NamedTuple):
    time_s: float
    length_s: float
    power: float


class Alert:
    def __init__(self, device: Device, library: ClipLibrary) -> None:
        self._device, self._track = device, device.track()
        self._wave = clips.with_soft_edges(library.wave("alert", "alert"))  # at its loudest
        self._rms = max(math.sqrt(float(np.mean(self._wave**2))), 1e-6)
        self._sound = device.sound(self._wave)
        self._heard: deque[_Frame] = deque()
        self._time_s = 0.0
        self._until_s = -math.inf

    @property
    def sounding(self) -> bool:
        return self._time_s < self._until_s

    def listen(self, time_s: float) -> None:
        """Call at every frame, to keep track of how loud the rest has been."""
        elapsed_s = min(max(time_s - self._time_s, 0.0), _REMEMBERED_S)
        power = self._device.power(elapsed_s)
        if elapsed_s and not self.sounding:
            self._heard.append(_Frame(time_s, elapsed_s, power))
        self._time_s = time_s
        while self._heard and not 0 <= time_s - self._heard[0].time_s < _REMEMBERED_S:
            self._heard.popleft()

    def sound(self) -> None:
        """A second alert during the first is as loud as the first."""
        if not self.sounding:
            energy = sum(frame.power * frame.length_s for frame in self._heard)
            rest_rms = math.sqrt(energy / (sum(frame.length_s for frame in self._heard) or 1.0))
            rms = max(LEAST_RMS, rest_rms * 10 ** (OVER_THE_REST_DB / 20))
            self._sound = self._device.sound(self._wave * np.float32(min(1.0, rms / self._rms)))
        self._track.play(self._sound)
        self._until_s = self._time_s + self._sound.length_s
