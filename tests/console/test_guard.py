import re

import psutil
import pytest

from tests.support.console import served

OTHER_SITE = "https://other.example"


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    with served(tmp_path_factory.mktemp("clinic")) as office_and_client:
        yield office_and_client


@pytest.fixture
def client(shared):
    return shared[1]


@pytest.fixture
def routes(client):
    paths = client.get("/openapi.json").json()["paths"]
    found = [(verb.upper(), re.sub(r"{\w+}", "1", path)) for path in paths for verb in paths[path]]
    assert len(found) > 30
    return found


def test_it_listens_on_loopback_alone(client):
    own = [c.laddr for c in psutil.Process().net_connections() if c.status == psutil.CONN_LISTEN]
    assert [place.ip for place in own if place.port == client.base_url.port] == ["127.0.0.1"]


def test_another_origin_is_refused_on_every_route_even_with_the_key(shared, client, routes):
    port = client.base_url.port
    origins = [OTHER_SITE, "null", f"http://127.0.0.1:{port + 1}", f"https://127.0.0.1:{port}", ""]
    signs = [*({"origin": origin} for origin in origins), {"sec-fetch-site": "same-site"}]
    key = {"authorization": f"Bearer {shared[0].access.key}"}
    for sign in signs:
        for method, path in [*routes, ("OPTIONS", "/api/people"), ("POST", "/")]:
            response = client.request(method, path, json={"code": "A"}, headers=sign | key)
            assert response.status_code == 403, (sign, method, path)
            assert "access-control-allow-origin" not in response.headers
    assert client.ok("GET", "/people") == []


@pytest.mark.parametrize("host", ["other.example", "127.0.0.1.other.example:80", "localhost:x", ""])
def test_a_foreign_host_is_refused_on_every_route(client, routes, host):
    for method, path in [*routes, ("GET", "/"), ("GET", "/static/js/main.js")]:
        headers = {"host": host, "origin": f"http://{host}"}
        assert client.request(method, path, headers=headers).status_code == 403


def test_its_own_page_a_script_and_a_link_from_elsewhere_are_let_in(client):
    own = f"localhost:{client.base_url.port}"
    page = {"host": own, "origin": f"http://{own}", "sec-fetch-site": "same-origin"}
    assert client.post("/api/live/stop", headers=page).status_code == 204
    assert client.post("/api/live/stop").status_code == 204
    assert client.get("/", headers={"sec-fetch-site": "cross-site"}).status_code == 200


@pytest.mark.parametrize("path", ["/api/people", "/api/restore"])
@pytest.mark.parametrize("chunked", [False, True])
def test_a_large_request_is_refused(client, path, chunked):
    chunks = [b" " * 100_000] * 3
    response = client.post(path, content=iter(chunks) if chunked else b"".join(chunks))
    assert response.status_code == 413


@pytest.mark.parametrize("path", ["/", "/api/people", "/api/nothing", "/static/js/main.js"])
def test_every_answer_forbids_framing_caching_and_foreign_code(client, path):
    headers = client.get(path).headers
    policy = headers["content-security-policy"]
    assert {"default-src 'none'", "frame-ancestors 'none'"} <= set(policy.split("; "))
    assert "unsafe" not in policy
    assert (headers["cache-control"], headers["x-content-type-options"]) == ("no-store", "nosniff")


@pytest.mark.parametrize(
    "path", ["/docs", "/redoc", "/static/%2e%2e/app.py", "/static/..%2fapp.py", "/static/%00"]
)
def test_nothing_but_the_page_is_served(client, path):
    assert client.get(path).status_code == 404


@pytest.mark.parametrize(
    "body", [b"", b"{", b"[]", b"\xff\xfe", b"[" * 50_000, b'{"code": "\\ud800"}', b'{"x": NaN}']
)
def test_a_malformed_body_gets_a_sentence_on_every_route(client, routes, body):
    for method, path in routes:
        if method != "GET" and path not in ("/api/live/stop", "/api/restore"):
            response = client.request(method, path, content=body)
            assert 400 <= response.status_code < 500, (method, path)
            assert response.json()["detail"].endswith(".")
