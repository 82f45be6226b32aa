import ezc3d
import numpy as np
import pytest

from benchmarks.recordings import real
from tests.support.gait_checks import column, on_one_plate, rows_of, strike_errors_s, with_offsets
from tests.support.sketch_walker import walk
from vrwalk.gait.events.landing import strike_time_s
from vrwalk.gait.replay import replay
from vrwalk.gait.settings import GaitSettings
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_X, COP_Y, FZ, LEFT, RIGHT

SHUFFLING = {"speed": 0.3, "step_time_s": 1.4, "double_support": 0.4, "rate_hz": 500}


@pytest.mark.parametrize("rate_hz", [100, 120, 250, 960, 2000])
@pytest.mark.parametrize("rise", ["linear", "smooth", "sudden"])
def test_every_heel_strike_is_found_in_time_at_any_rate(rate_hz, rise):
    made = walk(rate_hz=rate_hz, rise=rise, noise_n=2, duration_s=6)
    errors_s = strike_errors_s(replay(made.recording).contacts, made.strikes, made.recording)
    assert np.median(np.abs(errors_s)) < 0.01


@pytest.mark.parametrize("name", WALKERS)
def test_simulated_walkers_strikes_are_timed_to_five_milliseconds(name):
    speed_m_s = WALKERS[name].comfortable_speed_m_s
    treadmill = SimulatedTreadmill(name, initial_speed_m_s=speed_m_s, rate_hz=500, seed=3)
    forces, truth = treadmill.advance(15).forces, treadmill.truth
    recording = Recording(name, forces, 500, np.full(len(forces), speed_m_s), None, truth.mass_kg)
    errors_s = strike_errors_s(replay(recording).contacts, truth.heel_strikes, recording)
    assert np.median(np.abs(errors_s)) < 0.005


def test_toe_offs_follow_the_other_foots_strike():
    made = walk(rise="linear", duration_s=6)
    toe_offs_s = column(replay(made.recording).contacts[:-2], "toe_off_s")
    assert toe_offs_s == pytest.approx(made.toe_offs[1 : len(toe_offs_s) + 1], abs=0.008)


@pytest.mark.parametrize(
    ("method", "clean_s", "contaminated_s"),
    [
        ("20-newtons", 0.204, 0.0),
        ("half-weight", 0.27, 0.27),
        ("extrapolated-published", 0.204, 0.204),
        ("extrapolated", 0.2, 0.204),
    ],
)
def test_each_method_dates_a_straight_rise_as_defined(method, clean_s, contaminated_s):
    times_s = np.arange(300) / 1000
    rise_n = np.maximum(0, 5000 * (times_s - 0.2))
    assert strike_time_s(times_s, rise_n, 700, method) == pytest.approx(clean_s)
    assert strike_time_s(times_s, np.maximum(rise_n, 90), 700, method) == pytest.approx(
        contaminated_s
    )


def test_a_pause_after_the_impact_does_not_move_the_strike():
    times_s = np.arange(500) / 1000
    rise_n = np.interp(times_s, (0.2, 0.215, 0.33, 0.5), (0, 180, 185, 600))
    assert strike_time_s(times_s, rise_n, 700, "extrapolated") == pytest.approx(0.2, abs=0.002)
    assert strike_time_s(times_s, rise_n, 700, "extrapolated-published") > 0.25


def test_the_median_filter_removes_a_dropped_sample():
    times_s = np.arange(300) / 1000
    rise_n = np.maximum(0, 5000 * (times_s - 0.2))
    rise_n[250:252] = 0
    assert strike_time_s(times_s, rise_n, 700, "20-newtons") == pytest.approx(0.204)


@pytest.mark.parametrize("mass_kg", [38, 90])
def test_scuffs_in_slow_long_steps_are_not_steps(mass_kg):
    made = walk(**SHUFFLING, scuff_n=80, mass_kg=mass_kg, noise_n=3, duration_s=20)
    result = replay(made.recording)
    strike_errors_s(result.contacts, made.strikes, made.recording)
    assert not any(step.crossover for step in result.steps)
    assert column(result.steps[2:], "step_length_m") == pytest.approx(0.42, abs=0.02)


