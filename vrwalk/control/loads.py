"""A few milliseconds of the plates' readings as plain numbers, which the checks work on."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from vrwalk.values.signals import COP_X, COP_Y, FX, FY, FZ, LEFT, RIGHT, TIME, Floats

# Below this a plate's centre of pressure means nothing.
LOADED_N = 60.0
_LONGEST_PIECE_S = 0.02


class PlateLoad(NamedTuple):
    fx_n: float
    fy_n: float
    fz_n: float
    cop_x_m: float
    cop_y_m: float


class Loads(NamedTuple):
    time_s: float
    sample_count: int
    left: PlateLoad
    right: PlateLoad

    @property
    def fz_n(self) -> float:
        return self.left.fz_n + self.right.fz_n

    @property
    def fy_n(self) -> float:
        return self.left.fy_n + self.right.fy_n

    @property
    def cop_y_m(self) -> float:
        moment_n_m = load_n = 0.0
        for plate in (self.left, self.right):
            if plate.fz_n > LOADED_N:
                moment_n_m += plate.fz_n * plate.cop_y_m
                load_n += plate.fz_n
        return moment_n_m / load_n if load_n else math.nan


def summarise(forces: Floats) -> Iterator[Loads]:
    """Mean forces, with the middle centre of pressure, for each short piece of a block."""
    span_s = forces[-1, TIME] - forces[0, TIME]
    size = math.ceil(len(forces) / (1 + span_s // _LONGEST_PIECE_S))
    for start in range(0, len(forces), size):
        piece = forces[start : start + size]
        count = len(piece)
        sums, middle = piece.sum(axis=0).tolist(), piece[count // 2].tolist()
        left, right = (
            PlateLoad(
                sums[side + FX] / count,
                sums[side + FY] / count,
                sums[side + FZ] / count,
                middle[side + COP_X],
                middle[side + COP_Y],
            )
            for side in (LEFT, RIGHT)
        )
        yield Loads(float(piece[-1, TIME]), count, left, right)
