from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.transform import Rotation

from benchmarks.imu import RATE_HZ, stride_errors_m
from tests.support.foot_sensor import straight, wear_sensor
from vrwalk.analysis.imu.feet import imu_walking
from vrwalk.analysis.imu.path import chain
from vrwalk.analysis.summary import summarise
from vrwalk.api import analyze
from vrwalk.formats.imu.reader import ImuSignal, load_imu


def signal(worn, foot="left", name=None):
    return ImuSignal(name or foot, foot, *worn, 1 / np.median(np.diff(worn[0])))


def measures_of(*signals):
    return summarise(imu_walking(list(signals))).whole.measures


@pytest.fixture(scope="module")
def real_feet(data):
    return load_imu(data / "foot-imu" / "imu_sample.csv", RATE_HZ)


@pytest.mark.parametrize("count", [1, 2, 7, 64, 101])
def test_chained_rotations_equal_a_plain_loop(count):
    turns = np.random.default_rng(count).normal(size=(count, 3))
    expected = [Rotation.identity()]
    for turn in turns:
        expected.append(expected[-1] * Rotation.from_rotvec(turn))
    assert chain(turns).approx_equal(Rotation.concatenate(expected), atol=1e-10).all()


@pytest.mark.parametrize("name", ["imu_sample.csv", "imu_sample_not_rotated.csv"])
def test_real_stride_lengths_match_motion_capture(data, name):
    strides = analyze(data / "foot-imu" / name, rate_hz=RATE_HZ)["strides"]
    errors_m = stride_errors_m(strides, data / "foot-imu")
    assert len(errors_m) == 57
    assert np.abs(errors_m).mean() < 0.025


def test_real_contacts_match_the_reference_events(data, real_feet):
    strides = pd.DataFrame(imu_walking(real_feet).strides)
    for foot, events in pd.read_csv(data / "foot-imu/stride_events_sample.csv").groupby("foot"):
        for theirs, ours in (("ic", "time_s"), ("tc", "toe_off_s")):
            gaps_s = np.subtract.outer(
                events[theirs].to_numpy() / RATE_HZ,
                strides[strides["foot"] == foot][ours].to_numpy(),
            )
            assert np.median(np.abs(gaps_s).min(axis=1)) < 0.025


def test_real_loop_closes(data):
    whole = analyze(data / "foot-imu" / "short_walk.csv")["measures"].iloc[0]
    assert whole["net_displacement_m"] < 0.08
    assert 22 < whole["distance_m"] < 26


@pytest.mark.parametrize(
    "spoil",
    [
        lambda t, a, w: (t[::2], a[::2], w[::2]),
        lambda t, a, w: (t, a.clip(-4 * 9.81, 4 * 9.81), w),
        lambda t, a, w: (t[270:7150], a[270:7150], w[270:7150] + np.radians([1, -2, 1])),
    ],
    ids=["every other sample", "a 4 g sensor", "biased, with no standing"],
)
def test_a_poorer_sensor_still_gives_the_real_stride_length(real_feet, spoil):
    poorer = [
        signal(spoil(s.times_s, s.acceleration_m_s2, s.angular_velocity_rad_s), s.foot)
        for s in real_feet
    ]
    expected_m = measures_of(*real_feet)["stride_length_m"]
    assert measures_of(*poorer)["stride_length_m"] == pytest.approx(expected_m, abs=0.012)


@pytest.mark.parametrize(
    ("length_m", "period_s", "rest_share", "pitch_deg", "rate_hz"),
    [
        (1.3, 1.1, 0.3, 60, 200),
        (1.9, 0.8, 0.1, 80, 500),
        (0.6, 2.6, 0.55, 25, 50),
        (0.4, 2.6, 0.3, 15, 100),
        (0.15, 1.2, 0.6, 4, 100),
    ],
    ids=["usual", "fast", "slow", "slow and smooth", "shuffling"],
)
def test_one_method_serves_every_gait_rate_and_mounting(
    length_m, period_s, rest_share, pitch_deg, rate_hz
):
    gait = {"rest_share": rest_share, "pitch_deg": pitch_deg, "rate_hz": rate_hz}
    worn = wear_sensor(straight(12, length_m), period_s, bias_deg_s=1, seed=rate_hz, **gait)
    measures = measures_of(signal(worn))
    assert measures["strides"] == 12
    assert measures["stride_length_m"] == pytest.approx(length_m, abs=0.02)
    assert measures["stride_time_s"] == pytest.approx(period_s, abs=0.01)


