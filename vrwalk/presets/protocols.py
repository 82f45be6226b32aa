"""Reads and writes protocol files."""

from pathlib import Path
from typing import Any

import msgspec
import tomli_w

from vrwalk.errors import InputError
from vrwalk.presets.lookup import PROTOCOLS, STREETS
from vrwalk.presets.toml_file import load_toml
from vrwalk.session.protocol import FORMAT, Protocol


def load_protocol(name_or_path: str | Path) -> Protocol:
    """Streets come back as built-in names or as absolute paths."""
    path = PROTOCOLS.find(name_or_path)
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
    table = {"format": FORMAT, **_without_nones(msgspec.to_builtins(protocol))}
    draft = path.with_name(f"{path.name}.part")
    try:
        draft.write_text(tomli_w.dumps(table), encoding="utf-8")
        draft.replace(path)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): choose another place."
        ) from error


def _without_nones(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nones(item) for key, item in value.items() if item is not None}
    return [_without_nones(item) for item in value] if isinstance(value, tuple | list) else value
