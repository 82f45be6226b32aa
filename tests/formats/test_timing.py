"""Dates, counters, wrap-around, and files that cover different spans."""

import struct

import numpy as np
import pytest

from tests.support.c3d_files import write_with_ezc3d
from tests.support.lab_walk import assert_same_forces, force_table_text, lab_walk, lines_of, saved
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording

WALK = lab_walk()
HEADER = force_table_text(WALK.forces[:0]).removeprefix("time_s")
BODY = lines_of(WALK.forces[:, 1:], ",", "").splitlines()
TICKS = np.arange(400)
MOMENTS = (np.datetime64("2026-03-04T23:59:58.000") + 10 * TICKS).tolist()


def timed_by(folder, heading, stamps, **options):
    rows = "".join(f"{stamp},{row}\n" for stamp, row in zip(stamps, BODY, strict=True))
    return load_recording(saved(folder, heading + HEADER + rows), ReadOptions(**options))


@pytest.mark.parametrize(
    "pattern",
    [
        "%Y-%m-%d %H:%M:%S.%f",
        "%Y-%m-%dT%H:%M:%S.%f+09:00",
        '"%Y/%m/%d %H:%M:%S.%f"',
        "%d/%m/%Y %I:%M:%S.%f %p",
        "%d %b %Y %H:%M:%S.%f",
        "%H:%M:%S.%f",
        "%M:%S.%f",
    ],
)
def test_dates_and_times_of_day_run_on_across_midnight(tmp_path, pattern):
    recording = timed_by(tmp_path, "time", [moment.strftime(pattern) for moment in MOMENTS])
    assert_same_forces(recording.forces, WALK.forces)


@pytest.mark.parametrize(
    ("heading", "per_row", "wrap"), [("t_us", 10**4, 2**32), ("time", 10, 2**16)]
)
def test_a_clock_that_wraps_goes_on_counting(tmp_path, heading, per_row, wrap):
    recording = timed_by(tmp_path, heading, ((TICKS - 150) * per_row) % wrap)
    assert np.diff(recording.forces[:, 0]) == pytest.approx(0.01)


@pytest.mark.parametrize("heading", ["Time", "time (frames)", "Frame"])
def test_a_count_of_samples_asks_for_the_rate(tmp_path, heading):
    with pytest.raises(InputError, match=r"count of its samples.*--rate"):
        timed_by(tmp_path, heading, TICKS + 1)
    assert_same_forces(timed_by(tmp_path, heading, TICKS + 1, rate_hz=100).forces, WALK.forces)


def with_log(folder, times_s):
    log = saved(folder, lines_of([[time_s, 1.0] for time_s in times_s], ","), "belt.csv")
    return timed_by(folder, "time_s", WALK.times_s, belt_file=log)


def test_a_steady_belt_log_that_stops_is_not_held(tmp_path):
    recording = with_log(tmp_path, np.arange(11) / 10)
    assert recording.forces[-1, 0] == pytest.approx(2.0)
    assert "speed is not recorded for 50%" in " ".join(recording.notes)


def test_a_log_of_changes_is_held_with_a_note(tmp_path):
    recording = with_log(tmp_path, [0, 1])
    assert len(recording.forces) == 400
    assert "taken to hold" in " ".join(recording.notes)


def test_a_log_in_unstated_milliseconds_draws_a_warning(tmp_path):
    assert "far beyond the recording" in " ".join(with_log(tmp_path, TICKS * 10).notes)


def test_two_dated_files_line_up_by_their_dates(tmp_path):
    log = "time,speed\n2026-03-04 23:59:50,0.5\n2026-03-05 00:00:00,1\n"
    recording = timed_by(tmp_path, "time", MOMENTS, belt_file=saved(tmp_path, log, "belt.csv"))
    assert recording.belt_speed_m_s[[0, 198, 202]].tolist() == [0.5, 0.5, 1]


@pytest.fixture(scope="module")
def cropped(tmp_path_factory):
    """Begins at frame 45."""
    path = write_with_ezc3d(tmp_path_factory.mktemp("c3d") / "walk.c3d", WALK)
    content = bytearray(path.read_bytes())
    struct.pack_into("<2H", content, 6, 45, 444)
    path.write_bytes(content)
    return path


@pytest.mark.parametrize(
    ("times_s", "trial_from_s"),
    [(WALK.times_s + 0.44, 0.44), (np.arange(600) / 100, 0.44), (WALK.times_s, 0)],
    ids=["cropped, on the lab's clock", "not cropped", "cropped, and timed from zero"],
)
def test_channels_line_up_with_a_cropped_c3d(tmp_path, cropped, times_s, trial_from_s):
    text = "time,knee\n" + lines_of(np.column_stack([times_s, times_s - trial_from_s]), ",")
    recording = load_recording(cropped, ReadOptions(channels=saved(tmp_path, text, "a.csv")))
    assert_same_forces(recording.channels["knee"].values, recording.channels["knee"].times_s)
    assert "a.csv is taken to" in " ".join(recording.notes)


def test_channels_that_cover_part_of_the_trial_or_none_say_so(tmp_path):
    def load(start_s):
        channels = saved(tmp_path, f"time,knee\n{start_s},1\n{start_s + 1},2\n", "a.csv")
        return timed_by(tmp_path, "time_s", WALK.times_s, channels=channels)

    assert "covers only 0 to 1 s" in " ".join(load(0).notes)
    with pytest.raises(InputError, match="same clock"):
        load(60)
