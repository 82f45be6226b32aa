"""Saves a calibration into a person's file."""

from pathlib import Path

import msgspec
import tomlkit
from tomlkit.exceptions import TOMLKitError

from vrwalk.errors import InputError
from vrwalk.formats.text import read_text
from vrwalk.presets.toml_document import save_document
from vrwalk.values.person import Person, RatioCalibration


def save_calibration(calibration: RatioCalibration, path: Path) -> None:
    """All else in the file is kept, comments too. A failed save leaves it as it was."""
    text = read_text(path) if path.exists() and path.stat().st_size else ""
    try:
        document = tomlkit.parse(text)
    except TOMLKitError as error:
        raise InputError(f"{path} is not valid TOML: {error}; correct that line.") from error
    document["force_ratio"] = msgspec.to_builtins(calibration)
    save_document(document, Person, path)
