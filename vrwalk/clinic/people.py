"""The clinic's people."""

import secrets
import sqlite3
import unicodedata
from collections.abc import Callable
from typing import Annotated

import msgspec
from msgspec import Meta

from vrwalk.clinic.database import Database, as_json
from vrwalk.clinic.refusals import ConflictError, MissingError, RefusalError
from vrwalk.values.person import Person

PersonId = Annotated[str, Meta(pattern=r"^[0-9a-f]{12}$", max_length=12)]

_LISTING = """
SELECT id, json_extract(json, '$.code'), json_extract(json, '$.name'),
    json_extract(json, '$.archived'),
    (SELECT count(*) FROM walks WHERE person_id = people.id),
    (SELECT max(started_unix_s) FROM walks WHERE person_id = people.id)
FROM people ORDER BY code
"""


class Profile(Person, frozen=True, kw_only=True):
    """A code is enough. The name and the notes never enter a walk's record."""

    code: Annotated[str, Meta(min_length=1, max_length=40, examples=["A-001"])]
    name: Annotated[str, Meta(max_length=80)] = ""
    notes: Annotated[str, Meta(max_length=10_000)] = ""
    archived: bool = False

    def nameless(self) -> Person:
        return Person(**{name: getattr(self, name) for name in Person.__struct_fields__})

    def check(self) -> None:
        if not self.code.strip():
            raise RefusalError("コードを入力してください。", "Enter a code.", "code")
        for field in ("code", "name"):
            if any(unicodedata.category(letter) == "Cc" for letter in getattr(self, field)):
                raise RefusalError(
                    "改行やタブは使えません。", f"Keep the {field} to one line of text.", field
                )
        pause_bpm, stop_bpm = self.pulse_pause_bpm, self.pulse_stop_bpm
        if pause_bpm and stop_bpm and stop_bpm <= pause_bpm:
            raise RefusalError(
                "停止する脈拍は、一時停止する脈拍より高くしてください。",
                "Make the pulse that stops the walk higher than the one that pauses it.",
                "pulse_stop_bpm",
            )


class Member(Profile, frozen=True, kw_only=True):
    """A profile that has been saved."""

    id: PersonId


class ListedMember(msgspec.Struct, frozen=True):
    """A line in the list of people."""

    id: str
    code: str
    name: str
    archived: bool
    walks: int
    last_walk_unix_s: float | None


def comparable_code(code: str) -> str:
    """Japanese keyboards give both Ａ１ and A1, which nobody means as two people."""
    return unicodedata.normalize("NFKC", code).strip().casefold()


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
            f"コード「{member.code}」はほかの方が使っています（利用終了の方を含みます）。"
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
