"""What sensors give.

Axes: x right, y forward, z up, from the middle of the belt surface. Forces are those on the walker.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Foot = Literal["left", "right"]

GRAVITY_M_S2 = 9.81

# A force table is a float64 array with a row for each sample and these columns.
FORCE_COLUMNS = (
    "time_s",
    *(
        f"{foot}_{channel}"
        for foot in ("left", "right")
        for channel in ("fx_n", "fy_n", "fz_n", "cop_x_m", "cop_y_m")
    ),
)
TIME = 0
# A channel's column is its plate's plus its own, as in `forces[:, LEFT + FZ]`.
LEFT, RIGHT = 1, 6
FX, FY, FZ, COP_X, COP_Y = range(5)


@dataclass(frozen=True)
class Markers:
    """Marker frames on the forces' clock. A lost marker is NaN, zeros or frozen."""

    names: tuple[str, ...]
    times_s: Floats
    positions_m: Floats  # (frame, marker, xyz)


@dataclass(frozen=True)
class Samples:
    """All that a sensor gave since it was last read."""

    forces: Floats
    markers: Markers | None = None


def no_forces() -> Floats:
    return np.empty((0, len(FORCE_COLUMNS)))
