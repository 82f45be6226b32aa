"""Runs the live tracker over a whole recording, open loop."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from vrwalk.errors import InputError
from vrwalk.gait.body_filter import Bandwidth
from vrwalk.gait.events.contact import Contact
from vrwalk.gait.markers import find_foot
from vrwalk.gait.settings import MARKER_ESTIMATORS, GaitSettings
from vrwalk.gait.tracker import Tracker
from vrwalk.values.person import Person
from vrwalk.values.recording import Recording, gaps_s
from vrwalk.values.signals import (
    COP_X,
    COP_Y,
    FY,
    FZ,
    GRAVITY_M_S2,
    LEFT,
    RIGHT,
    TIME,
    Floats,
    Markers,
)
from vrwalk.values.walker import Step

_CHUNK_S = 0.05
_LARGEST_OFFSET_N = 120.0
_LIGHTEST_KG, _HEAVIEST_KG = 15.0, 300.0

_SPAN_S = 0.15
_SINGLE_STANCE_SHARE = 0.85  # the share of the load that shows one plate to be bearing the body
_LEAST_SPANS = 10
_CLEAR_MAJORITY = 0.7
_LEAST_BELT_M_S = 0.4  # any slower, and the roll along the foot can outrun the belt

_BLOCK_ROWS = 4000  # small enough to stay in the processor's cache
_FOOT_WIDTH_M = 0.1
_LOADING_S = 0.2  # for weight to pass on to a foot that has landed
_DEFAULT_PERSON, _DEFAULT_SETTINGS, _DEFAULT_BANDWIDTH = Person(), GaitSettings(), Bandwidth()


def estimate_mass_kg(recording: Recording) -> float:
    """The mean load while somebody is on the plates, less what each reads when empty."""
    size = max(1, round(_CHUNK_S * recording.rate_hz))
    loads_n = recording.forces[: len(recording.forces) // size * size, [LEFT + FZ, RIGHT + FZ]]
    chunks_n = loads_n.reshape(-1, size, 2).mean(axis=1)
    chunks_n = chunks_n[np.isfinite(chunks_n).all(axis=1)]
    total_n = sum(plate - _offset_n(plate) for plate in chunks_n.T) + np.zeros(len(chunks_n))
    carried_n = total_n[total_n > _LIGHTEST_KG * GRAVITY_M_S2]
    if len(carried_n):
        carried_n = carried_n[carried_n > 0.5 * np.median(carried_n)]
    mass_kg = float(carried_n.mean()) / GRAVITY_M_S2 if len(carried_n) else 0.0
    if not _LIGHTEST_KG <= mass_kg <= _HEAVIEST_KG:
        raise InputError(
            f"{recording.name}: the plates carry {mass_kg:.0f} kg, which is not a person; check "
            "that someone is on them and that the forces are in newtons."
        )
    return mass_kg


def _offset_n(loads_n: Floats) -> float:
    """Zero for a plate that is never empty."""
    light_n = loads_n[np.abs(loads_n) < _LARGEST_OFFSET_N]
    return float(np.median(light_n)) if len(light_n) > 0.03 * len(loads_n) else 0.0


def check_direction(recording: Recording, steps: list[Step]) -> None:
    """In single stance, braking must precede propulsion, and the foot must move backward."""
    forces = recording.forces
    spans = [
        (step.time_s - share * step.step_time_s, step.belt_speed_m_s)
        for step in steps
        for share in (0.6, 0.5, 0.4)
        if not step.first and share * step.step_time_s > _SPAN_S
    ]
    starts_s, belt_m_s = np.array(spans).reshape(-1, 2).T
    early, late = (forces[np.searchsorted(forces[:, TIME], starts_s + s)] for s in (0, _SPAN_S))
    pushes_n, drifts_m = [], []
    for plate in (LEFT, RIGHT):
        alone = _bears_alone(early, plate) & _bears_alone(late, plate)
        pushes_n += (late - early)[alone, plate + FY].tolist()
        drifts_m += (late - early)[alone & (belt_m_s > _LEAST_BELT_M_S), plate + COP_Y].tolist()
    if _mostly([push_n < 0 for push_n in pushes_n]):
        sign = "the fore-aft force pushes first and brakes last"
    elif _mostly([drift_m > 0 for drift_m in drifts_m]):
        sign = "the standing foot travels forward"
    else:
        return
    raise InputError(
        f"{recording.name}: {sign} in each step, so the forward axis is reversed; correct "
        "--forward, or the signs in the file or the rig."
    )


def _bears_alone(rows: Floats, plate: int) -> NDArray[np.bool_]:
    return rows[:, plate + FZ] > _SINGLE_STANCE_SHARE * (rows[:, LEFT + FZ] + rows[:, RIGHT + FZ])


def _mostly(votes: list[bool]) -> bool:
    return len(votes) >= _LEAST_SPANS and sum(votes) > _CLEAR_MAJORITY * len(votes)


@dataclass(frozen=True)
class Replay:
    steps: list[Step]
    contacts: list[Contact]  # one for every heel strike, with its toe-off and Rouhani's group
    mass_kg: float
    notes: list[str]


def replay(
    recording: Recording,
    estimator: str = "kalman",
    person: Person = _DEFAULT_PERSON,
    settings: GaitSettings = _DEFAULT_SETTINGS,
    block_rows: int = _BLOCK_ROWS,
    bandwidth: Bandwidth = _DEFAULT_BANDWIDTH,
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
