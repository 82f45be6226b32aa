"""A cable at 4800 baud to the emulator's Trackmaster board, in virtual time."""

import serial

from vrwalk.hardware.emulators.deck import EmptyDeck
from vrwalk.hardware.emulators.trackmaster_panel import TrackmasterBoard

_BYTE_S = 10 / 4800
_TICK_S = 0.05


class FakeCable:
    def __init__(self, monkeypatch, clock):
        self.clock, self.plugged, self.sent, self._replies = clock, True, [], b""
        self.deck = EmptyDeck(20, 0)
        self.board = TrackmasterBoard(self.deck.command, clock.time)
        self.spoil = lambda packet, reply: reply
        self.fastest_m_s = 0.0
        monkeypatch.setattr(serial, "serial_for_url", self._open)
        clock.every(_TICK_S, self._move)

    @property
    def speed_m_s(self):
        return self.deck.belt_speed_m_s

    @property
    def commands(self):
        return [packet for packet in self.sent if packet[0] < 0xC0]

    def write(self, packet):
        if self.plugged:
            self.sent.append(packet)
            self._replies += self.spoil(packet, self.board.answer(packet))
        self._busy_s = len(packet) * _BYTE_S

    def read(self, count):
        reply, self._replies = self._replies[:count], self._replies[count:]
        self.clock.sleep(self._busy_s + (count * _BYTE_S if len(reply) == count else self._wait_s))
        return reply

    def reset_input_buffer(self):
        self._replies = b""

    def close(self):
        pass

    def _open(self, port, baud, timeout, write_timeout):
        assert baud == 4800
        self._wait_s = timeout
        return self

    def _move(self):
        self.deck.advance(_TICK_S)
        self.board.report(self.speed_m_s)
        self.fastest_m_s = max(self.fastest_m_s, self.speed_m_s)
