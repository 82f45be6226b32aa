"""Control's side of the exchange with a user's law or estimator, which it never waits for."""

import math
from collections import deque
from typing import NamedTuple

from msgspec.structs import replace

from vrwalk.values.user_code import LATEST_ANSWER_S, Reply, State
from vrwalk.values.walker import WalkerState

# Time in which the whole computer stood still does not count as the function's delay.
_LONGEST_CYCLE_S = 0.1
_TOO_SLOW = (
    f"It fell {LATEST_ANSWER_S:g} s behind: it hangs, or takes longer than the 10 ms of a frame"
)


class Answered(NamedTuple):
    frame: WalkerState  # with the speed that the user's estimator gave for it
    wanted_m_s: float | None
    acceleration_m_s2: float | None


class UserExchange:
    def __init__(self) -> None:
        self.failure: str | None = None  # for good: nothing is asked or heard after it
        self._questions: list[State] = []
        self._unanswered: deque[tuple[float, WalkerState]] = deque()
        self._estimated_m_s: float | None = None
        self._now_s = self._clock_s = 0.0

    def ask(self, frames: list[WalkerState], target_position_m: float, self_paced: bool) -> None:
        if not self.failure:
            self._questions += [State.of(frame, target_position_m, self_paced) for frame in frames]
            self._unanswered += [(self._clock_s, frame) for frame in frames]

    def take_questions(self) -> list[State]:
        questions, self._questions = self._questions, []
        return questions

    def hear(self, reply: Reply) -> list[Answered]:
        answered = []
        for answer in reply.answers[: len(self._unanswered)]:
            self._estimated_m_s = answer.estimated_m_s
            frame = self.estimated(self._unanswered.popleft()[1])
            answered.append(Answered(frame, answer.wanted_m_s, answer.acceleration_m_s2))
        self.failure = self.failure or reply.failure
        return [] if self.failure else answered

    def check_delay(self, now_s: float) -> None:
        self._clock_s += min(now_s - self._now_s, _LONGEST_CYCLE_S)
        self._now_s = now_s
        if self._unanswered and self._clock_s - self._unanswered[0][0] > LATEST_ANSWER_S:
            self.failure = self.failure or _TOO_SLOW

    def estimated(self, frame: WalkerState) -> WalkerState:
        """The frame with the newest speed of the user's estimator, if there is one."""
        speed_m_s = self._estimated_m_s
        if speed_m_s is None or not math.isfinite(speed_m_s):
            return frame
        landed = frame.landed and replace(frame.landed, speed_m_s=speed_m_s)
        return replace(frame, speed_m_s=speed_m_s, landed=landed)
