"""A stepping task under feet that land exactly where a test says, with no plates or physics."""

import math

from vrwalk.stepping.own_steps import OwnSteps
from vrwalk.stepping.settings import SteppingSettings
from vrwalk.stepping.task import Moment
from vrwalk.values.stepping_view import Footprint
from vrwalk.values.walker import WalkerState

STEP_S = 0.55


def own_steps(left_m=0.55, right_m=0.55, half_width_m=0.085, step_s=STEP_S):
    across_m = {"left": -half_width_m, "right": half_width_m}
    return OwnSteps({"left": left_m, "right": right_m}, across_m, (left_m + right_m) / 2 / step_s)


def state(time_s, belt_m_s=1.0, left_load=0.5, right_load=0.5, **fields):
    unknown = dict.fromkeys(("left_cop_y_m", "right_cop_y_m", "cop_x_m", "cop_y_m"), math.nan)
    fields = {"position_m": 0.0, **unknown, **fields}
    return WalkerState(
        time_s=time_s,
        velocity_m_s=0.0,
        speed_m_s=belt_m_s,
        belt_speed_m_s=belt_m_s,
        left_load=left_load,
        right_load=right_load,
        **fields,
    )


class ScriptedFeet:
    def __init__(self, kind, task, own=None, level=10, belt_width_m=0.8, seed=0, **settings):
        settings = {"min_level": level, "max_level": level, **settings}
        self.task = kind(SteppingSettings(task=task, **settings), belt_width_m, seed)
        self.own = own or own_steps()
        self.last = Footprint(0.0, "right", 0.0, self.own.across_m["right"])
        self.challenges, self.seen = [], {}

    @property
    def foot(self):
        """The one to land next."""
        return "left" if self.last.foot == "right" else "right"

    def next_mark(self):
        waiting = (m for m in self.task.marks if m.success is None and m.foot in (self.foot, None))
        return next(waiting, None)

    def step(self, along_m=None, across_m=None):
        """Their own step, unless a place is given."""
        own, foot = self.own, self.foot
        along_m = self.last.along_m + own.length_m[foot] if along_m is None else along_m
        across_m = own.across_m[foot] if across_m is None else across_m
        self.last = landed = Footprint(self.last.time_s + STEP_S, foot, along_m, across_m)
        now = Moment(landed.time_s, state(landed.time_s), along_m - 0.3, landed)
        if challenge := self.task.advance(now, own):
            self.challenges.append(challenge)
            self.task.adapt(challenge.success)
        self.seen |= {(mark.along_m, mark.foot): mark for mark in self.task.marks}
        return challenge

    def step_on_stone(self, along_m=0.0, across_m=0.0):
        stone = self.next_mark()
        if not (self.challenges or (stone and stone.along_m < self.last.along_m + 0.9)):
            return self.step()
        return self.step(stone.along_m + along_m, stone.across_m + across_m)
