"""`vrwalk walk` in closed loop, through the real drivers and libraries, against the emulators."""

import subprocess
import sys
from contextlib import contextmanager

import numpy as np
import pytest

from tests.support.waiting import wait_for
from vrwalk.hardware.emulators.emulator import Emulator
from vrwalk.hardware.emulators.faults import Fault
from vrwalk.records.layout import BELT_COLUMNS
from vrwalk.records.reader import WalkRecord
from vrwalk.simulation.walker.profiles import WALKERS

pytestmark = pytest.mark.realtime
COMFORTABLE_M_S = WALKERS["older"].comfortable_speed_m_s


@contextmanager
def walking(rig, folder, duration_s):
    options = ["--rig", rig, "--out", folder, "--duration", str(duration_s), "--display", "none"]
    with subprocess.Popen(
        [sys.executable, "-m", "vrwalk", "walk", "--start", *options],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
    ) as walk:
        try:
            yield walk
            walk.wait(60)
        finally:
            walk.kill()


def stop_reasons(record):
    return [event.data["reason"] for event in record.events() if event.kind == "protective_stop"]


def test_a_walk_through_bertec_and_qualisys_in_split_packets(rig_file, tmp_path):
    with Emulator(stand_s=3, incline_deg=2.5) as lab:
        lab.inject(Fault.SPLIT_PACKETS)
        with walking(rig_file(lab.rig_text("qualisys")), tmp_path / "walk", 12) as walk:
            pass
        assert walk.returncode == 0
        assert lab.belt_speed_m_s < 0.01
    assert {(each.complaint, each.incline_deg) for each in lab.commands} == {(None, 2.5)}
    assert lab.commands[-1].speed_m_s == 0
    with WalkRecord(tmp_path / "walk") as record:
        assert stop_reasons(record) == []
        assert np.diff(record.forces()[:, 0]) == pytest.approx(0.001, abs=1e-4)
        assert len(record.markers().times_s) > 1000
        speeds_m_s = [step.speed_m_s for step in record.steps()]
    assert len(speeds_m_s) > 12
    assert np.median(speeds_m_s) == pytest.approx(COMFORTABLE_M_S, abs=0.1)


def test_bursts_cause_no_spike_and_a_silent_belt_is_stopped_for_good(rig_file, tmp_path):
    with Emulator(stand_s=3) as lab, walking(rig_file(lab.rig_text()), tmp_path / "walk", 15):
        wait_for(lambda: lab.belt_speed_m_s > 0.5, 60)
        wait_for(lambda s=lab.walker.treadmill.time_s: lab.walker.treadmill.time_s > s + 4)
        lab.inject(Fault.FORCE_BURSTS)
        first = len(lab.commands)
        wait_for(lambda s=lab.walker.treadmill.time_s: lab.walker.treadmill.time_s > s + 3)
        in_bursts_m_s = [each.speed_m_s for each in lab.commands[first:]]
        lab.inject(Fault.BELT_SILENCE)
        wait_for(lambda: lab.commands[-1].speed_m_s == 0)
        stopped = len(lab.commands)
        lab.clear()
    assert in_bursts_m_s
    assert in_bursts_m_s == pytest.approx([COMFORTABLE_M_S] * len(in_bursts_m_s), abs=0.2)
    assert not any(each.speed_m_s for each in lab.commands[stopped:])
    with WalkRecord(tmp_path / "walk") as record:
        assert stop_reasons(record) == ["belt_feedback_lost"]
        assert record.belt()[-1, BELT_COLUMNS.index("belt_speed_m_s")] < 0.01
