import contextlib
import dataclasses

import pytest

from vrwalk.control.instructions import SetIntent, Start
from vrwalk.presets.loaders import load_rig
from vrwalk.records.recorder import Recorder
from vrwalk.records.writer import RecordWriter
from vrwalk.runtime.live_walk import _last_tick
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.supervisor import Supervisor
from vrwalk.values.status import Mode, Readiness, Status
from vrwalk.values.stops import stop_text
from vrwalk.values.view import Button


@pytest.mark.parametrize(
    ("rig", "obeyed"), [("keyboard", True), ("home-treadmill", False), ("bertec-zmq", False)]
)
def test_the_displays_buttons_start_and_steer_only_where_there_is_no_motor(tmp_path, rig, obeyed):
    plan = dataclasses.replace(plan_walk(WalkOptions("keyboard")), rig=load_rig(rig))
    with contextlib.closing(Recorder(RecordWriter.create(tmp_path, {}))) as recorder:
        supervisor = Supervisor(plan, recorder, start=False, attended=True)
        for mode in Mode:
            supervisor.status = Status(0.0, mode, 0.0, 0.0)
            for button in Button:
                supervisor.press(button)
    kinds = {type(instruction) for instruction in supervisor.take_instructions()}
    assert kinds & {Start, SetIntent} == ({Start, SetIntent} if obeyed else set())


def test_once_control_is_lost_nothing_offers_to_resume():
    status = _last_tick(Status(0.0, Mode.PAUSED, 0.0, 0.0, readiness=Readiness())).status
    assert "cannot be resumed" in status.readiness.obstacle.en
    assert "cannot go on" in stop_text(status.stop_reason).remedy.en
