import json
import os
import shutil
import subprocess
import sys

import pytest


@pytest.fixture
def virtual_screen():
    """The name of an X display that nobody sees."""
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("needs Xvfb and xdotool")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "640x360x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


def test_a_whole_trip_is_made_with_the_space_bar_alone(virtual_screen, pytestconfig):
    trip = subprocess.run(
        [sys.executable, "-m", "tests.support.button_trip"],
        env=os.environ | {"DISPLAY": virtual_screen},
        cwd=pytestconfig.rootpath,
        stdout=subprocess.PIPE,
        timeout=300,
        check=True,
    )
    told = json.loads(trip.stdout)
    score = told["score"]
    assert (score["errands_done"], score["purchases"], score["stops"]) == (2, 2, 1)
    assert (score["undos"], score["peeks"], score["stamps_earned"]) == (1, 1, 1)
    assert score["visits"] >= 2
    assert min(told["lit_shares"]) > 0.003, "a choice was made that was not lit on the screen"
