"""Reads a rig's devices and reports on them, and lists the checks that need a person."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing

import numpy as np

from vrwalk.errors import DeviceError
from vrwalk.hardware.belts.driver import STOP_BY_HAND
from vrwalk.hardware.belts.settings import (
    BertecSettings,
    FtmsSettings,
    TrackmasterSettings,
)
from vrwalk.hardware.checkup.finding import Finding
from vrwalk.hardware.checkup.forces import describe_loads, judge_forces, mean_loads
from vrwalk.hardware.devices import Devices, open_devices
from vrwalk.hardware.outlet import Outlet
from vrwalk.hardware.pulse import PulseStrap
from vrwalk.hardware.rig import Rig
from vrwalk.values.signals import Floats, Markers

_BERTEC = (
    "With the belt still, put a known weight of 20 kg or more at marked spots on each plate. "
    "Compare the load, the side and the place with `vrwalk doctor --duration 60`.",
    "Take it off. Run the belt at 0.3 m/s from its own panel, and compare the speed and the "
    "incline with the doctor's.",
    "Leave it running, with a hand on the emergency stop, and launch `vrwalk walk` without "
    "--start. Both belts must stop, and the deck must not move.",
    "Run it again, press the emergency stop, and see that it stays still when that is reset.",
    "Run it again and pull the network cable. Expect it NOT to stop: then only the emergency "
    "stop can.",
)
_FTMS = (
    "Start the belt at its panel, and compare its speed with `vrwalk doctor --duration 60`.",
    "In a walk, press Escape: the belt must stop. See how hard its own ramp is.",
    "Pull the safety key: the belt and the street must stop.",
    "Switch Bluetooth off in a walk, and see whether the belt stops by itself. It may not.",
)
_TRACKMASTER = (
    "Make sure that it is no Woodway, whose belt loses its power at this protocol's stop.",
    "In a walk, press Escape: the belt must stop. See how hard its own ramp is.",
    "At a fixed pace, pull the serial cable: the belt must stop by itself. See whether the deck "
    "moves, as some do.",
    "Start it at its panel, and pull the cable. Expect it NOT to stop: that start has no watchdog.",
)

_TURN_S = 0.005
_SHOW_EVERY_S = 0.2
_CONNECT_S = 3.0
_BLUETOOTH_CONNECT_S = 20.0
_FEEDBACK_NOISE_M_S = 0.01


def empty_belt_checks(rig: Rig) -> tuple[str, ...]:
    """What only a person at the real treadmill can check."""
    if isinstance(rig.belt, BertecSettings):
        return _BERTEC
    if isinstance(rig.belt, TrackmasterSettings):
        return _TRACKMASTER
    return _FTMS if isinstance(rig.belt, FtmsSettings) else ()


def check_rig(rig: Rig, duration_s: float, show: Callable[[str], object]) -> list[Finding]:
    """`show` is given the live readings a few times a second."""
    with ExitStack() as stack:
        try:
            devices = stack.enter_context(open_devices(rig))
            strap = stack.enter_context(closing(PulseStrap(rig.pulse))) if rig.pulse else None
            if rig.lsl_outlet:
                stack.enter_context(closing(Outlet(rig.lsl_outlet)))
        except DeviceError as error:
            return [Finding("rig", "FAULT", str(error))]
        wireless = strap or rig.foot_pod or isinstance(rig.belt, FtmsSettings)
        # Connecting, and the backlog that may come with it, is left out of the figures.
        _Listener(rig, devices, strap).listen(
            _BLUETOOTH_CONNECT_S if wireless else _CONNECT_S, show, until_heard=True
        )
        listener = _Listener(rig, devices, strap)
        listener.listen(duration_s, show)
        return list(listener.findings())


class _Listener:
    def __init__(self, rig: Rig, devices: Devices, strap: PulseStrap | None) -> None:
        self._rig, self._devices, self._strap = rig, devices, strap
        self._began_s = self._ended_s = time.monotonic()
        self._speed_m_s = math.nan
        self._speed_arrivals_s: list[float] = []
        self._blocks: list[Floats] = []
        self._block_arrivals_s: list[float] = []
        self._markers: Markers | None = None

    def listen(
        self, duration_s: float, show: Callable[[str], object], until_heard: bool = False
    ) -> None:
        shown_s = self._began_s
        while self._ended_s - self._began_s < duration_s and not (
            until_heard and self._all_heard()
        ):
            self._take_turn()
            if self._ended_s - shown_s > _SHOW_EVERY_S:
                shown_s = self._ended_s
                show(self._readings())

    def findings(self) -> Iterator[Finding]:
        rig, source = self._rig, self._devices.source
        yield from self._judge_belt()
        if source and (source.fault or not self._blocks):
            yield Finding("forces", "FAULT", source.fault or "None came: start their software.")
        elif source:
            yield from judge_forces(
                self._blocks,
                self._block_arrivals_s,
                self._ended_s,
                rig.belt.length_m,
                rig.single_plate,
            )
        if rig.single_plate:
            text = "One plate cannot confirm a step, so no self-pacing: use --protocol fixed-pace."
            yield Finding("forces", "note", text)
        if not rig.measures_shear:
            text = "Vertical load only: use the estimator kalman. Propulsion is not measured."
            yield Finding("forces", "note", text)
        if rig.markers:
            yield self._judge_markers()
        if rig.lsl_outlet:
            name = rig.lsl_outlet.name
            yield Finding("LSL outlet", "ok", f"{name}-speed, {name}-steps and {name}-events.")
        if pod := self._devices.foot_pod:
            if reading := pod.reading():
                text = f"{reading.speed_m_s:.2f} m/s, {reading.cadence_steps_min} steps a minute."
                yield Finding("foot pod", "ok", text)
            else:
                yield Finding("foot pod", "FAULT", pod.fault or "It has gone silent.")
        if self._strap:
            if bpm := self._strap.bpm():
                yield Finding("pulse", "ok", f"{bpm} beats a minute.")
            else:
                yield Finding("pulse", "FAULT", self._strap.fault or "The strap has gone silent.")

    def _take_turn(self) -> None:
        if source := self._devices.source:
            samples = source.read(_TURN_S)
            self._markers = samples.markers or self._markers
            if len(samples.forces):
                self._blocks.append(samples.forces)
                self._block_arrivals_s.append(time.monotonic())
        else:
            time.sleep(_TURN_S)
        self._ended_s = time.monotonic()
        if (speed_m_s := self._devices.belt.speed()) is not None:
            self._speed_m_s = speed_m_s
            self._speed_arrivals_s.append(self._ended_s)

    def _all_heard(self) -> bool:
        forces = self._devices.source is None or self._blocks
        pod, strap = self._devices.foot_pod, self._strap
        wireless = (not pod or pod.reading()) and (not strap or strap.bpm())
        return bool(self._speed_arrivals_s and forces and wireless)

    def _readings(self) -> str:
        parts = [f"belt {self._speed_m_s:.2f} m/s" if self._speed_arrivals_s else "no belt yet"]
        if self._blocks:
            recent = np.concatenate(self._blocks[-10:])
            parts.append(describe_loads(mean_loads(recent, self._rig.single_plate)))
        return "; ".join(parts)

    def _judge_belt(self) -> Iterator[Finding]:
        settings, belt = self._rig.belt, self._devices.belt
        if self._rig.stopped_by_hand:
            yield Finding("belt", "note", STOP_BY_HAND)
            return
        if not self._rig.moves_a_motor:
            yield Finding("belt", "ok", "It has no motor, and nothing real can move.")
            return
        if belt.fault or not self._speed_arrivals_s:
            yield Finding("belt", "FAULT", belt.fault or "It does not report its speed.")
            return
        gap_s = np.diff([self._began_s, *self._speed_arrivals_s, self._ended_s]).max()
        rate_hz = len(self._speed_arrivals_s) / (self._ended_s - self._began_s)
        text = (
            f"{self._speed_m_s:.2f} m/s, read {rate_hz:.0f} times a second; "
            f"the longest gap was {gap_s * 1000:.0f} ms."
        )
        if gap_s > settings.feedback_timeout_s:
            yield Finding("belt", "FAULT", f"{text} That is above `feedback_timeout_s`.")
        else:
            yield Finding("belt", "ok", text)
        if settings.follows_commands and not self._rig.commissioning:
            yield Finding("belt", "note", "Its lag and ramp are only assumed: measure with --move.")
        if isinstance(settings, BertecSettings):
            text = f"{belt.rescue_hint():.2f}°, which every command repeats. Is that the deck's?"
            yield Finding("incline", "ok", text)
            if abs(self._speed_m_s) > _FEEDBACK_NOISE_M_S:
                yield Finding("belt", "note", "It is moving: stop it at its own control panel.")

    def _judge_markers(self) -> Finding:
        if self._markers is None or not len(self._markers.times_s):
            return Finding("markers", "FAULT", "None came: label them in the capture software.")
        names, frame_m = self._markers.names, self._markers.positions_m[-1]
        lost = [name for name, place in zip(names, frame_m, strict=True) if np.isnan(place).any()]
        text = f"{len(names) - len(lost)} of {len(names)} in view"
        if lost:
            return Finding("markers", "note", f"{text}; not {', '.join(lost)}.")
        return Finding("markers", "ok", f"{text}.")
