"""Support, helpers, chairs, falls in a rest, and the treadmill's own emergency stop."""

from dataclasses import replace

import numpy as np
import pytest

from tests.support.bench import Bench
from vrwalk.control.instructions import Halt, Pause, SetPace, SetSupport, Start
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.trial.closed_loop import ClosedLoop, hardest_m_s2
from vrwalk.trial.scenarios import under_way, walk_on
from vrwalk.values.belt import BeltCommand, Intent, Pace
from vrwalk.values.status import Mode
from vrwalk.values.stops import StopReason


@pytest.mark.parametrize(
    "traits", [{"harness_share": 0.5}, {"mass_kg": 25.0}, {"mass_kg": 140.0}], ids=str
)
def test_the_supported_the_light_and_the_heavy_can_walk(traits):
    walk = walk_on("older", traits=traits)
    assert walk.run(14, 0.5)[-300:].mean() == pytest.approx(0.5, abs=0.05)
    assert walk.stop_reason is None


@pytest.mark.parametrize(("before", "after"), [(0.0, 0.5), (0.5, 0.0)])
def test_a_harness_can_be_raised_or_let_down_in_mid_walk(before, after):
    walk = under_way("older", 0.5, traits={"harness_share": before})
    walk.control.apply(SetSupport(after))
    walk.treadmill.walker.body.supports.wanted_harness_share = after
    assert walk.run(10) == pytest.approx(0.5, abs=0.1)
    assert walk.stop_reason is None


def test_a_fall_into_a_supporting_harness_is_a_fall():
    walk = under_way("older", 0.5, traits={"harness_share": 0.4})
    walk.treadmill.inject("fall-into-harness")
    assert walk.run(1.5)[-1] == 0
    assert walk.stop_reason is StopReason.FALL


def test_a_helper_who_was_aboard_at_the_weighing_causes_no_fall():
    bench = Bench().run(2)
    walker = bench.treadmill.walker
    walker.helper_steps_on(60, -0.4)
    bench.run(4)
    for mass_kg in np.linspace(60, 0, 10):
        walker.helper_steps_on(mass_kg, -0.4)
        bench.run(0.05)
    assert bench.run(3).start().run(7).treadmill.belt_speed_m_s > 0.7
    assert bench.status.readiness.mass_kg == pytest.approx(WALKERS["older"].mass_kg, abs=1)


def resting(**options):
    walk = ClosedLoop(SimulatedTreadmill("older", rate_hz=200), pace=Pace("rest"), **options)
    walk.run(2, 0.0)
    return walk


@pytest.mark.parametrize("paused", [False, True])
@pytest.mark.parametrize("mishap", ["fall", "fall-into-harness"])
def test_a_fall_on_a_still_belt_raises_the_alarm(mishap, paused):
    walk = resting()
    if paused:
        walk.control.apply(Pause())
    walk.treadmill.inject(mishap)
    walk.run(1.5)
    assert walk.stop_reason is StopReason.FALL


@pytest.mark.parametrize("mishap", ["sit-down", "fall"])
def test_nothing_starts_under_someone_seated_or_lying_until_they_are_up(mishap):
    walk = resting()
    walk.treadmill.inject(mishap)
    walk.run(7)
    walk.control.apply(SetPace(Pace("fixed", 0.4)))
    walk.run(1)
    walk.control.apply(Start())
    assert not walk.run(2).any()
    assert "start_refused" in [event.kind for event in walk.events]
    walk.treadmill.inject("stand-up")
    walk.run(9)
    walk.control.apply(Start())
    assert walk.run(1)[-1] > 0


def test_a_real_fixed_belt_sets_off_after_a_rest_only_once_confirmed():
    bench = (
        Bench(replace(WALKERS["older"], fidgets=False), moves_a_motor=True)
        .run(6)
        .start(Pace("rest"))
        .run(11)
    )
    bench.loop.apply(SetPace(Pace("fixed", 0.4)))
    assert bench.run(3).status.awaits_confirmation
    assert bench.commands == []
    assert bench.start(Pace("fixed", 0.4)).run(4).treadmill.belt_speed_m_s == pytest.approx(0.4)


@pytest.mark.parametrize("pace", [Pace("fixed", 0.3), Pace("self-paced")], ids=lambda p: p.mode)
def test_the_treadmills_own_emergency_stop_is_latched(pace):
    bench = Bench().run(6).start(pace)
    bench.treadmill.intend(Intent(0.3))
    bench.run(12).belt_obeys = False
    bench.treadmill.command(BeltCommand(0.0, 1.0))
    bench.run(1.2).belt_obeys = True
    released_s = bench.now_s
    assert bench.run(5).status.stop_reason is StopReason.BELT_STOPPED_ITSELF
    assert bench.status.mode is Mode.STOPPED
    assert not any(command.speed_m_s for _, command in bench.commands_after(released_s))


@pytest.mark.parametrize("reason", [StopReason.DISPLAY_LOST, StopReason.RECORD_UNWRITABLE])
def test_a_lost_picture_or_a_full_disk_gets_a_gentle_stop(reason):
    profile = replace(WALKERS["older"], fidgets=False)
    walk = ClosedLoop(SimulatedTreadmill(profile, initial_speed_m_s=0.8))
    walk.run(6)
    walk.control.apply(Halt(reason))
    belt_m_s = [walk.run(0.05, walk.treadmill.belt_speed_m_s) for _ in range(50)]
    assert hardest_m_s2(np.concatenate(belt_m_s)) < 0.53
    assert (belt_m_s[-1][-1], walk.stop_reason) == (0, reason)
