"""Ratings, the pulse, the beat, and what the therapist enters."""

import msgspec
import pytest

from tests.support.ideal_walk import STEP_TIME_S, IdealWalk, protocol_of
from vrwalk.presets.loaders import load_protocol
from vrwalk.session import actions
from vrwalk.session.results import updated_person
from vrwalk.values.person import Person
from vrwalk.values.status import Mode
from vrwalk.values.view import Button

OWN = {"mode": "self-paced", "duration_s": 30}
LIMITED = Person(pulse_pause_bpm=120, pulse_stop_bpm=140)


def asked(*scales):
    walk = IdealWalk(protocol_of(OWN, {"mode": "rest", "ratings": scales}), behaviour=False)
    return walk.run_until(lambda: walk.view.question)


def press_on(walk, value):
    walk.run_until(lambda: walk.view.question.highlighted == value)
    walk.session.press(Button.CHOOSE)


def answers(results):
    return [(rating.scale, rating.value, rating.by_therapist) for rating in results.ratings]


def test_a_rest_asks_once_the_belt_is_still_and_one_button_answers():
    walk = asked("exertion")
    assert walk.belt_m_s < 0.05
    press_on(walk, 4)
    assert walk.run(1).view.question.chosen
    results = walk.finish()
    assert answers(results) == [("exertion", 4, False)]
    assert results.ratings[0].phase == 0
    assert walk.kinds("rating")[0].data["value"] == 4


def test_an_answer_can_be_taken_back_but_a_tremor_does_not_take_it_back():
    walk = asked("comfort")
    press_on(walk, 2)
    walk.run(0.2).session.press(Button.CHOOSE)
    assert walk.run(1).view.question.chosen
    walk.session.press(Button.CHOOSE)
    press_on(walk.run(0.1), 7)
    assert answers(walk.finish()) == [("comfort", 7, False)]


def test_arrow_keys_move_the_answer():
    walk = asked("sickness")
    for button in (Button.PREVIOUS, Button.PREVIOUS, Button.NEXT, Button.CHOOSE):
        walk.session.press(button)
    assert answers(walk.finish()) == [("sickness", 10, False)]


def test_the_therapist_can_answer_in_any_order():
    walk = asked("exertion", "sickness")
    walk.act(actions.Rate("sickness", 1))
    walk.act(actions.Rate("exertion", 5))
    assert walk.run(0.3).session.finished
    assert answers(walk.finish()) == [("sickness", 1, True), ("exertion", 5, True)]


def test_an_unanswered_question_does_not_hold_the_walk_for_ever():
    assert answers(asked("exertion").finish()) == [("exertion", None, False)]


def test_a_walking_phase_asks_after_its_figures_are_closed():
    walk = IdealWalk(protocol_of({**OWN, "ratings": ["exertion"]}))
    walk.run_until(lambda: walk.view.question)
    assert walk.belt_m_s == 1
    results = walk.finish()
    assert answers(results) == [("exertion", 3, False)]
    assert results.phases[0].duration_s == pytest.approx(30)


@pytest.mark.parametrize(("bpm", "request_"), [(120, None), (121, "pause"), (141, "stop")])
def test_the_pulse_is_held_to_the_persons_own_limits(bpm, request_):
    walk = IdealWalk(protocol_of(OWN), person=LIMITED).run(5)
    walk.act(actions.Pulse(bpm))
    assert walk.session.take_request() == request_
    assert walk.session.take_request() is None
    assert walk.kinds("pulse")[0].data == {"bpm": bpm, "over": request_}


def test_with_no_limits_the_pulse_is_only_recorded():
    walk = IdealWalk(protocol_of(OWN))
    for bpm in (100, 190, 130):
        walk.run(1).act(actions.Pulse(bpm))
        assert walk.session.take_request() is None
    (phase,) = walk.finish().phases
    assert (phase.mean_pulse_bpm, phase.max_pulse_bpm) == (140, 190)


def test_resuming_with_the_pulse_still_high_pauses_again():
    walk = IdealWalk(protocol_of(OWN), person=LIMITED).run(5)
    for bpm, request in ((125, "pause"), (110, None)):
        walk.mode = Mode.PAUSED
        walk.run(1).act(actions.Pulse(bpm))
        assert walk.session.take_request() is None
        walk.mode = Mode.RUNNING
        assert walk.run(0.1).session.take_request() == request


def test_a_strap_that_falls_silent_is_reported_once():
    walk = IdealWalk(protocol_of(OWN), person=LIMITED).run(1)
    walk.act(actions.Pulse(90))
    for _ in range(20):
        walk.run(1).act(actions.Pulse(None))
    assert len(walk.kinds("pulse_lost")) == 1
    assert walk.session.progress().pulse_bpm is None


@pytest.mark.parametrize("before", [[OWN], []], ids=["measured-earlier", "measured-at-its-start"])
def test_the_beat_is_a_share_of_the_walkers_own_cadence(before):
    walk = IdealWalk(protocol_of(*before, {**OWN, "beat_share": 1.1}))
    assert walk.run(5).view.beat_hz is None
    assert walk.run(30 * len(before) + 10).view.beat_hz == pytest.approx(1.1 / STEP_TIME_S)
    walk.mode = Mode.PAUSED
    assert walk.run(0.1).view.beat_hz is None


def test_each_heel_strike_sounds_a_footstep():
    walk = IdealWalk(protocol_of(OWN)).run(6.2)
    feet = [cue.source for cue in walk.session.take_cues() if cue.kind == "footstep"]
    assert feet == ["right", "left"] * 5


def test_overground_trials_and_notes_are_kept():
    walk = IdealWalk(protocol_of(OWN))
    for sent in (
        b'{"action": "overground", "time_s": 10}',
        b'{"action": "overground", "time_s": 5, "distance_m": 6}',
        b'{"action": "note", "text": "=1+1 {cane}"}',
    ):
        walk.act(msgspec.json.decode(sent, type=actions.Action))
    assert walk.finish().overground.speed_m_s == pytest.approx(1.1)
    assert walk.kinds("note")[0].detail == "=1+1 {cane}"


def test_the_therapist_shops_for_the_walker_and_the_receipt_is_shown():
    walk = IdealWalk(load_protocol("stroll"), person=Person(stamps=4)).run(5)
    for action in (actions.Choose("tea/1"), actions.Choose("fruit/1"), actions.PutBack("tea/1")):
        walk.act(action)
    results = walk.finish()
    assert [line.good.id for line in results.phases[0].shopping.basket] == ["fruit/1"]
    assert walk.view.shopping.receipt
    assert updated_person(Person(stamps=4), results).stamps == 5


def test_actions_that_do_not_apply_change_nothing():
    walk = IdealWalk(protocol_of(OWN))
    for action in (actions.SkipPhase(), actions.MarkSweep(), actions.Choose("tea/1")):
        assert walk.session.act(action) == []
    assert walk.finish().phases[0].completed
