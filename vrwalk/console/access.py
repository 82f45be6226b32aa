"""Who may move a motor: whoever has the key, or a browser that has been paired with it."""

import hmac
import secrets
import time
from collections.abc import Callable
from pathlib import Path

from vrwalk.clinic.folder import write_private
from vrwalk.clinic.people import comparable_code
from vrwalk.clinic.refusals import RefusalError

CODE_LASTS_S = 600
# Without the letters that are taken for digits. Eight of them are 39 bits.
_CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTVWXYZ"
_CODE_LENGTH = 8
_WRONG_TRIES = 10
_SHORTEST_KEY = 32


class LockedError(RefusalError):
    """The caller needs the key."""


class Access:
    def __init__(self, key_file: Path, clock: Callable[[], float] = time.monotonic) -> None:
        self.key = _read_or_make(key_file)
        self._clock = clock
        self._code: str | None = None
        self._code_until_s, self._tries_left = 0.0, 0

    @property
    def cookie_name(self) -> str:
        """Browsers share cookies between ports, so each console's has a name of its own."""
        return f"vrwalk-{self._derived('name')[:8]}"

    @property
    def cookie(self) -> str:
        return self._derived("cookie")

    def trusts(self, authorization: str, cookie: str) -> bool:
        scheme, _, token = authorization.partition(" ")
        return (scheme.lower() == "bearer" and _same(token, self.key)) or _same(cookie, self.cookie)

    def new_code(self) -> str:
        """It pairs one browser, and replaces any earlier code."""
        self._code = "".join(secrets.choice(_CODE_LETTERS) for _ in range(_CODE_LENGTH))
        self._code_until_s, self._tries_left = self._clock() + CODE_LASTS_S, _WRONG_TRIES
        return self._code

    def redeem(self, secret: str) -> None:
        if _same(secret, self.key):
            return
        typed = "".join(filter(str.isalnum, comparable_code(secret))).upper()
        self._tries_left -= 1
        alive = self._tries_left >= 0 and self._clock() < self._code_until_s
        if not (self._code and alive and _same(typed, self._code)):
            raise LockedError(
                "コードが違うか、期限が切れています。パソコンの画面で新しいコードを表示してください。",
                "That code is wrong or has expired: show a new one on the computer.",
                "secret",
            )
        self._code = None

    def _derived(self, purpose: str) -> str:
        return hmac.new(self.key.encode(), purpose.encode(), "sha256").hexdigest()


def require_key(trusted: bool) -> None:
    if not trusted:
        raise LockedError(
            "この操作には鍵が必要です。アイコンか、起動時に表示されたアドレスから開き直してください。",
            "This needs the console's key: open it from its icon, or the address that it printed.",
        )


def _same(given: str, secret: str) -> bool:
    return hmac.compare_digest(given.encode(), secret.encode())


def _read_or_make(path: Path) -> str:
    key = path.read_text(encoding="ascii", errors="ignore").strip() if path.is_file() else ""
    if len(key) < _SHORTEST_KEY:
        key = secrets.token_urlsafe(32)
        write_private(path, f"{key}\n".encode())
    return key
