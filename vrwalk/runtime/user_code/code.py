"""A user's functions as a walk carries them, and what its record keeps of them."""

import hashlib
import inspect
import marshal
from functools import partial
from typing import Protocol

import msgspec

from vrwalk.values.user_code import Reply, SpeedFunction, State


class Source(msgspec.Struct, frozen=True):
    """A function in a file. The file is read once, so that what runs is what was hashed."""

    file: str
    function: str
    content: bytes


class Sources(msgspec.Struct, frozen=True, tag=True):
    law: Source | None = None
    estimator: Source | None = None


class UserCode(msgspec.Struct, frozen=True):
    """Only a `Source` can be sent to another process. A callable runs in the caller's own."""

    law: Source | SpeedFunction | None = None
    estimator: Source | SpeedFunction | None = None

    def sources(self) -> Sources:
        if callable(self.law) or callable(self.estimator):
            raise TypeError("a live walk takes its code from files")
        return Sources(self.law, self.estimator)

    def fingerprints(self) -> dict[str, dict[str, str]]:
        given = {"law": self.law, "estimator": self.estimator}
        return {role: _fingerprint(code) for role, code in given.items() if code is not None}


class Runner(Protocol):
    """Where the functions run."""

    def ask(self, states: list[State]) -> None: ...

    def replies(self) -> list[Reply]: ...

    def close(self) -> None: ...


def _fingerprint(code: Source | SpeedFunction) -> dict[str, str]:
    if isinstance(code, Source):
        return {"function": code.function, "sha256": hashlib.sha256(code.content).hexdigest()}
    while isinstance(code, partial):
        code = code.func
    defined = code if inspect.isroutine(code) else type(code)
    try:
        content = inspect.getsource(defined).encode()
    except (OSError, TypeError):  # typed at a prompt, or compiled
        compiled = getattr(code, "__code__", None) or getattr(type(code).__call__, "__code__", None)
        content = marshal.dumps(compiled or defined.__qualname__, 2)
    return {"function": defined.__qualname__, "sha256": hashlib.sha256(content).hexdigest()}
