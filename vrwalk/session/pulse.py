"""Checks the walker's pulse against their own limits."""

import math
from typing import Literal

from vrwalk.values.event import Event
from vrwalk.values.person import Person

PulseVerdict = Literal["pause", "stop"]
_LOG_EVERY_S = 5.0
_FRESH_S = 10.0


class PulseWatch:
    def __init__(self, person: Person) -> None:
        self._pause_bpm = person.pulse_pause_bpm or math.inf
        self._stop_bpm = person.pulse_stop_bpm or math.inf
        self._bpm: int | None = None
        self._read_s = self._logged_s = -math.inf
        self._logged: PulseVerdict | None = None

    def bpm(self, time_s: float) -> int | None:
        return self._bpm if time_s - self._read_s <= _FRESH_S else None

    def verdict(self, time_s: float) -> PulseVerdict | None:
        bpm = self.bpm(time_s) or 0
        return "stop" if bpm > self._stop_bpm else "pause" if bpm > self._pause_bpm else None

    def read(self, time_s: float, bpm: int | None) -> list[Event]:
        if not bpm:
            if self._bpm is None or self.bpm(time_s) is not None:
                return []  # a strap slips for a moment; the last reading stands until it is stale
            self._bpm = None
            return [Event(time_s, "pulse_lost", "The pulse is no longer being read")]
        self._bpm, self._read_s = bpm, time_s
        verdict = self.verdict(time_s)
        if verdict == self._logged and time_s - self._logged_s < _LOG_EVERY_S:
            return []
        self._logged, self._logged_s = verdict, time_s
        detail = f"{bpm} bpm, above the limit to {verdict}" if verdict else f"{bpm} bpm"
        return [Event(time_s, "pulse", detail, {"bpm": bpm, "over": verdict})]
