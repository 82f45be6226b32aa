"""The clinic's SQLite file. Rows hold JSON, with columns only for what is searched by."""

import contextlib
import sqlite3
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import msgspec

from vrwalk import __version__
from vrwalk.clinic.folder import write_private
from vrwalk.errors import InputError
from vrwalk.system.files import sqlite_uri

FORMAT = 1
_APPLICATION_ID = int.from_bytes(b"vrwc")
# Every later format must keep `about.software_version`: a refusal names it.
_SCHEMA = f"""
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {FORMAT};
CREATE TABLE about (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO about VALUES ('software_version', '{__version__}');
CREATE TABLE people (id TEXT PRIMARY KEY, code TEXT NOT NULL UNIQUE, json TEXT NOT NULL);
CREATE TABLE setups (
    person_id TEXT PRIMARY KEY REFERENCES people ON DELETE CASCADE,
    json TEXT NOT NULL,
    suggestion_answered_for TEXT
);
CREATE TABLE walks (
    id TEXT PRIMARY KEY,
    person_id TEXT NOT NULL REFERENCES people ON DELETE CASCADE,
    started_unix_s REAL NOT NULL,
    measured INTEGER NOT NULL,
    json TEXT NOT NULL
);
CREATE INDEX walks_by_person ON walks (person_id, started_unix_s);
CREATE INDEX walks_by_time ON walks (started_unix_s);
"""


class Database:
    """Each use has its own connection, so any thread or process may share the file."""

    def __init__(self, path: Path, called: str | None = None) -> None:
        self._path, self._called = path, called or str(path)
        if not path.exists():
            with contextlib.closing(sqlite3.connect(":memory:")) as connection:
                connection.executescript(_SCHEMA)
                write_private(path, connection.serialize())
        self._check_format()

    @contextlib.contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        with self._connect() as connection, connection:
            connection.execute("PRAGMA foreign_keys = ON")
            # What is erased is overwritten, not left in the file's free pages.
            connection.execute("PRAGMA secure_delete = ON")
            connection.execute("BEGIN IMMEDIATE")
            yield connection

    def query(self, sql: str, *parameters: object) -> list[Any]:
        with self._connect() as connection:
            return connection.execute(sql, parameters).fetchall()

    @contextlib.contextmanager
    def _connect(self) -> Iterator[sqlite3.Connection]:
        try:
            uri = sqlite_uri(self._path.resolve(), "rw")
            with contextlib.closing(sqlite3.connect(uri, uri=True, timeout=10)) as connection:
                yield connection
        except sqlite3.OperationalError as error:
            raise InputError(
                f"{self._called} cannot be used ({error}): check that its disk has room, and that "
                "no other program has it open."
            ) from error
        except sqlite3.DatabaseError as error:
            raise self._damaged(error) from error

    def _check_format(self) -> None:
        if self.query("PRAGMA application_id")[0][0] != _APPLICATION_ID:
            raise self._damaged("it is empty or another program's")
        if (found := self.query("PRAGMA user_version")[0][0]) > FORMAT:
            needed = self.query("SELECT value FROM about WHERE name = 'software_version'")[0][0]
            raise InputError(
                f"{self._called} is in clinic format {found}, which vrwalk {__version__} cannot "
                f"read: install vrwalk {needed} or later."
            )
        if (verdict := self.query("PRAGMA quick_check(1)")[0][0]) != "ok":
            raise self._damaged(" ".join(verdict.split()))

    def _damaged(self, cause: object) -> InputError:
        return InputError(
            f"{self._called} is not a whole clinic database ({cause}): move it aside, and restore "
            "a good backup."
        )


def as_json(value: msgspec.Struct) -> str:
    return msgspec.json.encode(value).decode()
