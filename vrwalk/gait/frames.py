"""Averages samples into 10 ms frames, and takes the plates' drift off each."""

import math
from collections import deque
from math import dist, nan

import numpy as np

from vrwalk.values.signals import COP_X, COP_Y, FY, FZ, GRAVITY_M_S2, LEFT, RIGHT, TIME, Floats

FRAME_S = 0.01
_HISTORY_S = 1.0  # of samples, kept to date a heel strike by
_IRREGULAR_S = 2.5 * FRAME_S

# Rows of the working array. A plate's five are fz, fy, the fz that came with a centre of
# pressure, and that fz times the centre's x and y.
_TIME, _BELT, _PLATES, _ROWS = 0, 1, 2, 12
_SOURCES = [TIME, TIME] + [p + c for p in (LEFT, RIGHT) for c in (FZ, FY, FZ, COP_X, COP_Y)]

# The end time, the duration, the number of samples, and the sums of the rows from `_BELT` on.
Frame = tuple[float, float, int, list[float]]

LOCATED_LOAD = 0.04  # a centre of pressure under less than this is mostly noise

_CHUNK_FRAMES = 5  # the minimum is taken over 50 ms means, because that of noise is biased
_WINDOW_CHUNKS = 100  # Rouhani's 5 s
_LARGEST_OFFSET = 0.18
_FLAT = 0.015
_FASTEST_DRIFT = 0.0001  # per chunk; anything quicker is someone standing on one leg
_STOOD_ON_LOAD, _SAME_PLACE_M = 0.3, 0.04
_SUPPORT_TIME_S = 2.0


class Framer:
    """Groups samples, at any rate, into frames.

    This is the only work done on every sample, so it is kept to a few whole-array operations. Which
    frame a sample falls in depends on its time alone, never on how the samples were cut into
    blocks.
    """

    def __init__(self, rate_hz: float, single_plate: bool) -> None:
        self._single_plate = single_plate
        self._period_s = 1 / rate_hz
        self._kept = math.ceil(_HISTORY_S * rate_hz)
        self._samples = np.empty((_ROWS, 4 * self._kept))
        self._used = 0
        self._framed = 0
        self._origin_s = math.nan
        self._slot = 0.0
        self._frame_end_s = math.nan

    def add(self, forces: Floats, belt_speed_m_s: float | Floats) -> list[Frame]:
        """The frames that these samples finish."""
        if not len(forces):
            return []
        if math.isnan(self._origin_s):
            self._frame_end_s = float(forces[0, TIME]) - self._period_s
            # A frame ends on the sample nearest to its end, without waiting for the next one.
            # Exactly half a period would leave ties to rounding, at 150 Hz for one.
            self._origin_s = self._frame_end_s - 0.47 * min(self._period_s, FRAME_S)
        first = self._store(forces, belt_speed_m_s)
        ends = self._frame_ends(first)
        if not ends:
            return []
        starts = [self._framed, *ends[:-1]]
        sums = np.add.reduceat(self._samples[_BELT:, : ends[-1]], starts, axis=1).T.tolist()
        self._framed = ends[-1]
        time_of = self._samples[_TIME].item
        frames = []
        previous_s = self._frame_end_s
        for start, end, row in zip(starts, ends, sums, strict=True):
            time_s = time_of(end - 1)
            duration_s, sampled_s = time_s - previous_s, (end - start) * self._period_s
            if duration_s > _IRREGULAR_S or sampled_s > _IRREGULAR_S:
                # After a gap or in a burst, only the number of samples says how long they acted.
                duration_s = min(sampled_s, 10 * FRAME_S)
            frames.append((time_s, duration_s, end - start, row))
            previous_s = time_s
        self._frame_end_s = previous_s
        return frames

    def vertical_force(self, plate: int, from_s: float, to_s: float) -> tuple[Floats, Floats]:
        """The times and raw vertical forces of plate 0 or 1, within the last second."""
        times_s = self._samples[_TIME, : self._used]
        span = slice(*times_s.searchsorted((from_s, to_s), side="right"))
        return times_s[span], self._samples[_PLATES + 5 * plate, span]

    def _store(self, forces: Floats, belt_speed_m_s: float | Floats) -> int:
        if self._used + len(forces) > self._samples.shape[1]:
            self._make_room(len(forces))
        first, self._used = self._used, self._used + len(forces)
        block = forces.T[_SOURCES]
        block[_BELT] = belt_speed_m_s
        plates = block[_PLATES:].reshape(2, 5, -1)
        located = plates[:, 2:]
        np.copyto(located, 0.0, where=~np.isfinite(plates[:, 4:]))
        located[:, 1:] *= located[:, :1]
        if self._single_plate:
            plates[0] += plates[1]
            plates[1] = 0.0
        self._samples[:, first : self._used] = block
        return first

    def _make_room(self, count: int) -> None:
        dropped = max(0, self._framed - self._kept)
        kept = self._samples[:, dropped : self._used]
        self._samples = np.empty((_ROWS, max(4 * self._kept, 2 * kept.shape[1] + count)))
        self._samples[:, : kept.shape[1]] = kept
        self._used -= dropped
        self._framed -= dropped

    def _frame_ends(self, first: int) -> list[int]:
        """The index after each new sample that ends a frame."""
        slots = np.empty(self._used - first + 1)
        slots[0] = self._slot
        np.floor((self._samples[_TIME, first : self._used] - self._origin_s) / FRAME_S, slots[1:])
        self._slot = slots.item(-1)
        ends: list[int] = ((slots[1:] > slots[:-1]).nonzero()[0] + (first + 1)).tolist()
        return ends


class ZeroedPlate:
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
    """Both plates and the belt in the newest frame, de-drifted. Forces are shares of body weight.

    One object is refilled for every frame, for speed.
    """

    def __init__(self, mass_kg: float) -> None:
        self.weight_n = mass_kg * GRAVITY_M_S2
        self.left, self.right = ZeroedPlate(self.weight_n), ZeroedPlate(self.weight_n)
        self.time_s = nan
        self.duration_s = 0.0  # for which the forces acted
        self.elapsed_s = 0.0  # since the last frame, which is longer after a gap
        self.belt_speed_m_s = 0.0
        self.belt_distance_m = 0.0
        self.load = 0.0
        self.push = 0.0
        self.cop_x_m = nan
        self.cop_y_m = nan
        self.support = 1.0  # the recent mean load, which a handrail or harness lowers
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
