"""Reads a TOML file into checked settings, and saves one with its comments kept."""

import difflib
import math
import os
import re
import tomllib
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar

import msgspec
import tomlkit
from msgspec.inspect import type_info

from vrwalk.errors import InputError
from vrwalk.formats.text import read_bytes, read_text
from vrwalk.system.files import replace_file

T = TypeVar("T")

MAX_TOML_BYTES = 1024**2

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
_WITH_MARKS = re.compile(".[\u0300-\u036f\u3099\u309a]+")
_COMMON_MISTAKES = {
    r"""^[^"']*[“”‘’]""": 'use straight quotation marks (")',
    r"""^[^"'#]*[\u00a0\u3000\uff01-\uff5e]""": "retype its full-width characters",
    r'"[^"]*\\': "write paths with / rather than \\",
    r"=\s*-?\d+,\d": "write decimals with a point",
    r"=\s*(True|False|TRUE|FALSE)\b": "write true and false in small letters",
    r"=\s*-?\.\d": "put a 0 before the decimal point",
    r"""=\s*(?!true|false)[^\W\d]""": "put text in quotation marks",
}


def load_toml(path: Path, kind: type[T]) -> T:
    if len(read_bytes(path, MAX_TOML_BYTES + 1)) > MAX_TOML_BYTES:
        raise InputError(
            f"{path} is over the limit of {MAX_TOML_BYTES // 1024**2} MiB for a TOML file: shorten "
            "it, or check that it is the file you meant."
        )
    # macOS stores が as two characters, which fonts would draw apart.
    text = _WITH_MARKS.sub(lambda match: unicodedata.normalize("NFC", match[0]), read_text(path))
    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}; {_remedy(text, error)}.") from error
    if not table:
        raise InputError(f"{path} holds no settings: start from a copy of a built-in file.")
    _find_paths(table, type_info(kind), path.parent)
    return check_settings(table, kind, str(path))


def _find_paths(table: dict[str, Any], info: Any, folder: Path) -> None:
    """A setting that is marked as a path is looked for beside its file first."""
    for field in getattr(info, "fields", ()):
        value = table.get(field.encode_name)
        for own in getattr(field.type, "types", [field.type]):
            if isinstance(value, dict):
                _find_paths(value, own, folder)
            elif isinstance(value, str) and (getattr(own, "extra", None) or {}).get("path"):
                beside = folder / value
                if os.path.lexists(beside) or not os.path.lexists(value):
                    table[field.encode_name] = str(beside.absolute())


def _remedy(text: str, error: Exception) -> str:
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    found = (remedy for pattern, remedy in _COMMON_MISTAKES.items() if re.search(pattern, line))
    return next(found, "correct that line")


def check_settings(table: Any, kind: type[T], source: str) -> T:
    """Convert plain values to `kind`, or say which field of `source` is wrong.

    A ValueError raised in a `__post_init__` is reported in the same way.
    """
    if place := next(_not_finite(table, ""), None):
        raise InputError(
            f"{source}, at {place}: expected a finite number; correct it and try again."
        )
    try:
        return msgspec.convert(table, kind)
    except msgspec.ValidationError as error:
        problem, _, place = str(error).partition(" - at `$")
        problem += _suggestion(problem, kind)
        for jargon, plain in _PLAIN_WORDS.items():
            problem = problem.replace(jargon, plain)
        field = re.sub(r"\[(\d+)]", lambda m: f" {int(m[1]) + 1}", place.strip(".`"))
        where = f"{source}, at {field}" if field else source
        raise InputError(f"{where}: {problem.rstrip('.')}; correct it and try again.") from error


def _not_finite(value: Any, place: str) -> Iterator[str]:
    """TOML allows nan and inf, and a limit of nan would never be exceeded."""
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _not_finite(inner, f"{place}.{name}".lstrip("."))
    elif isinstance(value, list):
        for number, inner in enumerate(value, start=1):
            yield from _not_finite(inner, f"{place} {number}")
    elif isinstance(value, float) and not math.isfinite(value):
        yield place


def _suggestion(problem: str, kind: type) -> str:
    if not (unknown := re.search(r"unknown field `(.*)`", problem)):
        return ""
    close = difflib.get_close_matches(unknown[1].lower(), _field_names(type_info(kind)), 1, 0.7)
    if not close:
        return ""
    if close[0] == unknown[1]:
        return " in this table"
    return f" (did you mean `{close[0]}`?)"


def _field_names(info: Any, depth: int = 8) -> set[str]:
    """Of a settings type and all those inside it."""
    fields = getattr(info, "fields", ())
    inner = [field.type for field in fields] + list(getattr(info, "types", ()))
    inner += [
        getattr(info, part) for part in ("type", "item_type", "value_type") if hasattr(info, part)
    ]
    names = {field.encode_name for field in fields}
    return names.union(*(_field_names(own, depth - 1) for own in inner if depth))


def save_document(document: tomlkit.TOMLDocument, kind: type, path: Path) -> None:
    """Saves a TOML file that a person wrote, with their comments and their layout.

    It must still be a valid `kind`. A failed save leaves the file as it was.
    """
    check_settings(document.unwrap(), kind, str(path))
    draft = path.with_name(f"{path.name}.part")
    try:
        draft.write_text(tomlkit.dumps(document), encoding="utf-8", newline="")
        replace_file(draft, path)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): choose another place."
        ) from error
