import shutil
import ssl
import subprocess

import pytest

from tests.support.console import Client, served
from vrwalk.console.access import CODE_LASTS_S, Access, LockedError
from vrwalk.console.server import TabletOptions


def test_the_key_outlasts_the_console_and_a_spoilt_one_is_replaced(tmp_path):
    path = tmp_path / "key"
    first = Access(path)
    assert Access(path).trusts(f"Bearer {first.key}", "")
    path.write_bytes(b"")
    second = Access(path)
    assert not any(
        second.trusts(*given) for given in [("Bearer ", ""), ("", first.cookie), ("é", "é")]
    )
    assert second.trusts("", second.cookie)


def test_a_code_works_once_however_it_is_typed(tmp_path):
    access = Access(tmp_path / "key")
    code = access.new_code()
    access.redeem(f" {code[:4].lower()}　{code[4:]}")
    with pytest.raises(LockedError):
        access.redeem(code)


@pytest.mark.parametrize(("waited_s", "wrong_tries"), [(CODE_LASTS_S, 0), (0, 10)])
def test_a_code_dies_with_time_or_wrong_tries(tmp_path, waited_s, wrong_tries):
    times_s = [0.0]
    access = Access(tmp_path / "key", clock=lambda: times_s[-1])
    code = access.new_code()
    times_s.append(waited_s)
    for secret in ["wrong"] * wrong_tries + [code]:
        with pytest.raises(LockedError):
            access.redeem(secret)


def test_the_key_is_exchanged_for_a_cookie_that_scripts_cannot_read(console):
    services, client = console
    assert client.post("/api/access", json={"secret": ""}).status_code == 401
    assert not client.ok("GET", "/about")["has_key"]
    cookie = client.post("/api/access", json={"secret": services.access.key}).headers["set-cookie"]
    assert {"httponly", "samesite=strict"} <= set(cookie.lower().split("; "))
    assert services.access.key not in cookie
    assert client.ok("GET", "/about")["has_key"]
    assert client.post("/api/pairing").status_code == 409


def test_a_tablet_gets_nothing_but_the_page_until_it_is_paired(tmp_path):
    with (
        served(tmp_path, TabletOptions("127.0.0.1")) as (services, local),
        Client(services.tablet_address) as tablet,
    ):
        paths = local.get("/openapi.json").json()["paths"]
        for path in {"/openapi.json", *paths} - {"/api/access"}:
            for method in paths.get(path, ["get"]):
                assert tablet.request(method, path).status_code == 401, path
        assert tablet.get("/").status_code == 200
        assert local.post("/api/pairing").status_code == 401
        pairing = local.ok(
            "POST", "/pairing", headers={"authorization": f"Bearer {services.access.key}"}
        )
        tablet.ok("POST", "/access", {"secret": pairing["code"]})
        assert tablet.ok("GET", "/people") == []
        assert tablet.get("/api/people", headers={"host": "localhost"}).status_code == 403


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
def test_tablets_are_served_over_tls(tmp_path):
    certificate, key = tmp_path / "cert.pem", tmp_path / "key.pem"
    making = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=vrwalk"
    where = ["-addext", "subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key]
    subprocess.run([*making.split(), *where], check=True, capture_output=True)
    trust = ssl.create_default_context(cafile=certificate)
    with (
        served(tmp_path / "clinic", TabletOptions("127.0.0.1", certificate, key)) as (services, _),
        Client(services.tablet_address, verify=trust) as tablet,
    ):
        origin = {"origin": services.tablet_address.rstrip("/")}
        response = tablet.post(
            "/api/access", json={"secret": services.access.new_code()}, headers=origin
        )
        assert response.url.scheme == "https"
        assert "secure" in response.headers["set-cookie"].lower().split("; ")
        assert tablet.ok("GET", "/people") == []
