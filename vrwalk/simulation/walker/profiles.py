"""The simulated people. Their figures are plausible for their kind, and are no one's own."""

from dataclasses import dataclass, replace

from vrwalk.errors import InputError


@dataclass(frozen=True)
class WalkerProfile:
    comfortable_speed_m_s: float
    mass_kg: float
    # Step length is this times (speed in m/s) to the power of `length_exponent`.
    length_at_1_m_s_m: float
    length_exponent: float = 0.42
    longest_step_s: float = 1.1
    step_width_m: float = 0.17
    foot_length_m: float = 0.25
    centre_height_m: float = 0.92
    yielding: bool = True  # gives way to the belt, and minds its ends
    start_s: float = 3.0  # from rest to whatever speed is wanted
    stop_s: float = 1.2

    reaction_s: float = 0.18
    longest_step_m: float = 0.8
    ankle_torque_n_m_kg: float = 1.3
    fidgets: bool = True
    standing_right_share: float = 0.5

    # Standard deviations from step to step.
    step_time_spread: float = 0.02  # a share of the step time
    speed_spread: float = 0.015  # a share of the speed
    width_spread_m: float = 0.012
    placement_spread_m: float = 0.01

    # In a stepping task.
    aiming_error_m: float = 0.04  # root mean square, from the middle of a stone
    response_s: float = 0.5  # to what appears on the screen

    # Factors on the usual shape of a step.
    double_support: float = 1.0
    roll: float = 1.0  # how far the centre of pressure rolls along the foot
    push: float = 1.0  # braking and push-off
    bounce: float = 1.0  # the two humps of the vertical force
    lift: float = 1.0  # of the heel and the swinging foot

    right_weakness: float = 0.0  # from 0, even, to 1, markedly lopsided
    scuff_share: float = 0.0  # of swings
    crossover_share: float = 0.0  # of steps
    drag_share: float = 0.0  # of body weight, which the right foot keeps as it swings
    cane_share: float = 0.0  # of the right leg's load, on a cane to the left
    harness_share: float = 0.0  # of body weight
    freeze_every_s: float | None = None  # of walking, on average
    rail_weight_share: float = 0.0
    rail_push_n: float = 0.0  # the most, fore or aft

    def step_time_s(self, speed_m_s: float) -> float:
        speed_m_s = max(speed_m_s, 0.01)
        usual_s: float = self.length_at_1_m_s_m * speed_m_s ** (self.length_exponent - 1)
        return min(usual_s, self.longest_step_s)

    def double_support_share(self, speed_m_s: float) -> float:
        """Of a step's time."""
        return min(self.double_support * max(0.47 - 0.17 * speed_m_s, 0.17), 0.6)


_OLDER = WalkerProfile(
    comfortable_speed_m_s=0.95,
    mass_kg=56.0,
    length_at_1_m_s_m=0.55,
    foot_length_m=0.24,
    centre_height_m=0.88,
    step_time_spread=0.025,
    speed_spread=0.02,
)

WALKERS: dict[str, WalkerProfile] = {
    "young": WalkerProfile(
        comfortable_speed_m_s=1.3,
        mass_kg=68.0,
        length_at_1_m_s_m=0.61,
        step_width_m=0.16,
        foot_length_m=0.26,
        centre_height_m=0.98,
        reaction_s=0.1,
        longest_step_m=1.0,
        ankle_torque_n_m_kg=1.6,
        double_support=0.95,
        step_time_spread=0.015,
        speed_spread=0.012,
    ),
    "older": _OLDER,
    "shuffling": replace(
        _OLDER,
        comfortable_speed_m_s=0.3,
        mass_kg=49.0,
        length_at_1_m_s_m=0.62,
        length_exponent=0.38,
        longest_step_s=1.45,
        reaction_s=0.25,
        longest_step_m=0.65,
        ankle_torque_n_m_kg=0.95,
        step_width_m=0.21,
        double_support=1.1,
        roll=0.7,
        push=0.7,
        bounce=0.5,
        lift=0.25,
        step_time_spread=0.05,
        speed_spread=0.04,
        scuff_share=0.6,
    ),
    "hemiparetic": replace(
        _OLDER,
        comfortable_speed_m_s=0.5,
        mass_kg=63.0,
        step_width_m=0.23,
        reaction_s=0.22,
        longest_step_m=0.7,
        ankle_torque_n_m_kg=1.0,
        step_time_spread=0.035,
        speed_spread=0.035,
        right_weakness=1.0,
    ),
    "freezing": replace(
        _OLDER,
        comfortable_speed_m_s=0.7,
        mass_kg=60.0,
        length_at_1_m_s_m=0.45,
        longest_step_s=0.8,
        roll=0.7,
        lift=0.5,
        step_time_spread=0.04,
        speed_spread=0.035,
        freeze_every_s=40.0,
    ),
    "crossover": replace(
        _OLDER, comfortable_speed_m_s=1.05, step_width_m=0.14, crossover_share=0.12
    ),
    "handrail": replace(
        _OLDER, comfortable_speed_m_s=0.6, mass_kg=62.0, rail_weight_share=0.2, rail_push_n=30.0
    ),
}


def find_walker(name: str) -> WalkerProfile:
    if name not in WALKERS:
        raise InputError(
            f"There is no simulated walker called '{name}': choose one of {', '.join(WALKERS)}."
        )
    return WALKERS[name]
