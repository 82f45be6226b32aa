"""Vicon Nexus, Qualisys and D-Flow text."""

import numpy as np
import pytest

from tests.support.lab_exports import dflow_text, nexus_text, write_qualisys
from tests.support.lab_walk import (
    MARKER_NAMES,
    assert_same_forces,
    lab_walk,
    lines_of,
    saved,
)
from vrwalk.errors import InputError
from vrwalk.formats.lab.any_file import read_trial
from vrwalk.formats.preprocessing.level import combined
from vrwalk.formats.recording import load_recording

WALK = lab_walk()


@pytest.mark.parametrize("marks", [",.", ";,"])
def test_nexus_gives_forces_on_the_walker_markers_and_channels(tmp_path, marks):
    text = nexus_text().translate(str.maketrans(",.", marks))
    recording = load_recording(saved(tmp_path, text, "walk.csv", "utf-8-sig"))
    assert_same_forces(recording.forces, WALK.forces)
    assert recording.markers.names == MARKER_NAMES
    assert_same_forces(recording.markers.positions_m, WALK.markers_m[::2])
    assert_same_forces(recording.markers.times_s, WALK.times_s[::2])
    units = {name: channel.unit for name, channel in recording.channels.items()}
    assert units == {"soleus": "V", **{f"LKneeAngles_{axis}": "deg" for axis in "xyz"}}


@pytest.mark.parametrize("name", ["walk.tsv", "walk_f_2.tsv"])
@pytest.mark.parametrize(("local", "timed"), [(True, True), (False, False)])
def test_any_qualisys_file_of_a_trial_brings_the_others(tmp_path, name, local, timed):
    write_qualisys(tmp_path, local, timed)
    recording = load_recording(tmp_path / name)
    assert_same_forces(recording.forces, WALK.forces)
    assert_same_forces(recording.markers.positions_m, WALK.markers_m)


def test_dflow_bursts_and_both_kinds_of_lost_marker_are_recognised(tmp_path):
    times_s, markers_m = WALK.times_s + 5000, WALK.markers_m.copy()
    times_s[300:310] = times_s[309]
    markers_m[100:150, 0] = markers_m[99, 0]
    markers_m[150:200, 0] = [0.0, -0.0, 0.0]
    recording = load_recording(saved(tmp_path, dflow_text(times_s, markers_m), "mocap.txt"))
    assert_same_forces(recording.forces - np.eye(11)[0] * 5000, WALK.forces)
    markers_m[100:200, 0] = np.nan
    assert_same_forces(recording.markers.positions_m, markers_m)
    assert set(recording.belt_speed_m_s) == {1.0}


@pytest.mark.parametrize("shared_out", [True, False])
def test_gaitway_gives_each_foot_where_it_can_and_else_the_whole_load(tmp_path, shared_out):
    feet = WALK.forces[:, 1:6], WALK.forces[:, 6:]
    whole = combined(list(feet))
    names = ["Time (s)", "Speed (m/s)", "GRFx lateral (N)", "GRFy fore-aft (N)"]
    names += ["GRFz vertical (N)", "CoPx lateral (m)", "CoPy fore-aft (m)"]
    for side in "LR":
        names += [f"F{a}{side}(N)" for a in "xyz"] + [f"CoP{a}{side}(m)" for a in "xy"]
    parts = np.hstack(feet) * (1 if shared_out else np.nan)
    rows = lines_of(np.column_stack([WALK.times_s, np.ones(400), whole, parts]))
    title = "Patient weight (kg)\t70.0\nTime\tnoon\nSample rate (Hz)\t100\n"
    recording = load_recording(saved(tmp_path, title + "\t".join(names) + "\n" + rows, "a.txt"))
    assert recording.single_plate != shared_out
    assert_same_forces(recording.forces[:, 1:6], feet[0] if shared_out else whole)
    assert set(recording.belt_speed_m_s) == {1.0}


def test_real_layout_samples_give_their_values(data):
    nexus = read_trial(data / "formats" / "abridged_data.csv")
    assert [plate.point[0].tolist() for plate in nexus.plates] == [[232, 254, 0], [232, 769, 0]]
    assert nexus.channels["VL"].values[1] == 0.00463913
    assert nexus.markers.names == ("HV", "CM_E", "CL_E", "ELAST_DP")
    qualisys = read_trial(data / "formats" / "example_data.txt").markers
    assert qualisys.positions.shape == (720, 2, 3)
    assert qualisys.positions[0, 1].tolist() == [1501.102, 2073.985, 102.815]
    cortex = read_trial(data / "formats" / "walk1.trc").markers
    assert (cortex.positions.shape, cortex.names[-1]) == ((364, 28, 3), "L.MT2")


def test_a_two_dimensional_dflow_extract_says_what_it_lacks(data):
    with pytest.raises(InputError, match="force along Z"):
        load_recording(data / "formats" / "rawdata.txt")
