"""Phases, their ends, and the hand-over of the belt between them."""

from itertools import pairwise

import msgspec
import pytest

from tests.support.ideal_walk import TICK_S, IdealWalk, protocol_of
from vrwalk.errors import InputError
from vrwalk.presets.loaders import load_protocol
from vrwalk.presets.lookup import PROTOCOLS
from vrwalk.session import actions, notices
from vrwalk.session.results import Results
from vrwalk.values.belt import Intent
from vrwalk.values.person import Person
from vrwalk.values.status import Mode, Status
from vrwalk.values.walker import WalkerState

OWN = {"mode": "self-paced", "duration_s": 30}
FIXED = {"mode": "fixed", "speed_m_s": 0.6, "duration_s": 30}
REST = {"mode": "rest", "duration_s": 20}
TO_STATION = {"mode": "self-paced", "until": "station"}
WARNINGS = [notice for name, notice in vars(notices).items() if name.startswith("SOON_")]


def warned_before(walk, tick):
    return all(view.notice in WARNINGS for view, _ in walk.history[tick - 29 : tick])


def test_a_stroll_is_self_paced_from_the_first_moment_and_ends_at_the_station():
    walk = IdealWalk(load_protocol("stroll"))
    assert walk.view.notice == notices.WAITING
    walk.run_until(lambda: walk.session.finished)
    assert {pace.mode for _, pace in walk.history} == {"self-paced"}
    assert walk.distance_m == pytest.approx(80, abs=0.11)
    assert walk.history[-2][0].notice == notices.SOON_STATION
    assert warned_before(walk, len(walk.history) - 1)
    results = walk.finish()
    assert [event.time_s for event in walk.kinds("arrived")] == [results.phases[0].end_s]
    assert results.completed
    assert results.arrived
    assert walk.session.scene_distance_m == pytest.approx(walk.distance_m)
    assert walk.view.notice.detail.en == f"You walked {walk.distance_m:.0f} m"


@pytest.mark.parametrize("name", PROTOCOLS.names())
def test_the_belt_never_acts_by_itself_without_notice_or_abruptly(name):
    walk = IdealWalk(load_protocol(name), speed_m_s=0.8)
    walk.run_until(lambda: walk.session.finished)
    history = list(walk.history)
    assert walk.belt_m_s < 0.05 or warned_before(walk, len(history) - 1)
    results = walk.finish()
    assert results.completed
    assert all(phase.completed for phase in results.phases)
    assert msgspec.json.decode(msgspec.json.encode(results), type=Results) == results
    for tick, ((view, pace), (after, new)) in enumerate(pairwise(history), start=1):
        takes_over = new.mode != "self-paced" and new.mode != pace.mode
        if takes_over or abs(new.speed_m_s - pace.speed_m_s) > 0.025:
            assert warned_before(walk, tick) or after.belt_speed_m_s == new.speed_m_s == 0, tick
        if pace.mode != "self-paced":
            assert abs(after.belt_speed_m_s - view.belt_speed_m_s) <= 0.15 * TICK_S + 1e-9
            assert pace.speed_m_s <= 0.92


@pytest.mark.parametrize(
    ("ends", "duration_s"),
    [({"duration_s": 12}, 12), ({"distance_m": 20}, 21), ({"duration_s": 99, "distance_m": 9}, 10)],
)
def test_a_phase_ends_at_the_first_of_its_ends(ends, duration_s):
    results = IdealWalk(protocol_of({"mode": "self-paced", **ends})).finish()
    assert results.phases[0].duration_s == pytest.approx(duration_s, abs=0.3)


def test_protocol_time_stands_still_before_start_and_in_a_pause():
    walk = IdealWalk(protocol_of(OWN))
    walk.mode = Mode.WAITING
    assert walk.run(40).events == []
    for mode, duration_s in ((Mode.RUNNING, 10), (Mode.PAUSED, 60), (Mode.RUNNING, 5)):
        walk.mode = mode
        walk.run(duration_s)
    assert walk.session.progress().phase_s == pytest.approx(15, abs=0.3)
    assert walk.finish().phases[0].interruptions == 1


def test_start_and_resume_warn_before_a_fixed_belt_moves():
    walk = IdealWalk(protocol_of(FIXED))
    for _ in range(2):
        assert walk.session.pace.mode == "rest"
        walk.mode = Mode.RUNNING
        walk.run(2.9)
        assert (walk.belt_m_s, walk.view.notice) == (0, notices.SOON_STARTS)
        assert walk.run(8).belt_m_s == pytest.approx(0.6)
        walk.mode = Mode.STOPPED
        walk.run(0.2)
        assert walk.view.notice.urgent
        assert [cue.kind for cue in walk.session.take_cues()].count("alert") == 1
        walk.run(5)


def test_a_skipped_phase_keeps_its_pace_until_the_walker_has_been_warned():
    walk = IdealWalk(protocol_of(OWN, FIXED)).run(10)
    walk.act(actions.SkipPhase())
    walk.act(actions.SkipPhase())  # a double click skips one phase
    assert walk.run(2.8).session.pace.mode == "self-paced"
    assert walk.view.notice == notices.SOON_LEADS
    assert walk.run(0.5).session.pace.mode == "fixed"
    assert [phase.completed for phase in walk.finish().phases] == [False, True]


def test_skipping_a_rest_that_is_still_slowing_the_belt_warns_too():
    walk = IdealWalk(protocol_of(OWN, REST, FIXED)).run(31)
    walk.act(actions.SkipPhase())
    walk.run_until(lambda: walk.session.pace.mode == "fixed")
    assert warned_before(walk, len(walk.history) - 1)


