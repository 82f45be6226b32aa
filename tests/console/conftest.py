import gc
import math
import os

import pytest

from tests.support.browser import HOW_TO_GET_IT, chromium
from tests.support.console import RunningConsole, served
from vrwalk.hardware.emulators.emulator import Emulator


@pytest.fixture
def console(tmp_path):
    with served(tmp_path / "clinic") as office_and_client:
        yield office_and_client


@pytest.fixture(scope="module")
def browser():
    with chromium() as found:
        if found is None:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(HOW_TO_GET_IT)
        yield found


@pytest.fixture
def lab():
    # A full collection in this large process can hold the forces up long enough to stop the belt.
    gc.disable()
    try:
        with Emulator("young", stand_s=math.inf) as emulator:
            yield emulator
    finally:
        gc.enable()


@pytest.fixture
def running(tmp_path, lab):
    """The real command, with the emulated lab as its rig."""
    (tmp_path / "lab.toml").write_text(lab.rig_text("zmq"), encoding="utf-8")
    with RunningConsole(tmp_path, "--rig", tmp_path / "lab.toml") as console:
        yield console
