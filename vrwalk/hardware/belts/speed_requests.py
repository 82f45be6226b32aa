"""Decides what to ask of a treadmill that has its own ramps, and when it counts as stopped.

Such a treadmill takes a start, a speed and a stop, with no acceleration, and may misread or ignore
any of them. So only its reported speed is trusted. Nothing here reads a clock or a device.
"""

import math
from typing import NamedTuple

from vrwalk.hardware.belts.driver import fit_to_send
from vrwalk.hardware.belts.settings import (
    KM_H_IN_A_MPH,
    LARGEST_STEP_M_S,
    UNIT_CHECK_S,
    SelfRampingSettings,
)
from vrwalk.values.belt import BeltCommand

# Reported in place of zero while a belt may yet start, so that nothing takes it to be at rest.
ABOUT_TO_MOVE_M_S = 0.01
_AGREEMENT_M_S, _AGREEMENT_SHARE = 0.03, 0.08
_LEAST_UNIT_CHECK_M_S = 0.15  # below this, a wrong unit would still seem to agree
_UNCHECKED_STEP_M_S = 0.1
_SLOWEST_RAMP_M_S2 = 0.1
_STALE_S = 0.5
_STOP_REPEAT_S = 0.5

WRONG_SPEED = (
    "The treadmill runs at {measured:.2f} m/s when asked for {asked:.2f}: check `speed_unit` in "
    "the rig file with `vrwalk doctor --move`."
)
TOO_SLOW = "The treadmill cannot go slower than {lowest:.2f} m/s, so it stands."
NO_START = "The treadmill did not start: check its panel and its safety key."
NO_STOP = "The treadmill does not stop: press its own stop button."


class Request(NamedTuple):
    speed_m_s: float  # zero is a stop
    start: bool = False


STOP = Request(0.0)


