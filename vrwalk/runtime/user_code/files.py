"""Reads the Python files that a pacing file names. The console may not import this."""

from pathlib import Path

from vrwalk.control.pacing.settings import PacingSettings, PythonEstimatorSettings, PythonSettings
from vrwalk.errors import InputError
from vrwalk.formats.text import read_bytes
from vrwalk.presets.loaders import load_pacing
from vrwalk.runtime.user_code.code import Source, UserCode

_LARGEST_BYTES = 1024**2


def named_code(pacing: str | None) -> UserCode | None:
    """For a preset or file that the user has named themselves. Nothing is run yet."""
    return code_of(load_pacing(pacing)) if pacing else None


def code_of(pacing: PacingSettings) -> UserCode | None:
    if not pacing.runs_user_code:
        return None
    law = _read(pacing.law) if isinstance(pacing.law, PythonSettings) else None
    return UserCode(law, _read(pacing.estimator) if pacing.estimator else None)


def _read(settings: PythonSettings | PythonEstimatorSettings) -> Source:
    content = read_bytes(Path(settings.file), _LARGEST_BYTES + 1)
    if len(content) > _LARGEST_BYTES:
        raise InputError(f"{settings.file} is over 1 MiB: check that it is the file you meant.")
    return Source(str(Path(settings.file).absolute()), settings.function, content)
