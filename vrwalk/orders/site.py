"""Where a site has its orders sent. By default that is nowhere."""

import base64
import ipaddress
import os
import re
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

from msgspec import Meta
from platformdirs import user_config_path

from vrwalk.presets.toml_file import load_toml
from vrwalk.values.settings import Settings

_ADDRESS = re.compile(r"https?://([\w.-]+|\[[\da-f:]+])(:\d{1,5})?([/?][!-~]*)?", re.ASCII)
_SECRET = re.compile(r"whsec_((?:[A-Za-z0-9+/]{4}){8,}(?:[A-Za-z0-9+/]{2,3})?)=*")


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
