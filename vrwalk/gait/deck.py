"""The newest frame's loads, with the plates' drift taken off. Forces are shares of body weight."""

from collections import deque
from math import dist, nan

from vrwalk.gait.frames import Frame
from vrwalk.values.signals import GRAVITY_M_S2

LOCATED_LOAD = 0.04  # a centre of pressure under less than this is mostly noise

_CHUNK_FRAMES = 5  # the minimum is taken over 50 ms means, because that of noise is biased
_WINDOW_CHUNKS = 100  # Rouhani's 5 s
_LARGEST_OFFSET = 0.18
_FLAT = 0.015
_FASTEST_DRIFT = 0.0001  # a chunk; anything quicker is someone standing on one leg
_STOOD_ON_LOAD, _SAME_PLACE_M = 0.3, 0.04
_SUPPORT_TIME_S = 2.0


class Plate:
    """One plate. De-drifting is Rouhani's, over a window that ends now so as to be causal."""

    def __init__(self, weight_n: float) -> None:
        self.load = 0.0
        self.push = 0.0  # forward, with its offset still in
        self.cop_x_m = nan
        self.cop_y_m = nan
        self.load_zero = 0.0
        self.push_zero = 0.0
        self._located_n = LOCATED_LOAD * weight_n
        self._load_sum = self._push_sum = 0.0
        self._last_chunk = nan
        self._stood_at_m = (nan, nan)
        self._zero_chunks = 0
        self._chunk_count = 0
        self._minima: deque[tuple[float, int]] = deque()

    def read(
        self, count: int, load: float, push: float, located_n: float, x_n_m: float, y_n_m: float
    ) -> None:
        self._load_sum += load
        self._push_sum += push
        self.push = push
        self.load = load = load - self.load_zero
        if load > LOCATED_LOAD and located_n > self._located_n * count:
            self.cop_x_m = x_n_m / located_n
            self.cop_y_m = y_n_m / located_n
        else:
            self.cop_x_m = self.cop_y_m = nan

    def end_chunk(self) -> None:
        load, push = self._load_sum / _CHUNK_FRAMES, self._push_sum / _CHUNK_FRAMES
        flat = abs(load - self._last_chunk) < _FLAT
        self._load_sum = self._push_sum = 0.0
        self._last_chunk = load
        self._chunk_count += 1
        if load > _STOOD_ON_LOAD:
            self._stood_at_m = (self.cop_x_m, self.cop_y_m)
        elif flat and abs(load) < _LARGEST_OFFSET:
            # A light load where the foot has been standing is that foot, and not an offset.
            resting = dist(self._stood_at_m, (self.cop_x_m, self.cop_y_m)) < _SAME_PLACE_M
            if not resting:
                self._rezero(load, push)

    def _rezero(self, load: float, push: float) -> None:
        minima = self._minima
        while minima and minima[-1][0] >= load:
            minima.pop()
        minima.append((load, self._chunk_count))
        while minima[0][1] <= self._chunk_count - _WINDOW_CHUNKS:
            minima.popleft()
        lowest = minima[0][0]
        if not self._zero_chunks or lowest < self.load_zero - _FLAT:
            self.load_zero, self._zero_chunks = lowest, 0
        else:
            self.load_zero = min(lowest, self.load_zero + _FASTEST_DRIFT)
        if load < self.load_zero + _FLAT:
            self._zero_chunks = min(self._zero_chunks + 1, _WINDOW_CHUNKS)
            self.push_zero += (push - self.push_zero) / self._zero_chunks


class Deck:
    """Both plates and the belt. One object is refilled for every frame, for speed."""

    def __init__(self, mass_kg: float) -> None:
        self.weight_n = mass_kg * GRAVITY_M_S2
        self.left, self.right = Plate(self.weight_n), Plate(self.weight_n)
        self.time_s = nan
        self.duration_s = 0.0  # for which the forces acted
        self.elapsed_s = 0.0  # since the last frame, which is longer after a gap
        self.belt_speed_m_s = 0.0
        self.belt_distance_m = 0.0
        self.load = 0.0
        self.push = 0.0
        self.cop_x_m = nan
        self.cop_y_m = nan
        self.support = 1.0  # the mean load of late, which a handrail or harness lowers
        self._until_chunk = _CHUNK_FRAMES

    def read(self, frame: Frame) -> bool:
        """False, with nothing changed, for a frame whose forces are not numbers."""
        time_s, duration_s, count, (belt, lz, ly, ln, lmx, lmy, rz, ry, rn, rmx, rmy) = frame
        if (lz + ly + rz + ry + belt) * 0.0 != 0.0:
            return False
        elapsed_s = time_s - self.time_s
        self.elapsed_s = elapsed_s = elapsed_s if elapsed_s > 0.0 else duration_s
        self.time_s, self.duration_s = time_s, duration_s
        self.belt_speed_m_s = belt = belt / count
        self.belt_distance_m += belt * elapsed_s
        left, right, scale = self.left, self.right, 1.0 / (count * self.weight_n)
        left.read(count, lz * scale, ly * scale, ln, lmx, lmy)
        right.read(count, rz * scale, ry * scale, rn, rmx, rmy)
        self.load = load = left.load + right.load
        self.push = left.push + right.push
        if left.cop_y_m != left.cop_y_m:
            self.cop_x_m, self.cop_y_m = right.cop_x_m, right.cop_y_m
        elif right.cop_y_m != right.cop_y_m:
            self.cop_x_m, self.cop_y_m = left.cop_x_m, left.cop_y_m
        else:
            share = right.load / load
            self.cop_x_m = left.cop_x_m + share * (right.cop_x_m - left.cop_x_m)
            self.cop_y_m = left.cop_y_m + share * (right.cop_y_m - left.cop_y_m)
        if load > 0.4 * self.support:
            self.support += (load - self.support) * duration_s / _SUPPORT_TIME_S
        self._until_chunk -= 1
        if not self._until_chunk:
            self._until_chunk = _CHUNK_FRAMES
            left.end_chunk()
            right.end_chunk()
        return True
