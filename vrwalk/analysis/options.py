"""What a user can choose about an analysis."""

from dataclasses import dataclass, field
from pathlib import Path

from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions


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
