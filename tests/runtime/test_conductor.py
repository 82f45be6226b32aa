import contextlib
import dataclasses

import pytest

from vrwalk.control.instructions import SetIntent, Start
from vrwalk.presets.rigs import load_rig
from vrwalk.records.writer import RecordWriter
from vrwalk.runtime.conductor import Conductor
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.recorder import Recorder
from vrwalk.values.status import Mode, Status
from vrwalk.values.view import Button


@pytest.mark.parametrize(
    ("rig", "obeyed"), [("keyboard", True), ("home-treadmill", False), ("bertec-zmq", False)]
)
def test_the_displays_buttons_start_and_steer_only_where_there_is_no_motor(tmp_path, rig, obeyed):
    plan = dataclasses.replace(plan_walk(WalkOptions("keyboard")), rig=load_rig(rig))
    with contextlib.closing(Recorder(RecordWriter.create(tmp_path, {}))) as recorder:
        conductor = Conductor(plan, recorder, start=False, attended=True)
        for mode in Mode:
            conductor.status = Status(0.0, mode, 0.0, 0.0)
            for button in Button:
                conductor.press(button)
    kinds = {type(instruction) for instruction in conductor.take_instructions()}
    assert kinds & {Start, SetIntent} == ({Start, SetIntent} if obeyed else set())
