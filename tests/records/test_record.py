import contextlib
import os
import shutil
import sqlite3

import numpy as np
import pytest

from vrwalk import __version__
from vrwalk.errors import InputError
from vrwalk.records.layout import FILE_NAME
from vrwalk.records.reader import WalkRecord
from vrwalk.records.writer import Batch, RecordWriter
from vrwalk.values.event import Event
from vrwalk.values.signals import Markers
from vrwalk.values.walker import Step

FORCES = np.random.default_rng(0).normal(0, 300, (500, 11)).astype(np.float32).astype(float)
FORCES[:, 0] = 3600 + np.arange(500) / 1000
FORCES[::7, 4:6] = np.nan
MARKERS = Markers(("LHEE", "RHEE"), np.array([1.0, 1.01]), np.arange(12.0).reshape(2, 2, 3))
EVENT = Event(1.5, "note", "髙﨑'); DROP TABLE events; --", {"count": 2})


def write_some(folder):
    writer = RecordWriter.create(folder, {"seed": 3})
    for half in np.split(FORCES, 2):
        writer.write(Batch(forces=[half], tracked_speeds_m_s=[0.5]))
    writer.write(
        Batch(
            markers=[MARKERS],
            belt=[(1.0, 0.5, 1234.56789, 1234.56789, np.nan, 0.5)],
            commands=[(1.0, 0.6, 0.3)],
            steps=[Step(1.0, "left", 0.6, np.nan, np.float64(0.5), 0.0, False)],
            events=[EVENT],
            about={"marker_names": MARKERS.names},
        )
    )
    return writer


def test_everything_written_is_read_back(tmp_path):
    folder = tmp_path / "歩行 データ" / ("山田 é #1%20" if os.name == "nt" else "山田 é #1?%20")
    write_some(folder).close()
    assert [path.name for path in folder.iterdir()] == [FILE_NAME]
    with WalkRecord(folder) as record:
        assert (record.info.format, record.info.software_version) == (1, __version__)
        assert record.settings == {"seed": 3}
        np.testing.assert_array_equal(record.forces(), FORCES)
        np.testing.assert_array_equal(record.markers().positions_m, MARKERS.positions_m)
        assert record.belt()[0, 2] == 1234.56789
        assert record.commands().tolist() == [[1.0, 0.6, 0.3]]
        assert record.events() == [EVENT]
        (step,) = record.steps()
        assert (step.foot, step.speed_m_s, np.isnan(step.step_length_m)) == ("left", 0.5, True)


def test_a_record_that_was_never_closed_opens(tmp_path):
    with contextlib.closing(write_some(tmp_path / "live")):
        shutil.copytree(tmp_path / "live", tmp_path / "crashed")
    for folder in ("live", "crashed"):
        with WalkRecord(tmp_path / folder) as record:
            assert len(record.forces()) == 500
            assert "cut off" in record.notes[0]


def test_an_existing_walk_is_never_overwritten(tmp_path):
    write_some(tmp_path).close()
    before = (tmp_path / FILE_NAME).read_bytes()
    with pytest.raises(InputError, match="already holds a walk"):
        RecordWriter.create(tmp_path, {})
    assert (tmp_path / FILE_NAME).read_bytes() == before


@pytest.mark.parametrize("kept_share", [0, 0.01, 0.5])
def test_an_empty_or_truncated_record_is_refused_plainly(tmp_path, kept_share):
    write_some(tmp_path).close()
    whole = (tmp_path / FILE_NAME).read_bytes()
    (tmp_path / FILE_NAME).write_bytes(whole[: int(len(whole) * kept_share)])
    with pytest.raises(InputError, match="not a whole walk record"):
        WalkRecord(tmp_path)


def test_a_newer_format_names_the_version_that_reads_it(tmp_path):
    write_some(tmp_path).close()
    with contextlib.closing(sqlite3.connect(tmp_path / FILE_NAME)) as connection, connection:
        newer = '{"format": 2, "software_version": "7.1.0"}'
        connection.execute("UPDATE about SET json = ? WHERE name = 'info'", [newer])
    with pytest.raises(InputError, match=r"install vrwalk 7\.1\.0 or later"):
        WalkRecord(tmp_path)
