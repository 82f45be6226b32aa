import numpy as np
import pytest

from tests.support.lab_walk import (
    MARKER_NAMES,
    OPENSIM,
    OURS,
    assert_same_forces,
    lab_walk,
    lines_of,
    mot_text,
    saved,
    trc_text,
)
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording

WALK = lab_walk()
MOT = mot_text(WALK.times_s, WALK.plates())
HEADER, BODY = MOT.split("endheader\n")
MARKERS = WALK.markers_m @ OPENSIM.T
TRC = trc_text(WALK.times_s, 1000 * MARKERS)


@pytest.mark.parametrize(
    "patterns",
    [
        ("ground_force_{q}{a}", "1_ground_force_{q}{a}"),
        ("ground_force_{q}{a}", "l_ground_force_{q}{a}"),
        ("ground_force_{q}{a}", "ground_force_{q}{a}"),
        ("ground_force_1_{q}{a}", "ground_force_2_{q}{a}"),
        ("ground_force1_{q}{a}", "ground_force2_{q}{a}"),
        ("ground_force_{q}{a}1", "ground_force_{q}{a}2"),
        ("ground_force_r_{q}{a}", "ground_force_l_{q}{a}"),
        ("R_ground_force_{q}{a}", "L_ground_force_{q}{a}"),
        ("right_foot_force_{q}{a}", "left_foot_force_{q}{a}"),
        ("ground_force_calcn_r_{q}{a}", "ground_force_calcn_l_{q}{a}"),
        ("FP1_{q}{a}", "FP2_{q}{a}"),
    ],
)
def test_every_naming_of_the_columns_gives_the_same_forces(tmp_path, patterns):
    recording = load_recording(
        saved(tmp_path, mot_text(WALK.times_s, WALK.plates()[::-1], patterns))
    )
    assert_same_forces(recording.forces, WALK.forces)
    assert "Forward is +X, up is +Y, left is plate 2" in recording.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "name walk\ndatacolumns 13\ndatarows 400\nrange 0 3.99\nendheader\n\n" + BODY,
        MOT.replace("\n", "\t\t\n"),
        MOT.replace("\t", "\t    "),
        MOT.replace("\t", "   "),
        MOT.replace("\t", ";").replace(".", ","),
        MOT.replace("\t", ",").upper(),
        MOT.replace("nRows=400", "nRows=1500"),
        MOT.rstrip(),
        BODY,
        MOT.replace("_pz\n", "_pz\n" + "\t".join("0" * 13) + "\n"),
        MOT.replace("_pz\n", "_pz\n-0.01\t" + "\t".join("0" * 12) + "\n"),
    ],
    ids=lambda text: "",
)
def test_headers_padding_and_a_first_row_of_zeros_change_nothing(tmp_path, text):
    assert_same_forces(load_recording(saved(tmp_path, text)).forces, WALK.forces)


@pytest.mark.parametrize("swing", [np.nan, 0.0, 1e4])
def test_the_centre_of_pressure_in_swing_does_not_matter(tmp_path, swing):
    plates = [(f, np.where(f[:, 1:2] < 20, swing, p)) for f, p in WALK.plates()]
    recording = load_recording(saved(tmp_path, mot_text(WALK.times_s, plates)))
    assert_same_forces(recording.forces, WALK.forces)


def test_a_centre_of_pressure_rounded_to_a_centimetre_is_enough(tmp_path):
    slow = lab_walk(8.0, speed_m_s=0.35, step_s=1.0)
    text = mot_text(slow.times_s, [(f, p.round(2)) for f, p in slow.plates()])
    assert_same_forces(load_recording(saved(tmp_path, text)).forces, slow.forces, 0.0051)


@pytest.mark.parametrize(("per_m", "per_nm"), [(1, 1), (1, 1000), (1000, 1000), (1000, 1)])
def test_moments_about_a_fixed_centre_give_the_centre_of_pressure(tmp_path, per_m, per_nm):
    centres = np.array([[0.1, 0, -0.25], [0.1, 0, 0.25]])
    plates = [
        (force, per_m * (centre + 0 * point), per_nm * np.cross(point - centre, force))
        for (force, point), centre in zip(WALK.plates(), centres, strict=True)
    ]
    recording = load_recording(saved(tmp_path, mot_text(WALK.times_s, plates)))
    assert_same_forces(recording.forces, WALK.forces)


