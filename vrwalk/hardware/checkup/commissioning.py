"""Guides an operator through measuring an empty belt, and then the plates' axes."""

import time
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np
from msgspec.structs import replace

from vrwalk.errors import DeviceError, VrwalkError
from vrwalk.hardware.belts.settings import (
    KM_H_IN_A_MPH,
    BertecSettings,
    FtmsSettings,
    TrackmasterSettings,
)
from vrwalk.hardware.belts.speed_requests import WRONG_SPEED
from vrwalk.hardware.checkup.axes import LEAN, STEP, judge_movement
from vrwalk.hardware.checkup.belt_figures import BeltFigures, limits_from, measure_belt
from vrwalk.hardware.checkup.empty_belt import EmptyBelt
from vrwalk.hardware.checkup.finding import Finding
from vrwalk.hardware.checkup.forces import judge_forces
from vrwalk.hardware.devices import open_devices
from vrwalk.hardware.rig import Rig
from vrwalk.hardware.sensors.source import ForceSource
from vrwalk.values.signals import Floats, no_forces

CONFIRMATION = "empty"
_SLOW_M_S, _WALKING_M_S = 0.5, 1.0
_TIMING_S = 90.0
_TIMING_ERROR = 1.22  # of someone with a key, and of the belt's stated length
_LONGEST_COUNTDOWN_S = 10.0
_STAND_S, _MOVE_S = 1.5, 5.0
_OTHER_UNIT: dict[str, str] = {"km/h": "mph", "mph": "km/h"}
_Motorised = BertecSettings | FtmsSettings | TrackmasterSettings


@dataclass
class Keys:
    """Filled by another thread."""

    cancelled: bool = False
    skipped: bool = False
    marks_s: list[float] = field(default_factory=list)  # on the performance counter


class Operator(Protocol):
    def tell(self, text: str) -> None: ...

    def ask(self, question: str) -> str: ...

    def watching(self) -> AbstractContextManager[Keys]:
        """Watches the operator's keys, for as long as the belt may move."""


@dataclass(frozen=True)
class CommissioningResult:
    figures: BeltFigures
    settings: dict[str, float | str]  # for the rig file's `[belt]`
    findings: list[Finding]


def commission_belt(rig: Rig, operator: Operator) -> CommissioningResult:
    belt = rig.belt
    assert isinstance(belt, _Motorised)
    with open_devices(rig) as devices:
        EmptyBelt(devices, belt.limits(), lambda: False).require_empty_and_still()
    unseen = "" if rig.forces else " This rig has no plates, so only you can see that."
    operator.tell(
        f"The belt is about to run, at up to {min(_WALKING_M_S, belt.max_speed_m_s):g} m/s. NOBODY "
        f"may be on it.{unseen} Stick a piece of tape on the belt, and stand by its emergency stop."
    )
    if operator.ask(f"Type {CONFIRMATION} to go on:") != CONFIRMATION:
        raise VrwalkError("That was not confirmed, so nothing has moved.")
    if isinstance(belt, FtmsSettings):
        belt = replace(belt, countdown_s=max(belt.countdown_s, _LONGEST_COUNTDOWN_S))
    with operator.watching() as keys:
        belt, unit_finding = _find_units(rig, belt, operator, keys)
        operator.tell("Measuring a start and a stop.")
        with open_devices(replace(rig, belt=belt)) as devices:
            empty = EmptyBelt(devices, belt.limits(), lambda: keys.cancelled)
            with empty.running(min(_WALKING_M_S, belt.max_speed_m_s)) as trace:
                pass
    figures = measure_belt(trace)
    settings = _units(belt) | limits_from(figures, belt)
    return CommissioningResult(figures, settings, [unit_finding, *_describe(figures)])


def check_axes(rig: Rig, operator: Operator) -> list[Finding]:
    """The belt is sent nothing."""
    findings: list[Finding] = []
    with open_devices(rig) as devices:
        assert devices.source is not None
        for movement in (LEAN, STEP):
            operator.ask(
                "With the belt still, have someone stand upright in its middle, facing forward, a "
                f"foot on each side, hands off the rails. At NOW: {movement.request}. Press Enter:"
            )
            _record(devices.source, _STAND_S)  # discards what arrived during the prompt
            blocks, arrivals_s = _record(devices.source, _STAND_S)
            if not blocks:
                return [Finding("forces", "FAULT", devices.source.fault or "None came.")]
            stance = judge_forces(
                blocks, arrivals_s, time.perf_counter(), rig.belt.length_m, rig.single_plate
            )
            if faults := [finding for finding in stance if finding.verdict == "FAULT"]:
                return findings + faults
            operator.tell(f"NOW {movement.request}.")
            forces = np.concatenate([no_forces(), *blocks, *_record(devices.source, _MOVE_S)[0]])
            findings += judge_movement(forces, movement, rig.single_plate, rig.measures_shear)
    if all(finding.verdict == "ok" for finding in findings):
        findings.append(Finding("vertical axis", "ok", "The weight is upward, and plausible."))
    return findings


