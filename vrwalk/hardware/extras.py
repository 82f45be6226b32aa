"""Imports a device's library only when a rig asks for it."""

import importlib
from types import ModuleType

from vrwalk.errors import DeviceError

_REMEDIES = {
    "bleak": "pip install bleak",
    "nidaqmx": 'pip install "vrwalk[nidaq]"',
    "pylsl": 'pip install "vrwalk[lsl]"',
    "qtm_rt": 'pip install "vrwalk[qualisys]"',
    "vicon_dssdk": "the installer for Python in Vicon's DataStream SDK",
}


def import_extra(module: str) -> ModuleType:
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except (ImportError, OSError, RuntimeError) as error:  # the last two: no native library
        raise DeviceError(
            f"This rig needs {package}, which could not be loaded: "
            f"install it with {_REMEDIES[package]}."
        ) from error
