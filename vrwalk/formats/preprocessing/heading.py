"""Which way the walker faces.

While a foot stands alone, its force turns from braking to push-off, and its centre of pressure
travels: backward with a belt, or forward from heel to toe overground. Both cues use
differences, so offsets and origins cancel, and medians, so standing and stumbles are ignored.
"""

from dataclasses import dataclass

import numpy as np

from vrwalk.formats.preprocessing.survey import Survey
from vrwalk.values.signals import Floats

_LAG_S = 0.16
_LEAST_EVIDENCE_S = 0.15
_AMPLE_EVIDENCE_S = 3.0
_LEAST_AGREEMENT = 0.62
_LEAST_TURN_PER_S = 0.03  # body weights a second
# A belt slower than this may not outrun the roll from heel to toe.
_LEAST_TRAVEL_M_S = 0.15
_LEAST_ROLL_M_S = 0.05
_LEAST_SKEWNESS = 0.2
_LEAST_ASKEW_RAD = np.radians(12)


@dataclass(frozen=True)
class Cues:
    """Each points forward along the floor's two axes, or is None where the data do not say."""

    travel: Floats | None
    push: Floats | None  # if the shear forces are those on the walker
    precise: bool = False  # enough steps of both feet to give an angle

    @property
    def opposed(self) -> bool:
        if self.travel is None or self.push is None:
            return False
        return bool(self.travel @ self.push < -0.5)


def read_cues(survey: Survey, overground: bool) -> Cues:
    lag = max(round(_LAG_S * survey.rate_hz), 1)
    held = survey.alone[:, lag:] & survey.alone[:, :-lag]
    evidence_s = held.sum(axis=1) / survey.rate_hz

    def changes(signal: Floats) -> list[Floats]:
        per_second = (signal[:, lag:] - signal[:, :-lag]) * survey.rate_hz / lag
        return [own[during] for own, during in zip(per_second, held, strict=True) if during.any()]

    travel, turn = changes(survey.point_m), changes(survey.shear)
    if len(survey.load) == 1 and not overground:
        if evidence_s[0] < _AMPLE_EVIDENCE_S:
            return Cues(None, None)
        return Cues(
            _sawtooth_direction(travel[0], _LEAST_TRAVEL_M_S),
            _sawtooth_direction(-turn[0], _LEAST_TURN_PER_S),
        )
    if evidence_s.sum() < _LEAST_EVIDENCE_S:
        return Cues(None, None)
    backward = [-own for own in travel]
    return Cues(
        _trend(travel, _LEAST_ROLL_M_S) if overground else _trend(backward, _LEAST_TRAVEL_M_S),
        _trend(turn, _LEAST_TURN_PER_S),
        precise=bool(evidence_s.min() > _AMPLE_EVIDENCE_S),
    )


def _trend(changes: list[Floats], least: float) -> Floats | None:
    # The feet count equally even in a limp, so that their sideways parts cancel.
    most = max(map(len, changes))
    typical: Floats = np.mean([np.median(own, axis=0) for own in changes if 4 * len(own) > most], 0)
    size = float(np.linalg.norm(typical))
    if size < least or np.mean(np.concatenate(changes) @ typical > 0) < _LEAST_AGREEMENT:
        return None
    return typical / size


def _sawtooth_direction(changes: Floats, least: float) -> Floats | None:
    """One plate under both feet sees a sawtooth: slow one way, and sudden at each new step."""
    limit = np.percentile(np.abs(changes), 98, axis=0)
    changes = np.clip(changes, -limit, limit)
    changes -= changes.mean(axis=0)
    sizes = changes.std(axis=0)
    skewness = np.where(
        sizes > least, np.mean(changes**3, axis=0) / np.maximum(sizes, least) ** 3, 0
    )
    clear = np.abs(skewness).max() > max(_LEAST_SKEWNESS, 2 * np.abs(skewness).min())
    return _along_an_axis(skewness) if clear else None


def _along_an_axis(direction: Floats) -> Floats:
    return np.where(np.arange(2) == np.argmax(np.abs(direction)), np.sign(direction), 0.0)


def forward_direction(cues: Cues) -> Floats | None:
    """Along one of the file's axes, unless both cues agree that the belt lies askew."""
    if cues.travel is None or cues.push is None:
        cue = cues.push if cues.travel is None else cues.travel
        return None if cue is None else _along_an_axis(cue)
    along = _along_an_axis(cues.travel)
    askew = max(abs(cues.travel @ along), abs(cues.push @ along)) < np.cos(_LEAST_ASKEW_RAD)
    agreement = abs(cues.travel @ cues.push)
    if agreement < 0.5:
        return None
    if not (cues.precise and askew and agreement > np.cos(_LEAST_ASKEW_RAD)):
        return along
    angle = np.radians(np.round(np.degrees(np.arctan2(cues.travel[1], cues.travel[0]))))
    return np.array([np.cos(angle), np.sin(angle)])
