"""Averages samples at any rate into 10 ms frames.

This is the only work done on every sample, so it is kept to a few whole-array operations. Which
frame a sample falls in depends on its time alone, never on how the samples were cut into blocks.
"""

import math

import numpy as np

from vrwalk.values.signals import COP_X, COP_Y, FY, FZ, LEFT, RIGHT, TIME, Floats

FRAME_S = 0.01
_HISTORY_S = 1.0  # of samples, kept to date a heel strike by
_IRREGULAR_S = 2.5 * FRAME_S

# Rows of the working array. A plate's five are fz, fy, the fz that came with a centre of
# pressure, and that fz times the centre's x and y.
_TIME, _BELT, _PLATES, _ROWS = 0, 1, 2, 12
_SOURCES = [TIME, TIME] + [p + c for p in (LEFT, RIGHT) for c in (FZ, FY, FZ, COP_X, COP_Y)]

# The end time, the duration, the number of samples, and the sums of the rows from `_BELT` on.
Frame = tuple[float, float, int, list[float]]


class Framer:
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
