import io

import pytest
from msgspec.structs import replace

from tests.support.order_server import order_server, shopped_walk, site_file
from tests.support.shopping import Outing, stocked_street
from vrwalk.market.catalogue import Catalogue
from vrwalk.orders import delivery
from vrwalk.orders.outbox import Outbox
from vrwalk.values.language import Phrase


@pytest.fixture(autouse=True)
def no_site_of_the_users(tmp_path, monkeypatch):
    monkeypatch.delenv("VRWALK_ORDERS", raising=False)
    monkeypatch.setattr(delivery, "user_config_path", lambda *_, **__: tmp_path / "none")


@pytest.fixture
def walk(tmp_path):
    return shopped_walk(tmp_path / "walk")


def test_without_confirmation_the_basket_is_only_shown(vrwalk, walk, tmp_path):
    with order_server() as server:
        outcome = vrwalk("order", walk, "--site", site_file(tmp_path, server.url))
    assert outcome.status == 0
    assert "¥670" in outcome.out
    assert "Nothing has been ordered" in outcome.out
    assert not server.requests
    assert not (walk / "order").exists()


@pytest.mark.parametrize(("typed", "ordered"), [("y\n", True), ("n\n", False), ("\n", False)])
def test_at_a_terminal_only_yes_confirms(vrwalk, walk, monkeypatch, typed, ordered):
    keyboard = io.StringIO(typed)
    keyboard.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", keyboard)
    assert vrwalk("order", walk).status == 0
    assert (Outbox(walk).order() is not None) == ordered


def test_each_shops_slip_holds_only_its_own_goods(vrwalk, walk):
    outcome = vrwalk("order", walk, "--confirm", "--without", 2, "--note", "午後に届けてください")
    assert "not been sent anywhere" in outcome.out
    tofu, fruit = (path.read_text(encoding="utf-8") for path in Outbox(walk).slips())
    assert all(text in tofu for text in ("豆腐屋 御中", "360円", "午後に届けてください", "A-07"))
    assert "油揚げ" not in tofu
    assert "りんご" in fruit
    assert "りんご" not in tofu


def test_an_order_that_could_not_be_sent_goes_the_next_time(vrwalk, walk, tmp_path):
    with order_server(503) as server:
        options = ("--site", site_file(tmp_path, server.url))
        first = vrwalk("order", walk, "--confirm", "--without", 1, *options)
        second = vrwalk("order", walk, *options)
    assert (first.status, second.status) == (1, 0)
    assert "status 503" in first.err
    assert "was delivered" in second.out
    assert server.requests[0][1] == server.requests[1][1]


@pytest.mark.parametrize("change", [("--without", 1), ("--note", "Tomorrow")])
@pytest.mark.parametrize("confirm", [(), ("--confirm",)])
def test_an_order_cannot_be_changed_afterwards(vrwalk, walk, change, confirm):
    vrwalk("order", walk, "--confirm")
    outcome = vrwalk("order", walk, *confirm, *change)
    assert outcome.status == 2
    assert "already ordered" in outcome.err


def test_a_shopkeepers_text_stays_text(vrwalk, tmp_path):
    street, catalogue = stocked_street()
    name = Phrase("<b>特売</b>", "[/red] & {{x}}")
    shop = replace(street.shops[0], id="../八百屋", name=name)
    good = replace(catalogue.goods[0], shop=shop.id, name=name)
    outing = Outing(replace(street, shops=(shop,)), Catalogue((good,)))
    walk = shopped_walk(tmp_path / "walk", [good.id], (), outing)
    assert "[/red]" in vrwalk("order", walk, "--confirm", "--note", "<i>急ぎ").out
    page = (walk / "order" / "slip-1-shop.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;特売" in page
    assert "<b>" not in page
    assert "<i>" not in page


def test_bad_input_gets_one_sentence(vrwalk, walk, tmp_path):
    for arguments, message in (
        ((tmp_path / "nowhere",), "does not exist"),
        ((shopped_walk(tmp_path / "empty", (), ()), "--confirm"), "nothing to order"),
        ((walk, "--without", 9), "no line 9"),
        ((walk, "--confirm", "--site", tmp_path / "lost.toml"), "does not exist"),
    ):
        outcome = vrwalk("order", *arguments)
        assert (outcome.status, outcome.err.count("\n")) == (2, 1)
        assert message in outcome.err
    assert Outbox(walk).order() is None
