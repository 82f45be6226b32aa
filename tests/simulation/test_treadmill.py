import numpy as np
import pytest

from vrwalk.errors import InputError
from vrwalk.simulation.belt import Motor
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import BeltCommand, Intent
from vrwalk.values.signals import COP_Y, FZ, GRAVITY_M_S2, LEFT, RIGHT, TIME


def loads(forces, treadmill):
    return (forces[:, LEFT + FZ] + forces[:, RIGHT + FZ]) / (treadmill.truth.mass_kg * GRAVITY_M_S2)


def test_the_plates_are_empty_and_then_carry_someone_standing_still():
    treadmill = SimulatedTreadmill("handrail")
    empty = treadmill.advance(1.5).forces
    treadmill.advance(0.5)
    standing = treadmill.advance(10).forces
    assert treadmill.rolling_start is None
    assert np.abs(loads(empty, treadmill)).max() < 0.06
    assert np.isnan(empty[:, LEFT + COP_Y]).all()
    assert loads(standing, treadmill).mean() == pytest.approx(1, abs=0.02)
    assert np.ptp(standing[:, LEFT + COP_Y]) < 0.04
    assert not treadmill.truth.heel_strikes


@pytest.mark.parametrize("rate_hz", [100.0, 333.0, 2000.0])
def test_samples_do_not_depend_on_the_block_size(rate_hz):
    def sampled(blocks_s):
        treadmill = SimulatedTreadmill("older", rate_hz=rate_hz, initial_speed_m_s=1, markers=True)
        blocks = [treadmill.advance(block_s) for block_s in blocks_s]
        return (
            np.vstack([block.forces for block in blocks]),
            np.vstack([block.markers.positions_m for block in blocks]),
        )

    forces, markers = sampled([2.0])
    pieces = sampled([0.0, 0.003, 0.0, 0.01, 0.027] * 50)
    assert np.diff(forces[:, TIME]) == pytest.approx(1 / rate_hz)
    np.testing.assert_allclose(pieces[0], forces, atol=1e-6)
    np.testing.assert_allclose(pieces[1], markers, atol=1e-9)


def test_each_seed_is_another_walk():
    first, second = (SimulatedTreadmill("older", seed=seed, initial_speed_m_s=1) for seed in (1, 2))
    first.advance(2), second.advance(2)
    assert first.truth.heel_strikes[1].time_s != second.truth.heel_strikes[1].time_s


def test_the_belt_answers_late_and_no_harder_than_its_motor_can():
    treadmill = SimulatedTreadmill("older", motor=Motor(0.1, 0.05, max_acceleration_m_s2=2.0))
    treadmill.command(BeltCommand(1.0, 7.0))
    treadmill.advance(0.09)
    assert treadmill.belt_speed_m_s == 0
    treadmill.advance(0.36)
    assert treadmill.belt_speed_m_s == pytest.approx(2.0 * (0.35 - 0.05), abs=0.03)
    treadmill.advance(0.6)
    assert treadmill.belt_speed_m_s == 1
    treadmill.command(BeltCommand(0.0, 2.0))
    treadmill.advance(1.1)
    assert treadmill.belt_speed_m_s == 0


@pytest.mark.parametrize("wanted_m_s", [0.0, 1.2])
def test_an_unyielding_walker_goes_over_the_end_and_a_yielding_one_does_not(wanted_m_s):
    for yielding in (False, True):
        treadmill = SimulatedTreadmill("older", initial_speed_m_s=0.6, yielding=yielding)
        treadmill.intend(Intent(wanted_m_s))
        forces = treadmill.advance(12).forces
        assert treadmill.truth.left_belt is not yielding
        assert loads(forces, treadmill)[-2000:].mean() == pytest.approx(int(yielding), abs=0.05)


def test_someone_can_step_off_and_on_again():
    treadmill = SimulatedTreadmill("older")
    treadmill.advance(3)
    for mishap, load in (("step-off", 0), ("step-on", 1)):
        treadmill.inject(mishap)
        treadmill.advance(1)
        assert loads(treadmill.advance(1).forces, treadmill).mean() == pytest.approx(load, abs=0.03)


def test_an_unknown_walker_is_refused_with_the_choices():
    with pytest.raises(InputError, match=r"'elder'.*older, shuffling"):
        SimulatedTreadmill("elder")
