"""What the clinic's database holds of each walk. The whole record is in the walk's own folder."""

import secrets
import sqlite3
from datetime import datetime
from typing import Annotated, Literal

import msgspec
from msgspec import Meta
from msgspec.structs import asdict, replace

from vrwalk.clinic.database import Database, as_json
from vrwalk.clinic.people import Member, PersonId, change_member
from vrwalk.clinic.refusals import MissingError
from vrwalk.clinic.setup import Setup
from vrwalk.session.results import Results, updated_person
from vrwalk.values.history import Bought
from vrwalk.values.language import Phrase
from vrwalk.values.observations import Observations

# It names a folder, and may come out of a backup.
WalkId = Annotated[str, Meta(pattern=r"^[0-9]{8}-[0-9]{6}-[0-9a-f]{6}$", max_length=22)]
Ending = Literal["open", "completed", "ended-early", "failed", "cut-off"]


class Figures(msgspec.Struct, frozen=True, kw_only=True):
    """As in the report. Null where there were too few steps, or nothing of the kind."""

    duration_s: float
    distance_m: float
    steps: int
    speed_m_s: float | None = None
    self_paced_speed_m_s: float | None = None
    cadence_steps_min: float | None = None
    step_length_m: float | None = None
    step_length_ratio: float | None = None
    step_time_ratio: float | None = None
    step_time_cv_percent: float | None = None
    variability_steps: int = 0
    errands: int = 0
    errands_done: int = 0
    dual_task_cost_percent: float | None = None
    pauses: int = 0
    protective_stops: int = 0
    highest_exertion: int | None = None
    highest_sickness: int | None = None
    overground_speed_m_s: float | None = None
    body_weight_support: float = 0.0  # at Start
    doubtful: list[str] = []  # the names of those figures that failed a check
    manual_stops: int = 0  # those of the protective stops for which STOP was pressed
    has_plates: bool = True  # if not, the speed is the belt's, and no step was measured
    stepping_success_percent: float | None = None
    stepping_level: float | None = None
    placement_error_m: float | None = None


class WalkEntry(msgspec.Struct, frozen=True, kw_only=True):
    """One walk. Those of one `series` had the same protocol, rig and controller."""

    id: WalkId
    person_id: PersonId
    started_at: Annotated[datetime, Meta(tz=True)]
    protocol_name: Phrase
    setup: Setup
    series: str
    simulated: bool
    ending: Ending = "open"
    problem: str | None = None
    figures: Figures | None = None  # None until the record has been measured
    series_spans_streets: bool = False  # if not, each street has a series of its own
    observations: Observations = Observations()
    problem_ja: str | None = None  # only where one walk is asked for
    bought: tuple[Bought, ...] = ()  # the latest first, for the keepers to remember


_DECODER = msgspec.json.Decoder(WalkEntry)


def new_walk_id(now: datetime) -> str:
    return f"{now:%Y%m%d-%H%M%S}-{secrets.token_hex(3)}"


class Walks:
    def __init__(self, database: Database) -> None:
        self._database = database

    def newest(
        self, person_id: str | None = None, limit: int = -1, offset: int = 0
    ) -> list[WalkEntry]:
        whose = "" if person_id is None else "WHERE person_id = ?3"
        return self._select(
            f"{whose} ORDER BY started_unix_s DESC LIMIT ?1 OFFSET ?2",
            *(limit, offset) if person_id is None else (limit, offset, person_id),
        )

    def unmeasured(self) -> list[WalkEntry]:
        """With those of rigs without plates that were measured as if they had some."""
        return self._select(
            "WHERE NOT measured OR (json_extract(json, '$.figures.steps') = 0 "
            "AND json_extract(json, '$.figures.has_plates') IS NULL)"
        )

    def therapists(self) -> list[str]:
        """The most recent first."""
        rows = self._database.query(
            "SELECT json_extract(json, '$.observations.therapist') AS name FROM walks "
            "WHERE name != '' GROUP BY name ORDER BY max(started_unix_s) DESC LIMIT 50"
        )
        return [name for (name,) in rows]

    def observe(self, walk_id: str, observations: Observations) -> None:
        self.get(walk_id)
        with self._database.transaction() as connection:
            connection.execute(
                "UPDATE walks SET json = json_set(json, '$.observations', json(?)) WHERE id = ?",
                [as_json(observations), walk_id],
            )

    def get(self, walk_id: str) -> WalkEntry:
        if found := self._select("WHERE id = ?", walk_id):
            return found[0]
        raise MissingError(
            "この歩行記録は見つかりません。一覧から選び直してください。",
            "There is no such walk: choose one from the list.",
        )

    def add(self, entry: WalkEntry) -> None:
        with self._database.transaction() as connection:
            insert_walk(connection, entry)

    def update(self, entry: WalkEntry, results: Results | None = None) -> None:
        """With `results`, the person gets what the walk found and earned, in the same step.

        A walk that has been erased meanwhile stays erased, and its observations stay as they are.
        """
        if results:
            entry = replace(entry, bought=_bought(results))
        with self._database.transaction() as connection:
            for (text,) in connection.execute("SELECT json FROM walks WHERE id = ?", [entry.id]):
                entry = replace(entry, observations=_DECODER.decode(text).observations)
            updated = connection.execute(
                "UPDATE walks SET measured = ?, json = ? WHERE id = ?",
                [entry.figures is not None, as_json(entry), entry.id],
            )
            if results and updated.rowcount:
                change_member(connection, entry.person_id, lambda m: _after(m, entry, results))

    def remove(self, walk_id: str) -> None:
        with self._database.transaction() as connection:
            connection.execute("DELETE FROM walks WHERE id = ?", [walk_id])

    def _select(self, clauses: str, *parameters: object) -> list[WalkEntry]:
        rows = self._database.query(f"SELECT json FROM walks {clauses}", *parameters)
        return [_DECODER.decode(text) for (text,) in rows]


def insert_walk(connection: sqlite3.Connection, entry: WalkEntry) -> None:
    measured, started_s = entry.figures is not None, entry.started_at.timestamp()
    connection.execute(
        "INSERT INTO walks VALUES (?, ?, ?, ?, ?)",
        [entry.id, entry.person_id, started_s, measured, as_json(entry)],
    )


def _bought(results: Results) -> tuple[Bought, ...]:
    trips = [phase.shopping for phase in results.phases if phase.shopping]
    goods = [line.good for trip in trips for line in trip.basket]
    return tuple(dict.fromkeys(Bought(good.shop, good.product) for good in reversed(goods)))


def _after(member: Member, entry: WalkEntry, results: Results) -> Member:
    person = updated_person(member.nameless(), results)
    if entry.simulated:
        # A simulated walker's calibration must never drive a belt under the real person.
        return replace(member, stamps=person.stamps)
    return replace(member, **asdict(person))
