"""When a task may ask for something, and that it never has a say in the belt's speed."""

import math

import pytest

from tests.support.ideal_walk import IdealWalk, protocol_of, street_and_catalogue
from tests.support.scripted_feet import state
from vrwalk.errors import InputError
from vrwalk.stepping.practice import SteppingPractice
from vrwalk.stepping.settings import SteppingSettings
from vrwalk.values.belt import BeltAbilities
from vrwalk.values.status import Mode, Status


class Plates:
    """Even steps of half a second, by someone who takes no notice."""

    def __init__(self, task):
        street, settings = street_and_catalogue("market")[0], SteppingSettings(task=task)
        self.practice = SteppingPractice(settings, street, 0.25, BeltAbilities(), 0)
        self.ticks, self.route_m, self.events = 0, 0.0, []

    def walk(self, duration_s, speed_m_s=1.0, position_m=0.0, undisturbed=True):
        for _ in range(round(duration_s * 50)):
            self.ticks, self.route_m = self.ticks + 1, self.route_m + speed_m_s / 50
            time_s = self.ticks / 50
            left = min(max(0.5 + 2 * math.sin(math.tau * time_s), 0), 1)
            places = {"left_cop_x_m": -0.09, "right_cop_x_m": 0.09, "position_m": position_m}
            for foot, since_s in (("left", time_s + 0.1), ("right", time_s + 0.6)):
                places[f"{foot}_cop_y_m"] = position_m + speed_m_s * (0.35 - since_s % 1)
            walker = state(time_s, speed_m_s, left, 1 - left, **places)
            status = Status(time_s, Mode.RUNNING, speed_m_s, self.route_m, walker)
            self.events += self.practice.advance(status, self.route_m, undisturbed)
        return self.practice.view()


@pytest.mark.parametrize(
    "change",
    [{"position_m": 0.4}, {"position_m": -0.5}, {"speed_m_s": 0.6}, {"undisturbed": False}],
    ids=str,
)
def test_stones_go_near_an_end_or_a_shop_or_at_another_pace_and_come_back(change):
    plates = Plates("stepping-stones")
    assert plates.walk(4).marks == ()
    assert plates.walk(6).marks
    scored = len(plates.events)
    gone = plates.walk(2, **change)
    assert (gone.marks, len(plates.events)) == ((), scored)
    assert gone.footprints
    assert plates.walk(8).marks


@pytest.mark.parametrize(("drift_s", "stay"), [(6, True), (1, False)])
def test_stones_go_sooner_from_someone_who_is_gaining_on_the_front(drift_s, stay):
    plates = Plates("stepping-stones")
    plates.walk(10)
    for tenth in range(1, 10 * drift_s + 1):
        view = plates.walk(0.1, position_m=0.03 * tenth / drift_s)
    assert bool(view.marks) == stay


def test_only_a_puddle_sounds_a_miss():
    plates = Plates("puddles")
    plates.walk(60)
    expected = ["step-hit" if event.data["success"] else "splash" for event in plates.events]
    assert [cue.kind for cue in plates.practice.take_cues()] == expected
    assert set(expected) == {"step-hit", "splash"}
    plates = Plates("passing")
    plates.walk(30)
    assert {event.data["success"] for event in plates.events} == {False}
    assert plates.practice.take_cues() == []


@pytest.mark.parametrize("speed_m_s", [0.3, 1.3])
def test_no_signal_turns_red_for_someone_whom_the_belt_stops_and_starts_badly(speed_m_s):
    plates = Plates("crossing")
    plates.route_m = 10
    assert not any(plates.walk(1, speed_m_s).signal for _ in range(15))
    assert [event.kind for event in plates.events] == ["notice"]
    assert any(plates.walk(1, 0.9).signal for _ in range(30))


@pytest.mark.parametrize("task", ["stepping-stones", "puddles", "passing"])
def test_a_very_slow_walker_is_asked_only_to_move_aside(task):
    plates = Plates(task)
    assert any(plates.walk(1, 0.3).marks for _ in range(12)) == (task == "passing")
    assert [event.kind for event in plates.events].count("notice") == (task != "passing")


def phase(mode="self-paced", **fields):
    return {"mode": mode, "duration_s": 8, **fields}


@pytest.mark.parametrize("belt", [{}, {"mode": "fixed", "speed_m_s": 0.5, "max_speed_m_s": 0.4}])
@pytest.mark.parametrize("task", ["stepping-stones", "puddles", "crossing", "passing"])
def test_a_stepping_task_asks_nothing_of_the_belt(task, belt):
    walks = [
        IdealWalk(protocol_of(phase(**belt, **stepping)), optic_flow_gain=2).run(6)
        for stepping in ({}, {"stepping": {"task": task}})
    ]
    plain, tasked = ([pace for _, pace in walk.history] for walk in walks)
    assert tasked == plain
    assert walks[1].view.route_m == pytest.approx(walks[1].distance_m)
    left_out = task == "crossing" and bool(belt)
    assert (walks[1].view.stepping is None) == left_out
    assert len(walks[1].kinds("notice")) == left_out


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"mode": "rest"}, "`stepping` needs `mode"),
        ({"task": "brisk"}, "takes no `task`"),
        ({"optic_flow_gain": 2}, "`optic_flow_gain` of 1"),
        ({"stepping": {"task": "puddles", "min_level": 6, "max_level": 5}}, "`min_level`"),
        ({"stepping": {"task": "puddles", "max_level": 11}}, "max_level"),
    ],
)
def test_a_task_that_cannot_work_is_refused(fields, words):
    with pytest.raises(InputError, match=words):
        protocol_of(phase(**{"stepping": {"task": "puddles"}, **fields}))
