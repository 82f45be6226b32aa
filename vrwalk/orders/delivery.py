"""Where a site has its orders sent, which by default is nowhere, and one attempt to send one."""

import base64
import hmac
import http.client
import ipaddress
import os
import re
import time
import urllib.error
import urllib.request
from pathlib import Path
from typing import Annotated, Literal, NamedTuple
from urllib.parse import urlsplit

from msgspec import Meta
from platformdirs import user_config_path

from vrwalk import __version__
from vrwalk.presets.toml_file import load_toml
from vrwalk.values.settings import Settings

_ADDRESS = re.compile(r"https?://([\w.-]+|\[[\da-f:]+])(:\d{1,5})?([/?][!-~]*)?", re.ASCII)
_SECRET = re.compile(r"whsec_((?:[A-Za-z0-9+/]{4}){8,}(?:[A-Za-z0-9+/]{2,3})?)=*")

State = Literal["waiting", "delivered", "refused"]

# 409 is a receiver still busy with an earlier attempt under the same key.
_TRY_AGAIN = (408, 409, 425, 429)


class OrderSite(Settings, frozen=True):
    url: str
    secret: str
    timeout_s: Annotated[float, Meta(ge=0.1, le=120)] = 10.0
    attempts: Annotated[int, Meta(ge=1, le=8)] = 4

    def __post_init__(self) -> None:
        if not _ADDRESS.fullmatch(self.url):
            raise ValueError("`url` must be an https address in ASCII, with no password in it")
        if self.url.startswith("http:") and not self.is_this_machine:
            raise ValueError("`url` must be https, unless it is on this machine")
        if not _SECRET.fullmatch(self.secret):
            raise ValueError("`secret` must be whsec_ and then 24 or more random bytes in base64")

    def __repr__(self) -> str:
        return f"OrderSite({self.url!r})"

    @property
    def signing_key(self) -> bytes:
        return base64.b64decode(self.secret.removeprefix("whsec_") + "==")

    @property
    def is_this_machine(self) -> bool:
        host = urlsplit(self.url).hostname or ""
        try:
            return ipaddress.ip_address(host).is_loopback
        except ValueError:
            return host == "localhost"


def load_site(path: Path | None = None) -> OrderSite | None:
    """From `path`, else the file that VRWALK_ORDERS names, else the user's own if they have one."""
    if named := path or os.environ.get("VRWALK_ORDERS"):
        return load_toml(Path(named), OrderSite)
    usual = user_config_path("vrwalk", appauthor=False) / "orders.toml"
    return load_toml(usual, OrderSite) if usual.exists() else None


class Answer(NamedTuple):
    state: State
    problem: str = ""


def post_order(site: OrderSite, key: str, body: bytes) -> Answer:
    """One attempt, signed as Standard Webhooks describes."""
    sent_at = str(int(time.time()))
    signature = hmac.digest(site.signing_key, f"{key}.{sent_at}.".encode() + body, "sha256")
    headers = {
        "Content-Type": "application/json",
        "User-Agent": f"vrwalk/{__version__}",
        "Idempotency-Key": key,
        "Webhook-Id": key,
        "Webhook-Timestamp": sent_at,
        "Webhook-Signature": f"v1,{base64.b64encode(signature).decode()}",
    }
    try:
        request = urllib.request.Request(site.url, body, headers, method="POST")
        with _opener(site).open(request, timeout=site.timeout_s) as response:
            status = response.status
    except (OSError, http.client.HTTPException, UnicodeError, OverflowError) as error:
        cause = error.reason if isinstance(error, urllib.error.URLError) else error
        is_ours = isinstance(cause, OSError | str)  # anything else may quote the other side
        return Answer("waiting", str(cause) if is_ours else "its answer was not HTTP")
    if 200 <= status < 300:
        return Answer("delivered")
    for_now = status >= 500 or status in _TRY_AGAIN
    return Answer("waiting" if for_now else "refused", f"it answered with status {status}")


def _opener(site: OrderSite) -> urllib.request.OpenerDirector:
    """It follows no redirect, so an order goes to the configured address or nowhere."""
    opener = urllib.request.OpenerDirector()
    if not site.is_this_machine:
        opener.add_handler(urllib.request.ProxyHandler())
    opener.add_handler(urllib.request.HTTPHandler())
    opener.add_handler(urllib.request.HTTPSHandler())
    return opener
