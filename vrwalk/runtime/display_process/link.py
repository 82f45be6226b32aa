"""The display's end of its link, on a thread so that a slow frame is not taken for a hang."""

import threading
import time
from collections import deque
from typing import NamedTuple

from vrwalk.runtime.display_process.messages import DisplayState, Drawing, FrameTimes, Goodbye
from vrwalk.runtime.link import Link
from vrwalk.values.view import Button, Cue, View

_TURN_S = 0.02
# A picture frozen for longer than this counts as lost, even if its process is running.
_LONGEST_FRAME_S = 2.0
_KEPT_CUES = 16


class Received(NamedTuple):
    view: View
    measured_s: float
    arrived_s: float


class DisplayLink:
    def __init__(self, link: Link) -> None:
        self.received: Received | None = None
        self.goodbye = False
        self.times: FrameTimes | None = None
        self._link = link
        self._cues: deque[Cue] = deque(maxlen=_KEPT_CUES)
        self._outgoing: deque[tuple[list[Button], list[str]]] = deque()
        self._drawn_s = -_LONGEST_FRAME_S
        self._closing = False
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()

    def take_cues(self) -> list[Cue]:
        return [self._cues.popleft() for _ in range(len(self._cues))]

    def frame_drawn(self, buttons: list[Button], notes: list[str]) -> None:
        self._drawn_s = time.perf_counter()
        if buttons or notes:
            self._outgoing.append((buttons, notes))

    def close(self) -> None:
        """Afterwards the link is the caller's again."""
        self._closing = True
        self._thread.join()

    def _serve(self) -> None:
        beat_s = 0.0
        while not self._closing:
            messages = self._link.receive(_TURN_S)
            now_s = time.perf_counter()
            for message in messages:
                if isinstance(message, DisplayState):
                    self.received = Received(message.view, now_s - message.age_s, now_s)
                    self._cues.extend(message.cues)
                self.goodbye |= isinstance(message, Goodbye)
            while self._outgoing:
                self._link.send(Drawing(*self._outgoing.popleft()))
            if now_s - beat_s >= _TURN_S and now_s - self._drawn_s < _LONGEST_FRAME_S:
                beat_s = now_s
                self._link.send(Drawing([], [], self.times))
