"""A session on an ideal belt, under a walker whose every step is known."""

import math
from functools import cache

from vrwalk.presets.catalogues import catalogue_for
from vrwalk.presets.loaders import load_street
from vrwalk.presets.toml_file import check_settings
from vrwalk.session.protocol import Protocol
from vrwalk.session.session import Session
from vrwalk.simulation.behaviour import WalkerBehaviour
from vrwalk.values.belt import Intent
from vrwalk.values.person import Person
from vrwalk.values.status import Mode, Readiness, Status
from vrwalk.values.walker import Step

TICK_S = 0.1
POSITION_M = 0.08
STEP_TIME_S = 0.6
ACCELERATION_M_S2 = 0.5


@cache
def street_and_catalogue(name):
    street = load_street(name)
    return street, catalogue_for(street)


def protocol_of(*phases, **fields):
    named = [{"name": f"phase {number}", **phase} for number, phase in enumerate(phases)]
    return check_settings({"name": "test", "phases": named, **fields}, Protocol, "test")


class IdealWalk:
    """With `behaviour=False` the walker keeps to `intent` and presses nothing."""

    def __init__(self, protocol, *, speed_m_s=1.0, person=None, seed=0, behaviour=True, **options):
        loaded = {name: street_and_catalogue(name) for name in protocol.street_names("market")}
        self.streets = {name: street for name, (street, _) in loaded.items()}
        catalogues = {name: goods for name, (_, goods) in loaded.items() if goods}
        self.session = Session(
            protocol,
            self.streets,
            catalogues,
            person or Person(),
            default_street="market",
            seed=seed,
            **options,
        )
        self.comfortable_m_s = speed_m_s
        self.behaviour = WalkerBehaviour(seed) if behaviour else None
        self.intent = Intent()
        self.mode = Mode.WAITING
        self.has_plates = True
        self.time_s = self.belt_m_s = self.distance_m = 0.0
        self.events, self.history = [], []
        self._ticks = self._step_ticks = self._steps = 0
        self._step_from_m = 0.0
        self.tick()
        self.mode = Mode.RUNNING

    def run(self, duration_s):
        for _ in range(round(duration_s / TICK_S)):
            self.tick()
        return self

    def run_until(self, reached, at_most_s=4000):
        while not reached():
            assert self.time_s < at_most_s, "the walk never got there"
            self.tick()
        return self

    def finish(self):
        self.run_until(lambda: self.session.finished)
        self.mode = Mode.ENDING
        self.run_until(lambda: self.belt_m_s == 0)
        self.mode = Mode.ENDED
        self.tick()
        return self.session.results()

    def act(self, action):
        self.events += self.session.act(action)

    def kinds(self, kind):
        return [event for event in self.events if event.kind == kind]

    def tick(self):
        self._move_belt()
        self._ticks += 1
        self.time_s = self._ticks * TICK_S
        self.distance_m += self.belt_m_s * TICK_S
        steps = self._step()
        status = Status(
            self.time_s,
            self.mode,
            self.belt_m_s,
            self.distance_m,
            readiness=Readiness(belt=True),
            footfalls=tuple(step.foot for step in steps),
        )
        self.events += self.session.advance(status, steps)
        self.view = self.session.view()
        self.history.append((self.view, self.session.pace))
        if self.behaviour and self.mode is Mode.RUNNING:
            self.intent, buttons = self.behaviour.react(self.view, self.streets[self.view.street])
            for button in buttons:
                self.events += self.session.press(button)

    def _move_belt(self):
        pace = self.session.pace
        wanted_m_s, rate_m_s2 = pace.speed_m_s, pace.acceleration_m_s2
        if self.mode is not Mode.RUNNING:
            wanted_m_s, rate_m_s2 = 0.0, ACCELERATION_M_S2
        elif pace.mode == "self-paced":
            wanted_m_s, rate_m_s2 = self.intent.speed_m_s, ACCELERATION_M_S2
            if wanted_m_s is None:
                wanted_m_s = self.comfortable_m_s * self.intent.speed_share
        most = rate_m_s2 * TICK_S
        self.belt_m_s = min(max(wanted_m_s, self.belt_m_s - most), self.belt_m_s + most)
        self.belt_m_s = min(self.belt_m_s, pace.max_speed_m_s or math.inf)

    def _step(self):
        self._step_ticks += self.belt_m_s > 0
        if not self.has_plates or self._step_ticks < round(STEP_TIME_S / TICK_S):
            return []
        length_m = self.distance_m - self._step_from_m
        self._step_ticks, self._step_from_m = 0, self.distance_m
        self._steps += 1
        foot = ("left", "right")[self._steps % 2]
        speed_m_s = length_m / STEP_TIME_S
        return [Step(self.time_s, foot, STEP_TIME_S, length_m, speed_m_s, POSITION_M, False)]
