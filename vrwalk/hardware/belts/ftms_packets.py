"""The parts of Bluetooth's Fitness Machine Service that a treadmill needs. All little-endian."""

import struct

from vrwalk.hardware.bluetooth import standard_uuid

TREADMILL_DATA = standard_uuid(0x2ACD)
SPEED_RANGE = standard_uuid(0x2AD4)
CONTROL_POINT = standard_uuid(0x2AD9)
MACHINE_STATUS = standard_uuid(0x2ADA)

REQUEST_CONTROL = b"\x00"
START = b"\x07"
STOP = b"\x08\x01"
RESPONSE = 0x80
SUCCESS = 0x01
# Statuses after which the speed is no longer ours to set: stopped at the panel, safety key
# pulled, and control lost.
TAKEN_OVER = (0x02, 0x03, 0xFF)

_UNITS_IN_A_M_S = 360  # hundredths of a km/h
_FASTEST_M_S = 12.0


def encode_speed(speed_m_s: float) -> bytes:
    return struct.pack("<BH", 0x02, round(speed_m_s * _UNITS_IN_A_M_S))


def decode_speed(data: bytes) -> float | None:
    """The speed comes first, so the later fields, on which makers disagree, are never read."""
    if len(data) < 4 or data[0] & 1:  # the flag is set when there is NO speed
        return None
    speed_m_s = int.from_bytes(data[2:4], "little") / _UNITS_IN_A_M_S
    return speed_m_s if speed_m_s <= _FASTEST_M_S else None


def decode_slowest(speed_range: bytes) -> float:
    return int.from_bytes(speed_range[:2], "little") / _UNITS_IN_A_M_S
