"""Long chains of rotations, without a Python loop over the samples."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.spatial.transform import Rotation

from vrwalk.values.signals import Floats

_Pairs = NDArray[np.complex128]  # quaternions as two rows: w + xi, and y + zi


def chain(turns_rad: Floats, first_rad: ArrayLike = (0.0, 0.0, 0.0)) -> Rotation:
    """The attitude before the first and after each turn, given as rotation vectors in the body."""
    steps = Rotation.from_rotvec(np.vstack([np.asarray(first_rad), turns_rad]))
    pairs = np.ascontiguousarray(steps.as_quat(scalar_first=True)).view(np.complex128)
    products = np.ascontiguousarray(_running_product(pairs.T).T)
    return Rotation.from_quat(products.view(np.float64), scalar_first=True)


def _running_product(factors: _Pairs) -> _Pairs:
    """Multiplying neighbours first halves the problem, so the work stays linear in the length."""
    count = factors.shape[1]
    if count == 1:
        return factors
    products = factors.copy()
    products[:, 1::2] = _running_product(_multiply(factors[:, : count - 1 : 2], factors[:, 1::2]))
    products[:, 2::2] = _multiply(products[:, 1 : count - 1 : 2], factors[:, 2::2])
    return products


def _multiply(first: _Pairs, second: _Pairs) -> _Pairs:
    (a, b), (c, d) = first, second
    return np.array([a * c - b * d.conj(), a * d + b * c.conj()])
