"""What is known of the walker from the sensors."""

import math

import msgspec

from vrwalk.values.signals import Foot


class Step(msgspec.Struct, frozen=True):
    """The step that a heel strike ends. The fields are the columns of `steps.csv`."""

    time_s: float
    foot: Foot
    step_time_s: float
    step_length_m: float
    speed_m_s: float  # mean walking speed over the belt surface
    position_m: float  # mean fore-aft position in the room
    crossover: bool  # a foot was on the other foot's plate
    force_ratio: float = math.nan  # peak propulsive Fy / Fz of the other leg, which pushed off
    step_width_m: float = math.nan
    foot_x_m: float = math.nan  # where the foot landed, in the room
    foot_y_m: float = math.nan
    belt_speed_m_s: float = math.nan  # its mean in the step
    first: bool = False  # no heel strike began this step, so it is timed from the foot's lift


class WalkerState(msgspec.Struct, frozen=True):
    """The walker at the end of one 10 ms frame."""

    time_s: float
    # In the room. These two come from the same filter whichever estimator sets the pace, so
    # that safety does not depend on that choice.
    position_m: float
    velocity_m_s: float
    speed_m_s: float  # the chosen estimator's newest walking speed over the belt surface
    belt_speed_m_s: float
    left_load: float  # shares of body weight
    right_load: float
    left_cop_y_m: float  # NaN when unloaded
    right_cop_y_m: float
    cop_x_m: float  # both plates together; NaN when both are unloaded
    cop_y_m: float
    # The step whose heel strike this frame confirms, for laws that act at once. The tracker gives
    # it again at the other foot's toe-off, by when any crossover has shown.
    landed: Step | None = None
    # From the markers, with the `push-off` estimator; otherwise, or when they are lost, NaN.
    rear_heel_y_m: float = math.nan
    front_toe_y_m: float = math.nan
    left_cop_x_m: float = math.nan  # NaN when unloaded
    right_cop_x_m: float = math.nan
    left_push: float = math.nan  # forward force, as a share of body weight
    right_push: float = math.nan
