"""A walk's record as pandas tables, with nothing computed from it."""

from collections.abc import Sequence
from typing import get_type_hints

import pandas as pd
from msgspec.structs import astuple

from vrwalk.records.export.tables import number_tables
from vrwalk.records.reader import WalkRecord
from vrwalk.values.event import Event
from vrwalk.values.walker import Step


def steps_table(steps: Sequence[Step]) -> pd.DataFrame:
    """Its columns have their types even with no rows."""
    types = {name: kind for name, kind in get_type_hints(Step).items() if kind in (float, bool)}
    return pd.DataFrame(map(astuple, steps), columns=Step.__struct_fields__).astype(types)


def record_tables(record: WalkRecord) -> dict[str, pd.DataFrame]:
    tables = {
        "steps": steps_table(record.steps()),
        "events": pd.DataFrame(map(astuple, record.events()), columns=Event.__struct_fields__),
    }
    for file, (columns, rows) in number_tables(record).items():
        tables[file.removesuffix(".csv")] = pd.DataFrame(rows, columns=list(columns))
    settings = pd.json_normalize(record.settings).iloc[0]
    tables["settings"] = settings.rename_axis("name").to_frame("value")
    return tables
