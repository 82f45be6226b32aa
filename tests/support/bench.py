"""The real control loop on the simulated treadmill, with a place to spoil each signal."""

from vrwalk.control.instructions import SetPace, Start
from vrwalk.control.loop import ControlLoop
from vrwalk.control.settings import ControlSettings
from vrwalk.presets.loaders import load_pacing, pacing_for
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import Intent, Pace
from vrwalk.values.signals import Samples

SELF_PACED = Pace("self-paced")


class Bench:
    def __init__(self, walker="older", seed=0, yielding=None, **settings):
        settings = ControlSettings(load_pacing(pacing_for("kalman")), **settings)
        self.treadmill = SimulatedTreadmill(
            walker, length_m=settings.rig_limits.length_m, rate_hz=500, seed=seed, yielding=yielding
        )
        self.loop = ControlLoop(settings)
        self.spoil_forces = self.spoil_speed = lambda value: value
        self.belt_obeys = True
        self.commands, self.events, self.steps, self.footfalls_s = [], [], [], []
        self.status = self.loop.status()

    @property
    def now_s(self):
        return self.treadmill.time_s

    def run(self, seconds):
        for _ in range(round(seconds * 100)):
            forces = self.spoil_forces(self.treadmill.advance(0.01).forces.copy())
            speed_m_s = self.spoil_speed(self.treadmill.belt_speed_m_s)
            tick = self.loop.update(self.now_s, Samples(forces), speed_m_s)
            self.status = tick.status
            self.events += tick.events
            self.steps += tick.steps
            self.footfalls_s += [self.now_s] * len(tick.status.footfalls)
            if tick.command:
                self.commands.append((self.now_s, tick.command))
                if self.belt_obeys:
                    self.treadmill.command(tick.command)
        return self

    def start(self, pace=SELF_PACED):
        self.loop.apply(Start())
        self.loop.apply(SetPace(pace))
        self.treadmill.intend(Intent(pace.speed_m_s if pace.mode != "self-paced" else None))
        return self

    def walking(self, pace=SELF_PACED):
        """Weighed, started and well under way."""
        return self.run(6).start(pace).run(7)

    def commands_after(self, time_s):
        return [(sent_s, command) for sent_s, command in self.commands if sent_s > time_s]

    def kinds(self):
        return [event.kind for event in self.events]
