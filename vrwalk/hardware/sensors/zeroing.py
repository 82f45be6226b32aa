"""Takes a plate's offsets out of its centre of pressure, as the samples arrive.

The forces pass unchanged: control zeroes those itself, and its checks need them as they came.
"""

from collections import deque

import numpy as np

from vrwalk.values.signals import Floats

LOADED_N = 20.0  # below this, moments divided by force are only noise
LIGHT_N = 150.0  # an offset may be this large; a person is heavier

_CHUNK_S = 0.05
_BEARING_N = 250.0
_EMPTY_CHUNKS = 10
_SWING_CHUNKS = (4, 40)
_STEADY = np.array([10.0, 5.0, 5.0])  # N and N m: how much an empty plate's chunks may differ
_FOOT_M = 0.15
_KEPT_READINGS, _LEAST_SWINGS = 5, 3


class PressureZero:
    """One plate's reading when empty: its load, and that load times its centre of pressure.

    It is read while nobody is on the deck, and in swing. A foot can only add load, so a reading
    above an earlier zero is rejected. A new zero takes effect only while the plate is empty.
    """

    def __init__(self) -> None:
        self._zero: Floats | None = None
        self._next: Floats | None = None
        self._lowest_n = np.inf
        self._readings: deque[Floats] = deque(maxlen=_KEPT_READINGS)
        self._light: deque[Floats] = deque(maxlen=_SWING_CHUNKS[1])
        self._deck_empty_chunks = 0  # in a row, with no other plate bearing the walker
        self._stood_at_m: Floats | None = None
        self._sum, self._count, self._chunk_start_s = np.zeros(4), 0, np.nan

    def centre_m(self, times_s: Floats, loads: Floats, other_n: Floats) -> Floats | None:
        """`loads` has the vertical force and its two moments. None while there is no offset."""
        if len(times_s):
            self._gather(float(times_s[-1]), loads, other_n)
        if self._zero is None:
            return None
        zeroed = loads - self._zero
        return zeroed[:, 1:] / np.where(np.abs(zeroed[:, :1]) > LOADED_N, zeroed[:, :1], np.nan)

    def _gather(self, time_s: float, loads: Floats, other_n: Floats) -> None:
        self._sum[:3] += loads.sum(axis=0)
        self._sum[3] += other_n.sum()
        self._count += len(loads)
        if not 0 <= time_s - self._chunk_start_s < _CHUNK_S:
            mean = self._sum / self._count
            self._sum, self._count, self._chunk_start_s = np.zeros(4), 0, time_s
            self._take(mean[:3], nobody=bool(abs(mean[3]) < LIGHT_N))

    def _take(self, chunk: Floats, nobody: bool) -> None:
        if not abs(chunk[0]) < LIGHT_N:
            swung = _SWING_CHUNKS[0] <= len(self._light) < _SWING_CHUNKS[1]
            if swung and not self._deck_empty_chunks:
                self._consider(np.array(self._light), _LEAST_SWINGS)
            self._light.clear()
            self._deck_empty_chunks = 0
            if chunk[0] > _BEARING_N:
                self._stood_at_m = chunk[1:] / chunk[0]
            return
        self._light.append(chunk)
        self._deck_empty_chunks = self._deck_empty_chunks + 1 if nobody else 0
        if self._deck_empty_chunks and self._deck_empty_chunks % _EMPTY_CHUNKS == 0:
            self._consider(np.array(self._light)[-_EMPTY_CHUNKS:], 1)
        if self._next is not None and abs(chunk[0] - self._next[0]) < LOADED_N:
            negligible = (np.abs(self._next) < _STEADY / 10).all()
            self._zero, self._next = None if negligible else self._next, None

    def _consider(self, chunks: Floats, least_readings: int) -> None:
        reading = np.median(chunks, axis=0)
        # A dragged or resting foot is never as steady as an empty plate. NaN fails here too.
        if not np.mean((np.abs(chunks - reading) < _STEADY).all(axis=1)) > 0.5:
            return
        if reading[0] > self._lowest_n + LOADED_N or self._is_the_foot(reading):
            return
        if reading[0] < self._lowest_n - LOADED_N:
            self._readings.clear()  # the earlier readings included a foot's load
        self._lowest_n = min(self._lowest_n, reading[0])
        self._readings.append(reading)
        if len(self._readings) >= least_readings:
            self._next = np.median(self._readings, axis=0)

    def _is_the_foot(self, reading: Floats) -> bool:
        """A light load where the foot has been standing is that foot."""
        if self._stood_at_m is None or reading[0] < LOADED_N:
            return False
        return bool(np.linalg.norm(reading[1:] / reading[0] - self._stood_at_m) < _FOOT_M)
