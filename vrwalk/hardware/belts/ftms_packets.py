"""The parts of Bluetooth's Fitness Machine Service that a treadmill needs. All little-endian."""

import struct

from vrwalk.hardware.belts.settings import METRES_A_SECOND_IN, SpeedUnit
from vrwalk.hardware.bluetooth import standard_uuid

SERVICE = standard_uuid(0x1826)
FEATURES = standard_uuid(0x2ACC)
TREADMILL_DATA = standard_uuid(0x2ACD)
SPEED_RANGE = standard_uuid(0x2AD4)
CONTROL_POINT = standard_uuid(0x2AD9)
MACHINE_STATUS = standard_uuid(0x2ADA)

REQUEST_CONTROL = b"\x00"
START = b"\x07"
STOP = b"\x08\x01"
RESPONSE = 0x80
SUCCESS, FAILED = 0x01, 0x04
# Statuses.
STOPPED = (0x02, 0x03)  # by the user, and by the safety key
STARTED, CONTROL_LOST = 0x04, 0xFF

_FASTEST_M_S = 12.0


def encode_speed(speed_m_s: float, unit: SpeedUnit = "km/h") -> bytes:
    return struct.pack("<BH", 0x02, round(100 * speed_m_s / METRES_A_SECOND_IN[unit]))


def decode_speed(data: bytes, unit: SpeedUnit = "km/h") -> float | None:
    """The speed comes first, so the later fields, on which makers disagree, are never read."""
    if len(data) < 4 or data[0] & 1:  # the flag is set when there is NO speed
        return None
    speed_m_s = round(int.from_bytes(data[2:4], "little") / 100 * METRES_A_SECOND_IN[unit], 9)
    return speed_m_s if speed_m_s <= _FASTEST_M_S else None


def decode_range(speed_range: bytearray) -> tuple[float, float]:
    """The lowest speed and the increment, in the treadmill's unit."""
    lowest, _, increment = (int.from_bytes(speed_range[at : at + 2], "little") for at in (0, 2, 4))
    return lowest / 100, (increment or 10) / 100
