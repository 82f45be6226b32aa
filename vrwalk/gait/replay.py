"""Runs the live tracker over a whole recording, open loop."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from vrwalk.errors import InputError
from vrwalk.gait.body import Bandwidth
from vrwalk.gait.events.contact import Contact
from vrwalk.gait.marker_names import find_foot
from vrwalk.gait.settings import MARKER_ESTIMATORS, GaitSettings
from vrwalk.gait.tracker import Tracker
from vrwalk.gait.weight import estimate_mass_kg
from vrwalk.values.person import Person
from vrwalk.values.recording import Recording, gaps_s
from vrwalk.values.signals import COP_X, LEFT, RIGHT, TIME, Floats, Markers
from vrwalk.values.walker import Step

_BLOCK_ROWS = 4000  # small enough to stay in the processor's cache
_FOOT_WIDTH_M = 0.1
_LOADING_S = 0.2  # for weight to pass on to a foot that has landed
_ANYONE, _USUAL_SETTINGS, _USUAL_BANDWIDTH = Person(), GaitSettings(), Bandwidth()


@dataclass(frozen=True)
class Replay:
    steps: list[Step]
    contacts: list[Contact]  # one for every heel strike, with its toe-off and Rouhani's group
    mass_kg: float
    notes: list[str]


def replay(
    recording: Recording,
    estimator: str = "kalman",
    person: Person = _ANYONE,
    settings: GaitSettings = _USUAL_SETTINGS,
    block_rows: int = _BLOCK_ROWS,
    bandwidth: Bandwidth = _USUAL_BANDWIDTH,
) -> Replay:
    """A recording with no belt speed is taken to be on a belt at rest."""
    if estimator in MARKER_ESTIMATORS:
        _require_markers(recording, estimator, settings)
    mass_kg = recording.mass_kg or person.mass_kg or estimate_mass_kg(recording)
    tracker = Tracker(estimator, mass_kg, recording.rate_hz, person, settings, bandwidth)
    steps: list[Step] = []
    contacts: list[Contact] = []
    for block in blocks(recording, block_rows):
        steps += tracker.find_steps(*block)
        contacts += tracker.new_contacts
    steps = _not_across_gaps(_without_sway(steps, recording), recording)
    if estimator == "force-ratio" and recording.belt_speed_m_s is None:
        # Foot placements mean nothing without the belt's travel, but the ratio still gives speed.
        steps = [replace(step, step_length_m=step.speed_m_s * step.step_time_s) for step in steps]
    return Replay(steps, contacts, mass_kg, tracker.notes)


def _without_sway(steps: list[Step], recording: Recording) -> list[Step]:
    """On one plate at a stand, a centre of pressure that stays under one foot is no step."""
    if not recording.single_plate:
        return steps
    times_s = np.ascontiguousarray(recording.forces[:, TIME])

    def swayed(step: Step) -> bool:
        start, stop = np.searchsorted(times_s, step.time_s + 2 * _LOADING_S * np.array([-1, 1]))
        places_m = recording.forces[start:stop, LEFT + COP_X : RIGHT]
        return bool(stop > start and np.hypot(*np.ptp(places_m, axis=0)) < _FOOT_WIDTH_M)

    return [step for step in steps if step.belt_speed_m_s or not swayed(step)]


def _not_across_gaps(steps: list[Step], recording: Recording) -> list[Step]:
    """A gap may hide a heel strike, so a step beside one is marked as having none to begin it."""
    starts_s, ends_s = (gaps_s(recording.forces[:, TIME]) + np.array([-1, 1]) * _LOADING_S).T
    if not len(starts_s):
        return steps

    def broken(step: Step) -> bool:
        gap = np.searchsorted(ends_s, step.time_s - step.step_time_s)
        return bool(gap < len(starts_s) and starts_s[gap] < step.time_s)

    return [replace(step, first=True) if broken(step) else step for step in steps]


def blocks(
    recording: Recording, rows: int
) -> Iterator[tuple[Floats, float | Floats, Markers | None]]:
    """The recording as sensors would have given it: arguments for `Tracker.update`."""
    belt, markers, sent = recording.belt_speed_m_s, recording.markers, 0
    for start in range(0, len(recording.forces), rows):
        forces = recording.forces[start : start + rows]
        seen = None
        if markers is not None:
            due = int(np.searchsorted(markers.times_s, forces[-1, TIME], side="right"))
            seen = Markers(markers.names, markers.times_s[sent:due], markers.positions_m[sent:due])
            sent = due
        yield forces, 0.0 if belt is None else belt[start : start + rows], seen


def _require_markers(recording: Recording, estimator: str, settings: GaitSettings) -> None:
    if recording.markers is None:
        raise InputError(
            f"{recording.name} has no markers, which {estimator} needs: give them with "
            "--markers FILE.trc, or choose another estimator."
        )
    try:
        for foot in ("left", "right"):
            find_foot(recording.markers.names, foot, settings.markers)
    except InputError as error:
        raise InputError(f"{recording.name}: {error}") from error
