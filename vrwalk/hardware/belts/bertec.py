"""Drives a Bertec treadmill, whose belts keep their last speed when its client goes away.

A thread connects and reads feedback. It may send a stop; only the caller's thread sends a speed,
so nothing renews a speed while the control loop hangs.
"""

import math
import threading
import time
from contextlib import closing

from vrwalk.hardware.belts.bertec_protocol import INCLINE_WAIT_S, BertecLink, Feedback
from vrwalk.hardware.belts.driver import USUAL_STOP, BeltDriver, fit_to_send
from vrwalk.hardware.belts.settings import BertecSettings
from vrwalk.hardware.rescue import stop_bertec
from vrwalk.values.belt import BeltCommand

_CONNECT_TIMEOUT_S = 1.0
_RETRY_S = 0.05
_SILENT_LINK_S = 2.0  # a pulled cable gives no error, so a silent connection is made afresh
_LAST_STOP_TIMEOUT_S = 2.0
# Echoing noise in the incline reading back as a command would make the deck drift.
_INCLINE_NOISE_DEG = 0.055
# The gate spaces commands too; a little slack keeps the two from delaying each other.
_SPACING_SHARE = 0.95
# The two belts are compared, since their mean speed would hide one that has stalled.
_SIDES_APART_M_S, _SIDES_APART_S = 0.15, 0.25


class BertecBelt(BeltDriver):
    def __init__(self, settings: BertecSettings) -> None:
        self._settings = settings
        self._limits = settings.limits()
        self._place = f"{settings.host}:{settings.port}"
        self._lock = threading.Lock()
        self._link: BertecLink | None = None  # while commands can be sent
        self._incline_deg: float | None = None
        self._measured_m_s: float | None = None
        self._wanted: BeltCommand | None = None
        self._wanted_at_s = -math.inf
        self._unsent = False
        self._sides_agreed_s = time.perf_counter()
        self._sent: BeltCommand | None = None
        self._sent_at_s = -math.inf
        self._moved = False  # given a speed, and not yet seen to stand after a stop
        # Set when the link breaks under a moving belt. Feedback is withheld and speeds are
        # refused until the caller asks for a stop, so that no break can pass unnoticed.
        self._interrupted = False
        self.fault = f"The treadmill at {self._place} has not answered yet."
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._stay_connected, name="bertec", daemon=True)
        self._thread.start()

    def speed(self) -> float | None:
        with self._lock:
            self._send_if_due()
            measured_m_s, self._measured_m_s = self._measured_m_s, None
            return measured_m_s

    def send(self, command: BeltCommand) -> None:
        command = fit_to_send(command, self._limits)
        with self._lock:
            if command.speed_m_s == 0:
                self._interrupted = False
            elif self._interrupted or self._link is None:
                return
            self._want(command)
            self._send_if_due()

    def rescue_hint(self) -> float | None:
        return self._incline_deg

    def close(self) -> None:
        if self._closing.is_set():
            return
        with self._lock:
            if self._wanted and self._wanted.speed_m_s > 0:
                self._want(USUAL_STOP)
            self._send_if_due()
            heard = self._link is not None and self.fault is None and not self._unsent
        self._closing.set()
        self._thread.join()
        if self._wanted and self._moved and not heard:
            stop_bertec(self._settings, self._wanted, self._incline_deg, _LAST_STOP_TIMEOUT_S)

    def _want(self, command: BeltCommand) -> None:
        self._wanted, self._wanted_at_s, self._unsent = command, time.perf_counter(), True

    def _send_if_due(self) -> None:
        command = self._wanted
        if not (self._unsent and command and self._link) or self._incline_deg is None:
            return
        now_s = time.perf_counter()
        interval_s = self._limits.command_interval_s
        stop = command.speed_m_s == 0
        if not stop and now_s - self._wanted_at_s > 2 * interval_s:
            self._unsent = False
            return
        new_stop = stop and command != self._sent
        if now_s - self._sent_at_s < interval_s * _SPACING_SHARE and not new_stop:
            return
        self._moved |= not stop
        try:
            self._link.send(command, self._incline_deg)
        except OSError as error:
            self._lose_link(error)
        else:
            self._sent, self._sent_at_s, self._unsent = command, now_s, False

    def _lose_link(self, error: OSError) -> None:
        self._link = self._sent = self._measured_m_s = None
        if self._wanted and self._wanted.speed_m_s > 0:
            self._interrupted = True
            self._wanted = USUAL_STOP
        self._unsent = self._wanted is not None  # the last stop may not have arrived
        self.fault = (
            f"The treadmill at {self._place} cannot be reached ({error.strerror or error}): "
            "check the cable, and that remote control is enabled in its control panel."
        )

    def _stay_connected(self) -> None:
        while not self._closing.is_set():
            try:
                link = BertecLink(self._settings, _CONNECT_TIMEOUT_S)
            except OSError as error:
                with self._lock:
                    self._lose_link(error)
            else:
                with closing(link):
                    self._serve(link)
            self._closing.wait(_RETRY_S)

    def _serve(self, link: BertecLink) -> None:
        try:
            self._listen(link)
        except OSError as error:
            with self._lock:
                self._lose_link(error)
        with self._lock:
            self._link = None

    def _listen(self, link: BertecLink) -> None:
        opened_s = heard_s = time.perf_counter()
        usable = False
        while not self._closing.is_set():
            feedback = link.receive(INCLINE_WAIT_S)
            now_s = time.perf_counter()
            with self._lock:
                if usable and self._link is None:
                    return
                if feedback:
                    heard_s = now_s
                    self._take(feedback, now_s)
                elif now_s - heard_s > 2 * self._limits.feedback_timeout_s:
                    # The control loop has stopped the belt by now; this only explains.
                    self.fault = f"The treadmill at {self._place} sends no feedback."
                # Without feedback the incline may be stale; risk that only to stop a moving belt.
                if feedback or (self._moved and now_s - opened_s >= INCLINE_WAIT_S):
                    self._link, usable = link, True
                if self._wanted and self._wanted.speed_m_s == 0:
                    self._send_if_due()
            if now_s - heard_s > _SILENT_LINK_S + self._limits.feedback_timeout_s:
                raise TimeoutError("it sends no feedback")

    def _take(self, feedback: Feedback, now_s: float) -> None:
        known_deg = self._incline_deg
        if known_deg is None or abs(feedback.incline_deg - known_deg) > _INCLINE_NOISE_DEG:
            self._incline_deg = feedback.incline_deg
        left_m_s = feedback.left_m_s if self._settings.split else feedback.right_m_s
        if self._sent and self._sent.speed_m_s == feedback.right_m_s == left_m_s == 0:
            self._moved = False
        if abs(feedback.right_m_s - left_m_s) <= _SIDES_APART_M_S:
            self._sides_agreed_s = now_s
        if not self._interrupted:
            self._measured_m_s = (feedback.right_m_s + left_m_s) / 2
            apart = now_s - self._sides_agreed_s > _SIDES_APART_S
            self.fault = "The left and right belts run at different speeds." if apart else None