def test_a_foot_wholly_or_partly_on_the_other_plate_is_flagged_and_speed_stays_smooth():
    made = walk(on_other_plate={8: 1.0, 13: 0.5}, duration_s=12, noise_n=2)
    result = replay(made.recording)
    errors_s = strike_errors_s(result.contacts, made.strikes, made.recording)
    assert np.abs(errors_s).max() < 0.02
    # The next foot lands on a plate that is still loaded, so it is flagged too.
    assert [i for i, contact in enumerate(result.contacts) if contact.crossover] == [8, 9, 13, 14]
    assert [i for i, contact in enumerate(result.contacts) if contact.group == 3][-2:] == [9, 14]
    assert sum(step.crossover for step in result.steps) == 4
    assert column(result.steps[4:], "speed_m_s") == pytest.approx(1.1, abs=0.02)
    assert column(result.steps[4:], "step_length_m") == pytest.approx(0.605, abs=0.02)


@pytest.mark.parametrize(
    "astray", [{3: 0.15, 6: 0.3, 9: 0.7, 12: 0.9}, {3: 1, 5: 1}, {4: 1, 5: 1}, {4: 0.5, 5: 0.5}]
)
def test_feet_are_told_apart_through_any_run_of_crossovers(astray):
    made = walk(on_other_plate=astray, duration_s=9, rate_hz=500)
    contacts = replay(made.recording).contacts
    strike_errors_s(contacts, made.strikes, made.recording)
    assert all(contacts[index].crossover for index in astray)


def test_a_swing_that_is_partly_contaminated_is_in_the_second_group():
    made = walk(duration_s=5)
    time_s, foot = made.strikes[4]
    forces = made.recording.forces
    late_swing = (forces[:, 0] > time_s - 0.4) & (forces[:, 0] < time_s - 0.15)
    forces[late_swing, (LEFT if foot == "left" else RIGHT) + FZ] += 60
    assert column(replay(made.recording).contacts[3:6], "group").tolist() == [1, 2, 1]


@pytest.mark.parametrize(
    "gait", [{}, {**SHUFFLING, "scuff_n": 80}, {"speed": 0.2, "double_support": 0.45}]
)
def test_a_single_plate_gives_every_step_to_the_right_foot(gait):
    made = walk(**gait, noise_n=2)
    result = replay(on_one_plate(made.recording))
    strike_errors_s(result.contacts, made.strikes, made.recording, margin_s=0.9)
    assert not any(step.crossover for step in result.steps)


def test_two_plates_can_be_read_as_one():
    made = walk(duration_s=6, on_other_plate={4: 0.3})
    result = replay(made.recording, settings=GaitSettings(single_plate=True))
    strike_errors_s(result.contacts, made.strikes, made.recording)
    assert not any(step.crossover for step in result.steps)


def test_offsets_and_drift_leave_the_steps_as_they_were():
    recording = walk(duration_s=20, rate_hz=500).recording
    drifting = with_offsets(recording, 60, -40, 20, 10)
    drifting.forces[:, RIGHT + FZ] += 0.3 * drifting.forces[:, 0]
    clean, zeroed = replay(recording).steps[3:], replay(drifting).steps[3:]
    for name, tolerance in (("time_s", 0.004), ("speed_m_s", 0.015), ("position_m", 0.005)):
        assert column(zeroed, name) == pytest.approx(column(clean, name), abs=tolerance)


def test_shifting_weight_from_foot_to_foot_makes_no_step():
    recording = walk(speed=0.0, noise_n=2, rate_hz=500).recording
    shift_n = 0.48 * 65 * 9.81 * np.sin(recording.forces[:, 0] * 1.5)
    recording.forces[:, LEFT + FZ] += shift_n
    recording.forces[:, RIGHT + FZ] -= shift_n
    assert replay(recording).contacts == []


