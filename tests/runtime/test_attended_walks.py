"""What a therapist does and is told, from the plates to the report, in simulated time."""

import csv

import numpy as np
import pytest

from tests.support.ideal_walk import protocol_of
from tests.support.rigs import VERTICAL_ONLY
from tests.support.stepped_walk import stepped_walk
from vrwalk.api import analyze
from vrwalk.cli.walk_terminal import event_line, progress_line
from vrwalk.presets.toml_file import load_toml
from vrwalk.records.export.walk import export_walk
from vrwalk.report.content import build_page
from vrwalk.report.headline import headline_of
from vrwalk.report.page import Words
from vrwalk.report.visit import read_visit
from vrwalk.session import notices
from vrwalk.values.person import Person
from vrwalk.values.signals import COP_X, COP_Y, FX, FY, FZ, GRAVITY_M_S2, LEFT, RIGHT
from vrwalk.values.status import Mode
from vrwalk.values.stops import STOP_TEXTS, StopReason, stop_event

OWN = protocol_of({"mode": "self-paced", "duration_s": 100})
REST_THEN_FIXED = protocol_of(
    {"mode": "rest", "duration_s": 11}, {"mode": "fixed", "speed_m_s": 0.5, "duration_s": 100}
)


def walking(state):
    return state.status.belt_speed_m_s > 0.45


def report_lines(folder, language):
    page = build_page(read_visit(folder), Words(language), None)
    return page.subtitle, [(e.label, e.text) for section in page.right for e in section.entries]


def test_support_is_set_in_the_persons_file_and_changed_in_mid_walk(tmp_path):
    (tmp_path / "person.toml").write_text("body_weight_support = 0.4", encoding="utf-8")
    person, loads_n = load_toml(tmp_path / "person.toml", Person), []

    def carried_share():
        loads_n.clear()
        walk.go_on(4)
        return np.mean(loads_n) / GRAVITY_M_S2 / walk.treadmill.truth.mass_kg

    def note_load(forces):
        loads_n.extend(forces[:, LEFT + FZ] + forces[:, RIGHT + FZ])

    with stepped_walk(tmp_path / "walk", sensed=note_load, protocol=OWN, person=person) as walk:
        mass_kg = walk.until(walking).status.readiness.mass_kg
        assert mass_kg == pytest.approx(walk.treadmill.truth.mass_kg, rel=0.03)
        assert carried_share() == pytest.approx(0.6, abs=0.03)
        for by_share, share in ((0.3, 0.5), (0.05, 0.5), (-0.4, 0.1)):
            walk.change_support(by_share)
            state = walk.go_on(3)
            assert state.status.body_weight_support == state.progress.body_weight_support == share
        assert carried_share() == pytest.approx(0.9, abs=0.03)
        assert (walking(walk.state), walk.kinds("protective_stop")) == (True, [])
        assert progress_line(walk.state)[1].endswith("support 10%")
    told = [event_line(event) for event in walk.kinds("support")]
    assert told == ["Body-weight support: 50%", "Body-weight support: 10%"]
    subtitle, lines = report_lines(walk.folder, "ja")
    assert "免荷 10〜50%" in subtitle
    assert [text for _, text in lines if "免荷" in text] == ["免荷率 50%", "免荷率 10%"]
    visit = read_visit(walk.folder)
    assert headline_of(visit).body_weight_support == 0.4
    assert [doubt for doubt in visit.walking.doubts if "plates carry" in doubt.reason] == []


def test_a_real_belt_waits_after_a_rest_until_the_operator_confirms(tmp_path):
    with stepped_walk(tmp_path, "bertec-zmq", protocol=REST_THEN_FIXED) as walk:
        walk.until(lambda state: state.status.awaits_confirmation)
        walk.go_on(12)
        waited = walk.until(lambda state: not state.status.readiness.obstacle)
        assert (waited.status.awaits_confirmation, waited.status.belt_distance_m) == (True, 0)
        assert (waited.progress.index, waited.progress.phase_s) == (1, 0)
        assert waited.view.notice == notices.AWAITING_CONFIRMATION
        assert "press Enter to confirm" in progress_line(waited)[1]

        walk.start()
        warned = walk.go_on(2.5)
        assert (warned.view.notice, warned.status.belt_distance_m) == (notices.SOON_STARTS, 0)
        assert not walk.until(walking).status.awaits_confirmation
        assert [event.data for event in walk.kinds("paused")] == [{"awaits_confirmation": True}]
    visit = read_visit(tmp_path)
    assert (headline_of(visit).pauses, visit.phases[1].interruptions) == (0, 0)


