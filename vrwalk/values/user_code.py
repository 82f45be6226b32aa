"""What a user's own law or estimator is told, and what it answers."""

from collections.abc import Callable

import msgspec

from vrwalk.values.walker import Step, WalkerState

# Answers later than this count as a hang. Meanwhile the monitor and the default law still act.
LATEST_ANSWER_S = 0.5


class State(msgspec.Struct, frozen=True, kw_only=True):
    """The walker in one 10 ms frame. Places are in the room, ahead of the belt's middle."""

    time_s: float
    position_m: float  # of the body
    velocity_m_s: float  # of the body, in the room
    speed_m_s: float  # the estimator's walking speed, over the belt's surface
    belt_speed_m_s: float  # as measured
    target_position_m: float  # where the built-in laws keep the walker
    self_paced: bool  # false in a pause, a rest or a fixed phase, when a law's answer is not used
    step: Step | None  # in the frame that confirms its heel strike; otherwise None
    left_load: float  # upward force, as a share of body weight
    right_load: float
    left_push: float  # forward force, as a share of body weight
    right_push: float
    left_cop_y_m: float  # NaN when unloaded
    right_cop_y_m: float

    @classmethod
    def of(cls, frame: WalkerState, target_position_m: float, self_paced: bool) -> "State":
        return cls(
            time_s=frame.time_s,
            position_m=frame.position_m,
            velocity_m_s=frame.velocity_m_s,
            speed_m_s=frame.speed_m_s,
            belt_speed_m_s=frame.belt_speed_m_s,
            target_position_m=target_position_m,
            self_paced=self_paced,
            step=frame.landed,
            left_load=frame.left_load,
            right_load=frame.right_load,
            left_push=frame.left_push,
            right_push=frame.right_push,
            left_cop_y_m=frame.left_cop_y_m,
            right_cop_y_m=frame.right_cop_y_m,
        )


# Gives a speed in m/s, or None to keep its last. A law may pair its speed with an acceleration.
SpeedFunction = Callable[[State], float | tuple[float, float] | None]


class Answer(msgspec.Struct, frozen=True, array_like=True):
    """For one state."""

    estimated_m_s: float | None = None  # the estimator's newest speed, once it has given one
    wanted_m_s: float | None = None  # the law's, if it gave one for this state
    acceleration_m_s2: float | None = None


class Reply(msgspec.Struct, frozen=True, tag=True):
    """Answers come in the order of their states, and none comes after a failure."""

    answers: list[Answer]
    failure: str | None = None
