import io
import re
import zipfile
from pathlib import Path

import pytest
from msgspec.structs import replace

from tests.support.clinic import add_recorded_walk, entry
from tests.support.console import served
from tests.support.order_server import order_server, shopped_walk, site_file
from tests.support.waiting import wait_for
from vrwalk.clinic.people import Profile
from vrwalk.clinic.setup import Setup
from vrwalk.orders.delivery import load_site
from vrwalk.values.event import Event

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "console.md"


def test_every_route_is_described_with_schemas_that_exist_and_is_in_the_manual(console):
    response = console[1].get("/openapi.json")
    document, manual = response.json(), MANUAL.read_text(encoding="utf-8")
    schemas = document["components"]["schemas"]
    assert set(re.findall(r'#/components/schemas/([^"]+)', response.text)) == set(schemas)
    assert schemas["Profile"]["required"] == ["code"]
    for path, operations in document["paths"].items():
        assert f"`{re.sub('{[a-z]+_id}', '{id}', path)}`" in manual
        assert all(operation["description"] for operation in operations.values())


def test_a_person_is_added_changed_archived_and_erased(console):
    _, client = console
    person = client.ok("POST", "/people", {"code": "=1+1", "mass_kg": 50})
    path = f"/people/{person['id']}"
    changes = {"name": "髙﨑 <b>", "mass_kg": None, "archived": True}
    assert client.ok("PATCH", path, changes) == person | changes == client.ok("GET", path)
    assert client.post("/api/live", json={"person_id": person["id"]}).status_code == 409
    for wrong in ({"max_speed_m_s": 9}, {"max_sped_m_s": 1}, {"id": "0" * 12}, {"code": ""}):
        refusal = client.patch(f"/api{path}", json=wrong)
        assert (refusal.status_code, next(iter(wrong)) in refusal.text) == (422, True)
    assert client.delete(f"/api{path}", params={"code": "2"}).status_code == 409
    client.ok("DELETE", path, params={"code": "=1+1"})
    assert client.get(f"/api{path}").status_code == 404


@pytest.mark.parametrize("field", ["rig", "protocol", "street", "walker"])
def test_a_set_up_cannot_name_a_file(console, field):
    services, client = console
    person = client.ok("POST", "/people", {"code": "A"})
    body = {"person_id": person["id"], "setup": {field: str(services.clinic.folder.database)}}
    refusal = client.post("/api/live", json=body)
    assert (refusal.status_code, refusal.json()["field"]) == (404, field)
    assert (client.live()["mode"], client.ok("GET", "/walks")) == ("none", [])


def test_a_broken_file_of_ones_own_is_named_and_hides_no_other(console):
    services, client = console
    (services.library.protocols.folder / "broken.toml").write_text("name = ", encoding="utf-8")
    key = client.ok("POST", "/protocols", client.ok("GET", "/protocols/rehab") | {"name": "Mine"})[
        "key"
    ]
    library = client.ok("GET", "/library")
    assert {key, "stroll"} <= {protocol["key"] for protocol in library["protocols"]}
    assert ["broken.toml" in problem for problem in library["problems"]] == [True]


@pytest.mark.parametrize(("accept", "extra_s"), [(True, 120), (False, 0)])
def test_a_suggestion_changes_the_next_walk_only_if_accepted(console, accept, extra_s):
    services, client = console
    member = services.clinic.people.add(Profile(code="A"))
    services.clinic.setups.remember(member.id, Setup(protocol="rehab"))
    for day in (1, 2):
        services.clinic.walks.add(entry(member.id, day, figures={"highest_exertion": 3}))
    path = f"/people/{member.id}"
    walk_id = client.ok("GET", f"{path}/progress")["suggestion"]["after_walk"]
    answer = {"after_walk": walk_id, "accept": accept}
    client.ok("POST", f"{path}/suggestion", answer)
    assert client.post(f"/api{path}/suggestion", json=answer).status_code == 409
    assert client.ok("GET", f"{path}/setup")["extra_time_s"] == extra_s
    assert client.ok("GET", f"{path}/progress")["suggestion"] is None


def test_reports_and_downloads_are_made_elsewhere_and_leave_nothing_behind(console):
    services, client = console
    member = services.clinic.people.add(Profile(code="=1+1", name="髙﨑 <b>"))
    note = Event(5.0, "note", "=2+2")
    walk = add_recorded_walk(services.clinic, member, events=[note])
    services.clinic.walks.update(replace(walk, figures=None))
    services.walk_manager.recover()
    path = f"/api/walks/{walk.id}"

    page = client.get(f"{path}/report", params={"format": "html"})
    assert "髙﨑 &lt;b&gt;" in page.text
    assert "script-src" not in page.headers["content-security-policy"]
    assert page.headers["content-disposition"].isascii()
    assert "髙﨑" not in client.get(f"{path}/report?format=html&named=false").text
    assert client.get(f"{path}/report?take_home=true").content.startswith(b"%PDF")
    figures = client.get(path).json()["figures"]
    assert (figures["cadence_steps_min"], figures["errands_done"]) == (pytest.approx(100), 3)
    with zipfile.ZipFile(io.BytesIO(client.get(f"{path}/export").content)) as archive:
        assert b",'=2+2," in archive.read("events.csv")

    backup = client.get("/api/backup").content
    client.ok("DELETE", f"/people/{member.id}", params={"code": "=1+1"})
    zipped = {"content-type": "application/zip"}
    assert client.post("/api/restore", content=backup[:-99], headers=zipped).status_code == 422
    assert client.ok("POST", "/restore", content=backup, headers=zipped)["walks"] == 1
    assert client.get(f"{path}/story").json()["log"][1]["detail"] == "=2+2"
    assert [file.name for file in services.clinic.folder.walk(walk.id).iterdir()] == ["walk.sqlite"]
    wait_for(lambda: not any(services.clinic.folder.scratch.iterdir()))


def test_a_basket_is_ordered_only_on_a_yes_and_only_once(tmp_path):
    with (
        order_server() as shops,
        served(tmp_path / "c", site=load_site(site_file(tmp_path, shops.url))) as (
            services,
            client,
        ),
    ):
        walk = entry(services.clinic.people.add(Profile(code="A-07")).id)
        services.clinic.walks.add(walk)
        shopped_walk(services.clinic.folder.walk(walk.id))
        path = f"/walks/{walk.id}/order"
        assert len(client.ok("GET", path)["slips"]) == 2
        assert client.post(f"/api{path}", json={}).status_code == 422
        assert client.get(f"/api{path}/slips/1").status_code == 404
        assert shops.requests == []
        ordered = client.ok("POST", path, {"answer": "yes", "without": [3], "note": "<b>"})
        wait_for(lambda: client.ok("GET", path)["delivery"]["state"] == "delivered")
        wait_for(lambda: client.post(f"/api{path}", json={"answer": "yes"}).is_success)
        assert client.ok("GET", path)["order_number"] == ordered["order_number"]
        assert (len(ordered["slips"]), len(shops.requests)) == (1, 1)
        assert "&lt;b&gt;" in client.get(f"/api{path}/slips/1").text
