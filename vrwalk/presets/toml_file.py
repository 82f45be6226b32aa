"""Reads a TOML file into checked settings."""

import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from vrwalk.errors import InputError
from vrwalk.formats.text import read_text

T = TypeVar("T")

_PLAIN_WORDS = {
    "Object contains unknown field": "there is no setting called",
    "Object missing required field": "a value is needed for",
    "Invalid enum value": "there is no choice called",
    "Invalid value": "there is no choice called",
    "Expected": "expected",
    "`float`": "a number",
    "`float | null`": "a number",
    "`int`": "a whole number",
    "`int | null`": "a whole number",
    "`str`": "text",
    "`str | null`": "text",
    "`bool`": "true or false",
    "`object`": "a table",
    "`array`": "a list",
}


def load_toml(path: Path, kind: type[T]) -> T:
    try:
        table = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}; correct that line.") from error
    if not table:
        raise InputError(f"{path} holds no settings: start from a copy of a built-in file.")
    return check_settings(table, kind, str(path))


def check_settings(table: Any, kind: type[T], source: str) -> T:
    """Convert plain values to `kind`, or say which field of `source` is wrong.

    A ValueError raised in a `__post_init__` is reported in the same way.
    """
    try:
        return msgspec.convert(table, kind)
    except msgspec.ValidationError as error:
        problem, _, place = str(error).partition(" - at `$")
        for jargon, plain in _PLAIN_WORDS.items():
            problem = problem.replace(jargon, plain)
        field = re.sub(r"\[(\d+)]", lambda m: f" {int(m[1]) + 1}", place.strip(".`"))
        where = f"{source}, at {field}" if field else source
        raise InputError(f"{where}: {problem.rstrip('.')}; correct it and try again.") from error
