"""Makes a file's timestamps rise strictly, and puts a second file on the same clock."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from vrwalk.errors import InputError
from vrwalk.values.signals import Floats

_RATE_SAMPLES = 2000
# Where counters start again: at a power of two, or with the minute, the hour or the day.
_WRAPS = np.outer([2**8, 2**16, 2**24, 2**31, 2**32, 60, 3600, 86_400], 10.0 ** np.arange(-6, 7, 3))
_MOST_STEPS_LOST_IN_A_WRAP = 50
_SAME_SPAN_S = 1.0


def unwrapped(stamps: Floats) -> Floats:
    """Undoes a counter's wrap-around at a round number. Other backward jumps are left in."""
    if np.all(stamps[1:] >= stamps[:-1]):
        return stamps
    rows = np.flatnonzero(np.isfinite(stamps))
    steps = np.diff(stamps[rows])
    if not (falls := np.flatnonzero(steps < 0)).size or not (steps > 0).any():
        return stamps
    slack = _MOST_STEPS_LOST_IN_A_WRAP * np.median(steps[steps > 0])
    added = np.zeros(len(stamps))
    for wrap in np.sort(_WRAPS[2 * slack < _WRAPS], axis=None)[::-1]:
        across = steps[falls] + wrap
        added[rows[falls[(across > 0) & (across <= slack)] + 1]] = wrap
    return stamps + np.cumsum(added)


def on_rising_clock(
    path: Path, times: Floats, rows: Floats, notes: list[str], frames: Floats | None = None
) -> tuple[Floats, Floats]:
    """The times and their rows, less rows written twice, and with bursts spread out again."""
    keep = np.isfinite(times)
    repeats = np.flatnonzero(np.diff(times) == 0) + 1
    same = (rows[repeats] == rows[repeats - 1]) | np.isnan(rows[repeats] + rows[repeats - 1])
    # If timestamps are coarser than the sample period, equal rows are still separate samples.
    if 2 * len(repeats) < len(times) or same.all():
        keep[repeats[same.all(axis=1)]] = False
    if len(repeats) and repeats[0] == 1 and not np.nan_to_num(rows[0]).any():
        keep[0] = False  # a first row of zeros, as some converters write
    if not keep.all():
        notes.append(f"Left out {np.sum(~keep):,} rows that were repeated or had no time.")
        times, rows, frames = times[keep], rows[keep], None if frames is None else frames[keep]
    if len(times) < 2 or times.max() == times.min():
        raise InputError(f"{path} holds only one instant: export the whole trial.")
    steps = np.diff(times)
    if (back := np.flatnonzero(steps < 0)).size:
        raise InputError(
            f"{path}: time runs backward from {times[back[0]]:g} to {times[back[0] + 1]:g}; sort "
            "the rows by time, or keep one trial to a file."
        )
    bunched = steps <= 0.2 * np.median(steps[:_RATE_SAMPLES])
    if not bunched.any():
        return times, rows
    notes.append(f"Spread out {np.sum(bunched):,} samples that shared a timestamp.")
    if frames is None or not np.all(np.diff(frames) > 0):
        frames = np.arange(len(times), dtype=np.float64)
    return _spread(times, bunched, frames), rows


def _spread(times: Floats, bunched: NDArray[np.bool_], frames: Floats) -> Floats:
    firsts = np.flatnonzero(np.r_[True, ~bunched])
    lasts = np.flatnonzero(np.r_[~bunched, True])
    gaps = times[firsts[1:]] - times[lasts[:-1]]
    even = np.interp(frames, frames[[0, -1]], times[[0, -1]])
    if len(gaps) == 0 or (bunched.mean() > 0.1 and np.abs(even - times).max() <= 1.01 * gaps.min()):
        return even  # a steady clock, written with too few decimals
    # A burst belongs in the gap beside it: usually the one before, while it was held up.
    late = np.r_[0.0, gaps] * 1.5 >= np.r_[gaps, 0.0]
    anchors = np.where(late, lasts, firsts)
    period = np.median(np.diff(times[anchors]) / np.diff(frames[anchors]))
    beyond = frames - np.clip(frames, frames[anchors[0]], frames[anchors[-1]])
    spread: Floats = np.interp(frames, frames[anchors], times[anchors]) + beyond * period
    return spread


def shift_to_match_s(
    path: Path, times_s: Floats, main_s: Floats, later_s: float, notes: list[str]
) -> float:
    """The offset to add to a second file's times.

    By the lab's clock its zero is `later_s` after the main file's, as when the main file was
    cropped. No offset is needed if both were cropped in the same way.
    """
    (first_s, last_s), (start_s, end_s) = times_s[[0, -1]], main_s[[0, -1]]

    def overlaps(shift_s: float) -> bool:
        return bool(first_s + shift_s <= end_s and last_s + shift_s >= start_s)

    alike = max(abs(first_s - start_s), abs(last_s - end_s)) < min(abs(later_s) / 2, _SAME_SPAN_S)
    shift_s = 0.0 if alike or not overlaps(later_s) else later_s
    if not overlaps(shift_s):
        raise InputError(
            f"{path} runs from {first_s:g} to {last_s:g} s, and the recording from {start_s:g} to "
            f"{end_s:g} s: give the same trial's file, on the same clock."
        )
    if shift_s:
        notes.append(f"{path.name} is taken to be on the lab's clock, and moved {shift_s:+g} s.")
    elif later_s:
        notes.append(f"{path.name} is taken to count its time from the recording's first sample.")
    return shift_s


def note_coverage(path: Path, times_s: Floats, main_s: Floats, notes: list[str]) -> None:
    if max(times_s[0] - main_s[0], main_s[-1] - times_s[-1]) > _SAME_SPAN_S:
        notes.append(
            f"{path.name} covers only {times_s[0]:g} to {times_s[-1]:g} s of a recording from "
            f"{main_s[0]:g} to {main_s[-1]:g} s."
        )


def sample_rate_hz(times_s: Floats) -> float:
    """From the opening samples alone, so that cutting a file short does not change it."""
    steps = np.diff(times_s[:_RATE_SAMPLES])
    rate_hz = 1 / float(np.mean(steps[steps < 2.5 * np.median(steps)]))
    return float(round(rate_hz)) if abs(rate_hz - round(rate_hz)) < 5e-4 * rate_hz else rate_hz
