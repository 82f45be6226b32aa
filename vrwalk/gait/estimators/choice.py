"""Makes an estimator from its name."""

from vrwalk.gait.deck import Deck
from vrwalk.gait.estimators.estimator import Estimator
from vrwalk.gait.estimators.force_ratio import ForceRatio
from vrwalk.gait.estimators.impulse import ImpulseMomentum
from vrwalk.gait.estimators.leg_swing import LegSwing
from vrwalk.gait.estimators.push_off import USUAL_FOOT_LENGTH_M, PushOff, TwoSegment
from vrwalk.gait.estimators.song import Song
from vrwalk.gait.settings import GaitSettings, PushOffSettings, check_estimator
from vrwalk.values.person import Person


def make_estimator(name: str, deck: Deck, person: Person, settings: GaitSettings) -> Estimator:
    check_estimator(name)
    foot_length_m = person.foot_length_m or USUAL_FOOT_LENGTH_M
    match name:
        case "kalman-song":
            return Song(deck)
        case "force-ratio":
            return ForceRatio(person.force_ratio)
        case "push-off":
            return PushOff(deck, settings.markers, settings.push_off, foot_length_m)
        case "no-push-off":
            return PushOff(deck, settings.markers, PushOffSettings(correction=False), foot_length_m)
        case "two-segment":
            return TwoSegment(deck, settings.markers, PushOffSettings(), foot_length_m)
        case "leg-swing":
            return LegSwing(deck, settings.markers)
        case "impulse-momentum":
            return ImpulseMomentum(deck)
        case _:
            return Estimator()
