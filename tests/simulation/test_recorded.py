from dataclasses import replace

import numpy as np
import pytest

from vrwalk.errors import InputError
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import BeltCommand
from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_Y, FY, FZ, LEFT, RIGHT, TIME


@pytest.fixture(scope="module")
def recording():
    """As a lab would save it: its own clock and origin, and an offset on one plate."""
    samples = SimulatedTreadmill("young", initial_speed_m_s=1, rate_hz=300, markers=True).advance(6)
    forces, markers = samples.forces, samples.markers
    forces[:, TIME] += 100
    forces[:, [LEFT + COP_Y, RIGHT + COP_Y]] += 2.5
    forces[:, RIGHT + FZ] -= 35
    markers.positions_m[:, :, 1] += 2.5
    markers.positions_m[300:310, 0] = 0
    markers = replace(markers, times_s=markers.times_s + 100)
    return Recording("lab.c3d", forces, 300.0, np.ones(len(forces)), markers)


def test_the_person_is_zeroed_weighed_and_put_in_the_middle(recording):
    treadmill = SimulatedTreadmill(recording)
    assert treadmill.rolling_start == pytest.approx((68, 1.0), rel=0.01)
    forces = treadmill.advance(7).forces
    assert treadmill.finished
    assert len(forces) == len(recording.forces)
    assert forces[0, TIME] == pytest.approx(1 / 300)
    assert abs(np.nanmean(forces[:, LEFT + COP_Y])) < 0.03
    assert abs(np.median(forces[np.isnan(forces[:, RIGHT + COP_Y]), RIGHT + FZ])) < 1
    assert len(treadmill.advance(1).forces) == 0


def test_a_slower_belt_lets_them_move_forward_with_the_force_that_this_takes(recording):
    level, slowed = SimulatedTreadmill(recording), SimulatedTreadmill(recording)
    slowed.command(BeltCommand(0.9, 0.2))
    before, after = level.advance(4), slowed.advance(4)
    gained_m = slowed.truth.position_m
    assert gained_m == pytest.approx(0.1 * (4 - 0.35), abs=0.005)
    change = after.forces - before.forces
    impulse_n_s = (change[:, LEFT + FY] + change[:, RIGHT + FY]).sum() / 300
    assert impulse_n_s == pytest.approx(68 * 0.1, rel=0.03)
    assert np.nanmax(change[-1, [LEFT + COP_Y, RIGHT + COP_Y]]) == pytest.approx(gained_m)
    moved_m = after.markers.positions_m[-1] - before.markers.positions_m[-1]
    assert moved_m[:, 1] == pytest.approx(gained_m)
    assert np.isnan(after.markers.positions_m[300:310, 0]).all()


def test_a_recording_with_no_belt_speed_is_refused(recording):
    with pytest.raises(InputError, match=r"lab\.c3d.*--belt-speed"):
        SimulatedTreadmill(replace(recording, belt_speed_m_s=None))
