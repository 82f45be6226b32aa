"""People and walks for a clinic, made in a moment."""

from datetime import UTC, datetime, timedelta

from tests.support.saved_walk import SavedWalk
from vrwalk.clinic.people import Member, save_member
from vrwalk.clinic.setup import Setup
from vrwalk.clinic.walks import Figures, WalkEntry, insert_walk, new_walk_id
from vrwalk.presets.loaders import load_protocol
from vrwalk.values.language import Phrase

FIRST_DAY = datetime(2026, 4, 6, 10, 30, tzinfo=UTC)


def entry(person_id, day=0, speed_m_s=0.8, figures=None, **fields):
    """A completed and measured walk, with no record."""
    when = FIRST_DAY + timedelta(days=day)
    usual = {
        "duration_s": 1200.0,
        "distance_m": 1000 * (speed_m_s or 0),
        "steps": 1800,
        "speed_m_s": speed_m_s,
        "self_paced_speed_m_s": speed_m_s,
    }
    fields = {
        "protocol_name": Phrase("リハビリ（1回分）", "Rehabilitation visit"),
        "setup": Setup(protocol="rehab"),
        "series": "rehab",
        "simulated": False,
        "ending": "completed",
        "figures": Figures(**usual | (figures or {})),
    } | fields
    return WalkEntry(id=new_walk_id(when), person_id=person_id, started_at=when, **fields)


def add_recorded_walk(clinic, member, protocol="errands", events=(), **fields):
    walk = entry(member.id, **fields)
    ideal = SavedWalk(load_protocol(protocol), person=member.nameless())
    ideal.finish()
    ideal.save(clinic.folder.walk(walk.id), events=events)
    clinic.walks.add(walk)
    return walk


def crowd(clinic, people, walks):
    members = [Member(id=f"{n:012x}", code=f"P-{n}", name=f"利用者 {n}") for n in range(people)]
    with clinic.database.transaction() as connection:
        for member in members:
            save_member(connection, member)
        for n in range(walks):
            insert_walk(connection, entry(members[n % people].id, n / 20, 0.6 + n / walks / 5))
    return members
