"""Keeps the clinic's people."""

import secrets
import sqlite3
from collections.abc import Callable

import msgspec

from vrwalk.clinic.database import Database, as_json
from vrwalk.clinic.member import ListedMember, Member, Profile, comparable_code
from vrwalk.clinic.refusals import ConflictError, MissingError

_LISTING = """
SELECT id, json_extract(json, '$.code'), json_extract(json, '$.name'),
    json_extract(json, '$.archived'),
    (SELECT count(*) FROM walks WHERE person_id = people.id),
    (SELECT max(started_unix_s) FROM walks WHERE person_id = people.id)
FROM people ORDER BY code
"""


class People:
    def __init__(self, database: Database) -> None:
        self._database = database

    def listing(self) -> list[ListedMember]:
        return [
            ListedMember(person_id, code, name, bool(archived), walks, last_s)
            for person_id, code, name, archived, walks, last_s in self._database.query(_LISTING)
        ]

    def all(self) -> list[Member]:
        rows = self._database.query("SELECT json FROM people ORDER BY code")
        return [msgspec.json.decode(text, type=Member) for (text,) in rows]

    def get(self, person_id: str) -> Member:
        return _only(self._database.query("SELECT json FROM people WHERE id = ?", person_id))

    def add(self, profile: Profile) -> Member:
        member = Member(id=secrets.token_hex(6), **msgspec.structs.asdict(profile))
        with self._database.transaction() as connection:
            save_member(connection, member)
        return member

    def change(self, person_id: str, change: Callable[[Member], Member]) -> Member:
        with self._database.transaction() as connection:
            return change_member(connection, person_id, change)

    def remove(self, person_id: str) -> None:
        with self._database.transaction() as connection:
            connection.execute("DELETE FROM people WHERE id = ?", [person_id])


def change_member(
    connection: sqlite3.Connection, person_id: str, change: Callable[[Member], Member]
) -> Member:
    rows = connection.execute("SELECT json FROM people WHERE id = ?", [person_id]).fetchall()
    member = change(_only(rows))
    save_member(connection, member)
    return member


def save_member(connection: sqlite3.Connection, member: Member) -> None:
    member.check()
    try:
        connection.execute(
            "INSERT INTO people VALUES (?, ?, ?) "
            "ON CONFLICT (id) DO UPDATE SET code = excluded.code, json = excluded.json",
            [member.id, comparable_code(member.code), as_json(member)],
        )
    except sqlite3.IntegrityError as error:
        raise ConflictError(
            f"コード「{member.code}」はほかの方が使っています（保管中の方を含みます）。"
            "どちらかのコードを変えてください。",
            f"Someone else, perhaps in the archive, has the code '{member.code}': "
            "give one of them another.",
            "code",
        ) from error


def _only(rows: list[tuple[str]]) -> Member:
    if not rows:
        raise MissingError(
            "この利用者は見つかりません。一覧から選び直してください。",
            "There is no such person: choose one from the list.",
        )
    return msgspec.json.decode(rows[0][0], type=Member)
