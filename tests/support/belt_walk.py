"""The real control loop on a belt with no plates, in virtual time."""

from vrwalk.control.instructions import End, SetPace, Start
from vrwalk.control.loop import ControlLoop
from vrwalk.control.settings import ControlSettings
from vrwalk.presets.loaders import load_pacing, pacing_for
from vrwalk.values.belt import Pace
from vrwalk.values.signals import Samples, no_forces
from vrwalk.values.status import Mode

_TURN_S = 0.05
FOLLOW = Pace("self-paced")


class BeltWalk:
    def __init__(self, clock, belt, settings):
        self.clock, self.belt, self.events, self.notices = clock, belt, [], []
        pacing = load_pacing(pacing_for("kalman"))
        self.loop = ControlLoop(ControlSettings(pacing, settings.limits(), has_plates=False))
        self.status = self.loop.status()
        self.until(lambda: self.status.readiness.belt and self.ready)

    @property
    def ready(self):
        return self.status.readiness.obstacle is None

    @property
    def stops(self):
        return [event for event in self.events if event.kind == "protective_stop"]

    @property
    def kinds(self):
        return [event.kind for event in self.events]

    def turn(self):
        self.clock.sleep(_TURN_S)
        belt = self.belt
        tick = self.loop.update(self.clock.now_s, Samples(no_forces()), belt.speed(), belt.fault)
        if tick.command:
            belt.send(tick.command)
        self.status = tick.status
        self.events += tick.events
        self.notices += filter(None, [belt.take_notice()])

    def until(self, holds, limit_s=90):
        deadline_s = self.clock.now_s + limit_s
        while not holds():
            assert self.clock.now_s < deadline_s, f"it never happened: {self.events}"
            self.turn()

    def run(self, duration_s):
        end_s = self.clock.now_s + duration_s
        self.until(lambda: self.clock.now_s >= end_s)

    def apply(self, instruction):
        self.loop.apply(instruction)
        self.turn()

    def start(self, speed_m_s=None):
        self.loop.apply(SetPace(Pace("fixed", speed_m_s) if speed_m_s else FOLLOW))
        self.apply(Start())

    def end(self):
        self.apply(End())
        self.until(lambda: self.status.mode is Mode.ENDED)
