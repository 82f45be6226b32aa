"""Makes an estimator from its name."""

from vrwalk.errors import InputError
from vrwalk.gait.deck import Deck
from vrwalk.gait.estimators.estimator import Estimator
from vrwalk.gait.estimators.force_ratio import ForceRatio
from vrwalk.gait.estimators.impulse import ImpulseMomentum
from vrwalk.gait.estimators.song import Song
from vrwalk.gait.settings import COMPARISON_ESTIMATORS, ESTIMATORS, GaitSettings
from vrwalk.values.person import Person


def make_estimator(name: str, deck: Deck, person: Person, settings: GaitSettings) -> Estimator:
    match name:
        case "kalman":
            return Estimator()
        case "kalman-song":
            return Song(deck)
        case "force-ratio":
            return ForceRatio(person.force_ratio)
        case "impulse-momentum":
            return ImpulseMomentum(deck)
    raise InputError(
        f"There is no estimator called '{name}': choose one of {', '.join(ESTIMATORS)}, or, "
        f"only to replay, {', '.join(COMPARISON_ESTIMATORS)}."
    )
