import base64
import hashlib
import hmac
import json
import os
import subprocess
import sys
import threading
from datetime import timedelta

import msgspec
import pytest

from tests.support.order_server import SECRET, SIGNING_KEY, order_server, shopped_walk, site_file
from vrwalk.errors import InputError, VrwalkError
from vrwalk.orders.delivery import OrderSite
from vrwalk.orders.order import draft_order
from vrwalk.orders.outbox import Outbox


@pytest.fixture
def walk(tmp_path):
    return shopped_walk(tmp_path / "歩行 é")


def confirmed(walk, server, **settings):
    site, outbox = OrderSite(server.url, SECRET, **settings), Outbox(walk)
    outbox.confirm(draft_order(walk), site)
    return outbox, site


def test_an_order_arrives_once_signed_and_with_the_net_basket(walk):
    with order_server() as server:
        outbox, site = confirmed(walk, server)
        assert not server.requests
        outbox.send(site)
        outbox.confirm(draft_order(walk), site)
        assert outbox.send(site).state == "delivered"
    [(headers, body)] = server.requests
    signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.".encode() + body
    digest = hmac.new(SIGNING_KEY, signed, hashlib.sha256).digest()
    assert headers["webhook-signature"] == f"v1,{base64.b64encode(digest).decode()}"
    order = json.loads(body)
    assert headers["idempotency-key"] == order["key"]
    assert (order["customer"], order["simulated"], order["format"]) == ("A-07", False, 1)
    assert [
        (
            slip["shop"],
            [(line["name"]["ja"], line["count"]) for line in slip["lines"]],
            slip["total_yen"],
        )
        for slip in order["slips"]
    ] == [("tofu", [("豆腐", 2), ("油揚げ", 1)], 480), ("fruit", [("りんご", 1)], 190)]
    assert not any(SECRET.encode() in path.read_bytes() for path in outbox.folder.iterdir())


def test_failures_are_retried_ever_more_slowly_with_the_same_key_and_bytes(walk):
    hang_up, babble = (lambda _: None), (lambda request: request.wfile.write(b"\x1b[2Jhello\r\n"))
    waits_s = []
    with order_server(503, hang_up, babble, 429) as server:
        outbox, site = confirmed(walk, server, attempts=5)
        delivery = outbox.send(site, waits_s.append)
    assert (delivery.state, delivery.attempts, waits_s) == ("delivered", 5, [1, 2, 4, 8])
    assert len({(headers["idempotency-key"], body) for headers, body in server.requests}) == 1


def test_a_silent_receiver_leaves_the_order_waiting(walk):
    release = threading.Event()
    with order_server(lambda _: release.wait(10)) as server:
        outbox, site = confirmed(walk, server, attempts=1, timeout_s=0.1)
        delivery = outbox.send(site)
        release.set()
    assert (delivery.state, delivery.problem) == ("waiting", "timed out")


@pytest.mark.parametrize("status", [401, 422, 302, 307])
def test_a_refusal_or_a_redirect_is_final_until_it_is_confirmed_again(walk, status):
    with order_server(status) as server:
        outbox, site = confirmed(walk, server)
        assert outbox.send(site).state == outbox.send(site).state == "refused"
        assert len(server.requests) == 1
        outbox.confirm(draft_order(walk), site)
        assert outbox.send(site).state == "delivered"
    assert server.requests[0][1] == server.requests[1][1]


def test_a_program_killed_before_the_answer_sends_the_same_order_again(walk, tmp_path):
    def kill_the_sender(_):
        sender.kill()
        sender.wait()

    with order_server(kill_the_sender) as server:
        command = ["order", walk, "--confirm", "--site", site_file(tmp_path, server.url)]
        with subprocess.Popen([sys.executable, "-m", "vrwalk", *command]) as sender:
            assert sender.wait(60) != 0
        delivery = Outbox(walk).send(OrderSite(server.url, SECRET))
    assert (delivery.state, delivery.attempts) == ("delivered", 2)
    (first, first_body), (second, second_body) = server.requests
    assert (first["idempotency-key"], first_body) == (second["idempotency-key"], second_body)


@pytest.mark.parametrize("good_writes", range(9 if os.name == "posix" else 6))  # with folders
def test_a_disk_that_fails_at_any_write_leaves_one_whole_order_or_none(
    walk, monkeypatch, good_writes
):
    writes = iter(range(good_writes))

    def fsync(_):
        if next(writes, None) is None:
            raise OSError(28, "No space left on device")

    with order_server() as server:
        site, outbox = OrderSite(server.url, SECRET), Outbox(walk)
        with monkeypatch.context() as patch:
            patch.setattr(os, "fsync", fsync)
            with pytest.raises(InputError, match="No space left"):
                confirmed(walk, server)[0].send(site)
        assert len(outbox.slips()) == (2 if outbox.order() else 0)
        assert confirmed(walk, server)[0].send(site).state == "delivered"
    assert {headers["idempotency-key"] for headers, _ in server.requests} == {outbox.order().key}


def test_two_programs_cannot_send_at_once(walk):
    refusals = []

    def send_meanwhile(_):
        with pytest.raises(VrwalkError, match="another program") as refusal:
            Outbox(walk).send(site)
        refusals.append(refusal)

    with order_server(send_meanwhile) as server:
        outbox, site = confirmed(walk, server, attempts=1)
        outbox.send(site)
    assert len(refusals) == len(server.requests) == 1


def test_an_order_goes_only_where_and_when_it_was_agreed(walk):
    with order_server() as server:
        site, outbox = OrderSite(server.url, SECRET), Outbox(walk)
        assert outbox.send(site) is None
        outbox.confirm(draft_order(walk), None)
        assert outbox.send(site) is None

        outbox.confirm(draft_order(walk), site)
        assert "address has changed" in outbox.send(OrderSite(f"{server.url}/2", SECRET)).problem

        outbox.confirm(draft_order(walk), site)
        delivery = outbox.delivery()
        stale = msgspec.structs.replace(delivery, agreed_at=delivery.agreed_at - timedelta(days=2))
        (outbox.folder / "delivery.json").write_bytes(msgspec.json.encode(stale))
        assert "more than a day" in outbox.send(site).problem
    assert not server.requests


@pytest.mark.parametrize(
    ("content", "message"),
    [(b'{"format": 1, "ke', "cannot be read"), (b'{"format": 2}', "newer vrwalk")],
)
def test_a_damaged_or_newer_order_is_never_replaced(walk, content, message):
    outbox = Outbox(walk)
    outbox.confirm(draft_order(walk), None)
    (outbox.folder / "order.json").write_bytes(content)
    with pytest.raises(InputError, match=message):
        outbox.confirm(draft_order(walk), None)
    assert (outbox.folder / "order.json").read_bytes() == content