@pytest.mark.parametrize(("own_m_s", "limit_m_s", "belt_m_s"), [(0.5, 1.8, 0.6), (1.0, 1.1, 1.1)])
def test_a_share_is_of_the_walkers_own_speed_within_their_limit(own_m_s, limit_m_s, belt_m_s):
    protocol = protocol_of(OWN, {"mode": "fixed", "speed_share": 1.2, "duration_s": 30})
    walk = IdealWalk(protocol, speed_m_s=own_m_s, person=Person(max_speed_m_s=limit_m_s))
    assert walk.finish().phases[1].speed_m_s == pytest.approx(belt_m_s)


def test_with_no_measured_speed_the_belt_follows_instead_of_guessing():
    shares = [{"mode": mode, "speed_share": 1.0, "duration_s": 9} for mode in ("fixed", "sweep")]
    walk = IdealWalk(protocol_of(OWN, *shares), behaviour=False)
    walk.intent = Intent(speed_m_s=0.0)
    results = walk.finish()
    assert {pace.mode for _, pace in walk.history} == {"self-paced"}
    assert len(walk.kinds("speed_unknown")) == 2
    assert [phase.completed for phase in results.phases] == [True, False, False]
    assert results.phases[0].speed_m_s is None


def test_a_rig_without_plates_takes_the_own_speed_from_the_belt():
    walk = IdealWalk(protocol_of(OWN), speed_m_s=0.7)
    walk.has_plates = False
    (phase,) = walk.finish().phases
    assert (phase.speed_m_s, phase.cadence_steps_min) == (pytest.approx(0.7), None)


def test_a_lower_limit_in_the_next_phase_is_announced_and_approached_gently():
    walk = IdealWalk(protocol_of(OWN, {**OWN, "max_speed_m_s": 0.5})).run(29)
    assert walk.view.notice == notices.SOON_SLOWER
    speeds = [view.belt_speed_m_s for view, _ in walk.run(10).history[-100:]]
    assert speeds[-1] == 0.5
    assert max(a - b for a, b in zip(speeds, speeds[10:], strict=False)) < 0.17


def test_the_therapists_limit_lowers_at_once_and_lifts_after_a_notice():
    walk = IdealWalk(protocol_of({**FIXED, "duration_s": 60})).run(10)
    walk.act(actions.LimitSpeed(0.4))
    assert 0.4 < walk.run(0.5).belt_m_s < 0.6
    assert walk.view.notice == notices.SOON_SLOWER
    assert walk.run(2).belt_m_s == pytest.approx(0.4)
    walk.act(actions.LimitSpeed(None))
    assert walk.run(2.8).belt_m_s == pytest.approx(0.4)
    assert walk.view.notice in WARNINGS
    assert walk.run(3).belt_m_s == pytest.approx(0.6)


def test_gains_multiply_and_change_gradually():
    walk = IdealWalk(protocol_of(OWN, {**OWN, "optic_flow_gain": 2.0}), optic_flow_gain=0.75)
    walk.behaviour = None
    views = [view for view, _ in walk.run(40).history]
    assert [event.data["gain"] for event in walk.kinds("phase")] == [0.75, 1.5]
    assert (views[200].route_speed_m_s, views[-1].route_speed_m_s) == pytest.approx((0.75, 1.5))
    assert max(b.route_speed_m_s - a.route_speed_m_s for a, b in pairwise(views)) < 0.06
    travelled_m = sum(view.route_speed_m_s for view in views) * TICK_S
    assert walk.session.scene_distance_m == pytest.approx(travelled_m)


def test_the_street_jumps_to_its_entrance_only_for_someone_standing():
    moving = IdealWalk(protocol_of(OWN, TO_STATION))
    assert moving.finish().phases[1].distance_m == pytest.approx(51, abs=1)
    assert max(b.route_m - a.route_m for (a, _), (b, _) in pairwise(moving.history)) < 0.11
    rested = IdealWalk(protocol_of(OWN, REST, TO_STATION))
    assert rested.finish().phases[2].distance_m == pytest.approx(80, abs=0.2)
    assert rested.session.scene_distance_m == pytest.approx(rested.distance_m)


def test_a_walk_cut_short_keeps_its_figures_but_gives_no_test_result():
    walk = IdealWalk(load_protocol("self-paced-2min")).run(100)
    walk.mode = Mode.ENDING
    results = walk.run(5).session.results()
    assert not results.completed
    assert results.phases[-1].speed_m_s == pytest.approx(1.0)
    assert (results.phases[-1].completed, results.phases[-1].speed_test) == (False, None)


@pytest.mark.parametrize("name", PROTOCOLS.names())
@pytest.mark.parametrize("walked_s", [0, 0.1, 1.5])
def test_a_walk_ended_at_once_invents_no_figures(name, walked_s):
    walk = IdealWalk(load_protocol(name)).run(walked_s)
    walk.mode = Mode.ENDING
    results = walk.run(1).session.results()
    assert results.own_speed_m_s is None
    assert all(phase.speed_m_s is None for phase in results.phases)
    assert results.calibration is None or results.calibration.refusal


def test_errands_in_a_street_with_no_shops_are_refused():
    with pytest.raises(InputError, match=r"phases 1\.errands.*corridor"):
        IdealWalk(protocol_of({**TO_STATION, "errands": {}}, street="corridor"))


@pytest.mark.parametrize(("position_m", "notice"), [(0.1, "RESTING"), (0.4, "TO_THE_MIDDLE")])
def test_someone_resting_near_an_end_is_asked_to_the_middle(position_m, notice):
    session = IdealWalk(protocol_of(REST)).run(1).session
    walker = WalkerState(1.2, position_m, 0, 0, 0, 0.5, 0.5, position_m, position_m, 0, position_m)
    session.advance(Status(1.2, Mode.RUNNING, 0.0, 0.0, walker), [])
    assert session.view().notice == getattr(notices, notice)
