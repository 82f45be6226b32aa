"""However a text file is damaged, it loads soundly or is refused in one sentence."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.lab_exports import dflow_text, nexus_text, write_qualisys
from tests.support.lab_walk import force_table_text, lab_walk, lines_of, mot_text, saved, trc_text
from vrwalk.errors import InputError
from vrwalk.formats.imu.reader import load_imu
from vrwalk.formats.kinds import identify
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording
from vrwalk.formats.stride_times import load_stride_times

WALK, SHORT = lab_walk(), lab_walk(1.5)
TEXTS = {
    "forces.csv": force_table_text(SHORT.forces, belt_speed_m_s=np.ones(150)),
    "walk.mot": mot_text(SHORT.times_s, SHORT.plates()),
    "walk.trc": trc_text(SHORT.times_s, SHORT.markers_m),
    "nexus.csv": nexus_text(),
    "dflow.txt": dflow_text(WALK.times_s, WALK.markers_m),
    "imu.csv": "t,ax,ay,az,gx,gy,gz\n"
    + lines_of([[n / 100, 0, 0, 1, n, 0, 0] for n in range(30)], ","),
    "strides.txt": "1.01\n1.03\n0.99\n" * 4,
}
PIECES = st.sampled_from(
    ["", "\n", "\t", ",", ";", '"', "-", "0", "x", "nan", "1e300", "9e9", "あ"]
)
PLACES = st.integers(0, 900) | st.integers(0, 70_000)
EDITS = st.lists(st.tuples(PLACES, st.sampled_from([0, 1, 7, 90, 10**6]), PIECES), max_size=3)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("damaged")
    write_qualisys(folder, local=True, timed=True)
    for name, text in TEXTS.items():
        saved(folder, text, name)
    return folder


def values_that_must_be_finite(path):
    kind = identify(path)
    if kind == "imu":
        return load_imu(path)[0].acceleration_m_s2
    if kind == "stride-times":
        return load_stride_times(path)
    if kind == "markers":
        return load_recording(path.with_name("walk.mot"), ReadOptions(markers=path)).markers.times_s
    forces = load_recording(path).forces
    assert np.diff(forces[:, 0]).min() > 0
    return forces[:, [0, 1, 2, 3, 6, 7, 8]]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", [*TEXTS, "walk_f_1.tsv"])
@settings(max_examples=50)
@given(edits=EDITS)
def test_a_damaged_file_loads_soundly_or_is_refused(folder, name, edits):
    text = whole = (folder / name).read_text(encoding="utf-8")
    for place, length, piece in edits:
        place %= len(text) + 1
        text = text[:place] + piece + text[place + length :]
    try:
        sound = np.isfinite(values_that_must_be_finite(saved(folder, text, name))).all()
    except InputError as error:
        sound = bool(edits) and str(folder) in str(error) and "\n" not in str(error)
    finally:
        saved(folder, whole, name)
    assert sound
