"""The treadmill's end of a Bertec connection, worked step by step by a test.

It shares no code with the driver or the emulator.
"""

import select
import socket
import struct

from vrwalk.hardware.belts.settings import BertecSettings


def feedback(speed_mm_s=0, incline=250, left_mm_s=None):
    left_mm_s = speed_mm_s if left_mm_s is None else left_mm_s
    return struct.pack(">B5h", 0, speed_mm_s, left_mm_s, 0, 0, incline) + bytes(21)


class BertecPeer:
    def __init__(self):
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.listener.settimeout(15)
        self.client = None

    def settings(self, **changes):
        return BertecSettings(port=self.listener.getsockname()[1], **changes)

    def accept(self):
        self.hang_up()
        self.client, _ = self.listener.accept()
        self.client.settimeout(15)
        self.client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def say(self, data):
        self.client.sendall(data)

    def hear(self):
        """The next command as (mm/s, mm/s², hundredths of a degree), or None at the end."""
        packet = b""
        while len(packet) < 64:
            if not (more := self.client.recv(64 - len(packet))):
                assert not packet
                return None
            packet += more
        assert all(a + b == 255 for a, b in zip(packet[1:19], packet[19:37], strict=True))
        right, left, _, _, acceleration, other, _, _, incline = struct.unpack(">9h", packet[1:19])
        assert (right, acceleration) == (left, other)
        return right, acceleration, incline

    def silent(self, for_s=0.15):
        return not select.select([self.client], [], [], for_s)[0]

    def hang_up(self):
        if self.client:
            self.client.close()

    def close(self):
        self.hang_up()
        self.listener.close()
