"""Sorts a table's columns into force plates, markers, belt speed and extra channels."""

import re
from collections import defaultdict
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key, split_unit
from vrwalk.formats.lab.headings import PlateHeading, Quantity, parse_heading
from vrwalk.formats.options import MAX_BELT_SPEED_M_S
from vrwalk.formats.trial import LabMarkers, Plate, Trial
from vrwalk.values.recording import Channel
from vrwalk.values.signals import Floats

_MARKER = re.compile(r"(.+?)(?:\.pos|[ _.:])([xyz])(?:_(m|cm|mm))?", re.IGNORECASE)
_BELT = re.compile(r"(?:left|right)?(?:belt|treadmill)(?:speed|velocity)(?:left|right|\d)?(\w*)")
_SUM = re.compile(
    r"(?<![a-z])(combined|total)(?![a-z]).*[xyz](?![a-z])", re.IGNORECASE
)  # of plates
_M_S_PER_UNIT = {"": 1.0, "ms": 1.0, "mps": 1.0, "mms": 0.001, "kmh": 1 / 3.6, "mph": 0.44704}

_PlateColumns = dict[tuple[Quantity, int], tuple[int, PlateHeading]]


def trial_from_columns(path: Path, times_s: Floats, headings: list[str], values: Floats) -> Trial:
    """A heading may end in a unit in brackets. Columns with an empty heading are passed over."""
    trial = Trial(path, times_s)
    spare = {
        index: heading
        for index, heading in enumerate(headings)
        if heading and not _SUM.search(heading)
    }
    for columns in _group_by_plate(headings):
        if plate := _plate(path, columns, values):
            trial.plates.append(plate)
            for index, _ in columns.values():
                del spare[index]
    trial.markers = _take_markers(trial, spare, values)
    for index, heading in spare.items():
        name, unit = split_unit(heading)
        if np.isfinite(values[:, index]).any():
            trial.channels[name] = Channel(times_s, values[:, index], unit)
    take_belt_speed(trial)
    return trial


def measured_columns(headings: list[str]) -> list[int]:
    """The columns in which text would be a mistake, rather than a remark."""
    return [
        index
        for index, heading in enumerate(headings)
        if parse_heading(heading) or _MARKER.fullmatch(heading) or is_belt_speed(heading)
    ]


def is_belt_speed(heading: str) -> bool:
    match = _BELT.fullmatch(name_key(heading))
    return match is not None and match[1] in _M_S_PER_UNIT


def take_belt_speed(trial: Trial) -> None:
    """Moves the belt's speed out of the extra channels. Two belts give their mean."""
    speeds = []
    for name in [name for name in trial.channels if is_belt_speed(name)]:
        channel = trial.channels[name]
        unit = name_key(channel.unit) or _BELT.sub(r"\1", name_key(name))
        if unit in _M_S_PER_UNIT and np.isfinite(channel.values).any():
            speeds.append(belt_speed_at(trial.path, trial.times_s, trial.channels.pop(name), unit))
    if speeds:
        trial.belt_speed_m_s = np.mean(speeds, axis=0)
        if np.mean(np.ptp(speeds, axis=0)) > 0.05:
            trial.notes.append("The two belts ran at different speeds: their mean is used.")


def belt_speed_at(path: Path, times_s: Floats, channel: Channel, unit: str) -> Floats:
    """The newest speed known at each time, in m/s."""
    known = np.isfinite(channel.values)
    speeds = channel.values[known] * _M_S_PER_UNIT.get(name_key(unit), 1.0)
    if -speeds.min() > speeds.max():
        speeds = -speeds  # the velocity of the belt's surface, which runs backward
    if speeds.max() > MAX_BELT_SPEED_M_S:
        raise InputError(
            f"{path}: a belt speed of {speeds.max():g} m/s is not believable; convert that "
            "column to m/s, or put its unit in the heading, as in 'belt speed (km/h)'."
        )
    if channel.times_s is times_s and known.all():
        return speeds
    newest = np.searchsorted(channel.times_s[known], times_s, side="right") - 1
    return speeds[np.maximum(newest, 0)]


def _group_by_plate(headings: list[str]) -> list[_PlateColumns]:
    plates: dict[tuple[tuple[str, ...], int], _PlateColumns] = defaultdict(dict)
    for index, text in enumerate(headings):
        if (heading := parse_heading(text)) and not _SUM.search(text):
            # Old OpenSim files give both plates the same names.
            repeat = 0
            while (heading.quantity, heading.axis) in plates[heading.plate, repeat]:
                repeat += 1
            plates[heading.plate, repeat][heading.quantity, heading.axis] = index, heading
    return list(plates.values())


def _plate(path: Path, columns: _PlateColumns, values: Floats) -> Plate | None:
    def vector(quantity: Quantity) -> Floats | None:
        axes = [axis for axis in range(3) if (quantity, axis) in columns]
        if len(axes) < 2:
            return None
        result = np.full((len(values), 3), np.nan)
        result[:, axes] = values[:, [columns[quantity, axis][0] for axis in axes]]
        return result

    force = vector("force")
    if force is None:
        return None
    if missing := [axis for axis in range(3) if ("force", axis) not in columns]:
        raise InputError(
            f"{path} has no column for a plate's force along {'XYZ'[missing[0]]}: export all "
            "three components of force, and the centre of pressure or the moments."
        )
    heading = columns["force", 0][1]
    if heading.unit == "kn":
        force *= 1000
    units = [own.unit for _, own in columns.values() if own.quantity == "point" and own.unit]
    return Plate(
        force, vector("point"), vector("moment"), heading.foot, units[0] if units else None
    )


def _take_markers(trial: Trial, spare: dict[int, str], values: Floats) -> LabMarkers | None:
    found: dict[str, dict[str, int]] = defaultdict(dict)
    unit = ""
    for index, heading in spare.items():
        name, own_unit = split_unit(heading)
        match = _MARKER.fullmatch(name)
        if match and own_unit.lower() in ("", "m", "cm", "mm") and _is_position(name, own_unit):
            found[match[1].rpartition(":")[2]][match[2].lower()] = index
            unit = own_unit or match[3] or unit
    markers = {name: [axes[a] for a in "xyz"] for name, axes in found.items() if len(axes) == 3}
    if not markers:
        return None
    for index in np.ravel(list(markers.values())):
        del spare[index]
    positions = values[:, list(markers.values())]
    return LabMarkers(trial.path, tuple(markers), trial.times_s, positions, unit or None)


def _is_position(name: str, unit: str) -> bool:
    others = r"angle|moment|torque|force|power|acc|gyr|mag|vel|rot"
    return bool(unit) or not re.search(others, name, re.IGNORECASE)
