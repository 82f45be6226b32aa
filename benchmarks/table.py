"""The table that every benchmark prints."""

from typing import NamedTuple


class Row(NamedTuple):
    what: str
    measured: str
    required: str = ""
    aim: str = ""
    met: bool | None = None  # whether the required figure is met; None where there is none


def show(rows: list[Row]) -> None:
    """Print as Markdown, so that the docs can take the table as it is."""
    print("| What | Measured | Required | Aim | Met |\n|---|---|---|---|---|")
    for row in rows:
        met = {True: "yes", False: "**no**", None: ""}[row.met]
        print(f"| {row.what} | {row.measured} | {row.required} | {row.aim} | {met} |")
