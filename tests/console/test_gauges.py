import pytest

from vrwalk.console.live.attended_walk import Gauges
from vrwalk.values.event import Event
from vrwalk.values.signals import Samples, no_forces
from vrwalk.values.status import Mode, Status, Tick
from vrwalk.values.walker import Step


def tick(time_s, *steps):
    status = Status(time_s, Mode.RUNNING, 0.8, 0.0)
    return Tick(status, Samples(no_forces()), 0.8, list(steps), [], None)


def limping(count):
    gauges = Gauges()
    for n in range(count):
        foot, length_m = ("left", 0.4) if n % 2 else ("right", 0.5)
        crossed = n == count - 2
        step = Step(0.6 * n, foot, 0.6, 0.9 if crossed else length_m, 0.8, 0.0, crossed)
        gauges.add(tick(step.time_s, step))
    return gauges


def test_cadence_and_symmetry_leave_out_a_crossover_and_go_when_the_walker_stands():
    gauges = limping(20)
    assert (gauges.cadence_steps_min(), gauges.step_length_ratio()) == pytest.approx((100, 0.8))
    gauges.add(tick(20.0))
    assert (gauges.cadence_steps_min(), gauges.step_length_ratio()) == (None, None)


def test_a_foot_pods_cadence_is_shown_while_it_is_fresh():
    gauges, heard = Gauges(), tick(1.0)
    heard.events.append(Event(1.0, "cadence", data={"cadence_steps_min": 98}))
    gauges.add(heard)
    assert gauges.cadence_steps_min() == 98
    gauges.add(tick(5.0))
    assert gauges.cadence_steps_min() is None


def test_three_steps_give_no_figure():
    gauges = limping(3)
    assert (gauges.cadence_steps_min(), gauges.step_length_ratio()) == (None, None)


def test_a_long_walk_keeps_only_its_last_two_minutes():
    gauges = limping(2000)
    assert len(gauges.speeds) == 240
