import pytest
from msgspec.structs import replace

from tests.support.clinic import add_recorded_walk, entry
from vrwalk.clinic.people import Profile
from vrwalk.clinic.refusals import ConflictError, MissingError, RefusalError
from vrwalk.clinic.setup import Setup
from vrwalk.session.results import CalibrationResult, Results
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.person import RatioCalibration, RatioLine

LINES = RatioCalibration(RatioLine(0.17, 0.01), RatioLine(0.16, 0.02))
RESULTS = Results(
    protocol=Phrase("校正", "Calibration"),
    seed=0,
    completed=True,
    arrived=True,
    duration_s=200,
    distance_m=150,
    steps=300,
    baseline_position_m=0.1,
    calibration=CalibrationResult(LINES),
    stamps_earned=1,
)


@pytest.mark.parametrize(
    "text", ["髙﨑 <b>", "=1+1", "'); DROP TABLE people; --", "../𠮷", "%s{0}"]
)
def test_what_is_typed_is_kept_as_it_is(clinic, text):
    member = clinic.people.add(Profile(code=text, name=text, notes=f"{text}\n{text}"))
    assert clinic.people.get(member.id) == member
    assert [(line.code, line.name) for line in clinic.people.listing()] == [(text, text)]


@pytest.mark.parametrize("twin", ["A-1", "a-1", "Ａ－１", " A-1 "])
def test_two_people_cannot_share_a_code_however_it_is_typed(clinic, twin):
    clinic.people.add(Profile(code="A-1", archived=True))
    other = clinic.people.add(Profile(code="B-2"))
    with pytest.raises(ConflictError, match="has the code"):
        clinic.people.add(Profile(code=twin))
    with pytest.raises(ConflictError, match="has the code"):
        clinic.people.change(other.id, lambda member: replace(member, code=twin))
    assert [member.code for member in clinic.people.all()] == ["A-1", "B-2"]


@pytest.mark.parametrize(
    ("fields", "wrong"),
    [
        ({"code": "　"}, "code"),
        ({"code": "A\0"}, "code"),
        ({"code": "A", "name": "two\nlines"}, "name"),
        ({"code": "A", "pulse_pause_bpm": 140, "pulse_stop_bpm": 120}, "pulse_stop_bpm"),
    ],
)
def test_a_refusal_names_the_field(clinic, fields, wrong):
    with pytest.raises(RefusalError) as refusal:
        clinic.people.add(Profile(**fields))
    assert refusal.value.field == wrong


def test_erasing_leaves_no_byte_of_them_and_all_of_the_others(clinic):
    gone = clinic.people.add(Profile(code="GONE-77", name="消去 太郎", notes="Parkinson " * 900))
    clinic.people.change(gone.id, lambda member: replace(member, name="Renamed Since"))
    kept = clinic.people.add(Profile(code="KEPT-1"))
    add_recorded_walk(clinic, gone, "stroll", events=[Event(1.0, "note", "felt dizzy")])
    clinic.setups.remember(gone.id, Setup())
    kept_walk = add_recorded_walk(clinic, kept, "stroll")
    traces = [b"GONE-77", b"gone-77", b"Renamed", b"Parkinson", b"dizzy", gone.id.encode()]

    def on_disk():
        return b"".join(p.read_bytes() for p in clinic.folder.root.rglob("*.sqlite*"))

    assert all(trace in on_disk() for trace in traces)
    clinic.erase_person(gone.id)
    assert [trace for trace in (*traces, "消去".encode()) if trace in on_disk()] == []
    assert clinic.walks.newest() == [kept_walk]
    assert [path.name for path in clinic.folder.walk("").iterdir()] == [kept_walk.id]
    with pytest.raises(MissingError):
        clinic.people.get(gone.id)


def test_a_walk_measured_after_it_was_erased_stays_erased(clinic):
    walk = entry(clinic.people.add(Profile(code="A")).id)
    clinic.walks.add(walk)
    clinic.erase_walk(walk.id)
    clinic.walks.update(walk, RESULTS)
    assert clinic.walks.newest() == []
    assert clinic.people.get(walk.person_id).stamps == 0


@pytest.mark.parametrize(
    ("simulated", "lines", "baseline_m"), [(False, LINES, 0.1), (True, None, 0.0)]
)
def test_only_a_real_walk_calibrates_the_person(clinic, simulated, lines, baseline_m):
    member = clinic.people.add(Profile(code="A", name="Hanako", stamps=4))
    walk = entry(member.id, simulated=simulated)
    clinic.walks.add(walk)
    clinic.walks.update(walk, RESULTS)
    after = replace(member, stamps=5, force_ratio=lines, baseline_position_m=baseline_m)
    assert clinic.people.get(member.id) == after


def test_a_newcomer_gets_the_room_but_not_the_last_walkers_dose(clinic):
    first, newcomer = (clinic.people.add(Profile(code=code)) for code in "AB")
    setup = Setup(rig="own-lab", protocol="intervals", stereo="anaglyph", extra_time_s=600)
    clinic.setups.remember(first.id, setup)
    clinic.walks.add(entry(first.id, setup=setup))
    assert clinic.setup_for(first.id) == setup
    assert clinic.setup_for(newcomer.id) == Setup(rig="own-lab")


def test_walks_are_listed_newest_first_a_page_at_a_time(clinic):
    ids = [clinic.people.add(Profile(code=code)).id for code in "AB"]
    walks = [entry(ids[day % 2], day) for day in range(6)]
    for walk in walks[3:] + walks[:3]:
        clinic.walks.add(walk)
    assert clinic.walks.newest(limit=2, offset=1) == [walks[4], walks[3]]
    assert clinic.walks.newest(ids[0]) == [walks[4], walks[2], walks[0]]
    line = clinic.people.listing()[1]
    assert (line.walks, line.last_walk_unix_s) == (3, walks[5].started_at.timestamp())
