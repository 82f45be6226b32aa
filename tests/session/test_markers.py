"""A script's markers end phases, and never start or speed the belt."""

import pytest

from tests.support.ideal_walk import IdealWalk, protocol_of
from tests.support.stepped_walk import stepped_walk
from vrwalk.errors import InputError
from vrwalk.session import notices
from vrwalk.session.actions import Marker
from vrwalk.values.status import Mode

REST = {"mode": "rest"}
OWN = {"mode": "self-paced"}
HELD = {"mode": "self-paced", "max_speed_m_s": 0.5}
SLOW = {"mode": "fixed", "speed_m_s": 0.4}
FAST = {"mode": "fixed", "speed_m_s": 0.7}
SWEEP = {"mode": "sweep", "speed_m_s": 0.3}


def marked(first, second):
    return protocol_of(
        first | {"duration_s": 100, "until_marker": "go"}, second | {"duration_s": 9}
    )


@pytest.mark.parametrize(
    ("first", "second"),
    [(OWN, REST), (FAST, REST), (REST, REST), (FAST, SLOW), (SLOW, SLOW), (OWN, OWN), (OWN, HELD)],
)
def test_a_marker_leads_on_to_a_phase_that_is_no_faster(first, second):
    walk = IdealWalk(marked(first, second)).run(12)
    walk.act(Marker("other"))
    assert walk.run(5).session.progress().index == 0
    walk.act(Marker("go"))
    before_m_s, since = walk.belt_m_s, len(walk.history)
    assert walk.run(4).session.progress().index == 1
    assert max(view.belt_speed_m_s for view, _ in walk.history[since:]) <= before_m_s
    assert [event.data["name"] for event in walk.kinds("marker")] == ["other", "go"]
    ended = walk.finish().phases[0]
    assert (ended.completed, ended.duration_s < 18) == (True, True)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        *((REST, second) for second in (OWN, SLOW, SWEEP)),
        *((SLOW, second) for second in (OWN, FAST, SWEEP)),
        (OWN, SLOW),
        (HELD, OWN),
    ],
)
def test_a_marker_never_leads_on_to_one_that_could_be(first, second):
    walk = IdealWalk(marked(first, second)).run(12)
    pace = walk.session.pace
    walk.act(Marker("go"))
    walk.run(20)  # however long the pause takes to arrive
    assert walk.session.needs_confirmation
    assert (walk.session.progress().index, walk.session.pace) == (0, pace)


def test_nor_to_a_speed_that_the_belt_has_yet_to_reach():
    walk = IdealWalk(marked(FAST, SLOW)).run(4)
    walk.act(Marker("go"))
    assert (walk.belt_m_s < 0.3, walk.session.needs_confirmation) == (True, True)


def test_a_marker_from_before_its_phase_or_in_a_pause_ends_nothing():
    walk = IdealWalk(marked(OWN, REST)).run(3)
    walk.events += walk.session.mark("go", 0.0)
    walk.mode = Mode.PAUSED
    walk.run(1).act(Marker("go"))
    walk.mode = Mode.RUNNING
    assert (walk.run(6).session.progress().index, len(walk.kinds("marker"))) == (0, 2)


@pytest.mark.parametrize("first", [REST, SLOW])
def test_the_belt_waits_for_the_operator_after_a_marker(tmp_path, first):
    with stepped_walk(tmp_path, protocol=marked(first, FAST), street="corridor") as walk:
        walk.until(lambda state: state.progress.phase_s > 4)
        walk.act(Marker("go"))
        walk.until(lambda state: state.status.mode is Mode.PAUSED, 0.1)
        walk.act(Marker("go"))
        state = walk.go_on(6)
        assert (state.status.awaits_confirmation, state.status.belt_speed_m_s) == (True, 0)
        assert (state.view.notice, state.progress.marked) == (notices.AWAITING_CONFIRMATION, True)
        walk.until(lambda state: state.status.readiness.obstacle is None)
        walk.start()
        assert walk.go_on(2.5).view.notice == notices.SOON_STARTS
        walk.until(lambda state: state.status.belt_speed_m_s > 0.5)
        assert not walk.kinds("protective_stop")


@pytest.mark.parametrize(
    ("phase", "told"),
    [(OWN, "needs an end"), (OWN | {"duration_s": 60, "measure": "speed-test"}, "set length")],
)
def test_a_marker_is_no_phases_only_end_and_cuts_no_test_short(phase, told):
    with pytest.raises(InputError, match=told):
        protocol_of(phase | {"until_marker": "go"})
