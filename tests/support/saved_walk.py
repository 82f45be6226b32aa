"""Whole records, made in a moment from an ideal walk. They hold steps but no forces."""

import msgspec
import numpy as np

from tests.support.ideal_walk import IdealWalk
from vrwalk.gait.settings import GaitSettings
from vrwalk.records.writer import Batch, RecordWriter
from vrwalk.values.event import Event
from vrwalk.values.person import Person


class SavedWalk(IdealWalk):
    """The left step is `limp` times as long as the right."""

    def __init__(self, protocol, *, person=None, limp=1.0, **options):
        self.protocol, self.person, self.limp = protocol, person or Person(), limp
        self.steps, self.belt = [], []
        super().__init__(protocol, person=person, **options)
        self.events.append(Event(self.time_s, "started"))

    def tick(self):
        super().tick()
        self.belt.append((self.time_s, self.belt_m_s, self.distance_m, self.distance_m, 0, 0))

    def _step(self):
        steps = super()._step()
        for step in steps:
            share = 2 * (self.limp if step.foot == "left" else 1) / (1 + self.limp)
            first = not self.steps or step.time_s - self.steps[-1].time_s > 1
            length_m = step.step_length_m * share
            self.steps.append(msgspec.structs.replace(step, step_length_m=length_m, first=first))
        return steps

    def save(self, folder, *, steps=None, events=(), estimator="kalman"):
        settings = {
            "protocol": self.protocol,
            "person": self.person,
            "estimator": estimator,
            "gait": GaitSettings(),
        }
        writer = RecordWriter.create(folder, settings)
        writer.write(
            Batch(
                belt=list(map(tuple, np.array(self.belt, dtype=float))),
                steps=self.steps if steps is None else steps,
                events=[*self.events, *events, Event(self.time_s, "ended")],
                about={"results": self.session.results()},
            )
        )
        writer.close()
        return folder
