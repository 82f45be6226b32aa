"""All that happened in one turn of the control loop."""

import msgspec

from vrwalk.values.belt import BeltCommand
from vrwalk.values.event import Event
from vrwalk.values.signals import Samples
from vrwalk.values.status import Status
from vrwalk.values.walker import Step


class Tick(msgspec.Struct, frozen=True, tag=True):
    status: Status
    samples: Samples  # raw, but on the walk's clock
    tracked_belt_speed_m_s: float  # what the estimator was told with those samples
    steps: list[Step]
    events: list[Event]
    command: BeltCommand | None  # has passed the gate
