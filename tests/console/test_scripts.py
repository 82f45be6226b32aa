"""What a researcher's script may and may not do through the console."""

import asyncio
import io
import json
import zipfile

from tests.support.clinic import add_recorded_walk
from vrwalk.clinic.setup import Setup
from vrwalk.console.live.stream import Stream
from vrwalk.console.planning import plan_for
from vrwalk.values.event import Event


def test_no_request_or_backup_gets_code_run(console, tmp_path, monkeypatch):
    services, client = console
    client.headers["authorization"] = f"Bearer {services.access.key}"
    ran, file = tmp_path / "ran", tmp_path / "law.py"
    file.write_text(source := f"open({str(ran)!r}, 'w')\nlaw = lambda state: 0.5\n", "utf-8")
    law = {"kind": "python", "file": file.as_posix(), "assisted": True}
    pacing = "[law]\n" + "".join(f"{name} = {json.dumps(value)}\n" for name, value in law.items())
    (tmp_path / "mine.toml").write_text(pacing, encoding="utf-8")
    person = client.ok("POST", "/people", {"code": "A"})
    member, protocol = (
        services.clinic.people.get(person["id"]),
        client.ok("GET", "/protocols/stroll"),
    )

    for named in (str(tmp_path / "mine.toml"), str(file), law):
        for field in ("pacing", "law", "user_code", "estimator"):
            body = {"person_id": member.id, "setup": {field: named}}
            assert client.post("/api/live", json=body).status_code == 422
            assert client.post("/api/protocols", json=protocol | {field: named}).status_code == 422

    add_recorded_walk(services.clinic, member, "stroll", [])
    backup = io.BytesIO(client.get("/api/backup").content)
    with zipfile.ZipFile(backup, "a") as archive:
        for folder in ("", "protocols/", "rigs/", "streets/", "control/pacing/"):
            archive.writestr(f"{folder}law.py", source)
            archive.writestr(f"{folder}default.toml", pacing)
    zipped = {"content-type": "application/zip"}
    assert client.ok("POST", "/restore", content=backup.getvalue(), headers=zipped)["files"] > 0
    monkeypatch.chdir(services.clinic.folder.root / "rigs")
    client.ok("GET", "/library")
    for field in ("rig", "protocol", "street"):
        body = {"person_id": member.id, "setup": {field: "own-default"}}
        assert client.post("/api/live", json=body).is_client_error
    plan = plan_for(member, Setup(), services.library, services.clinic.folder).plan
    assert (plan.options.user_code, plan.control.pacing.runs_user_code) == (None, False)
    assert not ran.exists()


def test_a_listener_that_falls_behind_is_told_how_much_it_lost():
    stream = Stream()
    stream.add_event(Event(0.0, "before"))
    lines = stream.listen(is_open=lambda: False)
    for number in range(2005):
        stream.add_event(Event(number, "marker", "大根"))

    async def read():
        return b"".join([chunk async for chunk in lines])

    gap, *events = map(json.loads, asyncio.run(read()).splitlines())
    assert gap == {"type": "gap", "lines": 5}
    assert [event["time_s"] for event in events] == list(range(5, 2005))


def test_a_marker_is_a_short_text_and_there_must_be_a_walk(console):
    _, client = console
    for name, status in (("", 422), ("x" * 201, 422), (7, 422), ("go", 409)):
        body = {"action": "marker", "name": name}
        assert client.post("/api/live/actions", json=body).status_code == status
    assert client.get("/api/live/stream").status_code == 409
