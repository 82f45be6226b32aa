"""Reads the table with which a user divides a recording into phases and conditions."""

import itertools
from pathlib import Path

from vrwalk.analysis.walking import Span
from vrwalk.errors import InputError
from vrwalk.formats.table import read_table


def load_spans(path: Path) -> tuple[Span, ...]:
    table = read_table(path, required=["start_s", "end_s", "condition"])
    spans = []
    for row in table.rows():
        start_s, end_s = table.number(row, "start_s"), table.number(row, "end_s")
        if start_s is None or end_s is None or not start_s < end_s:
            raise InputError(f"{path}, line {row.line}: give a start_s, and a later end_s.")
        condition = table.text(row, "condition")
        totals = {"duration_s": end_s - start_s}
        spans.append((Span(condition, condition, start_s, end_s, totals=totals), row.line))
    if not spans:
        raise InputError(f"{path} has no phases: add a row for each under the header.")
    spans.sort(key=lambda entry: entry[0].start_s)
    for (earlier, other), (later, line) in itertools.pairwise(spans):
        if later.start_s < earlier.end_s:
            raise InputError(f"{path}, line {line}: it overlaps line {other}; shorten one of them.")
    return tuple(span for span, _ in spans)