def _find_units(
    rig: Rig, belt: _Motorised, operator: Operator, keys: Keys
) -> tuple[_Motorised, Finding]:
    """Feedback reveals a wrong command unit. If both units are wrong, only the tape shows it."""
    tried = []
    while belt not in tried:
        tried.append(belt)
        try:
            ratio = _time_the_tape(replace(rig, belt=belt), operator, keys)
        except DeviceError as error:
            misread = str(error).endswith(WRONG_SPEED.rpartition(":")[2])
            if not (misread and isinstance(belt, FtmsSettings)):
                raise
            others = (
                replace(belt, speed_unit=taken, reported_unit=reported)
                for reported in _OTHER_UNIT
                for taken in _OTHER_UNIT
            )
            belt = next((other for other in others if other not in tried), belt)
            operator.tell("The speed is not the one asked for. Trying other units.")
            continue
        if ratio is None and isinstance(belt, TrackmasterSettings):
            raise VrwalkError("A Trackmaster does not tell its unit, so the tape has to be timed.")
        if ratio is None:
            return belt, Finding("units", "note", "Its reports agree; the tape was not timed.")
        text = f"The tape moved at {ratio:.2f} times the reported speed."
        if _is_about(ratio, 1.0):
            return belt, Finding("units", "ok", text)
        reported = _units(belt).get("reported_unit", _units(belt).get("speed_unit"))
        if not reported or not _is_about(ratio, KM_H_IN_A_MPH ** (-1 if reported == "mph" else 1)):
            raise DeviceError(f"{text} Check `length_m` in the rig file, and time it again.")
        belt = replace(belt, **{name: _OTHER_UNIT[str(u)] for name, u in _units(belt).items()})
        operator.tell(f"{text} Trying {_OTHER_UNIT[str(reported)]}.")
    raise DeviceError("The treadmill's speed is wrong in both km/h and mph.")


def _time_the_tape(rig: Rig, operator: Operator, keys: Keys) -> float | None:
    """The true speed over the reported one, unless that was skipped."""
    with open_devices(rig) as devices:
        empty = EmptyBelt(devices, rig.belt.limits(), lambda: keys.cancelled)
        with empty.running(min(_SLOW_M_S, rig.belt.max_speed_m_s)):
            keys.marks_s.clear()
            operator.tell(
                "Press Enter as the tape comes up at the front, and again as it goes down at the "
                "back. S skips this."
            )
            empty.hold(_TIMING_S, until=lambda: keys.skipped or len(keys.marks_s) > 1)
            reported_m_s, marks_s = empty.speed_m_s, keys.marks_s[:2]
    if len(marks_s) < 2:
        return None
    return float(rig.belt.length_m / max(marks_s[1] - marks_s[0], 1e-3) / reported_m_s)


def _is_about(ratio: float, wanted: float) -> bool:
    return 1 / _TIMING_ERROR < ratio / wanted < _TIMING_ERROR


def _units(belt: _Motorised) -> dict[str, float | str]:
    names = ("speed_unit", "reported_unit")
    return {name: getattr(belt, name) for name in names if hasattr(belt, name)}


def _describe(figures: BeltFigures) -> Iterator[Finding]:
    lag = f"It moves {figures.start_s:.2f} s after a start, and slows {figures.stop_lag_s:.2f} s"
    yield Finding("lag", "ok", f"{lag} after a stop.")
    ramps = f"{figures.acceleration_m_s2:.2f} m/s2 up, {figures.deceleration_m_s2:.2f} m/s2 down."
    yield Finding("ramp", "ok", ramps)
    distance = f"{figures.stopping_distance_m:.2f} m from {figures.speed_m_s:.2f} m/s."
    yield Finding("stopping distance", "ok", distance)


def _record(source: ForceSource, duration_s: float) -> tuple[list[Floats], list[float]]:
    blocks, arrivals_s = [], []
    deadline_s = time.perf_counter() + duration_s
    while time.perf_counter() < deadline_s:
        if len(forces := source.read(0.02).forces):
            blocks.append(forces)
            arrivals_s.append(time.perf_counter())
    return blocks, arrivals_s
