from datetime import datetime, timedelta
from types import SimpleNamespace

import pytest
from msgspec.structs import replace

from tests.support.clinic import entry
from vrwalk.clinic.folder import lock_folder
from vrwalk.clinic.library import PresetLibrary
from vrwalk.clinic.people import Member
from vrwalk.clinic.refusals import RefusalError
from vrwalk.clinic.setup import Setup
from vrwalk.console import planning
from vrwalk.console.live.attended_walk import AttendedWalk
from vrwalk.console.planning import plan_for
from vrwalk.runtime.live_walk import LiveOptions, LiveWalk

MEMBER = Member(id="0" * 12, code="A", name="Hanako", notes="knee", mass_kg=41, max_speed_m_s=1.1)


@pytest.fixture
def folder(tmp_path):
    with lock_folder(tmp_path) as occupied:
        yield occupied


@pytest.fixture
def planned(folder):
    return lambda **setup: plan_for(MEMBER, Setup(**setup), PresetLibrary(folder), folder)


def test_a_walk_never_learns_the_name_or_notes(planned):
    assert not any(word in repr(planned().plan.resolved_settings()) for word in ("Hanako", "knee"))


@pytest.mark.parametrize(("asked_m_s", "limit_m_s"), [(None, 1.1), (0.7, 0.7), (2.5, 1.1)])
def test_a_set_up_can_only_lower_the_persons_limit(planned, asked_m_s, limit_m_s):
    assert planned(max_speed_m_s=asked_m_s).plan.control.limits().max_speed_m_s == limit_m_s


def test_their_mass_is_checked_on_a_real_rig_but_not_against_a_stand_in(planned):
    assert planned(rig="bertec-zmq").plan.control.person.mass_kg == 41
    assert planned().plan.control.person.mass_kg is None


def test_a_series_is_one_protocol_rig_and_controller_on_any_street(planned, folder):
    library = PresetLibrary(folder)
    renamed = library.save_protocol(replace(library.protocol("stroll"), name="Renamed"))
    alike = [{}, {"protocol": renamed}, {"extra_time_s": 60}, {"stereo": "anaglyph"}]
    alike += [{"street": "temple"}]
    unlike = [{}, {"protocol": "errands"}, {"estimator": "force-ratio"}]
    unlike += [{"rig": "bertec-zmq"}, {"walker": "young"}, {"optic_flow_gain": 2}]
    assert len({planned(**setup).series for setup in alike}) == 1
    assert len({planned(**setup).series for setup in unlike}) == len(unlike)


@pytest.mark.parametrize(
    ("setup", "field"),
    [
        ({"protocol": "errands", "street": "corridor"}, "street"),
        ({"rig": "bertec-zmq", "estimator": "push-off"}, "estimator"),
        ({"rig": "home-treadmill", "protocol": "intervals"}, "protocol"),
        ({"rig": "single-plate-lsl"}, "protocol"),
    ],
)
def test_choices_that_do_not_go_together_name_the_one_to_change(planned, setup, field):
    with pytest.raises(RefusalError) as refusal:
        planned(**setup)
    assert refusal.value.field == field


def test_a_single_plate_is_offered_a_fixed_pace_by_its_name_in_both_languages(planned):
    with pytest.raises(RefusalError) as refusal:
        planned(rig="single-plate-lsl")
    name = planned(
        rig="single-plate-lsl", protocol="fixed-pace", extra_time_s=60
    ).plan.protocol.name
    assert (name.ja in refusal.value.phrase.ja, name.en in refusal.value.phrase.en) == (True, True)


def test_support_reaches_control_and_begins_a_series_of_its_own(planned, folder):
    supported = plan_for(
        replace(MEMBER, body_weight_support=0.4), Setup(), PresetLibrary(folder), folder
    )
    assert supported.plan.control.person.body_weight_support == 0.4
    assert supported.series != planned().series


@pytest.mark.parametrize(("rig", "asked"), [("foot-pod", True), ("keyboard", False)])
def test_the_harness_is_asked_for_on_any_treadmill(planned, tmp_path, rig, asked):
    walk = LiveWalk(planned(rig=rig).plan, tmp_path / "walk", LiveOptions())
    assert AttendedWalk(walk, entry(MEMBER.id), MEMBER).needs_harness == asked


def test_the_rooms_settings_lie_under_the_therapists_choices(planned, folder):
    folder.settings.write_text("[display]\nscreen = 'television'\nstereo = 'interlaced'", "utf-8")
    preferences = planned(stereo="anaglyph", sound=False).plan.options.preferences
    assert (preferences.display.screen, preferences.display.stereo) == ("television", "anaglyph")
    assert not preferences.sound.enabled


def test_a_beat_needs_the_sound_on(planned, folder):
    library = PresetLibrary(folder)
    stroll = library.protocol("stroll")
    key = library.save_protocol(replace(stroll, phases=(replace(stroll.phases[0], beat_share=1),)))
    assert planned(protocol=key).plan.protocol.needs_beat
    with pytest.raises(RefusalError, match="turn the picture and the sound on"):
        planned(protocol=key, sound=False)


def test_each_day_of_walking_brings_something_new_however_many_walks_it_had(folder, monkeypatch):
    none = planning.history((), True)
    monkeypatch.setattr(planning, "history", lambda *_: none)
    earlier, seen = [], set()
    for days_ago in range(18, 0, -1):
        plan = plan_for(MEMBER, Setup(), PresetLibrary(folder), folder, earlier).plan
        seen.add(plan.streets["market"].day.novelty)
        earlier += [SimpleNamespace(started_at=datetime.now() - timedelta(days_ago))] * 2
    assert len(seen) == 18
