"""Loads and saves each kind of TOML file: pacing, rig, street, protocol and person."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import msgspec
import tomli_w
import tomlkit
from msgspec.structs import replace
from tomlkit.exceptions import TOMLKitError

from vrwalk.control.pacing.settings import PacingSettings
from vrwalk.errors import InputError
from vrwalk.formats.text import read_text
from vrwalk.hardware.rig import Commissioning, Rig
from vrwalk.market.street import Street
from vrwalk.presets.lookup import CATALOGUES, PACING, PROTOCOLS, RIGS, STREETS
from vrwalk.presets.toml_file import load_toml, save_document
from vrwalk.session.protocol import FORMAT, Protocol
from vrwalk.system.files import replace_file
from vrwalk.values.person import Person, RatioCalibration


def load_pacing(name_or_path: str | Path) -> PacingSettings:
    return load_toml(PACING.find(name_or_path), PacingSettings)


def pacing_for(estimator: str) -> str:
    """The preset used when none is named. `kalman-song` is Song's whole controller."""
    return "song" if estimator == "kalman-song" else "default"


def load_rig(name_or_path: str | Path) -> Rig:
    return load_toml(RIGS.find(name_or_path), Rig)


def save_commissioning(path: Path, belt: Mapping[str, object], record: Commissioning) -> None:
    """All else in the file is kept, comments too."""
    document = tomlkit.parse(read_text(path))
    document.setdefault("belt", {}).update(belt)
    document["commissioning"] = msgspec.to_builtins(record)
    save_document(document, Rig, path)


def load_street(name_or_path: str | Path) -> Street:
    """The street's `catalogue` comes back as a built-in name or a resolved path."""
    path = STREETS.find(name_or_path)
    street = load_toml(path, Street)
    if problem := street.layout_problem():
        raise InputError(f"{path}: {problem}.")
    if street.catalogue is None or street.catalogue in CATALOGUES.names():
        return street
    try:
        catalogue = CATALOGUES.find(street.catalogue, beside=path)
    except InputError as error:
        raise InputError(f"{path}, at catalogue: {error}") from error
    return replace(street, catalogue=str(catalogue.resolve()))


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
    table = {"format": FORMAT, **as_table(protocol)}
    draft = path.with_name(f"{path.name}.part")
    try:
        draft.write_text(tomli_w.dumps(table), encoding="utf-8")
        replace_file(draft, path)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): choose another place."
        ) from error


def as_table(value: Any) -> Any:
    """Plain values, without the settings that are at their defaults."""
    if isinstance(value, msgspec.Struct):
        given = ((field, getattr(value, field.name)) for field in msgspec.structs.fields(value))
        return {field.name: as_table(item) for field, item in given if item != field.default}
    return [as_table(item) for item in value] if isinstance(value, tuple) else value


def save_calibration(calibration: RatioCalibration, path: Path) -> None:
    """All else in the file is kept, comments too. A failed save leaves it as it was."""
    text = read_text(path) if path.exists() and path.stat().st_size else ""
    try:
        document = tomlkit.parse(text)
    except TOMLKitError as error:
        raise InputError(f"{path} is not valid TOML: {error}; correct that line.") from error
    document["force_ratio"] = msgspec.to_builtins(calibration)
    save_document(document, Person, path)
