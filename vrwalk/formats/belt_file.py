"""A belt's speed, logged in a file of its own."""

from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.clock import on_rising_clock
from vrwalk.formats.lab.columns import belt_speed_at
from vrwalk.formats.lab.timed_table import find_timed_table, read_timed_table
from vrwalk.formats.numbers import read_numbers
from vrwalk.formats.sheet import read_sheet
from vrwalk.values.recording import Channel
from vrwalk.values.signals import Floats

_LONGEST_WAIT_S = 1.0


def load_belt_speed(path: Path, times_s: Floats) -> Floats:
    """The speed at each of `times_s`, from a headed table or two bare columns."""
    channel = _read_trace(path)
    if channel is None or not np.isfinite(channel.values).any():
        raise InputError(
            f"{path} has no belt speed: give two columns, of time in s and speed in m/s."
        )
    logged_s = channel.times_s
    if logged_s[0] > times_s[0] + _LONGEST_WAIT_S:
        raise InputError(
            f"{path} begins at {logged_s[0]:g} s, after the forces at {times_s[0]:g} s: give a "
            "log on the same clock."
        )
    return belt_speed_at(path, times_s, channel, channel.unit)


def _read_trace(path: Path) -> Channel | None:
    sheet = read_sheet(path)
    if table := find_timed_table(sheet):
        trial = read_timed_table(table)
        if trial.belt_speed_m_s is not None:
            return Channel(trial.times_s, trial.belt_speed_m_s)
        return next(iter(trial.channels.values())) if len(trial.channels) == 1 else None
    if sheet.first_numbers is None:
        return None
    values = read_numbers(sheet, sheet.first_numbers, 2)
    times_s, values = on_rising_clock(path, values[:, 0], values, [])
    return Channel(times_s, values[:, 1])
