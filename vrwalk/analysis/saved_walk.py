"""The strides, phases and tests in a walk's record."""

import math
from dataclasses import replace
from statistics import fmean

import msgspec
import numpy as np

from vrwalk.analysis.cross_checks import Measured, measured_steps
from vrwalk.analysis.treadmill import step_strides
from vrwalk.analysis.walking import OVERGROUND, Span, Walking
from vrwalk.errors import InputError
from vrwalk.records.layout import BELT_COLUMNS
from vrwalk.records.reader import WalkRecord
from vrwalk.session.protocol import Protocol, as_phrase
from vrwalk.session.results import Results
from vrwalk.stepping.scores import Challenge
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.recording import Recording
from vrwalk.values.signals import Floats
from vrwalk.values.walker import Step

_COST = "dual_task_cost_percent"
_TIME, _DISTANCE, _POSITION = map(BELT_COLUMNS.index, ("time_s", "belt_distance_m", "position_m"))
_SPEED = BELT_COLUMNS.index("belt_speed_m_s")


def read_results(record: WalkRecord) -> Results | None:
    """None where the walk was killed before any were saved."""
    try:
        return msgspec.convert(record.results, Results) if record.results else None
    except msgspec.ValidationError as error:
        raise InputError(
            f"The results in {record.folder} cannot be read ({error}): copy the folder again."
        ) from error


def read_protocol(record: WalkRecord) -> Protocol:
    return msgspec.convert(record.settings["protocol"], Protocol)


def read_supports(record: WalkRecord) -> list[float]:
    """The share of body weight on the harness at Start, and after each change."""
    shares, begun = [record.settings["person"].get("body_weight_support", 0.0)], False
    for event in record.events():
        begun |= event.kind == "started"
        if event.kind == "support":
            shares = [*(shares if begun else []), event.data["body_weight_support"]]
    return shares


def has_plates(record: WalkRecord) -> bool:
    rig = record.settings.get("rig")
    return bool(rig is None or rig.get("forces") or record.settings.get("walker"))


def plate_recording(record: WalkRecord) -> Recording | None:
    """None for a rig without plates, or if nobody got on."""
    if not any(event.kind == "weighed" for event in record.events()):
        return None
    recording = record.recording()
    return replace(
        recording,
        single_plate=record.has_single_plate(recording),
        most_support=max(read_supports(record)),
    )


def saved_walking(
    record: WalkRecord, recording: Recording | None, spans: tuple[Span, ...] = ()
) -> Walking:
    """From the steps as they were found during the walk; the forces serve to check them."""
    results, belt, steps = read_results(record), record.belt(), record.steps()
    if record.settings["estimator"] == "force-ratio":
        steps = _with_true_speeds(steps, belt)
    starts_s = [event.time_s for event in record.events() if event.kind == "started"]
    running_s = belt[-1, _TIME] - starts_s[0] if starts_s and len(belt) else 0.0
    totals = {
        "duration_s": results.duration_s if results else float(running_s),
        "distance_m": float(belt[-1, _DISTANCE]) if len(belt) else 0.0,
    }
    about = {
        "person": record.settings["person"]["code"],
        "started_at": record.info.started_at,
        "protocol": as_phrase(read_protocol(record).name).en,
        "estimator": record.settings["estimator"],
    }
    spans = spans or (_spans(results) if results else ())
    tests = _test_speeds_m_s(results, read_protocol(record)) if results else {}
    costs = _dual_task_costs_percent(results) if results else {}
    if read_protocol(record).compare_with:
        totals[_COST] = fmean(costs.values()) if costs else math.nan
    found = Measured(steps, [], [])
    if recording and recording.mass_kg and len(recording.forces) > 1:
        found = measured_steps(recording, steps, recording.mass_kg)
    return Walking(
        "walk",
        step_strides(found.steps, spans, by_markers=found.by_markers),
        totals,
        spans,
        about=about,
        test_speeds_m_s=tests,
        notes=tuple(found.notes),
        doubts=tuple(found.doubts),
        condition_totals={condition: {_COST: cost} for condition, cost in costs.items()},
        moving_belt=None if has_plates(record) else _moving(belt),
        challenges=_challenges(record),
    )


def _challenges(record: WalkRecord) -> tuple[tuple[float, Challenge], ...]:
    events = (event for event in record.events() if event.kind == "challenge")
    try:
        return tuple((event.time_s, msgspec.convert(event.data, Challenge)) for event in events)
    except msgspec.ValidationError as error:
        raise InputError(
            f"A challenge in {record.folder} cannot be read ({error}): copy the folder again."
        ) from error


def _moving(belt: Floats) -> Floats:
    rows: Floats = belt[belt[:, _SPEED] >= MOVING_M_S][:, [_TIME, _SPEED]]
    return rows


def _dual_task_costs_percent(results: Results) -> dict[str, float]:
    """The speed lost in each condition with errands, against the protocol's plain one."""
    tasks = {p.condition for p in results.phases if p.shopping and p.shopping.errands}
    return {
        condition.condition: condition.speed_cost_percent
        for condition in results.conditions
        if condition.condition in tasks and condition.speed_cost_percent is not None
    }


def _with_true_speeds(steps: list[Step], belt: Floats) -> list[Step]:
    """Replaces the force ratio's predicted speeds with those measured from belt and position."""
    belt = belt[np.isfinite(belt[:, _POSITION])]
    if not steps or not len(belt):
        return steps
    bounds_s = np.array([(step.time_s - step.step_time_s, step.time_s) for step in steps])
    places_m = np.interp(bounds_s, belt[:, _TIME], belt[:, _DISTANCE] + belt[:, _POSITION])
    speeds_m_s = (np.diff(places_m) / np.diff(bounds_s))[:, 0].tolist()
    return [
        msgspec.structs.replace(step, speed_m_s=speed_m_s)
        for step, speed_m_s in zip(steps, speeds_m_s, strict=True)
    ]


def _spans(results: Results) -> tuple[Span, ...]:
    return tuple(
        Span(
            phase.name.en,
            phase.condition,
            phase.start_s,
            phase.end_s,
            resting=phase.mode == "rest",
            totals={"duration_s": phase.duration_s, "distance_m": phase.distance_m},
        )
        for phase in results.phases
    )


def _test_speeds_m_s(results: Results, protocol: Protocol) -> dict[str, list[float]]:
    """Tests are named by what was done, so that they match across a lab's own protocols."""
    planned = protocol.ordered(results.seed)
    tests = {OVERGROUND: results.overground.trial_speeds_m_s} if results.overground else {}
    for phase in results.phases:
        plan = planned[phase.index]
        extent = f"{plan.distance_m:g} m" if plan.distance_m else f"{plan.duration_s or 0:g} s"
        if phase.sweep and phase.sweep.speed_m_s is not None:
            tests.setdefault("speed selection", []).append(phase.sweep.speed_m_s)
        elif phase.completed and phase.speed_test:
            tests.setdefault(f"self-paced {extent}", []).append(phase.speed_test.speed_m_s)
        elif phase.completed and phase.distance_test:
            speed_m_s = phase.distance_test.distance_m / phase.duration_s
            tests.setdefault(f"distance test {extent}", []).append(speed_m_s)
    return tests
