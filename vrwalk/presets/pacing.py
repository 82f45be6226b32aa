"""Loads a pacing preset."""

from pathlib import Path

from vrwalk.control.pacing.settings import PacingSettings
from vrwalk.presets.lookup import PACING
from vrwalk.presets.toml_file import load_toml


def load_pacing(name_or_path: str | Path) -> PacingSettings:
    return load_toml(PACING.find(name_or_path), PacingSettings)


def pacing_for(estimator: str) -> str:
    """The preset used when none is named. `kalman-song` is Song's whole controller."""
    return "song" if estimator == "kalman-song" else "default"
