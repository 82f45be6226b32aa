"""One attempt to hand an order over, signed as Standard Webhooks describes."""

import base64
import hmac
import http.client
import time
import urllib.error
import urllib.request
from typing import Literal, NamedTuple

from vrwalk import __version__
from vrwalk.orders.site import OrderSite

State = Literal["waiting", "delivered", "refused"]

# 409 is a receiver still busy with an earlier attempt under the same key.
_TRY_AGAIN = (408, 409, 425, 429)


class Answer(NamedTuple):
    state: State
    problem: str = ""


def post_order(site: OrderSite, key: str, body: bytes) -> Answer:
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
