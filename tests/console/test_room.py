"""What a care home needs of the console: its room, its progress report and its privacy."""

import re
import socket
import tomllib

import pytest
from playwright.sync_api import expect

from tests.support.browser import english_on, page_at, press
from tests.support.clinic import entry
from tests.support.console import Client, served
from vrwalk.cli.commands import shortcut
from vrwalk.clinic.people import Profile
from vrwalk.console.room import ROOM_RIG, RoomFiles, Treadmill
from vrwalk.hardware.emulators.emulator import Emulator
from vrwalk.presets.loaders import load_rig


@pytest.fixture
def keyed(console):
    services, stranger = console
    with Client(stranger.base_url, services.access.key) as client:
        yield client


@pytest.mark.realtime
def test_a_treadmill_becomes_the_rooms_only_once_it_has_answered(browser, console, keyed):
    services, _ = console
    with Emulator(belt="trackmaster") as lab:
        treadmill = {"driver": "trackmaster", "port": f"socket://127.0.0.1:{lab.ports[0]}"}
        assert keyed.ok("PUT", "/room/rig", {"treadmill": treadmill})["passed"]
    assert services.setup_for(services.clinic.people.add(Profile(code="1")).id).rig == ROOM_RIG
    assert load_rig(services.library.rigs.source(ROOM_RIG)).belt.port == treadmill["port"]
    assert lab.commands == []

    with socket.socket() as unplugged:
        unplugged.bind(("127.0.0.1", 0))
        rig = '[belt]\ndriver = "trackmaster"\nspeed_unit = "mph"\n'
        rig += f'port = "socket://127.0.0.1:{unplugged.getsockname()[1]}"\n'
        (services.clinic.folder.root / "rigs" / "奥の部屋.toml").write_text(rig, encoding="utf-8")
        with page_at(browser, f"{keyed.base_url}#key={services.access.key}", "ja") as page:
            press(page, "部屋", "link")
            page.get_by_role("radio", name="研究用の機器").check()
            page.get_by_label("機器の設定").select_option(label="奥の部屋")
            press(page, "保存")
            expect(page.locator(".findings .failed")).to_contain_text("につながりません")
            expect(page.get_by_role("radio", name="ケーブルでつなぐ Trackmaster")).to_be_checked()
            assert english_on(page) <= {"socket"}
    assert keyed.ok("GET", "/room")["rig"] == ROOM_RIG


def test_saving_keeps_what_an_engineer_wrote_in_the_file(console, keyed):
    path = console[0].clinic.folder.settings
    path.write_text('# ours\n[display]\nquality = "low"\n', encoding="utf-8")
    choices = keyed.ok("GET", "/room")["choices"]
    choices["screen"] = {"monitor": 2, "width_m": 1.2, "distance_m": 2}
    keyed.ok("PUT", "/room", choices | {"speed_unit": "km/h"})
    display = tomllib.loads(text := path.read_text("utf-8"))["display"]
    assert text.startswith("# ours")
    assert (display["quality"], display["monitor"], display["full_screen"]) == ("low", 2, True)
    assert keyed.ok("GET", "/about")["speed_unit"] == "km/h"

    path.write_text("[display", encoding="utf-8")
    refusal = keyed.put("/api/room", json=choices).json()
    assert "settings.toml" in refusal["detail_ja"]
    assert path.read_text("utf-8") == "[display"


def test_the_progress_report_sets_the_first_walk_against_the_latest(console):
    services, client = console
    member = services.clinic.people.add(Profile(code="1"))
    for day, speed_m_s in enumerate((0.5, 0.6, 0.75)):
        services.clinic.walks.add(walk := entry(member.id, 7 * day, speed_m_s))
    pressure = {"systolic_mmhg": 128, "diastolic_mmhg": 76}
    seen = {"therapist": "<b>Sato", "pressure_after": pressure, "rail": "none"}
    client.ok("PUT", f"/walks/{walk.id}/observations", seen)
    page = client.get(f"/api/people/{member.id}/progress/report?format=html&language=en").text
    text = " ".join(re.sub(r"<[^>]*>", " ", page).split())
    assert all(
        part in text for part in ("500 750 +250", "0.50 0.75 +0.25", "128/76", "&lt;b&gt;Sato")
    )
    upside_down = {"pressure_before": {"systolic_mmhg": 70, "diastolic_mmhg": 120}}
    assert client.put(f"/api/walks/{walk.id}/observations", json=upside_down).status_code == 422


def test_what_was_allowed_for_one_treadmill_does_not_pass_to_the_next(console):
    files, path = (
        RoomFiles(console[0].clinic.folder),
        console[0].clinic.folder.root / "rigs/room.toml",
    )
    path.write_text('[belt]\ndriver = "ftms"\naddress = "T-1"\nset_speed = true\n', "utf-8")
    files.save_treadmill(Treadmill(driver="ftms", address="T-1", pulse_address="H-1"))
    assert (load_rig(path).belt.set_speed, load_rig(path).pulse.address) == (True, "H-1")
    files.save_treadmill(Treadmill(driver="ftms", address="T-2"))
    assert (load_rig(path).belt.set_speed, load_rig(path).pulse) == (False, None)


def test_the_room_is_changed_only_with_the_key(console):
    stranger = console[1]
    choices = stranger.ok("GET", "/room")["choices"]
    bodies = {
        ("PUT", "/room"): choices,
        ("PUT", "/room/rig"): {"rig": "manual"},
        ("POST", "/room/test-picture"): {"screen": choices["screen"]},
        ("POST", "/room/test-sound"): {"sound": choices["sound"]},
        **{("POST", path): None for path in ("/room/check", "/room/scan", "/quit", "/access/code")},
    }
    for (method, path), body in bodies.items():
        assert stranger.request(method, f"/api{path}", json=body).status_code == 401, path


def test_a_private_console_refuses_every_route_without_the_key(tmp_path):
    with (
        served(tmp_path, private=True) as (services, stranger),
        Client(stranger.base_url, services.access.key) as keyed,
    ):
        routes = keyed.get("/openapi.json").json()["paths"]
        answers = {
            (method, path): stranger.request(method, path).status_code
            for path, methods in routes.items()
            for method in methods
            if (method, path) != ("post", "/api/access")
        }
        assert set(answers.values()) == {401}
        assert len(answers) > 40
        secret = keyed.ok("POST", "/access/code")
        stranger.ok("POST", "/access", secret)
        assert stranger.ok("GET", "/people") == []
        assert stranger.post("/api/access", json=secret).status_code == 401


def test_the_icon_opens_a_private_console_and_a_second_click_its_page(
    tmp_path, vrwalk, monkeypatch
):
    icons, pages = [], []
    monkeypatch.setattr(shortcut, "user_data_path", lambda *_, **__: tmp_path)
    monkeypatch.setattr(shortcut, "make_shortcut", lambda command, *_: icons.append(command))
    monkeypatch.setattr("webbrowser.open", pages.append)
    assert vrwalk("shortcut").status == 0
    arguments = icons[0][icons[0].index("console") :]
    assert "--private" in arguments
    with served(tmp_path / "clinic", private=True) as (services, stranger):
        services.clinic.folder.address.write_text(str(stranger.base_url), encoding="ascii")
        assert vrwalk(*arguments, "--data", tmp_path / "clinic").status == 0
        secret = pages[0].partition("#key=")[2]
        assert secret != services.access.key
        stranger.ok("POST", "/access", {"secret": secret})
