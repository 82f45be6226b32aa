"""Emulates a Trackmaster's control board, watchdog included, and checks every command."""

import selectors
import time
from collections.abc import Callable, Set

from vrwalk.hardware.belts.settings import METRES_A_SECOND_IN
from vrwalk.hardware.emulators.bertec_panel import Setpoint
from vrwalk.hardware.emulators.faults import Fault
from vrwalk.hardware.emulators.tcp_server import TcpServer
from vrwalk.values.belt import BeltCommand

_WATCHDOG_S = 0.5
_RAMP_M_S2 = 0.5
_TENTH_M_S = METRES_A_SECOND_IN["mph"] / 10
_RANGE_TENTHS = range(2, 151)
_WITH_DIGITS = (0xA3, 0xA4, 0xA9)
_UNSAFE = {
    0xA1: "it starts the belt with no watchdog",
    0xA4: "it would move the deck",
    0xA9: "it would start a Woodway with no watchdog",
    0xAA: "it would level the deck",
}


class TrackmasterBoard:
    """It counts in mph. Only a command feeds its watchdog: the protocol's stricter reading."""

    def __init__(
        self, obey: Callable[[BeltCommand], None], clock: Callable[[], float] = time.monotonic
    ) -> None:
        self.setpoints: list[Setpoint] = []  # each change, and each unsafe command
        self.status = b"1"
        self.watchdog_stops = 0
        self._obey, self._clock = obey, clock
        self._set_tenths = 30  # as its last user left it
        self._speed_m_s = self._commanded_s = 0.0
        self._unread = b""

    def report(self, speed_m_s: float) -> None:
        self._speed_m_s = speed_m_s
        if self.status == b"2" and self._clock() - self._commanded_s > _WATCHDOG_S:
            self.watchdog_stops += 1
            self._run(b"1", self._set_tenths, b"")

    def press(self, speed_m_s: float) -> None:
        """At its own panel, which starts it with no watchdog. Zero is the stop button."""
        tenths = max(round(speed_m_s / _TENTH_M_S), _RANGE_TENTHS[0])
        running = b"3" if self.status == b"1" else self.status
        self._run(running if speed_m_s else b"1", tenths, b"")

    def answer(self, data: bytes) -> bytes:
        self._unread += data
        replies = b""
        while self._unread:
            size = 5 if self._unread[0] in _WITH_DIGITS else 1
            if len(self._unread) < size:
                break
            packet, self._unread = self._unread[:size], self._unread[size:]
            replies += self._carry_out(packet)
        return replies

    def _carry_out(self, packet: bytes) -> bytes:
        code, digits = packet[0], packet[1:]
        answers = {
            0xC0: self.status,
            0xC1: b"%04d" % round(self._speed_m_s / _TENTH_M_S),
            0xC3: b"%04d" % self._set_tenths,
        }
        if code in answers:
            return bytes([code + 0x10]) + answers[code]
        if code in _UNSAFE:
            self.setpoints.append(Setpoint(self._clock(), 0, 0, 0, _UNSAFE[code], False, packet))
        elif code == 0xA3:
            if not digits.isdigit() or int(digits) not in _RANGE_TENTHS:
                return b"\xbe"
            self._run(self.status, int(digits), packet)
        elif code in (0xA0, 0xA2):
            self._run(b"2" if code == 0xA0 else b"1", self._set_tenths, packet)
        else:
            return b"\xbf"
        self._commanded_s = self._clock()
        return bytes([code + 0x10])

    def _run(self, status: bytes, tenths: int, packet: bytes) -> None:
        if (status, tenths) != (self.status, self._set_tenths):
            self.status, self._set_tenths = status, tenths
            speed_m_s = 0.0 if status == b"1" else tenths * _TENTH_M_S
            setpoint = Setpoint(self._clock(), speed_m_s, _RAMP_M_S2, 0, None, False, packet)
            self.setpoints.append(setpoint)
            self._obey(BeltCommand(speed_m_s, _RAMP_M_S2))


class TrackmasterPanel(TrackmasterBoard):
    """The board behind a TCP port, which pyserial reaches as `socket://`."""

    def __init__(
        self,
        port: int,
        selector: selectors.BaseSelector,
        faults: Set[Fault],
        obey: Callable[[BeltCommand], None],
    ) -> None:
        super().__init__(lambda command: None if Fault.BELT_DEAF in faults else obey(command))
        self._faults = faults
        self.server = TcpServer(port, selector, faults, self._forget, self._receive)

    def report(self, speed_m_s: float) -> None:
        self.server.refuse(Fault.BELT_DISCONNECT in self._faults)
        super().report(speed_m_s)

    def _forget(self) -> None:
        self._unread = b""

    def _receive(self, data: bytes) -> None:
        replies = self.answer(data)
        if Fault.BELT_SILENCE not in self._faults:
            self.server.send(replies, at_once=True)
