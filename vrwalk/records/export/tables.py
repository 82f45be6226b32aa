"""A walk as CSV tables, with a dictionary of their columns."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import msgspec
import numpy as np

from vrwalk.formats.spreadsheet import write_csv, write_number_rows
from vrwalk.records.export.signals import rounded
from vrwalk.records.layout import BELT_COLUMNS, COMMAND_COLUMNS
from vrwalk.records.reader import WalkRecord
from vrwalk.values.signals import FORCE_COLUMNS, TIME, Floats
from vrwalk.values.walker import Step

DICTIONARY_COLUMNS = ("file", "column", "unit", "description")

# Longest first, since each of the later endings is the end of an earlier one.
_UNITS = {"_m_s2": "m/s^2", "_m_s": "m/s", "_kg": "kg", "_s": "s", "_m": "m", "_n": "N"}
_PLATE = {
    "fx_n": "Rightward force on the walker from the {} plate, zeroed",
    "fy_n": "Forward force on the walker from the {} plate, zeroed",
    "fz_n": "Upward force on the walker from the {} plate, zeroed",
    "cop_x_m": "Centre of pressure on the {} plate, right of the middle; empty when unloaded",
    "cop_y_m": "Centre of pressure on the {} plate, ahead of the middle; empty when unloaded",
}
_TIME = "Time on the walk's clock, which all these files share"
_BELT_SPEED = "Measured speed of the belt"

_DESCRIPTIONS = {
    "steps.csv": {
        "time_s": "Time of the heel strike that ends the step",
        "foot": "The foot that struck: left or right",
        "step_time_s": "Time since the other foot's heel strike",
        "step_length_m": "Distance along the belt's surface from the other foot's landing",
        "speed_m_s": "The estimator's mean walking speed over the belt's surface in the step",
        "position_m": "Mean fore-aft position of the body, ahead of the belt's middle",
        "crossover": "true if a foot was on the other foot's plate",
        "force_ratio": "Peak ratio of forward to upward force of the leg that pushed off",
        "step_width_m": "Sideways distance from the other foot's landing",
        "foot_x_m": "Where the foot landed, right of the belt's middle",
        "foot_y_m": "Where the foot landed, ahead of the belt's middle",
        "belt_speed_m_s": "Mean speed of the belt in the step",
        "first": "true if no heel strike began the step, which is then timed from the foot's lift",
    },
    "forces.csv": {
        "time_s": _TIME,
        **{
            f"{foot}_{channel}": text.format(foot)
            for foot in ("left", "right")
            for channel, text in _PLATE.items()
        },
        "belt_speed_m_s": _BELT_SPEED,
        "mass_kg": "The walker's mass as weighed; empty until then, when the estimator starts",
    },
    "belt.csv": {
        "time_s": _TIME,
        "belt_speed_m_s": _BELT_SPEED,
        "scene_distance_m": "Distance the street has moved: belt distance times optic flow gain",
        "belt_distance_m": "Distance the belt has run",
        "position_m": "Estimated position of the body, ahead of the belt's middle",
        "walking_speed_m_s": "Estimated walking speed over the belt's surface",
    },
    "commands.csv": {
        "time_s": _TIME,
        "speed_m_s": "Speed that the belt was told to reach",
        "acceleration_m_s2": "Acceleration or deceleration at which it was told to reach it",
    },
    "events.csv": {
        "time_s": _TIME,
        "kind": "What happened, such as started, phase, purchase, protective_stop or arrived",
        "detail": "The same in words; a leading apostrophe keeps it from being read as a formula",
        "data": "The same for programs, as a JSON object",
    },
    "markers.csv": {"time_s": _TIME},
}
_MARKER_AXES = {
    "x": "right of the belt's middle",
    "y": "ahead of the belt's middle",
    "z": "above the belt",
}

_EXPORT_FORMAT = 1
_EVENT_COLUMNS = ("time_s", "kind", "detail", "data")


def dictionary_rows(headers: Mapping[str, Sequence[str]]) -> list[tuple[str, str, str, str]]:
    """A row for each column of each file."""
    return [
        (file, column, _unit(column), _description(file, column))
        for file, columns in headers.items()
        for column in columns
    ]


def _unit(column: str) -> str:
    return next((unit for ending, unit in _UNITS.items() if column.endswith(ending)), "")


def _description(file: str, column: str) -> str:
    if file == "markers.csv" and column not in _DESCRIPTIONS[file]:
        name, axis, _ = column.rsplit("_", 2)
        return f"Marker {name}, {_MARKER_AXES[axis]}; empty when lost"
    return _DESCRIPTIONS[file].get(column, "")


def export_tables(record: WalkRecord, folder: Path) -> list[str]:
    events = [
        (event.time_s, event.kind, event.detail, json.dumps(event.data, ensure_ascii=False))
        for event in record.events()
    ]
    write_csv(
        folder / "steps.csv", Step.__struct_fields__, map(msgspec.structs.astuple, record.steps())
    )
    write_csv(folder / "events.csv", _EVENT_COLUMNS, events)
    headers: dict[str, Sequence[str]] = {
        "steps.csv": Step.__struct_fields__,
        "events.csv": _EVENT_COLUMNS,
    }
    for name, (columns, rows) in number_tables(record).items():
        headers[name] = columns
        write_csv(folder / name, columns, [])
        with (folder / name).open("ab") as file:
            write_number_rows(file, rows)
    write_csv(folder / "dictionary.csv", DICTIONARY_COLUMNS, dictionary_rows(headers))
    about = {
        "export_format": _EXPORT_FORMAT,
        "record": record.info,
        "settings": record.settings,
        "results": record.results,
    }
    (folder / "walk.json").write_bytes(msgspec.json.format(msgspec.json.encode(about)) + b"\n")
    return []


def number_tables(record: WalkRecord) -> dict[str, tuple[Sequence[str], Floats]]:
    tables: dict[str, tuple[Sequence[str], Floats]] = {
        "forces.csv": ((*FORCE_COLUMNS, "belt_speed_m_s", "mass_kg"), _forces(record)),
        "belt.csv": (BELT_COLUMNS, rounded(record.belt())),
        "commands.csv": (COMMAND_COLUMNS, record.commands()),
    }
    if markers := record.markers():
        names = [f"{name}_{axis}_m" for name in markers.names for axis in "xyz"]
        positions_m = markers.positions_m.reshape(len(markers.times_s), len(names))
        rows = rounded(np.column_stack([markers.times_s, positions_m]))
        tables["markers.csv"] = (("time_s", *names), rows)
    return tables


def _forces(record: WalkRecord) -> Floats:
    """The whole walk, zeroed as the estimator had it. The offsets are in the `weighed` event."""
    raw = record.forces()
    rows = np.column_stack([raw, np.zeros(len(raw)), np.full(len(raw), np.nan)])
    if len(belt := record.belt()):
        rows[:, -2] = np.interp(raw[:, TIME], belt[:, TIME], belt[:, 1])
    weighings = [event.data for event in record.events() if event.kind == "weighed"]
    if weighings:
        fed = record.recording()
        rows[:, : len(FORCE_COLUMNS)] -= weighings[-1]["offsets"]
        rows[len(rows) - len(fed.forces) :, -2] = fed.belt_speed_m_s
        rows[len(rows) - len(fed.forces) :, -1] = fed.mass_kg
    return rounded(rows)
