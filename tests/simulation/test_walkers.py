from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.values.belt import BeltCommand, Intent
from vrwalk.values.signals import COP_Y, FY, FZ, GRAVITY_M_S2, LEFT, RIGHT, TIME


def walk(walker, speed_m_s=None, duration_s=20, **options):
    speed_m_s = speed_m_s or WALKERS[walker].comfortable_speed_m_s
    treadmill = SimulatedTreadmill(walker, initial_speed_m_s=speed_m_s, rate_hz=200, **options)
    return treadmill.advance(duration_s), treadmill.truth


def total(forces, channel):
    return forces[:, LEFT + channel] + forces[:, RIGHT + channel]


def test_the_forces_are_those_that_move_the_body_even_on_a_changing_belt():
    treadmill = SimulatedTreadmill("young", initial_speed_m_s=1.0, markers=True, rate_hz=500)
    treadmill.command(BeltCommand(1.3, 0.5))
    samples, mass_kg = treadmill.advance(8), treadmill.truth.mass_kg
    forces, pelvis_m = samples.forces, samples.markers.positions_m[:, -1, 1]
    driven_m = np.cumsum(np.cumsum(total(forces, FY) / mass_kg))[4::5] / 500**2
    # The plates' offset adds a parabola.
    times_s, gap_m = samples.markers.times_s, driven_m - pelvis_m
    assert np.ptp(pelvis_m) > 0.15
    assert (gap_m - np.polyval(np.polyfit(times_s, gap_m, 2), times_s)).std() < 0.003
    assert total(forces, FZ).mean() == pytest.approx(mass_kg * GRAVITY_M_S2, rel=0.02)


