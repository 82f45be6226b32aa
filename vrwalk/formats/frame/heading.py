"""Which way the walker faces.

While a foot stands alone, its force turns from braking to push-off, and its centre of pressure
travels: backward with a belt, or forward from heel to toe overground. Both are read from
changes, so no offset or origin matters, and as medians, so standing and stumbles do not.
"""

from dataclasses import dataclass

import numpy as np

from vrwalk.formats.frame.survey import Survey
from vrwalk.values.signals import Floats

_LAG_S = 0.16
_LEAST_EVIDENCE_S = 0.15
_LEAST_AGREEMENT = 0.62
_LEAST_TURN_PER_S = 0.03  # body weights a second
# A belt slower than this may not outrun the roll from heel to toe.
_LEAST_TRAVEL_M_S = 0.15
_LEAST_ROLL_M_S = 0.05
_STILL_M_S = 0.04
_LEAST_SKEW_RAD = np.radians(12)


@dataclass(frozen=True)
class Cues:
    """Each points forward along the floor's two axes, or is None where the data do not say."""

    travel: Floats | None
    push: Floats | None  # if the shear forces are those on the walker


def read_cues(survey: Survey, overground: bool) -> Cues:
    lag = max(round(_LAG_S * survey.rate_hz), 1)
    held = survey.alone[:, lag:] & survey.alone[:, :-lag]
    per_second = survey.rate_hz / lag
    travel = (survey.point_m[:, lag:] - survey.point_m[:, :-lag])[held] * per_second
    turn = (survey.shear[:, lag:] - survey.shear[:, :-lag])[held] * per_second
    if len(survey.load) == 1 and not overground:
        # One plate carries a standing person alone too.
        moving = np.linalg.norm(travel, axis=1) > _STILL_M_S
        travel, turn = travel[moving], turn[moving]
    if len(travel) < _LEAST_EVIDENCE_S * survey.rate_hz:
        return Cues(None, None)
    return Cues(
        _trend(travel, _LEAST_ROLL_M_S) if overground else _trend(-travel, _LEAST_TRAVEL_M_S),
        _trend(turn, _LEAST_TURN_PER_S),
    )


def _trend(changes: Floats, least: float) -> Floats | None:
    typical: Floats = np.median(changes, axis=0)
    size = float(np.linalg.norm(typical))
    if size < least or np.mean(changes @ typical > 0) < _LEAST_AGREEMENT:
        return None
    return typical / size


def forward_direction(cues: Cues) -> Floats | None:
    """Along one of the file's axes, unless both cues agree that the belt lies askew."""
    cue = cues.push if cues.travel is None else cues.travel
    if cue is None:
        return None
    along: Floats = np.where(np.arange(2) == np.argmax(np.abs(cue)), np.sign(cue), 0.0)
    if cues.travel is None or cues.push is None:
        return along
    skew = min(np.arccos(min(abs(own @ along), 1)) for own in (cues.travel, cues.push))
    agreed = abs(cues.travel @ cues.push) > np.cos(_LEAST_SKEW_RAD)
    if skew < _LEAST_SKEW_RAD or not agreed:
        return along
    angle = np.radians(np.round(np.degrees(np.arctan2(cue[1], cue[0]))))
    return np.array([np.cos(angle), np.sin(angle)])
