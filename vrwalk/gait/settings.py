"""The choices that a user has about gait estimation."""

from typing import Literal, get_args

from vrwalk.errors import InputError
from vrwalk.values.settings import Settings

ESTIMATORS = ("kalman", "kalman-song", "force-ratio", "push-off")
# These never drive a belt.
COMPARISON_ESTIMATORS = ("no-push-off", "two-segment", "leg-swing", "impulse-momentum")
MARKER_ESTIMATORS = ("push-off", "no-push-off", "two-segment", "leg-swing")

HeelStrikeMethod = Literal["extrapolated", "extrapolated-published", "20-newtons", "half-weight"]


class MarkerNames(Settings, frozen=True):
    """A name left empty is looked for among the usual ones."""

    left_heel: str = ""
    right_heel: str = ""
    left_toe: str = ""
    right_toe: str = ""


class PushOffSettings(Settings, frozen=True):
    correction: bool = True  # add the distance that the trailing heel has moved by rising
    step_to_is_zero: bool = True  # a foot that lands behind the other makes no step


class GaitSettings(Settings, frozen=True):
    heel_strike: HeelStrikeMethod = "extrapolated"
    single_plate: bool = False  # add both plates up; needless where one of them reads nothing
    markers: MarkerNames = MarkerNames()
    push_off: PushOffSettings = PushOffSettings()


def heel_strike_method(name: str) -> HeelStrikeMethod:
    methods: tuple[HeelStrikeMethod, ...] = get_args(HeelStrikeMethod)
    for method in methods:
        if method == name:
            return method
    raise InputError(
        f"There is no heel-strike method called '{name}': choose one of {', '.join(methods)}."
    )


def check_estimator(name: str) -> None:
    if name not in (*ESTIMATORS, *COMPARISON_ESTIMATORS):
        raise InputError(
            f"There is no estimator called '{name}': choose one of {', '.join(ESTIMATORS)}, or, "
            f"only to replay, {', '.join(COMPARISON_ESTIMATORS)}."
        )
