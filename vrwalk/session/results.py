"""What a session reports: its progress, and its results. A figure with too little data is None."""

import msgspec

from vrwalk.market.score import TripScore
from vrwalk.session.protocol import PhaseMode, Scale
from vrwalk.stepping.scores import SteppingScore
from vrwalk.values.language import Phrase
from vrwalk.values.person import Person, RatioCalibration
from vrwalk.values.view import Prompt


class Progress(msgspec.Struct, frozen=True, kw_only=True):
    phases: tuple[Phrase, ...]  # their names, in the order of this walk
    index: int
    mode: PhaseMode
    prompt: Prompt
    share: float  # of the phase
    phase_s: float
    phase_m: float
    remaining_s: float | None
    set_speed_m_s: float | None  # of the belt, the target or the pacer
    speed_limit_m_s: float | None  # the therapist's
    body_weight_support: float
    own_speed_m_s: float | None
    steps: int
    asking: Scale | None
    pulse_bpm: int | None
    finished: bool
    stepping: SteppingScore | None = None
    remaining_m: float | None = None  # of belt, in a phase of a set distance
    station_m: float | None = None  # of street, in a phase that ends at the station
    marked: bool = False  # a marker has ended the phase


class SpeedTest(msgspec.Struct, frozen=True):
    speed_m_s: float  # the mean of the sections
    section_speeds_m_s: list[float]
    convergence_s: float | None
    convergence_m: float | None


class DistanceTest(msgspec.Struct, frozen=True):
    distance_m: float
    minute_distances_m: list[float]  # whole minutes only


class SweepResult(msgspec.Struct, frozen=True):
    speed_m_s: float | None  # halfway between the means of the two kinds of mark
    too_fast_m_s: list[float]
    too_slow_m_s: list[float]
    unmarked: int  # times the belt turned round at a limit, with no mark
    convergence_s: float | None  # until there was a mark of each kind
    convergence_m: float | None


class TargetResult(msgspec.Struct, frozen=True):
    target_m_s: float
    froude: float
    steps_to_reach: int | None
    steady_error_m_s: float | None  # belt minus target
    steady_error_percent: float | None


class PacerResult(msgspec.Struct, frozen=True):
    mean_speed_m_s: float
    speed_error_m_s: float  # root mean square
    correlation: float | None
    mean_lead_m: float


class PhaseResult(msgspec.Struct, frozen=True, kw_only=True):
    index: int  # in the order walked, from 0
    name: Phrase
    mode: PhaseMode
    condition: str
    optic_flow_gain: float
    start_s: float  # on the walk's clock
    end_s: float
    completed: bool  # not skipped or cut short
    interruptions: int  # pauses and protective stops, which `duration_s` leaves out
    duration_s: float
    distance_m: float
    steps: int
    stops: int
    set_speed_m_s: float | None = None
    # These five are of steady walking, without starts, stops and ramps.
    speed_m_s: float | None = None
    speed_sd_m_s: float | None = None
    cadence_steps_min: float | None = None
    step_length_m: float | None = None
    position_m: float | None = None
    beat_steps_min: float | None = None
    mean_pulse_bpm: float | None = None
    max_pulse_bpm: int | None = None
    speed_test: SpeedTest | None = None
    distance_test: DistanceTest | None = None
    sweep: SweepResult | None = None
    target: TargetResult | None = None
    pacer: PacerResult | None = None
    shopping: TripScore | None = None
    stepping: SteppingScore | None = None


class Rating(msgspec.Struct, frozen=True):
    time_s: float
    scale: Scale
    value: int | None  # from 0 to 10; None if it was asked and not answered
    by_therapist: bool
    phase: int | None  # the index of the newest phase that was not a rest


class ConditionResult(msgspec.Struct, frozen=True):
    condition: str
    speed_m_s: float
    cadence_steps_min: float | None
    step_length_m: float | None
    speed_cost_percent: float | None  # how much slower than the condition compared with


class OvergroundResult(msgspec.Struct, frozen=True):
    speed_m_s: float  # the mean of the trials
    trial_speeds_m_s: list[float]


class CalibrationResult(msgspec.Struct, frozen=True):
    lines: RatioCalibration | None
    r_squared: float | None = None
    speed_error_m_s: float | None = None  # root mean square, for one step
    refusal: str | None = None  # why there are no lines


class Results(msgspec.Struct, frozen=True, kw_only=True):
    format: int = 1
    protocol: Phrase
    seed: int
    completed: bool  # the protocol ran to its end
    arrived: bool
    duration_s: float
    distance_m: float  # of the belt, ramps included
    steps: int
    own_speed_m_s: float | None = None
    phases: list[PhaseResult] = []
    conditions: list[ConditionResult] = []
    ratings: list[Rating] = []
    baseline_position_m: float | None = None
    calibration: CalibrationResult | None = None
    overground: OvergroundResult | None = None
    stamps_earned: int = 0


def updated_person(person: Person, results: Results) -> Person:
    """The person with what this walk found out and earned."""
    lines = results.calibration.lines if results.calibration else None
    baseline_m = results.baseline_position_m
    return msgspec.structs.replace(
        person,
        stamps=person.stamps + results.stamps_earned,
        baseline_position_m=person.baseline_position_m if baseline_m is None else baseline_m,
        force_ratio=lines or person.force_ratio,
    )
