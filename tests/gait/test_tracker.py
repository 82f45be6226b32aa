from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.recordings import real
from tests.support.gait_checks import column, rms, rows_of, states_of, with_offsets
from tests.support.sketch_walker import walk
from vrwalk.errors import InputError
from vrwalk.gait.replay import estimate_mass_kg, replay
from vrwalk.gait.settings import COMPARISON_ESTIMATORS, ESTIMATORS
from vrwalk.gait.tracker import Tracker
from vrwalk.values.signals import COP_X, COP_Y, FZ, LEFT, RIGHT, no_forces


@pytest.fixture(scope="module")
def awkward():
    made = walk(duration_s=7, rate_hz=480, noise_n=4, on_other_plate={4: 1, 8: 0.4}, belt=1.08)
    return with_offsets(made.recording, 30, -20, 8, 4)


@pytest.mark.parametrize("estimator", ESTIMATORS + COMPARISON_ESTIMATORS)
def test_the_block_size_changes_nothing(awkward, estimator):
    whole = replay(awkward, estimator, block_rows=10**6).steps
    assert len(whole) == 12
    for rows in (3, 10, 997):
        assert repr(replay(awkward, estimator, block_rows=rows).steps) == repr(whole)
    assert repr(states_of(awkward, estimator, 7)) == repr(states_of(awkward, estimator, 10**6))


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_cutting_a_recording_short_changes_no_earlier_step(data, estimator):
    recording = real(data, "crossover")
    whole = replay(recording, estimator).steps
    for rows in (2450, 3610, 7000, 9333):
        cut = replay(rows_of(recording, slice(rows)), estimator).steps
        assert repr(cut) == repr(whole[: len(cut)])
        assert whole[len(cut)].time_s > recording.forces[rows, 0] - 0.45


@pytest.mark.parametrize("rate_hz", [100, 128, 300, 1000, 2000])
def test_there_is_a_state_for_every_ten_milliseconds(rate_hz):
    times_s = column(states_of(walk(rate_hz=rate_hz, duration_s=2).recording), "time_s")
    assert times_s + 1 / rate_hz == pytest.approx(np.arange(1, 201) / 100, abs=0.54 / rate_hz)


@pytest.mark.parametrize("rate_hz", [100, 150, 2000])
def test_the_clocks_origin_changes_nothing(rate_hz):
    recording = walk(duration_s=6, rate_hz=rate_hz, noise_n=3, on_other_plate={5: 1}).recording
    steps = replay(recording).steps
    recording.forces[:, 0] += 1234.567
    later = replay(recording).steps
    for name in ("step_time_s", "step_length_m", "speed_m_s"):
        assert column(later, name) == pytest.approx(column(steps, name), abs=1e-6)


def test_a_block_gives_its_state_at_once_and_an_empty_one_gives_none():
    tracker, forces = Tracker("kalman", 65, 1000), walk(duration_s=1).recording.forces
    assert tracker.update(no_forces(), 0.0) == ([], [])
    assert {len(tracker.update(block, 1.1)[0]) for block in np.split(forces, 100)} == {1}


def test_a_step_is_announced_soon_after_its_strike():
    recording = walk(duration_s=5).recording
    landings = [state for state in states_of(recording) if state.landed]
    assert all(0 < state.time_s - state.landed.time_s < 0.12 for state in landings)
    assert repr([state.landed for state in landings][:7]) == repr(replay(recording).steps[:7])


@pytest.mark.parametrize("swing_cop", [np.nan, 0.0, "wild"])
@pytest.mark.parametrize("noise_n", [0, 2])
def test_an_unloaded_plate_has_no_position_and_spoils_nothing(swing_cop, noise_n):
    recording = walk(duration_s=7, noise_n=noise_n).recording
    random = np.random.default_rng(0)
    for plate in (LEFT, RIGHT):
        swing = np.isnan(recording.forces[:, plate + COP_Y])
        junk = random.normal(0, 5, swing.sum()) if swing_cop == "wild" else swing_cop
        recording.forces[swing, plate + COP_Y] = recording.forces[swing, plate + COP_X] = junk
    states = states_of(recording)
    unloaded = column(states, "left_load") < 0.02
    assert unloaded.mean() > 0.3
    assert np.isnan(column(states, "left_cop_y_m")[unloaded]).all()
    assert np.isfinite(column(states, "speed_m_s")).all()
    assert column(replay(recording).steps[4:], "speed_m_s") == pytest.approx(1.1, abs=0.015)


