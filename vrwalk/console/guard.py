"""Checks every request's Host, origin, pairing and size, and adds the security headers."""

from dataclasses import dataclass

from fastapi import Request, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from vrwalk.console.access import Access, LockedError
from vrwalk.console.problems import Problem, TooLargeError, json_response, problem_response

LOOPBACK_HOSTS = frozenset({"127.0.0.1", "localhost", "[::1]"})
LARGEST_BODY_BYTES = 256 * 1024
LARGEST_BACKUP_BYTES = 256 * 1024**3
RESTORE_PATH, ACCESS_PATH = "/api/restore", "/api/access"

_BASE_POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
# Reports and order slips carry their own styles and pictures, and may run nothing.
DOCUMENT_POLICY = f"{_BASE_POLICY}; style-src 'unsafe-inline'; img-src data:; font-src data:"
_HEADERS = {
    "content-security-policy": f"{_BASE_POLICY}; script-src 'self'; style-src 'self'; "
    "img-src 'self' data:; font-src 'self'; connect-src 'self'",
    "cache-control": "no-store",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
}


@dataclass(frozen=True)
class Guard:
    """One for each socket, so that trust never rests on where a request says it is from."""

    app: ASGIApp
    access: Access
    hosts: frozenset[str] = LOOPBACK_HOSTS
    paired_only: bool = False

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope)
        trusted = self.access.trusts(
            request.headers.get("authorization", ""),
            request.cookies.get(self.access.cookie_name, ""),
        )
        scope["state"] = {"trusted": trusted}
        refusal = self._refusal(request, trusted)
        await (refusal or self.app)(scope, _limited(receive, _limit(request)), _with_headers(send))

    def _refusal(self, request: Request, trusted: bool) -> Response | None:
        host, path = request.headers.get("host", "").lower(), request.scope["path"]
        name, _, port = host.rpartition(":")
        if (name if port.isdigit() else host) not in self.hosts:
            return json_response(Problem("This Host is not the console's own."), 403)
        is_page = request.method in ("GET", "HEAD") and (path == "/" or path.startswith("/static/"))
        if not is_page and _is_from_elsewhere(request, f"{request.scope['scheme']}://{host}"):
            return json_response(Problem("Another site may not use the console."), 403)
        if self.paired_only and not (trusted or is_page or path == ACCESS_PATH):
            unpaired = LockedError(
                "この画面には鍵がありません。アイコンから開き直すか、ペアリングしてください。",
                "This needs the console's key: open it from its icon, or pair this device first.",
            )
            return problem_response(unpaired)
        if int(request.headers.get("content-length", 0)) > _limit(request):
            return problem_response(TooLargeError())
        return None


def _is_from_elsewhere(request: Request, own_origin: str) -> bool:
    """A script sends neither header. A browser always sends one of them for another site's page."""
    site = request.headers.get("sec-fetch-site", "none")
    origin = request.headers.get("origin", own_origin)
    return origin.lower() != own_origin or site not in ("same-origin", "none")


def _limit(request: Request) -> int:
    is_zip = request.headers.get("content-type") == "application/zip"
    restoring = is_zip and request.scope["path"] == RESTORE_PATH
    return LARGEST_BACKUP_BYTES if restoring else LARGEST_BODY_BYTES


def _limited(receive: Receive, left_bytes: int) -> Receive:
    """For a body sent in chunks, whose length is not given beforehand."""

    async def counted() -> Message:
        nonlocal left_bytes
        message = await receive()
        left_bytes -= len(message.get("body", b""))
        if left_bytes < 0:
            raise TooLargeError
        return message

    return counted


def _with_headers(send: Send) -> Send:
    async def sent(message: Message) -> None:
        if message["type"] == "http.response.start":
            given = {name.decode() for name, _ in message["headers"]}
            usual = [(k.encode(), v.encode()) for k, v in _HEADERS.items() if k not in given]
            message = {**message, "headers": [*message["headers"], *usual]}
        await send(message)

    return sent
