"""The trials that the stepping benchmark and tests share."""

import random
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, get_args

import msgspec
import numpy as np

from benchmarks.recordings import real
from vrwalk.control.instructions import SetPace
from vrwalk.gait.tracker import Tracker
from vrwalk.market.street import Street
from vrwalk.session.protocol import Phase, Protocol
from vrwalk.session.session import Session
from vrwalk.simulation.behaviour import WalkerBehaviour
from vrwalk.simulation.belt import Motor
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import WALKERS, WalkerProfile
from vrwalk.stepping.footprints import Footprints
from vrwalk.stepping.scores import Challenge, SteppingScore
from vrwalk.stepping.settings import HARDEST, SteppingSettings, StonePattern
from vrwalk.trial.closed_loop import BLOCK_S, ClosedLoop, Link
from vrwalk.values.belt import BeltLimits, Intent
from vrwalk.values.language import Phrase
from vrwalk.values.person import Person
from vrwalk.values.signals import FZ, GRAVITY_M_S2, LEFT, RIGHT, Floats
from vrwalk.values.status import Tick
from vrwalk.values.stops import StopReason

# Crossings come sooner here than in any built-in street, so that a short walk has several.
STREET = Street(Phrase("通り", "Street"), length_m=26, crossings_at_m=(10.5, 23.5))
_STEPS_IN_TASK = 60
_LONGEST_WALK_S = 240.0

HARDEST_TASKS = (
    *(
        SteppingSettings(task="stepping-stones", pattern=pattern, min_level=HARDEST)
        for pattern in get_args(StonePattern)
    ),
    *2 * (SteppingSettings(task="puddles", min_level=HARDEST),),
    *2 * (SteppingSettings(task="crossing", min_level=HARDEST),),
    SteppingSettings(task="passing", min_level=HARDEST),
)


class SteppingWalk:
    """A simulated person does a task, self-paced, under the real control loop and session."""

    def __init__(
        self,
        profile: WalkerProfile,
        stepping: SteppingSettings | None,
        seed: int = 0,
        *,
        heeds: bool = True,
        varied_rig: bool = False,
    ) -> None:
        chance = random.Random(f"rig {seed}")
        motor, link = Motor(), Link()
        if varied_rig:
            motor = Motor(delay_s=chance.uniform(0.0, 0.08), lag_s=chance.uniform(0.03, 0.12))
            link = Link.random(chance)
        person = Person(
            foot_length_m=profile.foot_length_m, body_weight_support=profile.harness_share
        )
        treadmill = SimulatedTreadmill(profile, seed=seed, rate_hz=200, motor=motor)
        self.loop = ClosedLoop(treadmill, link=link, person=person)
        phase = Phase(name="Task", mode="self-paced", duration_s=3600, stepping=stepping)
        protocol = Protocol(name="Task", phases=(phase,))
        self.session = Session(protocol, {"": STREET}, {}, person, default_street="", seed=seed)
        self.challenges: list[Challenge] = []
        self._behaviour, self._heeds = WalkerBehaviour(seed, profile.response_s), heeds
        self.loop.on_tick = self._follow

    def run(self, duration_s: float) -> "SteppingWalk":
        """A protective stop ends the walk, once the belt has had time to stop."""
        for _ in range(round(duration_s / BLOCK_S)):
            self.loop.run(BLOCK_S)
            if self.loop.stop_reason:
                self.loop.run(2.0)
                break
        return self

    @property
    def score(self) -> SteppingScore:
        score = self.session.progress().stepping
        assert score is not None
        return score

    def _follow(self, tick: Tick) -> None:
        for event in self.session.advance(tick.status, tick.steps):
            if event.kind == "challenge":
                self.challenges.append(msgspec.convert(event.data, Challenge))
        self.loop.control.apply(SetPace(self.session.pace))
        if tick.status.time_s >= self._behaviour.next_look_s:
            intent, _ = self._behaviour.react(self.session.view(), STREET)
            self.loop.treadmill.intend(intent if self._heeds else Intent())


class HardWalk(NamedTuple):
    task: str
    walker: str
    challenges: int
    successes: int
    setting_off: "Safety"  # until the first thing was asked
    in_task: "Safety | None"  # None if nothing was ever asked


class Safety(NamedTuple):
    rearmost_heel_m: float
    foremost_toe_m: float
    stop_reason: StopReason | None

    @property
    def off_belt(self) -> bool:
        """Even a heel or a toe over an end counts."""
        return max(-self.rearmost_heel_m, self.foremost_toe_m) > BeltLimits().length_m / 2


