"""Vicon Nexus CSV: sections of devices, trajectories and model outputs, each at its own rate."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, takewhile

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key, parse_number
from vrwalk.formats.lab.columns import measured_columns, trial_from_columns
from vrwalk.formats.numbers import read_numbers
from vrwalk.formats.text_grid import Row, TextGrid, holds_numbers
from vrwalk.formats.trial import Trial
from vrwalk.values.recording import Channel
from vrwalk.values.signals import Floats

_TITLES = ("Devices", "Trajectories", "Model Outputs", "Joints", "Segments", "Events")
_TITLE_LINE = re.compile(rf'\n"?({"|".join(_TITLES)})"?[ ,;\t]*(?=\n)'.encode(), re.IGNORECASE)


@dataclass(frozen=True)
class _Section:
    times_s: Floats
    headings: list[str]
    values: Floats
    start_s: float


def is_nexus(grid: TextGrid) -> bool:
    titles = {name_key(title) for title in _TITLES}
    return any(name_key("".join(row.cells)) in titles for row in grid.head[:5])


def read_nexus(grid: TextGrid) -> Trial:
    """Time runs from the first frame, as it does in the trial's C3D."""
    sections = {
        title: _read_section(grid, row, stop)
        for title, row, stop in _titles(grid)
        if title in ("devices", "trajectories", "modeloutputs")
    }
    parts = {
        title: trial_from_columns(grid.path, section.times_s, section.headings, section.values)
        for title, section in sections.items()
        if title != "modeloutputs"
    }
    trial = parts.get("devices", Trial(grid.path))
    trial.start_s = next((section.start_s for section in sections.values()), 0.0)
    trial.markers = parts["trajectories"].markers if "trajectories" in parts else None
    if outputs := sections.get("modeloutputs"):
        for heading, values in zip(outputs.headings, outputs.values.T, strict=True):
            if match := re.fullmatch(r"(?:.*:)?(.+) (\S+) \((.*)\)", heading):
                name = f"{match[1]}_{match[2].lower()}"
                trial.channels[name] = Channel(outputs.times_s, values, match[3])
    return trial


def _titles(grid: TextGrid) -> Iterator[tuple[str, Row, int]]:
    """Each section's name, its first row, and the offset at which it ends."""
    starts = sorted({grid.head[0].start, *(m.start() + 1 for m in _TITLE_LINE.finditer(grid.data))})
    for start, stop in zip(starts, [*starts[1:], len(grid.data)], strict=True):
        row = next(grid.rows_at(start, 1 + grid.data.count(b"\n", 0, start)))
        yield name_key("".join(row.cells)), row, stop


def _read_section(grid: TextGrid, title: Row, stop: int) -> _Section:
    rows = list(islice(grid.rows_at(title.end, title.line + 1, stop), 5))
    rate_hz = parse_number(rows[0].cells[0], grid.decimal_comma) if rows else None
    first = next(filter(holds_numbers, rows[1:]), None)
    if not (rate_hz and rate_hz > 0) or first is None or rows.index(first) < 3:
        raise InputError(
            f"{grid.path}, line {title.line}: this section lacks its rate, headings or rows; "
            "export it again from Nexus."
        )
    groups, names = rows[1].cells, list(takewhile(bool, rows[2].cells))
    units = rows[3].cells if rows[3] is not first else []
    headings, group = ["", ""], ""
    for index, name in enumerate(names[2:], start=2):
        group = "".join(groups[index : index + 1]) or group
        # A voltage's device says nothing that its own name does not.
        own = name if group.lower().endswith("voltage") else f"{group} {name}"
        headings.append(f"{own} ({''.join(units[index : index + 1])})")
    values = read_numbers(
        grid, first, len(headings), stop=stop, required=[0, 1, *measured_columns(headings)]
    )
    frames, parts = values[:, 0], np.nan_to_num(values[:, 1])
    per_frame = float(parts.max()) + 1
    samples = (frames - frames[0]) * per_frame + parts
    if len(samples) < 2 or not np.all(np.diff(samples) > 0):
        raise InputError(
            f"{grid.path}: the frames under line {title.line} do not count upward; export it "
            "again from Nexus."
        )
    return _Section(
        samples / rate_hz, headings, values, max(frames[0] - 1, 0) * per_frame / rate_hz
    )