def test_a_fixed_centre_with_no_moments_is_refused(tmp_path):
    plates = [
        (force, 0 * point + side)
        for (force, point), side in zip(WALK.plates(), (0, 0.3), strict=True)
    ]
    with pytest.raises(InputError, match="centre of pressure"):
        load_recording(saved(tmp_path, mot_text(WALK.times_s, plates)))


@pytest.mark.parametrize("cut", [20, len(HEADER) + 40, len(MOT) // 2, MOT.index("\n", 9000) - 1])
def test_a_truncated_file_is_refused(tmp_path, cut):
    with pytest.raises(InputError, match=r"walk\.mot.*(cut short|no rows)"):
        load_recording(saved(tmp_path, MOT[:cut]))


def test_a_missing_coordinate_of_the_pressure_is_not_taken_for_zero(tmp_path):
    with pytest.raises(InputError, match="both of its coordinates"):
        load_recording(saved(tmp_path, MOT.replace("1_ground_force_pz", "other")))


def with_markers(folder, trc):
    return load_recording(saved(folder, MOT), ReadOptions(markers=saved(folder, trc, "walk.trc")))


@pytest.mark.parametrize(
    "trc",
    [
        TRC,
        trc_text(WALK.times_s, MARKERS, "m"),
        trc_text(WALK.times_s, MARKERS, "mm"),
        trc_text(WALK.times_s, 1000 * MARKERS, "m"),
        trc_text(WALK.times_s, 1000 * WALK.markers_m @ OURS),
        trc_text(0 * WALK.times_s, 1000 * MARKERS),
        TRC.replace("400\t5", "999\t7"),
        TRC.replace("\t\t\t", "\t"),
        TRC.replace("Time\t", "Time\t\t"),
        TRC.replace("RTOE", "Taro:RTOE").replace("\n", "\t\r\n"),
        TRC.replace("\t", ";").replace(".", ","),
        TRC.replace("\t", " "),
    ],
    ids=lambda text: "",
)
def test_markers_read_alike_whatever_their_unit_axes_and_header(tmp_path, trc):
    recording = with_markers(tmp_path, trc)
    assert recording.markers.names == MARKER_NAMES
    assert_same_forces(recording.markers.positions_m, WALK.markers_m)
    assert set(recording.belt_speed_m_s) == {1.0}


def test_gaps_in_the_markers_are_nan(tmp_path):
    expected = WALK.markers_m.copy()
    expected[:30, 0] = expected[100:140, 2] = expected[200:, 4] = np.nan
    text = trc_text(WALK.times_s, 1000 * expected @ OPENSIM.T).replace("\t\t\t\n", "\n")
    assert_same_forces(with_markers(tmp_path, text).markers.positions_m, expected)


def test_another_trials_markers_are_refused(tmp_path):
    with pytest.raises(InputError, match="same trial"):
        with_markers(tmp_path, trc_text(WALK.times_s + 60, 1000 * MARKERS))


def test_markers_given_in_place_of_forces_point_to_the_option(tmp_path):
    with pytest.raises(InputError, match="--markers"):
        load_recording(saved(tmp_path, TRC, "walk.trc"))


@pytest.mark.parametrize(("in_degrees", "angle"), [("yes", 30.0), ("no", np.pi / 6)])
def test_joint_angles_come_in_degrees(tmp_path, in_degrees, angle):
    rows = lines_of([[0, angle, 0.9], [1, angle, 0.9]])
    text = f"inDegrees={in_degrees}\nendheader\ntime\tknee_angle_r\tpelvis_ty\n{rows}"
    options = ReadOptions(channels=saved(tmp_path, text, "ik.sto"))
    channels = load_recording(saved(tmp_path, MOT), options).channels
    assert channels["knee_angle_r"].values == pytest.approx([30, 30])
    assert channels["pelvis_ty"].values == pytest.approx([0.9, 0.9])
