"""What control tells the rest of the product, a hundred times a second."""

from enum import StrEnum

import msgspec

from vrwalk.values.belt import BeltCommand
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.signals import Foot, Samples
from vrwalk.values.stops import StopReason
from vrwalk.values.walker import Step, WalkerState


class Mode(StrEnum):
    WAITING = "waiting"  # for the operator's first Start
    RUNNING = "running"  # the only mode in which the belt may be given a speed
    PAUSED = "paused"
    STOPPED = "stopped"  # a protective stop
    ENDING = "ending"
    ENDED = "ended"


class Readiness(msgspec.Struct, frozen=True):
    """The check list before the belt may move."""

    belt: bool = False
    forces: bool = False
    zeroed: bool = False
    mass_kg: float | None = None
    obstacle: Phrase | None = None  # why Start is not possible now; None when it is


class Status(msgspec.Struct, frozen=True):
    time_s: float
    mode: Mode
    belt_speed_m_s: float  # measured; zero while feedback is lost, so that the street halts
    belt_distance_m: float  # its integral
    walker: WalkerState | None = None  # None before weighing, and on a rig with no plates
    stop_reason: StopReason | None = None
    readiness: Readiness = Readiness()
    footfalls: tuple[Foot, ...] = ()  # just now; their steps are known in full only later
    near_front: bool = False  # with no room left to step into
    awaits_confirmation: bool = False  # paused, because a fixed belt is due to start
    body_weight_support: float = 0.0
    stopped_busy: bool = False  # the stop came just after the computer had held control up


class Tick(msgspec.Struct, frozen=True, tag=True):
    status: Status
    samples: Samples  # raw, but on the walk's clock
    tracked_belt_speed_m_s: float  # what the estimator was told with those samples
    steps: list[Step]
    events: list[Event]
    command: BeltCommand | None  # has passed the gate
