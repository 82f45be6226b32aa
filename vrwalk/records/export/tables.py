"""A walk as CSV tables, with a data dictionary."""

import json
from collections.abc import Sequence
from pathlib import Path

import msgspec
import numpy as np

from vrwalk.formats.spreadsheet import write_csv, write_number_rows
from vrwalk.records.export.dictionary import DICTIONARY_COLUMNS, dictionary_rows
from vrwalk.records.export.precision import rounded
from vrwalk.records.layout import BELT_COLUMNS, COMMAND_COLUMNS
from vrwalk.records.reader import WalkRecord
from vrwalk.values.signals import FORCE_COLUMNS, TIME, Floats
from vrwalk.values.walker import Step

_EXPORT_FORMAT = 1
_EVENT_COLUMNS = ("time_s", "kind", "detail", "data")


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
    for name, (columns, rows) in _number_tables(record).items():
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


def _number_tables(record: WalkRecord) -> dict[str, tuple[Sequence[str], Floats]]:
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
