"""The laws that a trial compares."""

from pathlib import Path
from typing import NamedTuple

from vrwalk.control.pacing.settings import PacingSettings, PythonSettings
from vrwalk.presets.loaders import load_pacing
from vrwalk.runtime.user_code.code import UserCode
from vrwalk.runtime.user_code.files import code_of

# Each paper's law runs with that paper's estimator.
_BUILT_IN = {
    "default": "kalman",
    "song": "kalman-song",
    "dong": "force-ratio",
    "canete": "push-off",
}


class Law(NamedTuple):
    name: str
    estimator: str
    pacing: PacingSettings
    code: UserCode | None = None


def built_in_laws() -> list[Law]:
    return [Law(name, estimator, load_pacing(name)) for name, estimator in _BUILT_IN.items()]


def named_laws(name: str, estimator: str) -> list[Law]:
    """A preset, a pacing file, or `FILE.py[:FUNCTION]`, which is tried alone and assisted."""
    file, _, function = name.rpartition(":")
    if name.lower().endswith(".py"):
        file, function = name, "law"
    if not file.lower().endswith(".py"):
        pacing = load_pacing(name)
        return [Law(Path(name).name, estimator, pacing, code_of(pacing))]
    laws = []
    for assisted in (False, True):
        pacing = PacingSettings(law=PythonSettings(file, assisted, function))
        label = Path(name).name + ", assisted" * assisted
        laws.append(Law(label, estimator, pacing, code_of(pacing)))
    return laws
