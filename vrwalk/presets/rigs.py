"""Loads rig files."""

from pathlib import Path

from vrwalk.hardware.rig import Rig
from vrwalk.presets.lookup import RIGS
from vrwalk.presets.toml_file import load_toml


def load_rig(name_or_path: str | Path) -> Rig:
    return load_toml(RIGS.find(name_or_path), Rig)