def test_a_simulated_belt_needs_no_confirmation(tmp_path):
    with stepped_walk(tmp_path, protocol=REST_THEN_FIXED) as walk:
        walk.until(walking)
        assert walk.kinds("paused") == []


def test_a_fall_in_a_rest_is_told_to_everyone_and_resume_is_refused(tmp_path):
    with stepped_walk(tmp_path / "walk", protocol=REST_THEN_FIXED) as walk:
        walk.until(lambda state: state.progress.phase_s > 2)
        walk.treadmill.inject("fall")
        walk.go_on(5)
        walk.start()
        state = walk.go_on(1)
    assert (state.status.mode, state.status.belt_distance_m) == (Mode.STOPPED, 0)
    assert (state.view.notice, walk.cues.count("alert")) == (notices.FALLEN, 1)
    assert "sitting or lying" in progress_line(state)[1]
    why = STOP_TEXTS[StopReason.FALL].why
    for language in ("ja", "en"):
        assert why.say(language) in dict(report_lines(walk.folder, language)[1])
    export_walk(walk.folder, "csv", tmp_path / "tables")
    with (tmp_path / "tables" / "events.csv").open(encoding="utf-8-sig") as file:
        stops = [row for row in csv.DictReader(file) if row["kind"] == "protective_stop"]
    assert [(row["detail"], row["data"]) for row in stops] == [(why.en, '{"reason": "fall"}')]


def test_the_terminal_says_why_and_what_to_do_for_every_stop():
    for reason in StopReason:
        line = event_line(stop_event(0.0, reason))
        assert all(phrase.en in line for phrase in STOP_TEXTS[reason])


@pytest.mark.parametrize(
    ("reason", "shown", "alerts"),
    [
        (StopReason.RECORD_UNWRITABLE, [notices.SLOWING, notices.STOPPED_GENTLY], 0),
        (StopReason.STOP_BUTTON, [notices.STOPPING, notices.STOPPED], 1),
    ],
)
def test_the_walker_is_alarmed_only_by_a_firm_stop(tmp_path, reason, shown, alerts):
    with stepped_walk(tmp_path, protocol=OWN) as walk:
        walk.until(walking)
        walk.supervisor.stop(reason)
        assert [walk.go_on(0.1).view.notice, walk.go_on(3).view.notice] == shown
        assert walk.cues.count("alert") == alerts


def test_vertical_load_alone_is_self_paced_and_gives_no_propulsion(tmp_path):
    def without_shear(forces):
        forces[:, [LEFT + FX, LEFT + FY, RIGHT + FX, RIGHT + FY]] = 0

    (rig := tmp_path / "rig.toml").write_text(VERTICAL_ONLY, encoding="utf-8")
    with stepped_walk(tmp_path / "walk", str(rig), without_shear, protocol=OWN) as walk:
        walk.until(walking)
        assert (walking(walk.go_on(25)), walk.kinds("protective_stop")) == (True, [])
    tables = analyze(walk.folder)
    assert tables["measures"]["speed_m_s"][0] > 0.6
    named = " ".join(name for table in tables.values() for name in table.columns)
    assert ("propulsion" in named, "force_ratio" in named) == (False, False)
    assert "no fore-aft force" in " ".join(tables["notes"]["note"])


def test_a_single_plate_walks_the_fixed_pace_that_it_is_offered(tmp_path):
    def on_one_plate(forces):
        left, right = forces[:, LEFT:RIGHT], forces[:, RIGHT:]
        loads_n = [np.where(np.isnan(p[:, [COP_Y]]), 0, p[:, [FZ]]) for p in (left, right)]
        moments = np.nan_to_num(left[:, COP_X:]) * loads_n[0]
        moments += np.nan_to_num(right[:, COP_X:]) * loads_n[1]
        left[:, COP_X:] = moments / np.where(sum(loads_n) > 0, sum(loads_n), np.nan)
        left[:, :COP_X] += right[:, :COP_X]
        right[:, :COP_X], right[:, COP_X:] = 0, np.nan

    with stepped_walk(tmp_path, "single-plate-lsl", on_one_plate, protocol="fixed-pace") as walk:
        state = walk.until(lambda state: state.progress.phase_s > 20)
    assert state.status.belt_speed_m_s == pytest.approx(0.3, abs=0.02)
    assert state.progress.steps > 10
