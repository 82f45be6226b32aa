"""These only read settings: nothing is sent."""

import pytest

from tests.support.order_server import SECRET, SIGNING_KEY, site_file
from vrwalk.errors import InputError
from vrwalk.orders import delivery


def test_there_is_no_address_until_the_site_gives_one(tmp_path, monkeypatch):
    monkeypatch.delenv("VRWALK_ORDERS", raising=False)
    monkeypatch.setattr(delivery, "user_config_path", lambda *_, **__: tmp_path)
    assert delivery.load_site() is None
    site_file(tmp_path, "https://shops.example/orders")
    found = delivery.load_site()
    assert found.signing_key == SIGNING_KEY
    assert SECRET not in repr(found)


@pytest.mark.parametrize(
    "url",
    [
        "http://shops.example/orders",
        "shops.example/orders",
        "ftp://shops.example",
        "https://",
        "https://me:word@shops.example",
        "https://shops.example:port/",
        "https://shops.example/注文",
    ],
)
def test_an_unusable_or_unencrypted_address_is_refused(tmp_path, url):
    with pytest.raises(InputError, match=r"orders\.toml: `url`"):
        delivery.load_site(site_file(tmp_path, url))


def test_a_weak_secret_is_refused_without_being_shown(tmp_path):
    path = tmp_path / "orders.toml"
    path.write_text('url = "https://shops.example"\nsecret = "whsec_letmein"', encoding="utf-8")
    with pytest.raises(InputError, match="`secret`") as refusal:
        delivery.load_site(path)
    assert "letmein" not in str(refusal.value)