def hard_walk(seed: int) -> HardWalk:
    """Each built-in walker in turn, with each task in turn at its hardest, on a varied rig."""
    name, stepping = list(WALKERS)[seed % len(WALKERS)], HARDEST_TASKS[seed % len(HARDEST_TASKS)]
    chance = random.Random(seed)
    profile = replace(
        WALKERS[name],
        freeze_every_s=None,  # a stop for that is not needless
        aiming_error_m=chance.uniform(0.02, 0.08),
        response_s=chance.uniform(0.3, 0.9),
    )
    walk = SteppingWalk(profile, stepping, seed, varied_rig=True)
    loop, truth = walk.loop, walk.loop.truth

    def safety_until(done: Callable[[], bool]) -> Safety:
        truth.rearmost_foot_m = truth.foremost_foot_m = 0.0
        while not (done() or loop.stop_reason or truth.time_s > _LONGEST_WALK_S):
            walk.run(0.1)
        return Safety(truth.rearmost_foot_m, loop.foremost_foot_m, loop.stop_reason)

    def asked() -> bool:
        shown = walk.session.view().stepping
        return bool(shown and (shown.marks or shown.signal))

    def finished() -> bool:
        if stepping.task == "crossing":
            return len(walk.challenges) >= 2
        return len(truth.heel_strikes) >= steps + _STEPS_IN_TASK

    setting_off = safety_until(lambda: asked() or len(truth.heel_strikes) > 2 * _STEPS_IN_TASK)
    steps = len(truth.heel_strikes)
    in_task = safety_until(finished) if asked() and not loop.stop_reason else None
    successes = sum(each.success for each in walk.challenges)
    return HardWalk(stepping.task, name, len(walk.challenges), successes, setting_off, in_task)


class _FootMarkers(NamedTuple):
    heel: str
    heads: tuple[str, ...]  # of the metatarsals
    heads_at: float = 0.72  # of the way along the sole
    midline: tuple[str, ...] = ()  # if the heads' markers are all on one side of it


FOOT_MARKERS = {
    "slow-walk": _FootMarkers("{}.Heel", ("{}.MT1", "{}.MT5")),
    "older-walk": _FootMarkers("{}.Heel", ("{}.MT1", "{}.MT5")),
    "short-steps": _FootMarkers("{}CAL", ("{}5TH",), 0.64, ("{}LML", "{}MML")),
    "crossover": _FootMarkers("{}HEE", ("{}MT2",)),
    "opensim-pair": _FootMarkers("{}.Heel", ("{}.Toe.Med", "{}.Toe.Lat")),
}
_HEEL_MARKER_BEHIND = 0.06  # of the sole's length
_FOOT_FLAT_S = 0.25  # after the heel strike


class PlacedFeet(NamedTuple):
    heel_strikes: int
    errors_m: Floats  # a row for each print: along and across, from the markers' middle of the sole
    first_errors_m: Floats  # the same, as first shown
    delays_s: Floats  # from the heel strike until it was first shown


def real_footprints(data: Path, name: str) -> PlacedFeet:
    recording = real(data, name)
    forces, markers, belt_m_s = recording.forces, recording.markers, recording.belt_speed_m_s
    assert markers is not None
    assert belt_m_s is not None
    mass_kg = float(np.mean(forces[:, LEFT + FZ] + forces[:, RIGHT + FZ])) / GRAVITY_M_S2
    states, _ = Tracker("kalman", mass_kg, recording.rate_hz).update(forces, belt_m_s)
    speed_m_s, feet = float(belt_m_s.mean()), Footprints(0.25)
    first, landed = {}, []
    for state in states:
        landed += filter(None, [feet.advance(state, speed_m_s * state.time_s)])
        for shown in feet.shown:
            first.setdefault((shown.foot, shown.time_s), shown)

    def marker_m(marker: str, time_s: float) -> Floats:
        x_m, y_m, _ = markers.positions_m[:, markers.names.index(marker)].T
        along_m = np.interp(time_s, markers.times_s, y_m) + speed_m_s * time_s
        return np.array([along_m, np.interp(time_s, markers.times_s, x_m)])

    strikes = [state.landed for state in states if state.landed]
    named, rows = FOOT_MARKERS[name], []
    middle_share = (_HEEL_MARKER_BEHIND + 0.5) / (_HEEL_MARKER_BEHIND + named.heads_at)
    for each in landed:
        strike = min(strikes, key=lambda step: abs(step.time_s - each.time_s))
        flat_s = strike.time_s + _FOOT_FLAT_S
        if strike is strikes[0] and each.time_s < strike.time_s - _FOOT_FLAT_S:
            continue  # its step began before the recording did
        if flat_s > markers.times_s[-1]:
            continue
        heel_m, heads_m, midline_m = (
            np.mean([marker_m(n.format(each.foot[0].upper()), flat_s) for n in names], axis=0)
            for names in ((named.heel,), named.heads, named.midline or named.heads)
        )
        middle_m = heel_m + middle_share * (heads_m - heel_m)
        middle_m[1] = midline_m[1] if named.midline else middle_m[1]
        errors_m = [
            (p.along_m, p.across_m) - middle_m for p in (each, first[each.foot, each.time_s])
        ]
        rows.append([*errors_m[0], *errors_m[1], each.time_s - strike.time_s])
    table = np.array(rows)
    return PlacedFeet(len(strikes), table[:, :2], table[:, 2:4], table[:, 4])
