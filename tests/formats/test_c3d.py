import struct

import ezc3d
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.c3d_files import write_with_ezc3d
from tests.support.lab_walk import MARKER_NAMES, assert_same_forces, lab_walk
from vrwalk.errors import InputError
from vrwalk.formats.c3d.parameters import DEC, MIPS, REAL, decode_numbers, read_parameters
from vrwalk.formats.c3d.reader import read_c3d
from vrwalk.formats.c3d.samples import read_frames
from vrwalk.formats.c3d.writer import write_c3d
from vrwalk.formats.recording import load_recording

WALK = lab_walk()


@pytest.fixture(scope="module")
def small_file(tmp_path_factory):
    return write_with_ezc3d(tmp_path_factory.mktemp("c3d") / "walk.c3d", lab_walk(1.5), kind=4)


@pytest.mark.parametrize(("kind", "unit"), [(2, "Nmm"), (2, "Nm"), (3, ""), (4, "Nmm"), (4, "Nm")])
def test_each_plate_type_and_moment_unit_gives_the_same_walk(tmp_path, kind, unit):
    recording = load_recording(write_with_ezc3d(tmp_path / "walk.c3d", WALK, kind, unit))
    assert_same_forces(recording.forces, WALK.forces, 1e-3)
    assert recording.markers.names == MARKER_NAMES
    assert_same_forces(recording.markers.positions_m, WALK.markers_m)


@pytest.mark.parametrize("sign", [1, -1])
def test_an_origin_with_no_height_takes_the_sign_that_puts_the_feet_on_the_plate(tmp_path, sign):
    recording = load_recording(write_with_ezc3d(tmp_path / "walk.c3d", WALK, corner_sign=sign))
    assert_same_forces(recording.forces, WALK.forces, 1e-3)


def test_forces_left_in_volts_are_refused(tmp_path):
    with pytest.raises(InputError, match="volts"):
        load_recording(write_with_ezc3d(tmp_path / "walk.c3d", WALK, gain=0.002))


def test_a_file_with_no_markers_loads(tmp_path):
    recording = load_recording(write_with_ezc3d(tmp_path / "walk.c3d", WALK, markers=False))
    assert_same_forces(recording.forces, WALK.forces, 1e-3)
    assert recording.markers is None


def test_forces_at_channels_260_to_271_load(tmp_path):
    recording = load_recording(write_with_ezc3d(tmp_path / "walk.c3d", WALK, channels_before=259))
    assert_same_forces(recording.forces, WALK.forces, 1e-3)
    assert "channel258" in recording.channels


def test_a_japanese_path_with_a_space_and_an_accent_opens(tmp_path, small_file):
    (folder := tmp_path / "歩行 データ" / "山田 é").mkdir(parents=True)
    (path := folder / "歩行.C3D").write_bytes(small_file.read_bytes())
    assert_same_forces(load_recording(path).forces, lab_walk(1.5).forces, 1e-3)


def test_seventy_thousand_frames_are_read_to_the_last(tmp_path):
    walk = lab_walk(700.0)
    path = write_with_ezc3d(tmp_path / "long.c3d", walk, markers=False)
    assert_same_forces(load_recording(path).forces, walk.forces, 1e-3)


def test_a_long_file_of_ours_reads_in_ezc3d_and_shows_when_it_is_cut(tmp_path):
    analog = np.arange(1.0, 70_001).reshape(-1, 1, 1) * np.ones(4)
    labels = {"ANALOG:LABELS": list("abcd"), "POINT:LABELS": []}
    write_c3d(path := tmp_path / "long.c3d", labels, 100.0, np.empty((70_000, 0, 3)), analog)
    assert read_c3d(path).channels["d"].values.tolist() == analog[:, 0, 3].tolist()
    assert ezc3d.c3d(str(path))["data"]["analogs"][0, 3, 69_999] == 70_000
    path.write_bytes(path.read_bytes()[:-16_000])
    with pytest.raises(InputError, match="of its 70,000 frames"):
        read_c3d(path)


def test_integer_samples_take_their_stored_offset_and_scale(tmp_path):
    given_parameters = {
        "POINT:SCALE": 0.5,
        "ANALOG:OFFSET": np.array([32_768]),
        "ANALOG:SCALE": np.array([0.25]),
        "ANALOG:GEN_SCALE": 2.0,
        "ANALOG:FORMAT": "UNSIGNED",
    }
    path = tmp_path / "whole.c3d"
    write_c3d(path, given_parameters, 100.0, np.zeros((2, 1, 3)), np.zeros((2, 1, 1)))
    samples = struct.pack("<4hH4hH", 2, -4, 6, 0, 32_868, 0, 0, 0, -1, 32_668)
    content = path.read_bytes()[:-512] + samples
    frames = read_frames(content, read_parameters(content))
    assert frames.analog(0).tolist() == [50, -50]
    np.testing.assert_array_equal(frames.points([0])[:, 0], [[1, -2, 3], [np.nan] * 3])


def test_vax_and_big_endian_reals_are_decoded():
    assert decode_numbers(bytes.fromhex("80400000 20c10000"), REAL, DEC).tolist() == [1, -2.5]
    assert decode_numbers(bytes.fromhex("c0200000"), REAL, MIPS).tolist() == [-2.5]


@pytest.mark.parametrize("share", [0.001, 0.03, 0.08, 0.5, 0.95])
def test_a_truncated_file_is_refused(tmp_path, small_file, share):
    content = small_file.read_bytes()
    (path := tmp_path / "cut.c3d").write_bytes(content[: int(share * len(content))])
    with pytest.raises(InputError, match=r"cut\.c3d is damaged or cut short"):
        load_recording(path)


@pytest.mark.filterwarnings("error")
@settings(max_examples=400)
@given(
    st.dictionaries(st.integers(0, 24) | st.integers(512, 2600), st.integers(0, 255), max_size=8)
)
def test_a_damaged_file_loads_soundly_or_is_refused(small_file, damage):
    content = bytearray(small_file.read_bytes())
    for offset, value in damage.items():
        content[offset] = value
    (path := small_file.with_name("damaged.c3d")).write_bytes(content)
    try:
        forces = load_recording(path).forces
    except InputError:
        return
    assert np.isfinite(forces[:, [0, 1, 2, 3, 6, 7, 8]]).all()


@pytest.mark.parametrize("name", ["slow-walk/WBDS01walkT01.c3d", "formats/walking2.c3d"])
def test_real_files_give_the_values_that_ezc3d_does(data, name):
    ours, theirs = read_c3d(data / name), ezc3d.c3d(str(data / name), extract_forceplat_data=True)
    np.testing.assert_allclose(ours.markers.positions, theirs["data"]["points"][:3].T)
    for plate, other in zip(ours.plates, theirs["data"]["platform"], strict=True):
        np.testing.assert_allclose(plate.force_n, other["force"].T, atol=1e-6)
        np.testing.assert_allclose(plate.moment, other["moment"].T / 1000, atol=1e-6)