def stance_features(forces, mass_kg):
    """Of the left foot: peak and mid-stance load, braking, push-off, and the pressure's travel."""
    load, push = (forces[:, LEFT + c] / (mass_kg * GRAVITY_M_S2) for c in (FZ, FY))
    edges = np.flatnonzero(np.diff(load > 0.3)) + 1
    stances = [slice(*ends) for ends in pairwise(edges) if load[ends[0]] > 0.3]
    features = [
        (
            load[stance].max(),
            load[(stance.start + stance.stop) // 2],
            *np.percentile(push[stance], (3, 97)),
            np.ptp(forces[stance, LEFT + COP_Y]),
        )
        for stance in stances
    ]
    return np.median(features, axis=0)


def test_stances_look_like_a_real_persons_at_each_speed(data):
    path = data / "four-speeds" / "treadmill_01_01_grf.mot"
    real = load_recording(path, ReadOptions(belt_speed_m_s=1.0)).forces
    since_s = real[:, TIME] - real[0, TIME]
    for from_s, speed_m_s in ((8, 0.5), (115, 0.85), (44, 1.2), (79, 1.55)):
        theirs = stance_features(real[(since_s > from_s) & (since_s < from_s + 20)], 77.3)
        samples, truth = walk("young", speed_m_s)
        gaps = np.abs(stance_features(samples.forces, truth.mass_kg) - theirs)
        assert (gaps < (0.1, 0.08, 0.04, 0.04, 0.1)).all(), (speed_m_s, gaps)


def test_step_length_follows_its_power_of_speed():
    speeds_m_s, profile = [0.6, 0.9, 1.2, 1.5], WALKERS["young"]
    lengths_m = [
        np.mean([strike.step_length_m for strike in walk("young", speed)[1].heel_strikes])
        for speed in speeds_m_s
    ]
    exponent, log_length = np.polyfit(np.log(speeds_m_s), np.log(lengths_m), 1)
    assert exponent == pytest.approx(profile.length_exponent, abs=0.03)
    assert np.exp(log_length) == pytest.approx(profile.length_at_1_m_s_m, rel=0.03)


def test_strides_vary_and_their_variation_lingers():
    strikes = list(walk("older", duration_s=240)[1].heel_strikes)
    strides_s = np.diff([strike.time_s for strike in strikes[::2]])
    assert 0.012 < strides_s.std() / strides_s.mean() < 0.035
    assert np.corrcoef(strides_s[1:], strides_s[:-1])[0, 1] > 0.2
    assert 0.01 < np.std([strike.step_width_m for strike in strikes]) < 0.03


def test_the_true_events_are_where_the_load_comes_and_goes():
    samples, truth = walk("older", markers=True)
    times_s, load_n = samples.forces[:, TIME], samples.forces[:, LEFT + FZ]
    for events, sign in ((truth.heel_strikes, 1), (truth.toe_offs, -1)):
        at_s = np.array([event.time_s for event in events if event.foot == "left"][:-1])
        assert (np.interp(at_s - sign * 0.005, times_s, load_n) < 20).all()
        assert (np.interp(at_s + sign * 0.05, times_s, load_n) > 40).all()
    heel_m = samples.markers.positions_m[:, samples.markers.names.index("LHEE")]
    strike = next(strike for strike in truth.heel_strikes if strike.foot == "left")
    seen_m = np.interp(strike.time_s, samples.markers.times_s, heel_m[:, 1])
    assert seen_m == pytest.approx(strike.belt_y_m - 0.95 * strike.time_s, abs=0.005)
    assert np.ptp(heel_m[:, 2]) > 0.15


def test_the_shuffler_takes_slow_steps_and_scuffs():
    samples, truth = walk("shuffling", duration_s=40)
    assert np.diff([strike.time_s for strike in truth.heel_strikes]).mean() > 1.2
    touches = np.count_nonzero(np.diff(samples.forces[:, LEFT + FZ] > 45)) / 2
    assert touches > 1.25 * len(truth.heel_strikes) / 2


def test_the_hemiparetic_walker_spares_the_right_leg():
    forces = walk("hemiparetic")[0].forces
    left, right = (forces[:, plate + FZ] > 100 for plate in (LEFT, RIGHT))
    assert right.sum() < 0.85 * left.sum()
    ratios = [(forces[:, p + FY] / 600)[forces[:, p + FZ] > 500].max() for p in (LEFT, RIGHT)]
    assert ratios[1] < 0.8 * ratios[0]


def test_crossovers_load_the_other_plate():
    samples, truth = walk("crossover", duration_s=40)
    forces = samples.forces
    for strike in list(truth.heel_strikes)[:-1]:
        other = RIGHT if strike.foot == "left" else LEFT
        in_single_stance_n = np.interp(strike.time_s + 0.27, forces[:, TIME], forces[:, other + FZ])
        assert (in_single_stance_n > 50) == strike.crossover
    assert any(strike.crossover for strike in truth.heel_strikes)


def test_the_rail_takes_a_fifth_of_the_weight_and_a_varying_push():
    samples, truth = walk("handrail", duration_s=30)
    forces = samples.forces[600:]
    assert total(forces, FZ).mean() / (truth.mass_kg * GRAVITY_M_S2) == pytest.approx(0.8, abs=0.02)
    assert 30 < np.ptp(np.convolve(total(forces, FY), np.ones(300) / 300, "valid")) < 65


def test_the_freezing_walker_freezes_unasked():
    profile = replace(WALKERS["freezing"], freeze_every_s=4)
    treadmill = SimulatedTreadmill(profile, initial_speed_m_s=0.7, length_m=20)
    while not treadmill.truth.frozen:
        assert treadmill.advance(0.1).forces[-1, TIME] < 10
    treadmill.advance(1)
    steps = len(treadmill.truth.heel_strikes)
    load_n = treadmill.advance(1).forces[:, LEFT + FZ]
    assert 3 <= np.abs(np.fft.rfft(load_n - load_n.mean())).argmax() <= 8
    assert len(treadmill.truth.heel_strikes) == steps


def test_a_standing_person_fidgets_but_stays_where_they_are():
    treadmill = SimulatedTreadmill("older", rate_hz=100)
    treadmill.advance(3)
    treadmill.intend(Intent(0.0))
    treadmill.advance(240)
    truth = treadmill.truth
    assert len(truth.heel_strikes) > 10
    assert all(strike.in_place for strike in truth.heel_strikes)
    assert max(-truth.rearmost_foot_m, truth.foremost_foot_m) < 0.45


def test_someone_left_at_the_front_of_a_still_belt_steps_back():
    treadmill = SimulatedTreadmill("older", initial_speed_m_s=0.8, rate_hz=100)
    treadmill.command(BeltCommand(0.0, 1.0))
    treadmill.advance(3)
    treadmill.intend(Intent(0.0))
    assert treadmill.truth.position_m > 0.45
    treadmill.advance(20)
    assert abs(treadmill.truth.position_m) < 0.2
    assert not treadmill.truth.left_belt


def test_someone_turning_on_the_spot_finishes_one_step_and_then_sets_off():
    treadmill = SimulatedTreadmill("older", rate_hz=100)
    treadmill.advance(3)
    treadmill.intend(Intent(0.0))
    truth = treadmill.truth
    while not truth.toe_offs and treadmill.time_s < 120:
        treadmill.advance(0.01)
    treadmill.intend(Intent(0.8))
    treadmill.advance(2.5)
    assert [strike.in_place for strike in truth.heel_strikes][:2] == [True, False]
