"""Real processes and the real Bertec driver. benchmarks/stops.py times the stops."""

import os
import signal
import sys

import pytest

from tests.support.launched import (
    NO_PICTURE,
    SMALL_PICTURE,
    Launched,
    stop_delay_s,
    strike,
    walking_on_emulators,
)
from tests.support.waiting import wait_for
from vrwalk.records.reader import WalkRecord

pytestmark = [
    pytest.mark.realtime,
    pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals"),
]


def assert_stopped_soundly(lab, since_s):
    stop_delay_s(lab, since_s)
    wait_for(lambda: lab.belt_speed_m_s == 0)
    speeds = [each.speed_m_s for each in lab.commands if each.arrived_s > since_s]
    assert not any(speeds[speeds.index(0) :])
    assert {(each.incline_deg, each.complaint) for each in lab.commands} == {(1.5, None)}


@pytest.mark.parametrize("number", ["SIGKILL", "SIGSTOP"])
@pytest.mark.parametrize(
    ("victim", "reason"),
    [
        ("supervisor", "supervisor_lost"),
        ("control", "control_lost"),
        ("display", "display_lost"),
        ("children", "control_lost"),
    ],
)
def test_the_belt_stops_whichever_process_fails(tmp_path, victim, reason, number):
    with walking_on_emulators(tmp_path, *SMALL_PICTURE) as (lab, walk):
        assert_stopped_soundly(lab, strike(walk, victim, number))
        if (victim, number) == ("supervisor", "SIGSTOP"):
            walk.process.resume()
        walk.wait_for_event("protective_stop")
        if walk.process.poll() is None:
            walk.process.terminate()
        walk.finish()
        stops = [event for event in walk.events() if event.kind == "protective_stop"]
        # With both children gone, either loss may be noticed first.
        assert reason in [stop.data["reason"] for stop in stops]
        with WalkRecord(walk.folder) as record:
            assert record.belt()[:, 1].max() > 0.3
            assert stops[0].time_s - record.forces()[-1, 0] < 1.0
        assert "Traceback" not in walk.output


def test_ctrl_c_ramps_the_belt_down_and_closes_the_record(tmp_path):
    with walking_on_emulators(tmp_path, *SMALL_PICTURE) as (lab, walk):
        os.killpg(walk.process.pid, signal.SIGINT)
        assert walk.finish() == 0
        assert lab.belt_speed_m_s == 0
        assert lab.commands[-1].acceleration_m_s2 == 1.0
        kinds = [event.kind for event in walk.events()]
        assert "ended" in kinds
        assert "protective_stop" not in kinds
        assert sorted(path.name for path in walk.folder.iterdir()) == ["pictures", "walk.sqlite"]


def test_a_second_copy_is_refused_and_a_full_disk_stops_the_first(tmp_path):
    resource = pytest.importorskip("resource")
    if not hasattr(resource, "prlimit"):
        pytest.skip("needs Linux, to limit another process's files")
    (tmp_path / "second").mkdir()
    with walking_on_emulators(tmp_path, *NO_PICTURE) as (lab, walk):
        arguments = ("walk", "--rig", tmp_path / "rig.toml", "--start", *NO_PICTURE)
        with Launched(tmp_path / "second", *arguments) as second:
            assert second.finish() == 1
            assert "another" in second.output.lower()
            assert not second.folder.exists()
        assert lab.belt_speed_m_s > 0.5

        since_s = lab.commands[-1].arrived_s
        resource.prlimit(walk.process.pid, resource.RLIMIT_FSIZE, (4096, 4096))
        assert_stopped_soundly(lab, since_s)
        assert walk.finish() == 1
        assert "The record cannot be written" in walk.output
        assert "started" in [event.kind for event in walk.events()]
