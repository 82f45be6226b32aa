"""The supervisor's end of the link to control. It stops the belt if that process fails."""

import time

from vrwalk.control.instructions import End, Instruction, Start
from vrwalk.errors import DeviceError
from vrwalk.hardware.rescue import stop_belt
from vrwalk.runtime.children import Child, Watchdog
from vrwalk.runtime.control_process.messages import (
    ClockOrigin,
    ControlSetup,
    FromControl,
    Heartbeat,
    Latencies,
    Latency,
    Refusal,
    RescueHint,
)
from vrwalk.values.status import Mode, Tick

_HEARTBEAT_S = 0.02
# Until Start has been sent the belt cannot move, and a slow machine may be given time.
_OPENING_TIMEOUT_S = 90.0
_WAITING_TIMEOUT_S = 5.0
_CLOSING_TIMEOUT_S = 5.0


class ControlPeer:
    def __init__(self, setup: ControlSetup) -> None:
        self.latency: Latency | None = None
        self.user_code_latency: Latency | None = None
        self.origin_s = 0.0  # the walk's zero on this machine's performance counter
        self._setup = setup
        self._child = Child("vrwalk.runtime.control_process.main", FromControl)
        self._watchdog = Watchdog(time.perf_counter())
        self._hint: float | None = None
        self._mode: Mode | None = None
        self._setup_sent = self._start_sent = self._rescued = False
        self._beat_s = 0.0

    @property
    def lost(self) -> bool:
        if self._mode is Mode.ENDED:
            return False
        if self._start_sent:
            return self._watchdog.expired or (self._watchdog.silence_s > 0 and self._child.exited)
        patience_s = _WAITING_TIMEOUT_S if self._mode else _OPENING_TIMEOUT_S
        # One that has exited may still have an error message in transit.
        return self._watchdog.silence_s > (0.5 if self._child.exited else patience_s)

    def send(self, instruction: Instruction) -> None:
        self._start_sent |= isinstance(instruction, Start)
        self._child.link.send(instruction)

    def now_s(self) -> float:
        """On the walk's clock."""
        return time.perf_counter() - self.origin_s

    def exchange(self, timeout_s: float) -> list[Tick]:
        """Send a heartbeat, and take what control has sent. Raises its refusal, if any."""
        messages = self._child.link.receive(timeout_s)
        now_s = time.perf_counter()
        self._watchdog.update(now_s, heard=bool(messages))
        if messages and not self._setup_sent:
            self._setup_sent = self._child.link.send(self._setup)
        if self._setup_sent and now_s - self._beat_s >= _HEARTBEAT_S:
            self._beat_s = now_s
            self._child.link.send(Heartbeat())
        ticks = []
        for message in messages:
            match message:
                case Tick():
                    self._mode = message.status.mode
                    ticks.append(message)
                case RescueHint(hint):
                    self._hint = hint
                case ClockOrigin(origin_s):
                    self.origin_s = origin_s
                case Latencies():
                    self.latency, self.user_code_latency = message.control, message.user_code
                case Refusal() if self._mode is None:
                    raise message.as_error()
        return ticks

    def first_ticks(self, timeout_s: float) -> list[Tick]:
        """As `exchange`, while the devices are being opened."""
        ticks = self.exchange(timeout_s)
        if self.lost:
            raise DeviceError("The belt's controller did not start: run `vrwalk doctor`.")
        return ticks

    def rescue(self) -> bool:
        """Stop the belt in control's place. Returns whether it was seen at rest."""
        self._rescued = True
        # Killed first: a hung process holds the belt's only connection, and might resume.
        self._child.kill()
        rig = self._setup.rig
        if not (self._start_sent and rig.moves_a_motor):
            return True
        return stop_belt(rig, self._hint, rig.belt.limits().stop_deceleration_m_s2)

    def come_to_rest(self) -> None:
        """However the walk ended, the belt is brought to rest before this returns."""
        if self._start_sent and not self._rescued and self._mode is not Mode.ENDED:
            self.send(End(brisk=True))
            while not self._has_ended() and not self.lost:
                self.exchange(_HEARTBEAT_S)
            if self.lost:
                self.rescue()

    def close(self) -> None:
        self._child.close(_CLOSING_TIMEOUT_S if self._mode else 0.5)

    def _has_ended(self) -> bool:
        return self._mode is Mode.ENDED
