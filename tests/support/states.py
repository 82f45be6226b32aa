"""Hand-made frames, for the parts of control that read them."""

import math

from msgspec.structs import replace

from vrwalk.values.walker import WalkerState

_STANDING = WalkerState(0.0, 0.0, 0.0, 0.0, 0.0, 0.5, 0.5, 0.0, 0.0, 0.0, 0.0)
LEFT_STANCE = {"left_load": 1.0, "right_load": 0.0, "right_cop_y_m": math.nan}


def state(**fields):
    return replace(_STANDING, **fields)
