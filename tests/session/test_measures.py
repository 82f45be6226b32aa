"""Each test's arithmetic, on walks whose answers can be worked out by hand."""

import math

import numpy as np
import pytest

from tests.support.ideal_walk import POSITION_M, STEP_TIME_S, TICK_S, IdealWalk, protocol_of
from vrwalk.presets.loaders import load_protocol
from vrwalk.session import actions
from vrwalk.session.phases.tasks import FREQUENCIES_HZ, PacerFigure
from vrwalk.session.results import updated_person
from vrwalk.simulation.behaviour import ERRAND_SHARE, FLOW_EXPONENT
from vrwalk.values.belt import Intent
from vrwalk.values.person import Person
from vrwalk.values.status import Mode
from vrwalk.values.view import Button

OWN = {"mode": "self-paced", "duration_s": 30}
SWEEP = {"mode": "sweep", "speed_share": 0.7, "sweeps": 2}


def walked_at(speed_at, person=None, **phase):
    walk = IdealWalk(protocol_of({"mode": "self-paced", **phase}), person=person, behaviour=False)
    while not walk.session.finished:
        walk.intent = Intent(speed_m_s=speed_at(walk.time_s))
        walk.tick()
    return walk.finish().phases[0]


def test_sections_and_convergence_of_a_timed_test():
    def speed_m_s(time_s):
        return min(0.6 + 0.01 * time_s, 1.0) + 0.01 * math.sin(time_s) * (time_s > 45)

    test = walked_at(speed_m_s, duration_s=120, measure="speed-test").speed_test
    assert test.section_speeds_m_s == pytest.approx([0.7, 0.9, 1, 1, 1, 1], abs=0.005)
    assert test.speed_m_s == pytest.approx(5.6 / 6, abs=0.003)
    assert test.convergence_s == pytest.approx(39.7, abs=STEP_TIME_S)
    assert test.convergence_m == pytest.approx(31.3, abs=0.7)


def test_sections_of_a_distance_test_are_by_distance():
    test = walked_at(lambda t: 0.5 if t < 100 else 1, distance_m=150, measure="speed-test")
    assert test.speed_test.section_speeds_m_s == pytest.approx([0.5, 0.5, 1, 1, 1, 1])
    assert test.speed_test.convergence_m == pytest.approx(51, abs=1)


def test_the_six_minute_clock_runs_on_while_the_walker_stands():
    phase = walked_at(lambda t: 0 if 130 < t < 160 else 1, duration_s=360, measure="distance-test")
    assert phase.distance_test.minute_distances_m == pytest.approx(
        [59, 60, 30, 60, 60, 60], abs=0.3
    )
    assert phase.distance_test.distance_m == pytest.approx(329, abs=0.3)
    assert phase.stops == 1
    assert (phase.speed_m_s, phase.cadence_steps_min) == pytest.approx((1, 60 / STEP_TIME_S))
    assert phase.step_length_m == pytest.approx(STEP_TIME_S)


def test_steps_to_reach_a_target_and_the_error_after_it():
    phase = walked_at(lambda t: min(0.1 * t, 0.95), task="target", speed_m_s=1.0, duration_s=90)
    assert phase.target.steps_to_reach == pytest.approx(9 / STEP_TIME_S + 1, abs=1)
    assert phase.target.steady_error_m_s == pytest.approx(-0.05, abs=0.001)
    assert phase.target.steady_error_percent == pytest.approx(-5, abs=0.1)


@pytest.mark.parametrize("person", [Person(leg_length_m=0.901), Person(height_m=1.7)])
def test_a_froude_target_follows_the_leg_and_may_never_be_reached(person):
    target = walked_at(lambda _: 0.8, person, task="target", froude=0.15, duration_s=30).target
    assert (target.target_m_s, target.froude) == pytest.approx((1.151, 0.15), abs=0.001)
    assert (target.steps_to_reach, target.steady_error_m_s) == (None, None)