def test_stepping_on_to_the_belt_makes_no_step():
    recording = walk(speed=0.0, duration_s=6, rate_hz=500).recording
    forces, times_s = recording.forces, recording.forces[:, 0]
    first, second = (np.clip((times_s - start_s) / 0.3, 0, 1) for start_s in (2.0, 2.7))
    forces[:, LEFT + FZ] *= 2 * first - second
    forces[:, RIGHT + FZ] *= second
    forces[first == 0, LEFT + COP_Y] = forces[second == 0, RIGHT + COP_Y] = np.nan
    assert replay(recording).steps == []


def test_the_first_step_after_each_stand_is_timed_from_its_own_lift():
    made = walk(speed=((2, 0), (4, 1), (6, 1), (7.2, 0), (11, 0), (13, 0.7)), duration_s=15.8)
    steps = replay(made.recording).steps
    assert column(steps, "time_s") == pytest.approx([t for t, _ in made.strikes], abs=0.015)
    assert sum(step.first for step in steps) == 2
    assert all(0.3 < step.step_time_s < 0.6 and -0.1 < step.step_length_m < 0.6 for step in steps)


def test_a_step_that_began_before_the_recording_is_left_out():
    made = walk(duration_s=4)
    start_s = made.strikes[1][0] - 0.2
    result = replay(rows_of(made.recording, made.recording.forces[:, 0] > start_s))
    assert result.contacts[0].heel_strike_s == pytest.approx(made.strikes[1][0], abs=0.01)
    assert result.steps[0].time_s == pytest.approx(made.strikes[2][0], abs=0.01)


def test_the_crossover_recording_has_the_steps_that_its_authors_labelled(data):
    events = ezc3d.c3d(str(data / "crossover/treadmill_events.c3d"))["parameters"]["EVENT"]
    recording = real(data, "crossover")
    shift_s = recording.forces[0, 0] - 0.44
    labels = zip(events["TIMES"]["value"][1], events["CONTEXTS"]["value"], strict=True)
    strikes = sorted(
        (time_s + shift_s, side.lower())
        for (time_s, side), kind in zip(labels, events["LABELS"]["value"], strict=True)
        if kind == "Foot Strike"
    )
    result = replay(recording)
    assert np.abs(strike_errors_s(result.contacts, strikes, recording, 0.1)).max() < 0.06
    flagged_s = column([step for step in result.steps if step.crossover], "time_s") - shift_s - 0.44
    for straddle_s in (2.33, 3.48, 9.11, 11.39):
        assert np.abs(flagged_s - straddle_s).min() < 0.06
    assert len(flagged_s) < len(result.steps) / 2


@pytest.mark.parametrize(("name", "count"), [("slow-walk", 33), ("four-speeds", 250)])
@pytest.mark.parametrize("plates", [1, 2])
def test_real_steps_alternate_with_none_missed_or_invented(data, name, count, plates):
    recording = real(data, name)
    result = replay(on_one_plate(recording) if plates == 1 else recording)
    feet = column(result.contacts, "foot")
    assert len(feet) == count
    assert (feet[1:] != feet[:-1]).all()
    assert not any(step.crossover for step in result.steps)


def test_a_foot_that_lands_flat_does_not_seem_to_step_further():
    treadmill = SimulatedTreadmill("hemiparetic", initial_speed_m_s=0.5, rate_hz=500)
    forces, truth = treadmill.advance(20).forces, treadmill.truth
    recording = Recording("", forces, 500, np.full(len(forces), 0.5), None, truth.mass_kg)
    steps = replay(recording).steps[6:]
    true = [min(truth.heel_strikes, key=lambda s: abs(s.time_s - step.time_s)) for step in steps]
    assert column(steps, "step_length_m") == pytest.approx(column(true, "step_length_m"), abs=0.05)


@pytest.mark.parametrize("x_m", [0.0, 0.1])
def test_crossovers_show_without_a_true_sideways_centre_of_pressure(x_m):
    made = walk(on_other_plate={4: 1.0, 9: 0.5}, duration_s=8, rate_hz=500)
    made.recording.forces[:, [LEFT + COP_X, RIGHT + COP_X]] = -x_m, x_m
    contacts = replay(made.recording).contacts
    strike_errors_s(contacts, made.strikes, made.recording)
    assert [index for index, contact in enumerate(contacts) if contact.crossover] == [4, 5, 9, 10]
