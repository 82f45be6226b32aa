"""Keeps the list of the clinic's walks."""

import secrets
import sqlite3
from datetime import datetime

import msgspec
from msgspec.structs import asdict, replace

from vrwalk.clinic.database import Database, as_json
from vrwalk.clinic.entry import WalkEntry
from vrwalk.clinic.member import Member
from vrwalk.clinic.people import change_member
from vrwalk.clinic.refusals import MissingError
from vrwalk.session.results import Results, updated_person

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
        return self._select("WHERE NOT measured")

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

        A walk that has been erased meanwhile stays erased.
        """
        with self._database.transaction() as connection:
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


def _after(member: Member, entry: WalkEntry, results: Results) -> Member:
    person = updated_person(member.nameless(), results)
    if entry.simulated:
        # A stand-in's calibration must never drive a belt under the real person.
        return replace(member, stamps=person.stamps)
    return replace(member, **asdict(person))
