"""How many digits exported text keeps."""

import numpy as np

from vrwalk.values.signals import Floats

# A micrometre or a micronewton: far below any sensor's noise, and half the size of full precision.
_DECIMALS = 6
_TIME_DECIMALS = 9


def rounded(rows: Floats) -> Floats:
    """The first column is time."""
    result = np.round(rows, _DECIMALS) + 0.0  # adding zero drops the sign of -0.0
    result[:, 0] = np.round(rows[:, 0], _TIME_DECIMALS)
    return result
