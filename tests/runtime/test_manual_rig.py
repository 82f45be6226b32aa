"""A treadmill that is not connected: the real control and supervisor, in simulated time."""

import contextlib

import pytest

from tests.support.ideal_walk import protocol_of
from vrwalk.hardware.belts.virtual import ManualBelt
from vrwalk.records.recorder import Recorder
from vrwalk.records.writer import RecordWriter
from vrwalk.report.content import build_page
from vrwalk.report.page import Words
from vrwalk.report.take_home import EarlierWalks, build_sheet
from vrwalk.report.visit import read_visit
from vrwalk.runtime.belt_control import BeltControl
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.supervisor import Supervisor
from vrwalk.session import notices
from vrwalk.session.actions import BeltSpeed
from vrwalk.values.signals import Samples, no_forces
from vrwalk.values.status import Mode
from vrwalk.values.stops import StopReason

TURN_S = 0.05
WALK = {"mode": "self-paced", "duration_s": 120}


class PanelWalk:
    def __init__(self, folder, *phases, confirms_rest=True):
        self.folder, self.now_s, self.events = folder, 0.0, []
        options = WalkOptions("manual", protocol_of(*phases), initial_speed_m_s=0.5)
        plan = plan_walk(options)
        belt = ManualBelt(plan.rig.belt.limits(), lambda: self.now_s)
        self._control = BeltControl(plan.control, belt, None)
        recorder = Recorder(RecordWriter.create(folder, plan.resolved_settings()))
        self.supervisor = Supervisor(
            plan, recorder, start=True, attended=True, confirms_rest=confirms_rest
        )
        self.supervisor.on_event = self.events.append

    def run(self, duration_s):
        for _ in range(round(duration_s / TURN_S)):
            self.now_s += TURN_S
            for instruction in self.supervisor.take_instructions():
                self._control.apply(instruction)
            self.supervisor.receive(self._control.advance(self.now_s, Samples(no_forces())))
        return self.supervisor.status

    def enter(self, speed_m_s):
        self.supervisor.act(BeltSpeed(speed_m_s))
        return self.run(3)

    def stops(self):
        return [event.data["reason"] for event in self.events if event.kind == "protective_stop"]

    def close(self):
        self.supervisor.close(self.folder)


def panel_walk(folder, *phases, **options):
    return contextlib.closing(PanelWalk(folder, *phases, **options))


def test_the_report_has_the_entered_speed_and_nothing_about_steps(tmp_path):
    with panel_walk(tmp_path, WALK) as walk:
        assert walk.run(60).belt_speed_m_s == 0.5
        assert walk.enter(1.0).belt_speed_m_s == 1.0
        walk.run(57)
        assert (walk.enter(0).mode, walk.stops()) == (Mode.ENDED, [])
    visit, say = read_visit(tmp_path), Words("en", "km/h")
    whole = visit.summary.whole.measures
    assert whole["distance_m"] == pytest.approx(90, abs=1.5)
    assert whole["speed_m_s"] == pytest.approx(0.75, abs=0.02)
    page = build_page(visit, say, None)
    assert [tile.value for tile in page.tiles if tile.unit == "km/h"] == ["2.7", "3.6"]
    assert not any(word in repr(page).lower() for word in ("too few", "cadence", "symmetry"))
    remarks = " ".join(build_sheet(visit, say, None, EarlierWalks(2000, 60)).remarks)
    assert f"{2000 + whole['distance_m']:,.0f} m in all" in remarks
    assert f"{whole['distance_m'] - 60:.0f} m" in remarks


def test_after_stop_the_street_moves_on_until_the_therapist_has_stopped_the_belt(tmp_path):
    with panel_walk(tmp_path, WALK) as walk:
        walk.run(10)
        walk.supervisor.stop(StopReason.STOP_BUTTON)
        status, view = walk.run(20), walk.supervisor.session.view()
        assert (status.mode, status.belt_speed_m_s) == (Mode.STOPPED, 0.5)
        assert (view.notice, view.under_way) == (notices.KEEP_WALKING, True)
        assert walk.enter(0).readiness.obstacle is None
        assert not walk.supervisor.session.view().under_way
        walk.supervisor.start()
        assert (walk.run(1).mode, walk.enter(0.6).belt_speed_m_s) == (Mode.RUNNING, 0.6)
        assert walk.stops() == ["stop_button"]


def test_with_nobody_to_say_so_the_street_halts_with_the_walk(tmp_path):
    rest = {"mode": "rest", "duration_s": 20}
    with panel_walk(tmp_path, WALK | {"duration_s": 15}, rest, WALK, confirms_rest=False) as walk:
        assert [walk.run(s).belt_speed_m_s for s in (10, 15, 25)] == [0.5, 0, 0.5]


def test_a_fixed_phase_leaves_the_speed_to_the_panel(tmp_path):
    with panel_walk(tmp_path, {"mode": "fixed", "speed_m_s": 0.9, "duration_s": 60}) as walk:
        assert (walk.run(40).belt_speed_m_s, walk.stops()) == (0.5, [])
