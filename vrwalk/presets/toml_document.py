"""Saves a TOML file that a person wrote, with their comments and their layout."""

from pathlib import Path

import tomlkit

from vrwalk.errors import InputError
from vrwalk.presets.toml_file import check_settings
from vrwalk.system.files import replace_file


def save_document(document: tomlkit.TOMLDocument, kind: type, path: Path) -> None:
    """Only if it is still a valid `kind`. A failed save leaves the file as it was."""
    check_settings(document.unwrap(), kind, str(path))
    draft = path.with_name(f"{path.name}.part")
    try:
        draft.write_text(tomlkit.dumps(document), encoding="utf-8", newline="")
        replace_file(draft, path)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): choose another place."
        ) from error
