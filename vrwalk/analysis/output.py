"""An analysis as the JSON of `analyze --json`, and as CSV files. Their keys are public."""

import json
import math
from pathlib import Path
from typing import Any

import pandas as pd

from vrwalk.analysis.summary import Part, Summary
from vrwalk.analysis.tables import Tables, challenge_table
from vrwalk.analysis.walking import Walking
from vrwalk.errors import InputError
from vrwalk.formats.spreadsheet import write_csv

_JSON_FORMAT = 1


def recording_json(path: Path, walking: Walking, summary: Summary) -> str:
    phases = [
        {"phase": part.phase, "name": part.name, "condition": part.condition} | _figures(part)
        for part in summary.parts
        if part.scope == "phase"
    ]
    conditions = [
        {"condition": part.condition} | _figures(part)
        for part in summary.parts
        if part.scope == "condition"
    ]
    return _json(
        {"source": str(path), "kind": walking.kind, **walking.about, **_figures(summary.whole)}
        | {"phases": phases, "conditions": conditions, "notes": summary.notes}
        | (
            {"challenges": challenge_table(walking).to_dict("records")}
            if walking.challenges
            else {}
        )
    )


def study_json(folder: Path, tables: Tables) -> str:
    shown = ("measures", "tests", "agreement", "failures", "notes", "challenges")
    records = {name: tables[name].to_dict("records") for name in shown if name in tables}
    return _json({"source": str(folder), "kind": "study", **records})


def _figures(part: Part) -> dict[str, object]:
    return part.measures | {"doubtful": part.doubtful}


def write_tables(tables: Tables, out: Path) -> None:
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"{out} cannot be made a folder ({error.strerror}): choose another with --out."
        ) from error
    for name, table in tables.items():
        cells = table.astype(object).where(table.notna(), None)
        write_csv(out / f"{name}.csv", list(table.columns), cells.itertuples(index=False))


def _json(fields: dict[str, Any]) -> str:
    return json.dumps(_strict({"format": _JSON_FORMAT} | fields), indent=2, allow_nan=False)


def _strict(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_strict(item) for item in value]
    missing = value is pd.NA or (isinstance(value, float) and not math.isfinite(value))
    return None if missing else value
