"""The real command, with real processes, against an emulated Bertec belt."""

import os
import signal
import time

import psutil
import pytest

from tests.support.console import served, walk_on
from tests.support.launched import PATIENCE_S, stop_delay_s
from tests.support.waiting import wait_for
from vrwalk.records.reader import WalkRecord

pytestmark = pytest.mark.realtime


def walk_off(client, lab):
    client.start()
    walk_on(lab)
    return client.live()


def test_only_the_key_moves_a_motor_and_anybody_stops_it(running, lab):
    therapist, stranger = running.therapist, running.stranger

    def status(client, name, **body):
        return client.post(f"/api/live{name}", json=body).status_code

    other = stranger.ok("POST", "/people", {"code": "B"})
    assert status(stranger, "", person_id=other["id"]) == 401
    assert lab.watched_since_s is None
    therapist.prepare(rig="given-lab")
    assert (status(stranger, "/harness", on=True), status(therapist, "/start")) == (401, 409)
    therapist.ok("POST", "/live/harness", {"on": True})
    assert (status(stranger, "/start"), status(therapist, "/start", seen_s=-5)) == (401, 409)
    # None of those Starts is remembered, now that all is ready.
    refused_s = therapist.live()["readings"]["time_s"]
    later = therapist.until(lambda live: live["readings"]["time_s"] > refused_s + 0.5)
    assert later["mode"] == "waiting"
    assert not any(command.speed_m_s for command in lab.commands)

    walk_id = walk_off(therapist, lab)["walk_id"]
    limits = [
        status(stranger, "/actions", action="speed_limit", max_speed_m_s=limit_m_s)
        for limit_m_s in (1.5, 1.4, 1.45, None)
    ]
    assert (limits, status(stranger, "/actions", action="skip")) == ([204, 204, 401, 401], 401)
    supports = [
        status(client, "/actions", action="support", body_weight_support=share)
        for client, share in ((stranger, 0.1), (therapist, 0.55), (therapist, 0.1))
    ]
    assert supports == [401, 422, 204]
    person_id = therapist.ok("GET", "/live/plan")["person_id"]
    for method, path, body in [
        ("POST", "/live", {"person_id": other["id"]}),
        ("PATCH", f"/people/{person_id}", {"max_speed_m_s": 0.5}),
        ("DELETE", f"/people/{person_id}?code=A-1", None),
        *(("GET", path, None) for path in ("/backup", "/export", f"/walks/{walk_id}/report")),
    ]:
        assert therapist.request(method, f"/api{path}", json=body).status_code == 409, path

    seen_s, pressed_s = therapist.live()["readings"]["time_s"], time.monotonic()
    stranger.ok("POST", "/live/stop")
    stop_delay_s(lab, pressed_s)
    stopped = therapist.until(lambda live: live["can_start"])
    assert stopped["stop"]["reason"] == "stop_button"
    assert (status(stranger, "/start"), status(therapist, "/start", seen_s=seen_s)) == (401, 409)
    assert lab.commands[-1].speed_m_s == 0


@pytest.mark.skipif(os.name != "posix", reason="Windows cannot send another process these signals")
@pytest.mark.parametrize(("number", "ending"), [("SIGTERM", "ended-early"), ("SIGKILL", "cut-off")])
def test_a_console_ended_in_mid_walk_stops_the_belt_and_keeps_the_walk(
    running, lab, number, ending
):
    running.therapist.prepare(rig="given-lab")
    walk_id = walk_off(running.therapist, lab)["walk_id"]
    children = running.children()
    running.process.send_signal(getattr(signal, number))
    status = running.process.wait(PATIENCE_S)
    if number == "SIGTERM":
        assert (status, lab.belt_speed_m_s < 0.05) == (0, True)
        with WalkRecord(running.root / "walks" / walk_id) as record:
            assert "ended" in [event.kind for event in record.events()]
    wait_for(lambda: lab.belt_speed_m_s < 0.01)
    wait_for(lambda: all(map(has_gone, children)))
    assert "Traceback" not in running.output

    with served(running.root) as (_, client):
        wait_for(lambda: client.ok("GET", f"/walks/{walk_id}")["figures"], every_s=0.1)
        assert [walk["ending"] for walk in client.ok("GET", "/walks")] == [ending]
        assert client.live()["mode"] == "none"


def has_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_walk_that_never_began_is_not_kept(console):
    services, client = console
    person = client.ok("POST", "/people", {"code": "A"})
    client.ok("POST", "/live", {"person_id": person["id"], "setup": {"picture": False}})
    client.until(lambda live: live["mode"] == "waiting")
    client.ok("POST", "/live/end")
    assert not client.until(lambda live: not live["open"])["kept"]
    assert (client.ok("GET", "/walks"), list(services.clinic.folder.walk("").iterdir())) == ([], [])
