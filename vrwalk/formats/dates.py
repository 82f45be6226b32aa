"""Turns the dates and times of day in a table's rows into numbers."""

import re
from datetime import date
from functools import cache

DATED_UNIT_S = 1e-6  # whole numbers suit either decimal mark

_MOMENT = (
    rb"(?<![\d.:])(?:(?:(\d{4})[-/.](\d\d?)[-/.](\d\d?)|"
    rb"\d\d?(?:[-/.]\d\d?[-/.]|[- ][A-Za-z]{3}[- ])\d{2,4})[T_ ]+)?"
    rb"(?:(\d\d?):)?(\d\d?):(\d\d)(?:[%b](\d+))?(?: ?([AP])M)?(?: ?(?:Z|UTC|([-+]\d\d):?(\d\d)))?"
    rb"(?![\d.:])"
)


def dates_as_numbers(data: bytes, start: int, delimiter: str) -> bytes:
    """From the offset `start` on, in `DATED_UNIT_S`.

    A date with its year last could be read two ways, so only its time of day is kept.
    """
    moment = re.compile(_MOMENT % (b".:" if delimiter == "," else b".,:"))
    return data[:start] + moment.sub(_microseconds, data[start:])


def is_date(cell: str) -> bool:
    return re.fullmatch(_MOMENT % b".,:", cell.encode()) is not None


def _microseconds(match: re.Match[bytes]) -> bytes:
    year, month, day, hour, minute, second, part, half, zone_hours, zone_minutes = match.groups()
    hours = int(hour or 0) % 12 + 12 * (half == b"P") if half else int(hour or 0)
    try:
        minutes = (24 * _days(year, month, day) + hours) * 60 + int(minute)
    except ValueError:
        return match[0]  # no such day, so it is refused as text
    if zone_hours:
        minutes -= 60 * int(zone_hours) + int(zone_hours[:1] + zone_minutes)
    return b"%d" % ((60 * minutes + int(second)) * 10**6 + int((part or b"")[:6].ljust(6, b"0")))


@cache
def _days(year: bytes | None, month: bytes, day: bytes) -> int:
    return (date(int(year), int(month), int(day)) - date(1970, 1, 1)).days if year else 0