def test_a_square_closes_and_its_corners_are_not_steady_walking():
    moves_m = np.repeat([[0, 1.2], [1.2, 0], [0, -1.2], [-1.2, 0]], 6, axis=0)
    walking = imu_walking([signal(wear_sensor(np.cumsum([[0, 0], *moves_m], axis=0)))])
    assert walking.totals["distance_m"] == pytest.approx(28.8, rel=0.01)
    assert walking.totals["net_displacement_m"] < 0.2
    assert np.flatnonzero(~walking.strides["steady"]).tolist() == [6, 12, 18, 23]


def test_walking_round_a_circle_has_a_speed_but_no_forward_line():
    around_rad = np.radians(40) * np.arange(28)
    circle_m = 1.5 * np.column_stack([np.cos(around_rad), np.sin(around_rad)])
    measures = measures_of(signal(wear_sensor(circle_m)))
    assert measures["speed_m_s"] == pytest.approx(3 * np.sin(np.radians(20)) / 1.1, abs=0.03)
    assert np.isnan(measures["lateral_sd_m"])


def test_slow_first_and_last_strides_are_left_out():
    lengths_m = [0.5, 0.8, *[1.3] * 12, 0.8, 0.4, 0.3]
    footfalls_m = np.column_stack([np.zeros(18), np.cumsum([0, *lengths_m])])
    measures = measures_of(signal(wear_sensor(footfalls_m)))
    assert measures["steady_strides"] == 12
    assert measures["speed_m_s"] == pytest.approx(1.3 / 1.1, rel=0.01)


def test_foot_placement_recovers_what_was_put_in():
    rng, count = np.random.default_rng(1), 120
    rightward_m = rng.normal(0, 0.03, count + 1)
    clockwise_deg = 60 * rightward_m + rng.normal(0, 1, count + 1)
    footfalls_m = straight(count, 1.3) + np.outer(rightward_m, [1, 0])
    worn = wear_sensor(footfalls_m, headings_rad=-np.radians(clockwise_deg), rate_hz=100)
    rightward_m += 0.06 * np.radians(clockwise_deg)  # the sensor is ahead of the pivot
    walking = imu_walking([signal(worn)])
    put = pd.DataFrame({"lateral_m": rightward_m, "angle_deg": clockwise_deg})
    put["lateral_m"] -= put["lateral_m"][:-1].rolling(7, center=True).mean()
    assert walking.strides["lateral_m"] == pytest.approx(
        put["lateral_m"][1:], abs=0.004, nan_ok=True
    )

    measures, put = summarise(walking).whole.measures, put.dropna()
    assert measures["lateral_sd_m"] == pytest.approx(put["lateral_m"].std(), rel=0.03)
    assert measures["angle_sd_deg"] == pytest.approx(put["angle_deg"].std(), rel=0.03)
    assert measures["lateral_angle_cov_m_deg"] == pytest.approx(put.cov().iloc[0, 1], rel=0.05)


def test_two_feet_give_a_limp_and_other_sensors_are_left_out():
    left = signal(wear_sensor(straight(15, 1.2), 1.0), "left", "left_foot")
    right = signal(wear_sensor(straight(15, 1.2), 1.0, delay_s=0.6, seed=1), "right", "right_foot")
    shank = signal(wear_sensor(straight(15, 0.5), 1.0), "left", "left_shank")
    summary = summarise(imu_walking([left, shank, right]))
    assert summary.whole.measures["step_time_ratio"] == pytest.approx(0.4 / 0.6, abs=0.02)
    assert summary.whole.measures["distance_m"] == pytest.approx(18, rel=0.01)
    assert summary.notes == ["Left out, as not worn on a foot: left_shank."]


