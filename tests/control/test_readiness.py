"""Before the first motion: zeroing, weighing, and the checks of signs and units."""

import numpy as np
import pytest

from tests.support.bench import Bench
from vrwalk.control.loads import summarise
from vrwalk.control.safety.axis_watch import AxisWatch
from vrwalk.formats.recording import load_recording
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.values.belt import BeltCommand, BeltLimits, Pace
from vrwalk.values.person import Person
from vrwalk.values.signals import COP_X, COP_Y, FX, FY, FZ, LEFT, RIGHT
from vrwalk.values.status import Mode
from vrwalk.values.stops import StopReason

MASS_KG = WALKERS["older"].mass_kg


def scaled(factor, *channels):
    def spoil(forces):
        forces[:, [side + channel for side in (LEFT, RIGHT) for channel in channels]] *= factor
        return forces

    return spoil


def offset(column, newtons):
    return lambda forces: forces + newtons * (np.arange(11) == column)


def test_nothing_is_sent_until_start():
    bench = Bench().run(10)
    assert bench.commands == []
    readiness = bench.status.readiness
    assert (readiness.zeroed, readiness.obstacle) == (True, None)
    assert readiness.mass_kg == pytest.approx(MASS_KG, abs=0.3)


def test_a_start_that_comes_too_soon_is_refused_and_forgotten():
    bench = Bench().run(3).start(Pace("fixed", 0.0)).run(6)
    assert "start_refused" in bench.kinds()
    assert (bench.status.mode, bench.commands) == (Mode.WAITING, [])


def test_a_belt_left_running_is_stopped_and_never_taken_over():
    bench = Bench()
    bench.treadmill.command(BeltCommand(0.5, 5.0))
    bench.run(3)
    assert bench.treadmill.belt_speed_m_s == 0
    assert {command.speed_m_s for _, command in bench.commands} == {0}


def test_an_offset_is_zeroed_away():
    clean, spoilt = Bench(), Bench()
    spoilt.spoil_forces = offset(LEFT + FZ, 60)
    clean_s, spoilt_s = ([step.time_s for step in each.walking().steps] for each in (clean, spoilt))
    assert len(clean_s) > 8
    assert spoilt_s == pytest.approx(clean_s, abs=0.002)


@pytest.mark.parametrize(
    ("spoil", "person", "words"),
    [
        (offset(LEFT + FZ, 60), Person(mass_kg=MASS_KG), "step off to zero"),
        (offset(LEFT + FY, 60), Person(), "need zeroing"),
    ],
)
def test_an_offset_that_was_never_zeroed_refuses_the_start(spoil, person, words):
    bench = Bench(person=person)
    bench.spoil_forces = lambda forces: spoil(forces) if bench.now_s > 3 else forces[:0]
    bench.run(7).start().run(1)
    assert words in next(event.detail for event in bench.events if event.kind == "start_refused")
    assert bench.commands == []


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (scaled(-1, FZ), "vertical force is negative"),
        (scaled(1000, FX, FY, FZ), "check the units"),
        (scaled(0.001, FX, FY, FZ), "Step onto"),
        (scaled(1000, COP_X, COP_Y), "off the belt"),
        (scaled(-1, FX, FY, COP_X, COP_Y), "left plate lies on the right"),
        (lambda forces: forces[::50] if forces[0, 0] % 0.1 < 0.01 else forces[:0], "Hz"),
    ],
)
def test_wrong_signs_and_units_refuse_the_start(spoil, words):
    bench = Bench()
    bench.spoil_forces = spoil
    bench.run(7)
    assert words in bench.status.readiness.obstacle.en
    assert bench.start().run(1).commands == []


@pytest.mark.parametrize("channels", [(FY,), (COP_Y,), (FY, COP_Y)])
@pytest.mark.parametrize("walker", ["young", "shuffling"])
def test_a_reversed_fore_aft_axis_cannot_run_the_belt_up(channels, walker):
    bench = Bench(walker)
    bench.spoil_forces = scaled(-1, *channels)
    assert "started" in bench.run(6).start().run(0.01).kinds()
    # The belt follows the feet while the first steps are giving the signs away.
    treadmill = bench.treadmill
    speeds_m_s = [
        (bench.run(0.1).treadmill.belt_speed_m_s, treadmill.truth.speed_m_s) for _ in range(80)
    ]
    belt_m_s, walker_m_s = np.max(speeds_m_s, axis=0)
    assert belt_m_s < max(walker_m_s + 0.1, 0.5)
    assert bench.treadmill.belt_speed_m_s == 0


@pytest.mark.parametrize("channels", [(FY,), (COP_Y,), (FY, COP_Y)])
def test_a_reversed_axis_is_caught_at_a_fixed_pace_too(channels):
    bench = Bench()
    bench.spoil_forces = scaled(-1, *channels)
    bench.walking(Pace("fixed", 0.8))
    assert bench.status.stop_reason is StopReason.FORCES_REVERSED
    assert "Correct the axes" in bench.status.readiness.obstacle.en


@pytest.mark.parametrize("name", ["four-speeds/*.mot", "slow-walk/*T01.c3d", "crossover/*.c3d"])
def test_real_walking_shows_a_reversed_force_within_three_seconds(data, name):
    forces = load_recording(next(data.glob(name))).forces
    sound, flipped = AxisWatch(), AxisWatch()
    for loads in summarise(forces):
        sound.update(loads, 0.0)
        assert not sound.reversed
    for loads in summarise(scaled(-1, FY)(forces[forces[:, 0] < forces[0, 0] + 3])):
        flipped.update(loads, 0.0)
    assert flipped.reversed


@pytest.mark.parametrize("walker", WALKERS)
def test_no_sound_walker_is_taken_for_a_reversed_axis(walker):
    bench = Bench(walker, rig_limits=BeltLimits(length_m=2.4)).walking().run(5)
    assert "started" in bench.kinds()
    assert bench.status.stop_reason in (None, StopReason.FREEZING)
