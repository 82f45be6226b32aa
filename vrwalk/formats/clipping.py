"""Sees when a sensor has reached the end of its range."""

import numpy as np

from vrwalk.formats.preprocessing.units import thinned
from vrwalk.formats.trial import Trial
from vrwalk.values.recording import Doubt
from vrwalk.values.signals import Floats

_PINNED_SHARE, _NEAR_SHARE = 0.998, 0.98  # of the extreme reading
_LEAST_PINNED = 10
_NARROWEST_PLATE_RANGE_N = 100.0


def is_clipped(channels: Floats, narrowest_range: float) -> bool:
    """Whether any column saturates: readings pile up at its extreme, unlike at a true peak."""
    for readings in (sign * column for column in channels.T for sign in (1, -1)):
        if (top := np.fmax.reduce(readings)) >= narrowest_range:
            pinned, near = (np.sum(readings >= s * top) for s in (_PINNED_SHARE, _NEAR_SHARE))
            # A channel that is pinned nearly throughout is only steady.
            if max(_LEAST_PINNED, 2 * (near - pinned)) < pinned < 0.9 * len(readings):
                return True
    return False


def doubt_clipping(trial: Trial) -> None:
    for number, plate in enumerate(trial.plates, start=1):
        if is_clipped(thinned(plate.force_n), _NARROWEST_PLATE_RANGE_N):
            reason = (
                f"The force on plate {number} is cut off flat at its peaks, which also moves its "
                "centre of pressure; widen the amplifier's range."
            )
            trial.doubts.append(Doubt(reason, ("propulsion_*", "force_ratio", "step_length_*")))