def test_the_pacers_speed_is_a_sum_of_four_sines():
    figure, speeds_m_s = PacerFigure(1.0, 0.4, 1.0, seed=3), []
    for _ in range(1100):
        figure.lead_m = 5.0
        figure.advance(TICK_S, 0.0, 0.0, 3.0)
        speeds_m_s.append((figure.lead_m - 5.0) / TICK_S)
    sizes = 2 * np.abs(np.fft.rfft(speeds_m_s[100:], norm="forward"))[1:]
    assert {(n + 1) / 100 for n in np.flatnonzero(sizes > 1e-6)} == set(FREQUENCIES_HZ)
    assert sizes.max() == pytest.approx(0.1)


def test_the_pacer_waits_for_a_walker_who_ignores_it():
    phase = walked_at(lambda _: 0.5, task="pacer", speed_m_s=1.0, duration_s=115)
    assert phase.pacer.speed_error_m_s == pytest.approx(0.51, abs=0.01)
    assert phase.pacer.mean_lead_m == pytest.approx(10, abs=0.1)
    assert phase.pacer.correlation is None


def test_a_sweep_settles_halfway_between_its_marks():
    walk = IdealWalk(protocol_of(OWN, SWEEP), behaviour=False)
    for mark_m_s in (1.2, 0.7, 1.1, 0.8):
        walk.run_until(lambda m=mark_m_s: walk.view.prompt.startswith("mark") and _at(walk, m))
        walk.act(actions.MarkSweep())
        assert walk.run(0.3).session.press(Button.CHOOSE) == []  # both marked the same remark
    sweep = walk.finish().phases[1].sweep
    assert (sweep.too_fast_m_s, sweep.too_slow_m_s) == ([1.2, 1.1], [0.7, 0.8])
    assert (sweep.speed_m_s, sweep.unmarked) == (pytest.approx(0.95), 0)


def _at(walk, speed_m_s):
    rising = walk.view.prompt == "mark-fast"
    return walk.belt_m_s == speed_m_s and rising == (speed_m_s > 1)


@pytest.mark.parametrize(("limit_m_s", "fastest_m_s"), [(1.8, 1.4), (1.1, 1.1)])
def test_an_unmarked_sweep_turns_round_within_safe_speeds(limit_m_s, fastest_m_s):
    person = Person(max_speed_m_s=limit_m_s)
    walk = IdealWalk(protocol_of(OWN, SWEEP), person=person, behaviour=False)
    sweep = walk.finish().phases[1].sweep
    assert (sweep.speed_m_s, sweep.unmarked) == (None, 4)
    assert max(view.belt_speed_m_s for view, _ in walk.history) == pytest.approx(fastest_m_s)


def test_a_paused_sweep_takes_no_mark_until_the_belt_is_back_at_its_speed():
    walk = IdealWalk(protocol_of(OWN, SWEEP), behaviour=False).run(50)
    before_m_s, walk.mode = walk.belt_m_s, Mode.PAUSED
    walk.run(10).mode = Mode.RUNNING
    assert walk.run(6).session.press(Button.CHOOSE) == []
    walk.run_until(lambda: walk.view.prompt == "mark-fast")
    assert walk.belt_m_s == pytest.approx(before_m_s, abs=0.011)


def test_the_baseline_is_used_at_once_and_kept_for_the_person():
    walk = IdealWalk(load_protocol("familiarisation"), person=Person(baseline_position_m=-0.1))
    results = walk.finish()
    assert walk.history[0][1].baseline_position_m == -0.1
    assert walk.history[-1][1].baseline_position_m == pytest.approx(POSITION_M)
    assert updated_person(Person(), results).baseline_position_m == pytest.approx(POSITION_M)


def test_the_dual_task_cost_leaves_out_the_stops_at_shops():
    dual, single = IdealWalk(load_protocol("dual-task")).finish().conditions
    assert dual.speed_cost_percent == pytest.approx(100 * (1 - ERRAND_SHARE))
    assert single.speed_cost_percent == 0


def test_a_seed_fixes_the_order_of_conditions_and_not_their_results():
    def walked(seed):
        results = IdealWalk(load_protocol("optic-flow"), seed=seed).finish()
        speeds_m_s = [condition.speed_m_s for condition in results.conditions]
        assert speeds_m_s == pytest.approx([gain**FLOW_EXPONENT for gain in (0.5, 1, 2)])
        return tuple(phase.condition for phase in results.phases)

    assert walked(1) == walked(1) != walked(2)
