"""Unbroken stretches of a series."""

import numpy as np
from numpy.typing import NDArray

Flags = NDArray[np.bool_]


def true_runs(flags: Flags) -> list[tuple[int, int]]:
    """The start and the stop, as in a slice, of each run of True."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
