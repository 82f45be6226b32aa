"""What a user can choose about an analysis, and their table of phases."""

import itertools
from dataclasses import dataclass, field
from pathlib import Path

from vrwalk.analysis.walking import Span
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.table import read_table


@dataclass(frozen=True)
class AnalysisOptions:
    reading: ReadOptions = field(default_factory=ReadOptions)
    rate_hz: float | None = None  # of a table that has no times
    phases: Path | None = None  # a table that names stretches of the recording
    reference: Path | None = None  # the recording whose length-speed curve is the preferred one
    dfa_boxes: tuple[int, ...] | None = None

    def __post_init__(self) -> None:
        if self.rate_hz is not None and not 1 <= self.rate_hz <= 100_000:
            raise InputError(f"--rate cannot be {self.rate_hz:g}: give the samples per second.")
        if self.dfa_boxes is not None and (len(set(self.dfa_boxes)) < 2 or min(self.dfa_boxes) < 3):
            raise InputError(
                "--dfa-boxes needs two or more different sizes of at least 3, such as 16,32,64."
            )


def parse_boxes(text: str | None) -> tuple[int, ...] | None:
    try:
        return None if text is None else tuple(int(size) for size in text.split(","))
    except ValueError:
        raise InputError(
            f"--dfa-boxes cannot be {text!r}: give whole numbers, such as 16,32,64."
        ) from None


def load_spans(path: Path) -> tuple[Span, ...]:
    """Reads the table with which a user divides a recording into phases and conditions."""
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