def test_a_stride_with_lost_samples_is_not_measured():
    worn = wear_sensor(straight(20, 1.3))
    kept = (worn.times_s < 14.2) | (worn.times_s > 14.45)
    strides = imu_walking([signal([column[kept] for column in worn])]).strides
    assert not strides["steady"][10]
    assert strides["stride_length_m"][strides["steady"]] == pytest.approx(1.3, abs=0.03)


def test_doubtful_recordings_say_why():
    whole = signal(wear_sensor(straight(12, 1.3), stand_s=0.05))
    clipped = replace(whole, angular_velocity_rad_s=whole.angular_velocity_rad_s.clip(-4.3, 4.3))
    never_stands, clips = summarise(imu_walking([clipped])).notes
    assert "never stands still" in never_stands
    assert "gyroscope reaches the end of its range" in clips


def test_an_accelerometer_at_the_end_of_its_range_puts_lengths_in_doubt():
    whole = signal(wear_sensor(straight(12, 1.4)))
    clipped = replace(whole, acceleration_m_s2=whole.acceleration_m_s2.clip(-19.6, 19.6))
    assert summarise(imu_walking([whole])).whole.doubtful == []
    summary = summarise(imu_walking([clipped]))
    assert "accelerometer reaches the end" in summary.notes[0]
    assert {"stride_length_m", "speed_m_s"} < set(summary.whole.doubtful)
    assert "stride_time_s" not in summary.whole.doubtful


@pytest.mark.parametrize("stopped", ["ends", "freezes"])
def test_a_sensor_that_stops_early_is_left_out_of_the_distance(stopped):
    left = wear_sensor(straight(12, 1.4), rate_hz=100)
    right = wear_sensor(straight(12, 1.4), delay_s=0.55, rate_hz=100, seed=1)
    for column in right[1:]:
        column[780:] = column[780]
    right = [column[: 780 if stopped == "ends" else None] for column in right]
    walking = imu_walking([signal(left), signal(right, "right")])
    assert walking.totals["distance_m"] == pytest.approx(16.8, abs=0.2)
    assert "left out of the distances" in walking.notes[0]


def test_a_long_gap_is_neither_time_nor_distance():
    worn = wear_sensor(straight(20, 1.3), rate_hz=100)
    kept = (worn.times_s < 9.5) | (worn.times_s > 15.0)
    whole = summarise(imu_walking([signal([column[kept] for column in worn])])).whole
    assert whole.measures["duration_s"] == pytest.approx(28 - 5.5, abs=0.1)
    assert whole.measures["distance_m"] == pytest.approx(15 * 1.3, abs=0.3)
    assert whole.doubtful == ["distance_m", "net_displacement_m"]


def test_a_runners_foot_is_named_and_flagged():
    summary = summarise(imu_walking([signal(wear_sensor(straight(12, 2.0), 0.7, rest_share=0.1))]))
    assert "speed_m_s" in summary.whole.doubtful
    assert "this is running" in " ".join(summary.notes)


def test_a_real_xsens_export_needs_no_option(data):
    measures = analyze(data / "stroke-imu" / "pp03_left.txt")["measures"].iloc[0]
    assert measures["duration_s"] == pytest.approx(122.98)
    # The gyroscope's spectrum has its fundamental at 1.05 Hz.
    assert measures["stride_time_s"] == pytest.approx(1 / 1.05, abs=0.02)


@pytest.mark.parametrize(("samples", "shake"), [(2, 0), (19, 0), (900, 0), (900, 0.01), (900, 5)])
def test_a_sensor_that_never_walked_gives_no_figures(samples, shake):
    noise = np.random.default_rng(0).normal(0, shake, (2, samples, 3))
    worn = (np.arange(samples) / 100, noise[0] + [0, 0, 9.81], noise[1])
    summary = summarise(imu_walking([signal(worn)]))
    assert np.isnan([summary.whole.measures[name] for name in ("speed_m_s", "distance_m")]).all()
    assert "too few steps" in summary.notes[-1]
