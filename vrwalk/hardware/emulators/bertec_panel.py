"""Emulates the Bertec Treadmill Control Panel, and checks every packet that it is sent."""

import selectors
import time
from collections.abc import Callable, Set
from typing import NamedTuple

from vrwalk.hardware.belts.bertec_protocol import FEEDBACK, SETPOINT_BYTES, SETPOINT_FIELDS
from vrwalk.hardware.emulators.faults import Fault
from vrwalk.hardware.emulators.tcp_server import TcpServer
from vrwalk.values.belt import BeltCommand

_LEAST_SPACING_S = 0.14


class Setpoint(NamedTuple):
    arrived_s: float  # on time.monotonic()
    speed_m_s: float
    acceleration_m_s2: float
    incline_deg: float
    complaint: str | None  # why it would be unsafe to send to a real treadmill
    too_soon: bool  # a speed, too soon after the last command
    packet: bytes


class BertecPanel:
    """Like the real one, it leaves the belt running when its client goes."""

    def __init__(
        self,
        port: int,
        selector: selectors.BaseSelector,
        faults: Set[Fault],
        incline_deg: float,
        obey: Callable[[BeltCommand], None],
    ) -> None:
        self.setpoints: list[Setpoint] = []
        self.incline_deg = incline_deg
        self._faults, self._obey = faults, obey
        self._unread = b""
        self._incline_told = False
        self.server = TcpServer(port, selector, faults, self._forget, self._receive)

    def report(self, speed_m_s: float) -> None:
        self.server.refuse(Fault.BELT_DISCONNECT in self._faults)
        if self.server.has_client and Fault.BELT_SILENCE not in self._faults:
            speed = round(speed_m_s * 1000)
            self.server.send(FEEDBACK.pack(speed, speed, 0, 0, round(self.incline_deg * 100)))
            self._incline_told = True

    def _forget(self) -> None:
        self._unread = b""

    def _receive(self, data: bytes) -> None:
        self._unread += data
        while len(self._unread) >= SETPOINT_BYTES:
            packet, self._unread = self._unread[:SETPOINT_BYTES], self._unread[SETPOINT_BYTES:]
            setpoint = self._decode(packet)
            self.setpoints.append(setpoint)
            if not setpoint.complaint and Fault.BELT_DEAF not in self._faults:
                self._obey(BeltCommand(setpoint.speed_m_s, setpoint.acceleration_m_s2))

    def _decode(self, packet: bytes) -> Setpoint:
        now_s = time.monotonic()
        size = SETPOINT_FIELDS.size
        fields, complement = packet[1 : 1 + size], packet[1 + size : 1 + 2 * size]
        right, left, _, _, acceleration, left_acceleration, _, _, incline = SETPOINT_FIELDS.unpack(
            fields
        )
        complaints = {
            "its format or padding is not zero": packet[0] or any(packet[1 + 2 * size :]),
            "its complement is wrong": complement != bytes(255 - byte for byte in fields),
            "it came before the incline could be known": not self._incline_told,
            "it would move the deck": incline != round(self.incline_deg * 100),
            "the two belts differ": (right, acceleration) != (left, left_acceleration),
            "its speed is negative": right < 0,
            "its acceleration is not positive": acceleration <= 0,
        }
        complaint = next((words for words, holds in complaints.items() if holds), None)
        recent = bool(self.setpoints) and now_s - self.setpoints[-1].arrived_s < _LEAST_SPACING_S
        too_soon = recent and right != 0
        return Setpoint(
            now_s, right / 1000, acceleration / 1000, incline / 100, complaint, too_soon, packet
        )
