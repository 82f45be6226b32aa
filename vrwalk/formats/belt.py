"""Finds a belt's speed among a trial's channels, and gives it at the forces' times."""

import re
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key
from vrwalk.formats.options import MAX_BELT_SPEED_M_S
from vrwalk.formats.trial import Trial
from vrwalk.formats.units import size_in_si, split_unit
from vrwalk.values.recording import Channel, Doubt
from vrwalk.values.signals import Floats

_SIDE = r"(?:left|right|[lr](?=belt)|actual|measured)?"
_SPEED = re.compile(
    rf"{_SIDE}(belt|treadmill|ベルト)?{_SIDE}(?:speed|velocity|vel|速度){_SIDE}(?:[lr\d]$)?(.*)"
)
_LONGEST_WAIT_S = 1.0
_LEAST_SAMPLES = 10


def speed_unit(name: str, unit: str = "") -> str:
    """The unit as the heading spells it. Whatever follows the word for speed counts as one."""
    if unit or size_in_si(name, "speed"):
        return unit or name
    name, unit = split_unit(name, "speed")
    return unit or (match[2] if (match := _SPEED.fullmatch(name_key(name))) else "")


def is_belt_speed(heading: str) -> bool:
    match = _SPEED.fullmatch(name_key(split_unit(heading, "speed")[0]))
    return bool(match and match[1] and (not match[2] or size_in_si(match[2], "speed")))


def take_belt_speed(trial: Trial) -> None:
    """Moves the belt's speed out of the extra channels. Two belts give their mean."""
    names = [name for name in trial.channels if is_belt_speed(name)]
    if not names and trial.plates:  # beside forces, a treadmill's own export says only "speed"
        names = [n for n in trial.channels if name_key(split_unit(n, "speed")[0]) == "speed"]
    names = names or [name for name in trial.channels if "beltspeed" in name_key(name)]
    speeds = []
    for name in names:
        unit = speed_unit(name, trial.channels[name].unit)
        size_m_s = size_in_si(unit, "speed") if unit else 1.0
        if size_m_s is None or not _SPEED.fullmatch(name_key(name)):
            trial.notes.append(
                f"{name!r}{f', in {unit!r},' * bool(unit)} is not taken for the belt's speed; head "
                "that belt_speed, with a unit such as m/s."
            )
        elif np.isfinite(trial.channels[name].values).any():
            channel = trial.channels.pop(name)
            speeds.append(belt_speed_at(trial.path, trial.times_s, channel, size_m_s))
    # If one belt reads only zeros while the other runs, its channel was not connected.
    if speeds := [own for own in speeds if np.nan_to_num(own).any()] or speeds:
        trial.belt_speed_m_s = np.mean(speeds, axis=0)
        if np.mean(np.nan_to_num(np.ptp(speeds, axis=0))) > 0.05:
            reason = "The two belts ran at different speeds, and their mean is used for both feet."
            trial.doubts.append(Doubt(reason, ("step_length_*",)))


def belt_speed_at(path: Path, times_s: Floats, channel: Channel, size_m_s: float) -> Floats:
    """The newest speed known at each time, in m/s.

    A log of changes holds its last speed. A regularly sampled channel is NaN in its gaps.
    """
    known = np.isfinite(channel.values)
    speeds = channel.values[known] * size_m_s
    if -speeds.min() > speeds.max():
        speeds = -speeds  # the velocity of the belt's surface, which runs backward
    if speeds.max() > MAX_BELT_SPEED_M_S:
        raise InputError(
            f"{path}: a belt speed of {speeds.max():g} m/s is not believable; convert that "
            "column to m/s, or put its unit in the heading, as in 'belt speed (km/h)'."
        )
    if channel.times_s is times_s and known.all():
        return speeds
    logged_s = channel.times_s[known]
    newest = np.maximum(np.searchsorted(logged_s, times_s, side="right") - 1, 0)
    held: Floats = speeds[newest]
    if len(logged_s) >= _LEAST_SAMPLES:
        short_s, usual_s, long_s = np.percentile(np.diff(logged_s), [25, 50, 75])
        if long_s < 2 * short_s:
            held[np.abs(times_s - logged_s[newest]) > max(_LONGEST_WAIT_S, 2 * usual_s)] = np.nan
    return held
