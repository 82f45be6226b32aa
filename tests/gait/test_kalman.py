import numpy as np
import pytest

from benchmarks.recordings import WITH_PELVIS, real
from benchmarks.song_literal import song_literal
from tests.support.gait_checks import column, on_one_plate, rms, states_of, with_offsets
from tests.support.sketch_walker import walk
from vrwalk.gait.replay import estimate_mass_kg, replay
from vrwalk.gait.scoring import Pelvis, pelvis_of, score, settled
from vrwalk.simulation.wandering_belt import on_wandering_belt
from vrwalk.values.signals import COP_Y, LEFT, RIGHT


def errors(recording, estimator="kalman", pelvis=None):
    steps = settled(replay(recording, estimator).steps, recording)
    return score(steps, pelvis or pelvis_of(recording))


def velocity_errors(made):
    states = states_of(made.recording)
    truth = np.interp(column(states, "time_s"), made.recording.forces[:, 0], made.velocity_m_s)
    return column(states, "velocity_m_s") - truth


def over_a_step(errors_m_s):
    """The filter quickens under a changing push, and then only its means are used."""
    return np.convolve(errors_m_s, np.ones(55) / 55)[: len(errors_m_s)]


@pytest.mark.parametrize("name", WITH_PELVIS)
@pytest.mark.parametrize(("wander", "offset_n"), [(False, 0), (False, -12), (True, 12)])
def test_step_means_follow_the_pelvis_markers(data, name, wander, offset_n):
    recording = with_offsets(real(data, name), left_fy=offset_n)
    if wander:
        recording = on_wandering_belt(recording, recording.mass_kg or estimate_mass_kg(recording))
    found = errors(recording)
    assert found.speed_m_s < 0.015
    assert found.position_m < 0.010


@pytest.mark.parametrize("name", ["slow-walk", "crossover"])
def test_a_single_plate_is_enough(data, name):
    found = errors(on_one_plate(real(data, name)))
    assert found.speed_m_s < 0.015
    assert found.position_m < 0.006


def test_on_a_wandering_belt_the_belts_speed_is_no_answer(data):
    recording = on_wandering_belt(real(data, "slow-walk"), 71)
    steps = replay(recording).steps
    assert rms(column(steps, "speed_m_s") - column(steps, "belt_speed_m_s")) > 0.08


@pytest.mark.parametrize(
    "trouble", [{"rail_share": 0.2, "rail_n": 30}, {"incline_deg": 8}, {"incline_deg": -5}]
)
def test_forces_that_the_plates_cannot_see_do_not_become_speed(trouble):
    made = walk(speed=0.7, belt=((0, 0.7), (8, 0.75), (16, 0.62)), duration_s=20, **trouble)
    found = errors(made.recording, pelvis=Pelvis(made.recording.forces[:, 0], made.position_m))
    assert found.speed_m_s < 0.015
    assert found.position_m < 0.005
    assert rms(over_a_step(velocity_errors(made))[400:]) < 0.05


def test_standing_with_a_hand_on_the_rail_does_not_look_like_walking():
    made = walk(speed=0.0, rail_share=0.2, rail_n=30, noise_n=3, rate_hz=500)
    states = states_of(with_offsets(made.recording, left_fy=15))[150:]
    assert np.abs(column(states, "speed_m_s")).max() < 0.1
    assert np.ptp(column(states, "position_m")) < 0.03


def test_a_sudden_stop_shows_at_once():
    made = walk(speed=((6, 1.2), (7.2, 0)), belt=((6.5, 1.2), (7.7, 0)), duration_s=10)
    assert np.abs(over_a_step(velocity_errors(made))[600:]).max() < 0.2
    assert np.abs(column(states_of(made.recording), "speed_m_s")[900:]).max() < 0.1


def test_slow_steps_are_not_mistaken_for_a_hand_on_the_rail():
    made = walk(speed=0.3, step_time_s=1.4, double_support=0.4, duration_s=20, rate_hz=200)
    assert rms(velocity_errors(made)[600:]) < 0.04


def test_songs_filter_agrees_with_table_1_written_out():
    recording = walk(belt=((4, 1.1), (6, 1.0), (9, 1.2), (12, 1.1)), roll_m=0.2).recording
    printed = song_literal(recording, recording.mass_kg, recording.belt_speed_m_s)
    steps = replay(recording, "kalman-song").steps[10:]  # the two start from different places
    for name, values, tolerance in (("speed_m_s", 1, 0.015), ("position_m", 2, 0.008)):
        expected = np.interp(column(steps, "time_s"), printed[:, 0], printed[:, values])
        assert column(steps, name) == pytest.approx(expected, abs=tolerance)


@pytest.mark.parametrize("name", ["slow-walk", "crossover"])
def test_the_default_beats_songs_filter_on_real_walking(data, name):
    ours, songs = (errors(real(data, name), each) for each in ("kalman", "kalman-song"))
    assert 3 * ours.speed_m_s < songs.speed_m_s < 0.16
    assert 2 * ours.position_m < songs.position_m < 0.04


def test_impulse_and_momentum_follows_a_change_but_drifts_with_any_slope():
    level, sloping = (
        column(replay(made.recording, "impulse-momentum").steps, "speed_m_s")
        for made in (
            walk(speed=((4, 1.0), (6, 1.2)), belt=1.0, duration_s=8, incline_deg=slope)
            for slope in (0, 1)
        )
    )
    assert level[-1] - level[2] == pytest.approx(0.2, abs=0.02)
    assert sloping[-1] - level[-1] > 1


def test_a_centre_of_pressure_that_the_pendulum_fits_badly_is_not_followed_closely():
    made = walk(rate_hz=200)
    ripple_m = 0.12 * np.sin(2 * np.pi * made.recording.forces[:, :1] / 0.55)
    made.recording.forces[:, [LEFT + COP_Y, RIGHT + COP_Y]] += ripple_m
    assert rms(velocity_errors(made)[400:]) < 0.06
