import math
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.bertec_peer import feedback
from vrwalk.hardware.belts.bertec_protocol import FeedbackStream, encode_setpoint
from vrwalk.hardware.belts.driver import fit_to_send
from vrwalk.values.belt import BeltCommand, BeltLimits


@pytest.mark.parametrize(
    ("speed_m_s", "speed", "inverse"),
    [(0.0, "0000", "ffff"), (0.01, "000a", "fff5"), (1.0, "03e8", "fc17")],
)
def test_setpoints_equal_bytes_worked_out_separately(speed_m_s, speed, inverse):
    expected = bytes.fromhex(
        f"00 {speed} {speed} 0000 0000 01f4 01f4 01f4 01f4 00fa"
        f"   {inverse} {inverse} ffff ffff fe0b fe0b fe0b fe0b ff05"
    )
    assert encode_setpoint(BeltCommand(speed_m_s, 0.5), 2.5) == expected + bytes(27)


def test_every_incline_is_echoed_exactly():
    for incline in range(-1500, 1501):
        heard = FeedbackStream().newest(feedback(incline=incline))
        packet = encode_setpoint(BeltCommand(0, 1), heard.incline_deg)
        assert int.from_bytes(packet[17:19], "big", signed=True) == incline


@given(st.lists(st.integers(0, 320), max_size=12))
def test_feedback_is_read_however_it_is_split_or_merged(cuts):
    data = b"".join(feedback(1190 + n, left_mm_s=1201) for n in range(10))
    stream, edges = FeedbackStream(), [0, *sorted(cuts), len(data)]
    for start, end in pairwise(edges):
        whole = end // 32 > start // 32
        expected = ((1189 + end // 32) / 1000, 1.201, 2.5) if whole else None
        assert stream.newest(data[start:end]) == expected


def test_another_programs_bytes_are_not_taken_for_an_incline():
    with pytest.raises(ConnectionError):
        FeedbackStream().newest(b"HTTP/1.1 400 Bad Request\r\n\r\n....")


@given(st.floats(), st.floats())
def test_whatever_is_asked_the_packet_is_within_limits(speed, acceleration):
    command = fit_to_send(BeltCommand(speed, acceleration), BeltLimits())
    packet = encode_setpoint(command, 0)
    assert 0 <= int.from_bytes(packet[1:3], "big", signed=True) <= 2000
    assert 1 <= int.from_bytes(packet[9:11], "big", signed=True) <= 1500
    assert command.speed_m_s == 0 or (command.speed_m_s == speed and math.isfinite(acceleration))
