import numpy as np
import pandas as pd
import pytest

from tests.support.force_files import write_walker
from vrwalk.analysis.treadmill import step_strides
from vrwalk.api import InputError, analyze
from vrwalk.values.walker import Step


def steps_at(speeds_m_s, start_s=0.0):
    return [
        Step(start_s + 0.6 * n, ("left", "right")[n % 2], 0.6, 0.6 * v, v, 0.0, False, first=n == 0)
        for n, v in enumerate(speeds_m_s)
    ]


@pytest.mark.parametrize("walker", ["young", "older", "shuffling", "hemiparetic"])
def test_measures_recover_the_simulated_walker(tmp_path, walker):
    truth, speed_m_s = write_walker(tmp_path / "walk.csv", walker, 70)
    found = analyze(tmp_path / "walk.csv", belt_speed_m_s=speed_m_s)["measures"].iloc[0]
    strikes = pd.DataFrame(truth.heel_strikes)
    periods_s, steps_s = strikes["time_s"].diff(2), strikes["time_s"].diff()
    by_foot_s = steps_s.groupby(strikes["foot"]).mean()
    lifts = pd.DataFrame(truth.toe_offs).assign(lift_s=lambda lifts: lifts["time_s"])
    swings_s = strikes["time_s"] - pd.merge_asof(strikes, lifts, on="time_s", by="foot")["lift_s"]

    assert found["speed_m_s"] == pytest.approx(speed_m_s, abs=0.01)
    assert found["stride_time_s"] == pytest.approx(periods_s.mean(), rel=0.005)
    assert found["stride_length_m"] == pytest.approx(strikes["stride_length_m"].mean(), rel=0.015)
    assert found["step_width_m"] == pytest.approx(strikes["step_width_m"].mean(), abs=0.005)
    assert found["step_time_ratio"] == pytest.approx(by_foot_s.left / by_foot_s.right, abs=0.02)
    by_foot_m = strikes.groupby("foot")["step_length_m"].mean()
    assert found["step_length_ratio"] == pytest.approx(by_foot_m.left / by_foot_m.right, abs=0.05)
    assert found["stride_time_cv_percent"] == pytest.approx(
        100 * periods_s.std() / periods_s.mean(), rel=0.1
    )
    assert found["lateral_sd_m"] == pytest.approx(
        strikes.groupby("foot")["x_m"].std().mean(), rel=0.15
    )
    # The toe bears almost nothing for its last hundredths of a second.
    assert found["swing_percent"] == pytest.approx(100 * swings_s.mean() / periods_s.mean(), abs=4)
    assert found["double_support_percent"] == pytest.approx(
        2 * found["stance_percent"] - 100, abs=1
    )


def test_propulsion_follows_each_legs_push_and_not_the_plates_offset(tmp_path):
    write_walker(tmp_path / "even.csv", "older", 20)
    forces = pd.read_csv(tmp_path / "even.csv")
    forces["right_fy_n"] = forces["right_fy_n"] / 2 + 15
    forces.to_csv(tmp_path / "weak.csv", index=False)
    even, weak = (analyze(tmp_path / f)["measures"].iloc[0] for f in ("even.csv", "weak.csv"))
    assert even["propulsion_ratio"] == pytest.approx(1, abs=0.05)
    assert weak["propulsion_ratio"] == pytest.approx(2, abs=0.1)


def test_starts_stops_and_a_shuffle_between_shops_are_left_out():
    bout = [0.2, 0.4, 0.7, *[1.0] * 20, 0.7, 0.3]
    strides = step_strides(steps_at(bout) + steps_at([0.2] * 3, 30) + steps_at(bout, 40), ())
    assert strides["step_speed_m_s"][strides["steady"]].tolist() == [1.0] * 36


def test_a_long_slow_stretch_is_not_taken_for_a_start():
    strides = step_strides(steps_at([0.5] * 40 + [1.5] * 80), ())
    assert strides["steady"][2:].all()


def test_real_speeds_by_phase(data, tmp_path):
    plateaus = {0.5: (5, 33), 1.2: (41, 68), 1.55: (76, 103), 0.85: (112, 140)}
    phases = "".join(f"{start},{end},at {v}\n" for v, (start, end) in plateaus.items())
    (tmp_path / "phases.csv").write_text(f"start_s,end_s,condition\n{phases}", encoding="utf-8")
    times_s = np.arange(0, 144, 0.1)
    belt_m_s = np.interp(times_s, np.ravel(list(plateaus.values())), np.repeat(list(plateaus), 2))
    belt = pd.DataFrame({"time_s": times_s, "belt_speed_m_s": belt_m_s})
    belt.to_csv(tmp_path / "belt.csv", index=False)
    measures = analyze(
        data / "four-speeds" / "treadmill_01_01_grf.mot",
        phases=tmp_path / "phases.csv",
        belt_file=tmp_path / "belt.csv",
    )["measures"]
    by_speed = measures[measures["scope"] == "condition"].sort_values("speed_m_s")
    assert by_speed["speed_m_s"].tolist() == pytest.approx(sorted(plateaus), abs=0.02)
    assert by_speed["propulsion_bw"].is_monotonic_increasing
    assert by_speed["double_support_percent"].is_monotonic_decreasing
    assert 0.4 < measures["length_curve_b"][0] < 0.6


def test_real_crossovers_are_counted_and_do_not_stretch_stance(data):
    tables = analyze(data / "crossover" / "treadmill_events.c3d")
    whole, strides = tables["measures"].iloc[0], tables["strides"]
    assert whole["speed_m_s"] == pytest.approx(1.1, abs=0.03)
    assert 20 < whole["crossover_group_2_percent"] + whole["crossover_group_3_percent"] < 60
    assert strides["stance_percent"].dropna().between(60, 72).all()


def test_without_a_belt_speed_times_are_measured_and_lengths_are_not(tmp_path):
    write_walker(tmp_path / "walk.csv", "older", 15)
    tables = analyze(tmp_path / "walk.csv")
    assert 90 < tables["measures"]["cadence_steps_min"][0] < 120
    assert not {"speed_m_s", "distance_m", "stride_length_m"} & set(tables["measures"])
    assert tables["notes"]["note"].str.contains("--belt-speed").any()


@pytest.mark.parametrize(
    ("rows", "complaint"),
    [("5,5,a", "line 2"), ("0,9,a\n8,12,b", "line 3: it overlaps line 2"), ("x,1,a", "line 2")],
)
def test_a_faulty_phases_file_is_refused_by_line(tmp_path, rows, complaint):
    (tmp_path / "phases.csv").write_text(f"start_s,end_s,condition\n{rows}\n", encoding="utf-8")
    with pytest.raises(InputError, match=complaint):
        analyze(tmp_path / "walk.csv", phases=tmp_path / "phases.csv")
