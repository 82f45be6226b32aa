"""Runs a user's functions for a simulated walk, whose time stands still until they answer.

They stay in the caller's process, so a lambda or a closure works on every system, and keeps its
variables. They have a thread of their own, so that one that hangs can be left behind.
"""

import ctypes
import queue
import threading
import time

from vrwalk.gait.frames import FRAME_S
from vrwalk.runtime.user_code.code import UserCode
from vrwalk.runtime.user_code.functions import Functions
from vrwalk.values.user_code import LATEST_ANSWER_S, Reply, State

_LOOK_EVERY_S = 0.05


class ThreadRunner:
    """Functions that would fall behind in real time get no more questions, and so fail here too."""

    def __init__(self, code: UserCode) -> None:
        self._functions = Functions(code)
        self._questions: queue.SimpleQueue[list[State] | None] = queue.SimpleQueue()
        self._answered: queue.SimpleQueue[Reply] = queue.SimpleQueue()
        self._replies: list[Reply] = []
        self._behind_s = 0.0
        self._calling = self._given_up = False
        self._thread = threading.Thread(target=self._answer, name="user code", daemon=True)
        self._thread.start()

    def ask(self, states: list[State]) -> None:
        if not states or self._given_up:
            return
        self._questions.put(states)
        # Counted in looks, so that time in which the whole process stood still does not count.
        looks = 0
        while looks * _LOOK_EVERY_S <= LATEST_ANSWER_S:
            try:
                self._replies.append(self._answered.get(timeout=_LOOK_EVERY_S))
            except queue.Empty:
                looks += self._calling
            else:
                self._given_up = self._behind_s > LATEST_ANSWER_S
                return
        self.close()

    def replies(self) -> list[Reply]:
        replies, self._replies = self._replies, []
        return replies

    def close(self) -> None:
        if self._calling and not self._given_up:
            # An endless loop would otherwise slow the caller's program for as long as that runs.
            thread_id = ctypes.c_ulong(self._thread.ident or 0)
            ctypes.pythonapi.PyThreadState_SetAsyncExc(thread_id, ctypes.py_object(SystemExit))
        self._given_up = True
        self._questions.put(None)

    def _answer(self) -> None:
        while states := self._questions.get():
            self._calling, began_s = True, time.perf_counter()
            reply = self._functions.reply(states)
            # No single stall of a busy computer is enough: only a hang, or a habit.
            took_s = min(time.perf_counter() - began_s, LATEST_ANSWER_S / 2)
            self._behind_s = max(self._behind_s + took_s - len(states) * FRAME_S, 0.0)
            self._calling = False
            self._answered.put(reply)