@pytest.mark.parametrize("at_s", [5.0, 5.2, 5.35])
def test_a_burst_of_frames_with_one_timestamp_makes_no_spike(at_s):
    recording = walk(duration_s=8, rate_hz=100).recording
    bunched = replace(recording, forces=recording.forces.copy())
    first = round(at_s * 100)
    bunched.forces[first : first + 10, 0] = bunched.forces[first + 9, 0]
    clean, states = states_of(recording), states_of(bunched)
    expected = np.interp(
        column(states, "time_s"), *(column(clean, n) for n in ("time_s", "speed_m_s"))
    )
    assert np.abs(column(states, "speed_m_s") - expected).max() < 0.15
    assert column(replay(bunched).steps[4:], "speed_m_s") == pytest.approx(1.1, abs=0.05)


@pytest.mark.parametrize("gap_s", [0.05, 3.0])
def test_lost_samples_make_no_wild_step(gap_s):
    recording = walk(duration_s=12, rate_hz=500).recording
    recording.forces[:, [LEFT + COP_Y, RIGHT + COP_Y]] += 2.5
    times_s = recording.forces[:, 0]
    steps = replay(rows_of(recording, (times_s < 5) | (times_s > 5 + gap_s))).steps[3:]
    assert steps[-1].time_s > 11
    assert column(steps, "speed_m_s") == pytest.approx(1.1, abs=0.15)
    assert column(steps, "position_m") == pytest.approx(2.5, abs=0.04)


@pytest.mark.parametrize("estimator", ["kalman-song", "force-ratio", "push-off"])
def test_an_estimator_that_needs_steps_says_zero_once_they_stop(estimator):
    recording = walk(speed=((4, 1), (4.5, 0)), duration_s=8, rate_hz=200).recording
    speeds_m_s = column(states_of(recording, estimator), "speed_m_s")
    assert speeds_m_s[390] > 0.5
    assert not speeds_m_s[620:].any()


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.sampled_from(ESTIMATORS), st.sampled_from([1, 30, 300]))
def test_nonsense_on_the_plates_never_gives_a_speed_that_is_not_a_number(seed, estimator, hold):
    random = np.random.default_rng(seed)
    values = random.choice([0, 0, 1, 1, 1, -1, 30, np.nan], (600, 10), p=[0.14] * 7 + [0.02])
    values *= random.uniform(0, 1, values.shape) * ([50, 200, 900, 0.3, 1] * 2)
    forces = np.c_[np.arange(600) / 100, np.repeat(values, hold, axis=0)[:600]]
    states, steps = Tracker(estimator, 60, 100).update(forces, 1.0)
    for name in ("speed_m_s", "position_m"):
        assert np.isfinite(column(states + steps, name)).all()


def test_an_unknown_estimator_is_refused():
    with pytest.raises(InputError, match="kalman-song"):
        Tracker("kalmann", 60, 1000)


def test_mass_is_weighed_without_the_plates_offsets_or_their_empty_time():
    recording = walk(mass_kg=58, noise_n=5).recording
    recording.forces[:3000, 1:] = 0
    assert estimate_mass_kg(with_offsets(recording, 60, -30)) == pytest.approx(58, abs=0.6)


def test_empty_plates_cannot_be_weighed():
    recording = walk(duration_s=2).recording
    recording.forces[:, [LEFT + FZ, RIGHT + FZ]] = 3.0
    with pytest.raises(InputError, match="not a person"):
        estimate_mass_kg(recording)


def test_empty_plates_give_no_speed():
    recording = walk(duration_s=4, belt=1.0).recording
    recording.forces[2000:, 1:] = 0
    assert rms(column(states_of(recording)[240:], "velocity_m_s")) == 0
