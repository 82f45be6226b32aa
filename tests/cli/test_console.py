import re
import socket

import pytest

from tests.support.console import Client
from tests.support.launched import NO_PICTURE, Launched
from tests.support.waiting import wait_for


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--rig", "nonesuch"], "There is no rig called 'nonesuch'"),
        (["--certificate", "cert.pem"], "add --tablet"),
        (["--tablet", "127.0.0.1", "--certificate", "missing.pem"], "cannot be used for TLS"),
        (["--data", __file__], "cannot be the data folder"),
    ],
)
def test_bad_options_get_one_sentence(vrwalk, tmp_path, arguments, said):
    outcome = vrwalk("console", "--port", 0, "--no-browser", "--data", tmp_path, *arguments)
    assert (outcome.status, said in outcome.err, outcome.err.count("\n")) == (2, True, 1)


def test_a_port_in_use_gets_one_sentence(vrwalk, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = vrwalk("console", "--port", taken.getsockname()[1], "--data", tmp_path)
    assert (outcome.status, "choose another --port" in outcome.err) == (2, True)


@pytest.mark.realtime
def test_the_demo_prints_a_console_that_shows_its_walk_and_stops_it(tmp_path):
    with Launched(tmp_path, "demo", *NO_PICTURE) as demo:
        address = wait_for(lambda: re.search(r"http://127\.0\.0\.1:\d+/", demo.output))
        with Client(address[0]) as client:
            client.until(lambda live: live["mode"] == "running")
            assert client.ok("GET", "/live/plan")["simulated"]
            client.ok("POST", "/live/stop")
            client.until(lambda live: live["mode"] == "stopped")
            client.ok("POST", "/live/end")
        assert demo.finish() == 0
    assert demo.wait_for_event("protective_stop").data == {"reason": "stop_button"}
