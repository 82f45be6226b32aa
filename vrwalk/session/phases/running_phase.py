"""A phase while it is being walked."""

import math
from statistics import fmean
from typing import Literal

import msgspec

from vrwalk.market.shopping_trip import ShoppingTrip
from vrwalk.session.phases import measures
from vrwalk.session.phases.measures import PhaseLog
from vrwalk.session.phases.own_gait import OwnGait
from vrwalk.session.phases.route import Route
from vrwalk.session.phases.tasks import PacerFigure, Sweep
from vrwalk.session.protocol import Phase, as_phrase
from vrwalk.session.results import PhaseResult
from vrwalk.stepping.practice import SteppingPractice
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.status import Status
from vrwalk.values.view import Prompt, SpeedTarget
from vrwalk.values.walker import Step

_STEPS_FOR_A_BEAT = 10
_SETTLING_S = 2.0  # after a ramp


class RunningPhase:
    """Its clock runs only while `advance` is called."""

    def __init__(
        self,
        index: int,
        phase: Phase,
        status: Status,
        own_gait: OwnGait,
        route: Route,
        station_m: float | None,
        limit_m_s: float,
        seed: int,
    ) -> None:
        self.index = index
        self.phase = phase
        self.log = PhaseLog()
        self.interruptions = 0
        self.marked = False  # whether its marker has come
        self.pulses_bpm: list[int] = []
        self.shopping_trip: ShoppingTrip | None = None
        self.stepping: SteppingPractice | None = None
        self.sweep: Sweep | None = None
        self.pacer: PacerFigure | None = None
        self._own_gait = own_gait
        self._route = route
        self._start_m = route.place_m
        self._station_m = station_m
        self.start_s = status.time_s
        self._status = status
        self._limit_m_s = limit_m_s
        self._speed_m_s = own_gait.speed_for(phase)
        self._own_cadence = own_gait.own_cadence_steps_min
        self._ramped_s = 0.0
        speed_m_s, belt_m_s = self.speed_m_s, status.belt_speed_m_s
        if speed_m_s is not None and phase.belt_leads:
            self._ramped_s = abs(speed_m_s - belt_m_s) / phase.ramp_m_s2 + _SETTLING_S
        if speed_m_s is not None and phase.mode == "sweep":
            own_m_s = own_gait.own_speed_m_s
            self.sweep = Sweep(speed_m_s, own_m_s, phase.sweep_rate_m_s2, phase.sweeps)
        if speed_m_s is not None and phase.task == "pacer":
            self.pacer = PacerFigure(speed_m_s, phase.pacer_swing, belt_m_s, seed)

    @property
    def speed_m_s(self) -> float | None:
        """Of the belt or the target, within the limits."""
        speed_m_s = self.sweep.speed_m_s if self.sweep else self._speed_m_s
        return None if speed_m_s is None else min(speed_m_s, self._limit_m_s)

    @property
    def belt_mode(self) -> Literal["self-paced", "fixed", "rest"]:
        """A belt whose speed cannot be fitted to the walker follows them instead."""
        if self.phase.mode == "rest":
            return "rest"
        return "fixed" if self.phase.belt_leads and self._speed_m_s else "self-paced"

    @property
    def lacks_own_speed(self) -> bool:
        return self.phase.speed_share is not None and self._speed_m_s is None

    @property
    def prompt(self) -> Prompt:
        if self.sweep and self.sweep.progress < 1 and self.log.elapsed_s >= self._ramped_s:
            return "mark-fast" if self.sweep.rising else "mark-slow"
        if self.lacks_own_speed:
            return "comfortable"
        return self.phase.task if self.belt_mode == "self-paced" else "follow-belt"

    @property
    def beat_hz(self) -> float | None:
        if self.phase.beat_share is None or self._own_cadence is None:
            return None
        return self.phase.beat_share * self._own_cadence / 60

    @property
    def arrived(self) -> bool:
        return self._station_m is not None and self._route.place_m >= self._station_m

    @property
    def progress(self) -> float:
        """Towards the nearest of its ends. At 1 the phase is over."""
        phase, log = self.phase, self.log
        shares = [self.sweep.progress] if self.sweep else []
        if phase.duration_s is not None:
            shares.append((log.elapsed_s + 1e-6) / phase.duration_s)
        if phase.distance_m is not None:
            shares.append(log.distance_m / phase.distance_m)
        if self._station_m is not None:
            shares.append((self._route.place_m - self._start_m) / (self._station_m - self._start_m))
        return 1.0 if self.marked else min(1.0, max(shares, default=1.0))

    @property
    def remaining_s(self) -> float | None:
        duration_s = self.phase.duration_s
        return None if duration_s is None else max(0.0, duration_s - self.log.elapsed_s)

    @property
    def remaining_m(self) -> float | None:
        distance_m = self.phase.distance_m
        return None if distance_m is None else max(0.0, distance_m - self.log.distance_m)

    @property
    def to_station_m(self) -> float | None:
        station_m = self._station_m
        return None if station_m is None else max(0.0, station_m - self._route.place_m)

    def expected_end_s(self) -> float:
        """How long until it is over, if the walker keeps their present speed."""
        left_m = math.inf if self.remaining_m is None else self.remaining_m
        if self.to_station_m is not None and self._route.gain > 0:
            left_m = min(left_m, self.to_station_m / self._route.gain)
        by_place_s = left_m / max(self._status.belt_speed_m_s, MOVING_M_S)
        return by_place_s if self.remaining_s is None else min(by_place_s, self.remaining_s)

    def speed_target(self) -> SpeedTarget | None:
        if self.phase.task != "target" or (target_m_s := self.speed_m_s) is None:
            return None
        tolerance_m_s = measures.TARGET_TOLERANCE * target_m_s
        return SpeedTarget(self._status.belt_speed_m_s, target_m_s, tolerance_m_s)

    def advance(self, status: Status, elapsed_s: float, travel_m: float, steps: list[Step]) -> None:
        self._status = status
        self.log.advance(elapsed_s, travel_m, status.belt_speed_m_s)
        for step in steps:
            self.log.add_step(step, status.time_s - step.time_s)
        if self.sweep and self.log.elapsed_s >= self._ramped_s:
            self.sweep.advance(elapsed_s, self._limit_m_s)
        if self.pacer:
            position_m = status.walker.position_m if status.walker else 0.0
            self.pacer.advance(elapsed_s, travel_m, position_m, self._limit_m_s)
        if steps and self.phase.beat_share and self._own_cadence is None:
            steady = self.log.steady_steps(self._ramped_s)
            if len(steady) >= _STEPS_FOR_A_BEAT:
                self._own_cadence = measures.cadence_steps_min(steady)

    def limit(self, limit_m_s: float) -> None:
        self._limit_m_s = limit_m_s

    def interrupt(self) -> None:
        self.interruptions += 1
        self.log.interrupt()
        if self.shopping_trip:
            self.shopping_trip.interrupt()
        if self.stepping:
            self.stepping.interrupt()
        if self.sweep:  # which waits until the belt is back at its speed
            ramp_s = self.sweep.speed_m_s / self.phase.ramp_m_s2
            self._ramped_s = self.log.elapsed_s + ramp_s + _SETTLING_S

    def steady_steps(self) -> list[Step]:
        return self.log.steady_steps(self._ramped_s)

    def result(self) -> PhaseResult:
        phase, log = self.phase, self.log
        walking = phase.mode != "rest"
        gait = measures.steady_gait(log, self._ramped_s) if walking else None
        result = PhaseResult(
            index=self.index,
            name=as_phrase(phase.name),
            mode=phase.mode,
            condition=phase.condition,
            optic_flow_gain=self._route.gain,
            start_s=self.start_s,
            end_s=self._status.time_s,
            completed=self.progress >= 1 and not self.lacks_own_speed,
            interruptions=self.interruptions,
            duration_s=log.elapsed_s,
            distance_m=log.distance_m,
            steps=len(log.steps),
            stops=log.stops if walking else 0,
            set_speed_m_s=None if self.sweep else self.speed_m_s,
            beat_steps_min=self.beat_hz and self.beat_hz * 60,
            mean_pulse_bpm=fmean(self.pulses_bpm) if self.pulses_bpm else None,
            max_pulse_bpm=max(self.pulses_bpm, default=None),
            sweep=self.sweep.result() if self.sweep else None,
            pacer=self.pacer.result() if self.pacer else None,
            shopping=self.shopping_trip.score() if self.shopping_trip else None,
            stepping=self.stepping.score() if self.stepping else None,
            **(gait._asdict() if gait else {}),
        )
        return self._with_tests(result)

    def _with_tests(self, result: PhaseResult) -> PhaseResult:
        """A standard test that was not walked to its end has no result to compare."""
        phase, log = self.phase, self.log
        if phase.task == "target" and self.speed_m_s is not None:
            target = measures.target_result(log, self.speed_m_s, self._own_gait.leg_length_m)
            result = msgspec.structs.replace(result, target=target)
        if phase.measure == "speed-test" and result.completed:
            test = measures.speed_test(log, by_distance=phase.duration_s is None)
            result = msgspec.structs.replace(result, speed_test=test)
        if phase.measure == "distance-test" and result.completed:
            result = msgspec.structs.replace(result, distance_test=measures.distance_test(log))
        return result
