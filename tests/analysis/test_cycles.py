import numpy as np
import pandas as pd
import pytest

from tests.support.force_files import write_walker
from vrwalk.analysis.cycles import side_of, stride_curves
from vrwalk.api import analyze
from vrwalk.values.recording import Channel


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cycles")
    truth, speed_m_s = write_walker(folder / "walk.csv", "older", 30)
    strikes_s = [strike.time_s for strike in truth.heel_strikes if strike.foot == "right"]
    times_s = np.arange(0, 30, 0.001)
    share = np.interp(times_s, strikes_s, np.arange(len(strikes_s))) % 1
    burst = np.exp(-(((share - 0.4) / 0.06) ** 2))
    channels = {
        "time": times_s,
        "knee_angle_r": 30 - 30 * np.cos(2 * np.pi * share),
        "R_Soleus": 0.3 + burst * np.random.default_rng(0).normal(size=len(share)),
        "pelvis_list": np.sin(2 * np.pi * share),
    }
    pd.DataFrame(channels).to_csv(folder / "more.csv", index=False, float_format="%.4f")
    return analyze(folder / "walk.csv", belt_speed_m_s=speed_m_s, channels=folder / "more.csv")


def test_a_joint_angle_comes_back_over_its_own_legs_cycle(tables):
    knee = tables["cycles"].query("channel == 'knee_angle_r'")
    assert set(knee["foot"]) == {"right"}
    expected = 30 - 30 * np.cos(2 * np.pi * knee["percent"].to_numpy() / 100)
    assert knee["mean"].to_numpy() == pytest.approx(expected, abs=1.5)


def test_the_seven_phases_hold_the_mean_of_each(tables):
    knee = tables["cycle_phases"].query("channel == 'knee_angle_r'")
    assert knee["to_percent"].tolist() == [12, 30, 50, 62, 75, 87, 100]
    start, end = 2 * np.pi * knee[["from_percent", "to_percent"]].to_numpy().T / 100
    expected = 30 - 30 * (np.sin(end) - np.sin(start)) / (end - start)
    assert knee["mean"].to_numpy() == pytest.approx(expected, abs=1.5)


def test_raw_emg_becomes_an_envelope_in_percent_of_its_peak(tables):
    soleus = tables["cycles"].query("channel == 'R_Soleus'").set_index("percent")
    assert soleus["mean"].max() == pytest.approx(100)
    assert soleus["mean"].idxmax() == pytest.approx(40, abs=2)
    assert abs(soleus["mean"][80]) < 5


def test_a_channel_of_neither_leg_is_given_for_both(tables):
    quarter = tables["cycles"].query("channel == 'pelvis_list' and percent == 25")
    assert quarter["mean"].tolist() == pytest.approx([-1, 1], abs=0.05)


@pytest.mark.parametrize(
    ("name", "side"),
    [
        ("hip_flexion_l", "left"),
        ("RKneeAngles_x", "right"),
        ("EMG Left TA", "left"),
        ("右ヒラメ筋", "right"),
        ("lumbar_rotation", None),
        ("Rectus femoris", None),
        ("upright_tilt", None),
    ],
)
def test_the_leg_is_read_from_the_name(name, side):
    assert side_of(name) == side


def test_strides_that_a_channel_does_not_cover_are_dropped():
    times_s = np.r_[np.arange(0, 2.3, 0.01), np.arange(2.6, 4.5, 0.01)]
    curves = stride_curves(Channel(times_s, times_s), np.arange(1.0, 6.0), np.ones(5))
    assert curves[:, -1] == pytest.approx([1, 2, 4])


def test_a_real_knee_bends_most_in_swing(data):
    cycles = analyze(data / "crossover" / "treadmill_events.c3d")["cycles"]
    for name in ("LKneeAngles_x", "RKneeAngles_x"):
        knee = cycles[cycles["channel"] == name].set_index("percent")["mean"]
        assert 68 < knee.idxmax() < 80
