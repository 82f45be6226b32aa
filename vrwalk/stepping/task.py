"""What every stepping task has: a level that adapts, and the things that it has put out."""

import random
from typing import ClassVar, NamedTuple

from vrwalk.stepping.own_steps import OwnSteps
from vrwalk.stepping.scores import Challenge
from vrwalk.stepping.settings import EASIEST, HARDEST, SteppingSettings
from vrwalk.values.stepping_view import Footprint, Mark, Passer, Signal
from vrwalk.values.walker import WalkerState

SUCCESS_SHARE = 0.8
_OUT_OF_SIGHT_M = 1.5  # behind the newest footprint


class Moment(NamedTuple):
    time_s: float
    walker: WalkerState
    along_m: float  # of their body
    landed: Footprint | None
    near_front: bool = False  # of the belt, with no room to set off into


class Task:
    RISE: ClassVar[float]  # of the level, for a success; more where challenges are few

    def __init__(self, settings: SteppingSettings, belt_width_m: float, seed: int) -> None:
        self.level = float(settings.min_level)
        self.marks: list[Mark] = []
        self.passer: Passer | None = None
        self.signal: Signal | None = None
        self._settings, self._belt_width_m = settings, belt_width_m
        self._random = random.Random(f"stepping {seed}")

    def advance(self, now: Moment, own: OwnSteps) -> Challenge | None:
        """Sets challenges, and returns one that has just been decided."""
        raise NotImplementedError

    def withdraw(self) -> None:
        """Takes away whatever has not been decided, which is then not scored."""
        self.marks = []

    def adapt(self, success: bool) -> None:
        """A weighted staircase, whose rises and falls balance at the wanted share of successes."""
        change = self.RISE if success else -self.RISE * SUCCESS_SHARE / (1 - SUCCESS_SHARE)
        settings = self._settings
        self.level = float(min(max(self.level + change, settings.min_level), settings.max_level))

    def _by_level(self, easiest: float, hardest: float) -> float:
        return easiest + (hardest - easiest) * (self.level - EASIEST) / (HARDEST - EASIEST)

    def _forget_marks_behind(self, landed: Footprint) -> None:
        behind_m = landed.along_m - _OUT_OF_SIGHT_M
        self.marks = [mark for mark in self.marks if mark.along_m + mark.length_m / 2 > behind_m]
