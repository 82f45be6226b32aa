"""Markers, belt speed and extra channels that are kept in files of their own."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.belt import belt_speed_at, speed_unit
from vrwalk.formats.clock import note_coverage, on_rising_clock, shift_to_match_s, unwrapped
from vrwalk.formats.lab.any_file import read_trial
from vrwalk.formats.lab.timed_table import find_timed_table, read_timed_table
from vrwalk.formats.numbers import read_numbers
from vrwalk.formats.table import Table
from vrwalk.formats.text_grid import TextGrid, read_grid
from vrwalk.formats.trial import LabMarkers, Trial
from vrwalk.formats.units import split_unit, stated_size
from vrwalk.values.recording import Channel
from vrwalk.values.signals import Floats

_LONGEST_WAIT_S = 1.0
_MOST_TIMES_LONGER = 10


def load_markers(path: Path, main: Trial) -> LabMarkers:
    side = read_trial(path)
    if side.markers is None:
        raise InputError(f"{path} holds no markers: give --markers a .trc or C3D file.")
    times_s = side.markers.times_s + _shift_s(side, side.markers.times_s, main)
    note_coverage(path, times_s, main.times_s, main.notes)
    return replace(side.markers, path=path, times_s=times_s)


def load_channels(path: Path, main: Trial) -> dict[str, Channel]:
    side = read_trial(path)
    if not side.channels:
        raise InputError(f"{path} holds no extra signals: give --channels a table of some.")
    times_s = next(iter(side.channels.values())).times_s
    shift_s = _shift_s(side, times_s, main)
    note_coverage(path, times_s + shift_s, main.times_s, main.notes)
    return {
        name: replace(own, times_s=own.times_s + shift_s) for name, own in side.channels.items()
    }


def load_belt_speed(path: Path, main: Trial) -> Floats:
    """The speed at each of the trial's times, from a headed table or two bare columns."""
    side = _read_log(read_grid(path))
    if side.belt_speed_m_s is not None:
        side.channels = {"": Channel(side.times_s, side.belt_speed_m_s)}
    if len(side.channels) > 1:
        side.channels = {
            name: own for name, own in side.channels.items() if "speed" in name.lower()
        }
    if len(side.channels) != 1 or np.isnan(next(iter(side.channels.values())).values).all():
        raise InputError(
            f"{path} has no belt speed: give two columns, of time in s and speed in m/s."
        )
    ((name, channel),) = side.channels.items()
    size_m_s = stated_size(path, name, speed_unit(name, channel.unit), "speed") or 1.0
    # The last speed of a log stands until the next, so a log may well end before the trial.
    reach_s = np.array([side.times_s[0], side.times_s[-1]])
    if side.start_s == main.start_s:
        reach_s[1] = max(reach_s[1], main.times_s[0])
    logged_s = side.times_s + _shift_s(side, reach_s, main)
    if logged_s[0] > main.times_s[0] + _LONGEST_WAIT_S:
        raise InputError(
            f"{path} begins at {logged_s[0]:g} s, after the forces at {main.times_s[0]:g} s: give "
            "a log on the same clock."
        )
    speeds_m_s = belt_speed_at(path, main.times_s, Channel(logged_s, channel.values), size_m_s)
    if main.times_s[-1] - logged_s[-1] > _LONGEST_WAIT_S and np.isfinite(speeds_m_s[-1]):
        main.notes.append(
            f"{path.name} ends at {logged_s[-1]:g} s; its last speed is taken to hold until the "
            f"forces end at {main.times_s[-1]:g} s."
        )
    return speeds_m_s


def _shift_s(side: Trial, times_s: Floats, main: Trial) -> float:
    main.notes += [note for note in side.notes if note not in main.notes]
    counted = len(side.times_s) > 2 and np.median(np.diff(side.times_s)) >= 1
    if counted and np.ptp(side.times_s) > _MOST_TIMES_LONGER * np.ptp(main.times_s):
        main.notes.append(
            f"Warning: {side.path.name} runs to {side.times_s[-1]:g} s, far beyond the recording; "
            "if its times are not in seconds, say so in their heading, as in 'time (ms)'."
        )
    later_s = side.start_s - main.start_s
    return shift_to_match_s(side.path, times_s, main.times_s, later_s, main.notes)


def _read_log(grid: TextGrid) -> Trial:
    if table := find_timed_table(grid):
        return read_timed_table(table)
    if (first := grid.first_numbers) is None:
        return Trial(grid.path)
    above = [row for row in grid.head if row.line < first.line and sum(map(bool, row.cells)) == 2]
    time, speed = Table(grid, above[-1]).names[-2:] if above else ("", "")
    size_s = stated_size(grid.path, time, split_unit(time, "time")[1], "time") or 1.0
    values = read_numbers(grid, first, 2)
    times_s, values = on_rising_clock(grid.path, unwrapped(values[:, 0]) * size_s, values, [])
    return Trial(grid.path, times_s, channels={speed: Channel(times_s, values[:, 1])})
