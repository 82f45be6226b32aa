"""Reads and writes protocol files."""

from pathlib import Path
from typing import Any

import msgspec
import tomli_w

from vrwalk.errors import InputError
from vrwalk.presets.lookup import PROTOCOLS, STREETS
from vrwalk.presets.toml_file import load_toml
from vrwalk.session.protocol import FORMAT, Protocol
from vrwalk.system.files import replace_file


class _Version(msgspec.Struct):
    """Read first, since a newer file may hold fields that are unknown here."""

    format: int = FORMAT


def load_protocol(name_or_path: str | Path) -> Protocol:
    """Streets come back as built-in names or as absolute paths."""
    path = PROTOCOLS.find(name_or_path)
    if (version := load_toml(path, _Version).format) > FORMAT:
        raise InputError(f"{path} is in protocol format {version}: install a newer vrwalk.")
    protocol = load_toml(path, Protocol)

    def found(street: str | None, field: str) -> str | None:
        if street is None or street in STREETS.names():
            return street
        try:
            return str(STREETS.find(street, beside=path).resolve())
        except InputError as error:
            problem = str(error)
            raise InputError(f"{path}, at {field}: {problem[0].lower()}{problem[1:]}") from error

    phases = tuple(
        msgspec.structs.replace(phase, street=found(phase.street, f"phases {number}.street"))
        for number, phase in enumerate(protocol.phases, start=1)
    )
    return msgspec.structs.replace(protocol, street=found(protocol.street, "street"), phases=phases)


def save_protocol(protocol: Protocol, path: Path) -> None:
    """Settings at their defaults are left out. A failed save leaves an older file as it was."""
    table = {"format": FORMAT, **_as_table(protocol)}
    draft = path.with_name(f"{path.name}.part")
    try:
        draft.write_text(tomli_w.dumps(table), encoding="utf-8")
        replace_file(draft, path)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): choose another place."
        ) from error


def _as_table(value: Any) -> Any:
    if isinstance(value, msgspec.Struct):
        given = ((field, getattr(value, field.name)) for field in msgspec.structs.fields(value))
        return {field.name: _as_table(item) for field, item in given if item != field.default}
    return [_as_table(item) for item in value] if isinstance(value, tuple) else value
