"""A walk's record, read for its report."""

from dataclasses import dataclass
from pathlib import Path

import msgspec

from vrwalk.analysis.saved_walk import (
    has_plates,
    plate_recording,
    read_protocol,
    read_results,
    read_supports,
    saved_walking,
)
from vrwalk.analysis.summary import Summary, summarise
from vrwalk.analysis.walking import Walking
from vrwalk.market.score import TripScore
from vrwalk.records.reader import WalkRecord
from vrwalk.session.protocol import Protocol
from vrwalk.session.results import PhaseResult, Results
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.person import Person
from vrwalk.values.signals import Floats
from vrwalk.values.stops import StopReason

_CONDITIONS_JA = {
    "brisk": "早歩き",
    "dual": "課題あり",
    "easy": "楽に",
    "externally-varied": "合わせて変速",
    "fixed": "一定速度",
    "self-selected": "自分のペース",
    "self-varied": "自分で変速",
    "single": "課題なし",
    **{f"gain {gain}": f"景色 {gain}倍" for gain in ("0.5", "1", "2")},
}


def condition_name(condition: str) -> Phrase:
    """A user's own word stays as they wrote it."""
    return Phrase(_CONDITIONS_JA.get(condition, condition), condition)


@dataclass(frozen=True)
class Visit:
    started_at: str
    software_version: str
    person: Person
    protocol: Protocol
    estimator: str
    simulated: bool
    has_plates: bool
    speed_is_entered: bool  # by the therapist, from the treadmill's panel
    results: Results | None
    events: list[Event]
    supports: list[float]  # of body weight, at Start and after each change
    belt: Floats
    walking: Walking
    summary: Summary

    def of_kind(self, kind: str) -> list[Event]:
        return [event for event in self.events if event.kind == kind]

    def name_of(self, phase: PhaseResult) -> Phrase:
        """With its condition, where the protocol hid that from the walker behind one name."""
        namesakes = {other.condition for other in self.phases if other.name == phase.name}
        if not phase.condition or len(namesakes) == 1:
            return phase.name
        both = Phrase("{name}（{condition}）", "{name} ({condition})")
        return both.format(name=phase.name, condition=condition_name(phase.condition))

    @property
    def start_s(self) -> float:
        return next((event.time_s for event in self.of_kind("started")), 0.0)

    @property
    def pauses(self) -> list[Event]:
        """Without the waits for a confirmation, which are part of the protocol."""
        return [e for e in self.of_kind("paused") if not e.data.get("awaits_confirmation")]

    @property
    def manual_stops(self) -> list[Event]:
        """Those of its protective stops for which somebody pressed STOP."""
        stops = self.of_kind("protective_stop")
        return [stop for stop in stops if stop.data.get("reason") == StopReason.STOP_BUTTON]

    @property
    def phases(self) -> list[PhaseResult]:
        return self.results.phases if self.results else []

    @property
    def trips(self) -> list[TripScore]:
        return [phase.shopping for phase in self.phases if phase.shopping]


def read_visit(folder: Path) -> Visit:
    with WalkRecord(folder) as record:
        walking = saved_walking(record, plate_recording(record))
        return Visit(
            record.info.started_at,
            record.info.software_version,
            msgspec.convert(record.settings["person"], Person),
            read_protocol(record),
            record.settings["estimator"],
            record.settings.get("walker") is not None,
            has_plates(record),
            not has_plates(record) and record.settings["rig"]["belt"]["driver"] == "manual",
            read_results(record),
            record.events(),
            read_supports(record),
            record.belt(),
            walking,
            summarise(walking),
        )
