"""Loads rig files, and saves what was measured into them."""

from collections.abc import Mapping
from pathlib import Path

import msgspec
import tomlkit

from vrwalk.formats.text import read_text
from vrwalk.hardware.rig import Commissioning, Rig
from vrwalk.presets.lookup import RIGS
from vrwalk.presets.toml_document import save_document
from vrwalk.presets.toml_file import load_toml


def load_rig(name_or_path: str | Path) -> Rig:
    return load_toml(RIGS.find(name_or_path), Rig)


def save_commissioning(path: Path, belt: Mapping[str, object], record: Commissioning) -> None:
    """All else in the file is kept, comments too."""
    document = tomlkit.parse(read_text(path))
    document.setdefault("belt", {}).update(belt)
    document["commissioning"] = msgspec.to_builtins(record)
    save_document(document, Rig, path)
