"""Control's end of the link to the process of a user's functions."""

import math
import threading
import time
from collections import deque

from vrwalk.errors import InputError
from vrwalk.runtime.children import Child
from vrwalk.runtime.control_process.messages import Heartbeat, Refusal
from vrwalk.runtime.histogram import Histogram
from vrwalk.runtime.user_code.code import Sources
from vrwalk.values.user_code import Reply, State

_LOADING_TIMEOUT_S = 60.0
_LOOK_EVERY_S = 0.05
_CLOSING_TIMEOUT_S = 0.5


class ProcessRunner:
    """Only `load` and `close` wait for it, and the belt is at rest for both."""

    def __init__(self) -> None:
        self._child = Child("vrwalk.runtime.user_code.main", Heartbeat | Refusal | Reply)
        self._asked_s: deque[float] = deque()  # of each question whose reply is not yet acted on
        self._taken = 0
        self.delays = Histogram()  # from the cycle that asked to the end of the one that heard
        self._replies: list[Reply] = []

    def load(self, sources: Sources, dismissed: threading.Event) -> None:
        link, until_s = self._child.link, time.perf_counter() + _LOADING_TIMEOUT_S
        while time.perf_counter() < until_s and not (self._child.exited or dismissed.is_set()):
            for message in link.receive(_LOOK_EVERY_S):
                if isinstance(message, Refusal):
                    raise message.as_error()
                if isinstance(message, Reply):
                    return
                link.send(sources)
        files = " or ".join({source.file for source in (sources.law, sources.estimator) if source})
        raise InputError(
            f"{files} crashed or hung while being loaded: put what it runs as a script under "
            '`if __name__ == "__main__":`.'
        )

    @property
    def owes_reply(self) -> bool:
        return bool(self._asked_s)

    def sleep(self, duration_s: float) -> None:
        """As `time.sleep`, but a reply cuts it short."""
        self._child.link.socket.poll(math.ceil(duration_s * 1000))

    def has_reply(self) -> bool:
        self._replies += [each for each in self._child.link.receive() if isinstance(each, Reply)]
        return bool(self._replies)

    def ask(self, states: list[State]) -> None:
        """Called at the end of every cycle."""
        now_s = time.perf_counter()
        for _ in range(min(self._taken, len(self._asked_s))):
            self.delays.add(now_s - self._asked_s.popleft())
        if states and self._child.link.send(states):
            self._asked_s.append(now_s)

    def replies(self) -> list[Reply]:
        if not self.has_reply() and self.owes_reply and self._child.exited:
            ending = f"Its process ended, with status {self._child.process.returncode}"
            self._replies.append(Reply([], ending))
        replies, self._replies, self._taken = self._replies, [], len(self._replies)
        if any(reply.failure for reply in replies):
            self._asked_s.clear()
        return replies

    def close(self) -> None:
        self._child.close(_CLOSING_TIMEOUT_S)