class SpeedRequests:
    """The speed begins at the treadmill's lowest, and each speed step waits for confirmation."""

    def __init__(self, settings: SelfRampingSettings) -> None:
        self._settings = settings
        self.lowest_m_s = self.resolution_m_s = 0.0
        self.measured_m_s: float | None = None
        self.fault: str | None = None
        self.notice: str | None = None
        self.stop_pending = False
        self._goal: BeltCommand | None = None
        self._step_m_s: float | None = None
        self._step_s = self._start_s = self._may_start_until_s = -math.inf
        self._ceiling_m_s = self._step_timeout_s = 0.0
        self._agreeing_since_s: float | None = None
        self._step_seen = self._unit_checked = self._awaiting_start = self._reached = False
        self._request: Request | None = None
        self._requested_s = self._stop_sent_s = self._slowed_s = -math.inf
        self._slowed_to_m_s = math.inf
        self._interrupted = False  # speeds are refused until the caller has asked for a stop

    @property
    def driving(self) -> bool:
        return self._goal is not None

    @property
    def about_to_move(self) -> bool:
        return self.measured_m_s == 0 and self._may_start_until_s > -math.inf

    def command(self, now_s: float, command: BeltCommand) -> None:
        if command.speed_m_s > 0 and not self._settings.set_speed:
            return
        command = fit_to_send(command, self._settings.limits())
        if command.speed_m_s == 0:
            self._interrupted = False
            self._require_stop(now_s)
        elif not (self._interrupted or self.measured_m_s is None):
            if self._reached:
                self._step_m_s = None  # the panel may have changed the speed since
            self._goal, self._reached = command, False
            self.advance(now_s)

    def advance(self, now_s: float) -> None:
        """Only the control loop calls this, so nothing raises the speed while that hangs."""
        goal, measured_m_s = self._goal, self.measured_m_s
        if goal is None or measured_m_s is None or self._reached or self.stop_pending:
            return
        if goal.speed_m_s < self.lowest_m_s - 1e-9:
            self._require_stop(now_s)  # never faster than was asked for
            self.notice = TOO_SLOW.format(lowest=self.lowest_m_s)
        elif self._step_m_s is None and measured_m_s == 0:
            self._start(now_s)
        elif self._step_m_s is None:
            self._awaiting_start = False
            # Even if km/h is read as mph, the belt gets no faster.
            safe_m_s = measured_m_s if self._unit_checked else measured_m_s / KM_H_IN_A_MPH
            just_started = now_s < self._start_s + self._start_timeout_s
            self._step(now_s, 0.0 if just_started else min(safe_m_s, self._settings.max_speed_m_s))
        else:
            self._step_on(now_s, goal, self._step_m_s, measured_m_s)

    def take_request(self, now_s: float) -> Request | None:
        """What to send now. A stop is repeated until confirmed; a late speed is never sent."""
        if self.stop_pending:
            if now_s - self._stop_sent_s < _STOP_REPEAT_S:
                return None
            self._stop_sent_s = now_s
            return STOP
        request, self._request = self._request, None
        if request and now_s - self._requested_s > _STALE_S:
            self.interrupt(now_s, "A speed could not be sent to the treadmill in time.")
            return None
        return request

    @property
    def stop_waiting(self) -> bool:
        """A stop has been asked for, and has not gone out yet."""
        return self.stop_pending and self._stop_sent_s == -math.inf

    def may_start(self, now_s: float) -> None:
        """Only a report from after the countdown then shows the belt at rest."""
        self._may_start_until_s = now_s + self._settings.countdown_s

    def start_again_from(self, lowest_m_s: float) -> None:
        """In place of carrying out a start, when the lowest speed turns out to be another."""
        self.lowest_m_s, self._awaiting_start = lowest_m_s, False

    def report(self, now_s: float, speed_m_s: float) -> None:
        was_m_s, self.measured_m_s = self.measured_m_s, speed_m_s
        if speed_m_s > 0 or now_s > self._may_start_until_s:
            self._may_start_until_s = -math.inf
        if self.stop_pending:
            if speed_m_s > (was_m_s or 0.0):
                self._stop_sent_s = -math.inf
            if speed_m_s == 0 or speed_m_s < self._slowed_to_m_s:
                self._slowed_s, self._slowed_to_m_s = now_s, speed_m_s or math.inf
            elif now_s - self._slowed_s > self._settings.follow_lag_s / 2:
                self.fault = NO_STOP
            self.stop_pending = speed_m_s > 0 or self.about_to_move or self.stop_waiting
        elif self._goal and not self._reached and self._step_m_s is not None:
            self._compare(now_s, self._step_m_s, speed_m_s)
        elif not self._interrupted:
            self.fault = None

    def interrupt(self, now_s: float, fault: str) -> None:
        """The speed is no longer ours to set, until the caller has asked for a stop."""
        self.fault = fault
        if self._goal:
            self._interrupted = True
            self._require_stop(now_s)

    def lose_link(self, now_s: float, fault: str) -> None:
        self.interrupt(now_s, fault)
        self.measured_m_s, self._stop_sent_s = None, -math.inf

    @property
    def _start_timeout_s(self) -> float:
        return self._settings.countdown_s + self._settings.follow_lag_s

    def _require_stop(self, now_s: float) -> None:
        self._goal = self._step_m_s = self._request = None
        self._awaiting_start = self._reached = False
        self._start_s = -math.inf
        if not self.stop_pending:
            self.stop_pending, self._stop_sent_s = True, -math.inf
            self._slowed_s, self._slowed_to_m_s = now_s, math.inf

    def _start(self, now_s: float) -> None:
        if not self._awaiting_start:
            self._awaiting_start, self._start_s = True, now_s
            self._ask(now_s, Request(self.lowest_m_s, start=True))
        elif now_s - self._start_s > self._settings.countdown_s:
            # Some count down, and refuse a speed meanwhile; others stand until they are given one.
            self._step(now_s, 0.0)

    def _step_on(self, now_s: float, goal: BeltCommand, step_m_s: float, seen_m_s: float) -> None:
        waited_s, wanted_m_s = now_s - self._step_s, self._settable(goal.speed_m_s)
        slowing = wanted_m_s < step_m_s
        if not (self._step_seen or slowing):
            if waited_s > self._step_timeout_s:
                wrong = WRONG_SPEED.format(measured=seen_m_s, asked=step_m_s)
                self.interrupt(now_s, wrong if seen_m_s else NO_START)
        elif wanted_m_s == step_m_s:
            self._reached = True
        elif waited_s >= self._settings.command_interval_s:
            largest_m_s = LARGEST_STEP_M_S if self._unit_checked else _UNCHECKED_STEP_M_S
            reach_m_s = min(goal.acceleration_m_s2 * waited_s, largest_m_s)
            if goal.acceleration_m_s2 * waited_s >= self.resolution_m_s:
                reach_m_s = max(reach_m_s, self.resolution_m_s)
                self._step(now_s, min(max(wanted_m_s, step_m_s - reach_m_s), step_m_s + reach_m_s))

    def _step(self, now_s: float, speed_m_s: float) -> None:
        assert self._goal is not None
        measured_m_s = self.measured_m_s or 0.0
        first = self._step_m_s is None
        self._step_m_s = step_m_s = self._settable(speed_m_s)
        # A treadmill may set off faster than its stated lowest, before it has heard from us.
        highest_m_s = max(measured_m_s, step_m_s, self._goal.speed_m_s if first else 0.0)
        self._ceiling_m_s = highest_m_s + _tolerance_m_s(highest_m_s)
        ramp_s = abs(step_m_s - measured_m_s) / _SLOWEST_RAMP_M_S2
        self._step_timeout_s = self._settings.follow_lag_s + ramp_s + UNIT_CHECK_S
        self._step_s, self._step_seen, self._agreeing_since_s = now_s, False, None
        self._awaiting_start = False
        self._ask(now_s, Request(step_m_s))

    def _compare(self, now_s: float, step_m_s: float, measured_m_s: float) -> None:
        if measured_m_s > self._ceiling_m_s:
            self.interrupt(now_s, WRONG_SPEED.format(measured=measured_m_s, asked=step_m_s))
        elif not measured_m_s or abs(measured_m_s - step_m_s) > _tolerance_m_s(step_m_s):
            self._agreeing_since_s = None
        else:
            if self._agreeing_since_s is None:
                self._agreeing_since_s = now_s
            # A belt on its way to the wrong speed passes through the right one.
            if self._unit_checked or now_s - self._agreeing_since_s >= UNIT_CHECK_S:
                self._step_seen = True
                self._unit_checked |= step_m_s >= _LEAST_UNIT_CHECK_M_S

    def _ask(self, now_s: float, request: Request) -> None:
        self._request, self._requested_s = request, now_s
        if self.measured_m_s == 0:
            self.may_start(now_s)

    def _settable(self, speed_m_s: float) -> float:
        """Rounded down, so that no limit is passed."""
        if unit_m_s := self.resolution_m_s:
            above = math.floor((speed_m_s - self.lowest_m_s) / unit_m_s + 1e-6)
            speed_m_s = self.lowest_m_s + above * unit_m_s
        return max(speed_m_s, self.lowest_m_s)


def _tolerance_m_s(speed_m_s: float) -> float:
    return _AGREEMENT_M_S + _AGREEMENT_SHARE * speed_m_s
