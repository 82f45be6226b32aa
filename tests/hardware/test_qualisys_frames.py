"""Packets built here from the protocol's description, and parsed by the real qtm-rt."""

import struct

import numpy as np
import pytest
from qtm_rt import QRTPacket

from vrwalk.hardware.sensors.qualisys import QualisysFrames
from vrwalk.hardware.sensors.settings import MarkerSettings, QualisysSettings

XML = """<QTM_Parameters_Ver_1.25><The_3D>
<Label><Name>SACR</Name></Label><Label><Name>LHEE</Name></Label></The_3D>
<Force><Unit_Length>mm</Unit_Length><Unit_Force>N</Unit_Force>
<Plate><Plate_ID>1</Plate_ID><Frequency>1000</Frequency></Plate>
<Plate><Force_Plate_Index>2</Force_Plate_Index><Frequency>1000</Frequency></Plate>
</Force></QTM_Parameters_Ver_1.25>"""


def packet(time_us, runs):
    """`runs` gives each plate's sample numbers; a sample's Fz is 1000 × plate + number."""
    forces = struct.pack("<i", len(runs))
    for plate, numbers in runs.items():
        forces += struct.pack("<3i", plate, len(numbers), numbers[0] if numbers else 0)
        for number in numbers:
            forces += struct.pack("<9f", 0, -50, 1000 * plate + number, 7, 7, 7, 100, 250, 0)
    markers = struct.pack("<IHH3f", 2, 0, 0, 100, 200, 950) + b"\xff" * 12
    parts = [
        struct.pack("<II", len(body) + 8, kind) + body for kind, body in ((4, forces), (1, markers))
    ]
    return QRTPacket(struct.pack("<qII", time_us, 1, 2) + b"".join(parts))


def frames(**changes):
    return QualisysFrames(XML.encode(), QualisysSettings(**changes), MarkerSettings())


def test_bursts_with_one_timestamp_are_timed_and_paired_by_sample_number():
    reader = frames(plates=(2, 1))
    runs = [
        {1: range(10, 20), 2: range(10, 14)},
        {1: range(0), 2: range(0)},
        {},
        {1: range(20, 25), 2: range(14, 40)},
        {1: range(25, 40)},
    ]
    rows = np.concatenate([reader.samples(packet(10_000, run)).forces for run in runs])
    numbers = np.arange(10, 40)
    assert rows[:, 0] == pytest.approx(numbers / 1000)
    assert rows[:, 3] == pytest.approx(2000 + numbers)
    assert rows[:, 8] == pytest.approx(1000 + numbers)
    # The plate is pushed backward and down, so the walker forward and up; its x points left.
    assert rows[0, 1:6] == pytest.approx([0, 50, 2010, -0.1, 0.25])


def test_lost_samples_and_a_new_measurement_never_mix_the_plates_up():
    reader = frames()
    runs = [
        {1: range(500, 510), 2: range(500, 505)},
        {1: range(510, 520), 2: range(515, 520)},
        {1: range(1, 4), 2: range(1, 4)},
    ]
    rows = np.concatenate([reader.samples(packet(0, run)).forces for run in runs])
    assert list(rows[:, 3] - 1000) == [*range(500, 505), *range(515, 520), 1, 2, 3]
    assert list(rows[:, 8] - rows[:, 3]) == [1000] * 13


@pytest.mark.parametrize("camera_us", [20_000, 7_000_000_000])
def test_markers_are_put_on_the_forces_clock(camera_us):
    markers = frames().samples(packet(camera_us, {1: range(11, 21), 2: range(11, 21)})).markers
    assert markers.times_s == pytest.approx([0.02])
    assert markers.positions_m[0, 0] == pytest.approx([0.1, 0.2, 0.95])
    assert np.isnan(markers.positions_m[0, 1]).all()


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"plates": (1, 3)}, "no force plate 3"), ({"length_unit": "m"}, "measures in mm")],
)
def test_a_rig_that_disagrees_with_the_system_is_refused(changes, words):
    with pytest.raises((LookupError, ValueError), match=words):
        frames(**changes)
