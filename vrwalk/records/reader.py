"""Opens a walk's record, finished or not, without changing it."""

import contextlib
import json
import math
import shutil
import sqlite3
import tempfile
import zlib
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import msgspec
import numpy as np

from vrwalk import __version__
from vrwalk.errors import InputError
from vrwalk.records.layout import (
    APPLICATION_ID,
    BELT_COLUMNS,
    COMMAND_COLUMNS,
    FILE_NAME,
    FORMAT,
    RecordInfo,
    unpack_rows,
)
from vrwalk.system.files import sqlite_uri
from vrwalk.values.event import Event
from vrwalk.values.recording import Recording
from vrwalk.values.signals import FORCE_COLUMNS, FZ, RIGHT, TIME, Floats, Markers
from vrwalk.values.walker import Step


def is_walk(path: Path) -> bool:
    """Whether this is a walk's folder, or the record in one."""
    return (path / FILE_NAME).is_file() or (path.name == FILE_NAME and path.is_file())


class WalkRecord:
    def __init__(self, path: Path) -> None:
        if not is_walk(path):
            problem = "holds no walk" if path.exists() else "does not exist"
            raise InputError(f"{path} {problem}: give the folder that has {FILE_NAME} in it.")
        self.folder = path if path.is_dir() else path.parent
        self._file = self.folder / FILE_NAME
        self._resources = contextlib.ExitStack()
        try:
            self._connection = self._connect()
            self.info = self._read_info()
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._resources.close()

    @cached_property
    def settings(self) -> dict[str, Any]:
        return dict(self._about("settings"))

    @cached_property
    def results(self) -> dict[str, Any]:
        """The protocol's results; after a crash, as they stood a few seconds before it."""
        return dict(self._about("results") or {})

    @property
    def notes(self) -> tuple[str, ...]:
        """What anybody who uses this record should be told."""
        ended = self._query("SELECT 1 FROM events WHERE kind = 'ended' LIMIT 1")
        return () if ended else ("This walk was cut off or is still under way: it has no end.",)

    def steps(self) -> list[Step]:
        rows = self._query("SELECT json FROM steps ORDER BY rowid")
        return [msgspec.convert(json.loads(text, object_hook=_with_nan), Step) for (text,) in rows]

    def events(self) -> list[Event]:
        rows = self._query("SELECT time_s, kind, detail, json FROM events ORDER BY time_s, rowid")
        return [Event(time_s, kind, text, json.loads(data)) for time_s, kind, text, data in rows]

    def forces(self) -> Floats:
        """The force table as the sensors gave it, before zeroing."""
        return self._stream("forces", len(FORCE_COLUMNS) + 1)[:, :-1]

    def belt(self) -> Floats:
        return self._stream("belt", len(BELT_COLUMNS))

    def commands(self) -> Floats:
        return self._stream("commands", len(COMMAND_COLUMNS))

    def markers(self) -> Markers | None:
        names = self._about("marker_names")
        if not names:
            return None
        rows = self._stream("markers", 1 + 3 * len(names))
        return Markers(tuple(names), rows[:, 0], rows[:, 1:].reshape(len(rows), -1, 3))

    def recording(self) -> Recording:
        """What the live estimator was fed: zeroed forces, from the weighing on."""
        weighings = [event.data for event in self.events() if event.kind == "weighed"]
        if not weighings:
            raise InputError(
                f"Nobody was weighed on force plates in {self.folder}, so it has no steps to "
                "find: choose another walk."
            )
        weighing = weighings[-1]
        rows = self._stream("forces", len(FORCE_COLUMNS) + 1)
        rows = rows[rows[:, TIME] > weighing["after_s"]]
        return Recording(
            name=str(self.folder),
            forces=rows[:, :-1] - np.array(weighing["offsets"]),
            rate_hz=weighing["rate_hz"],
            belt_speed_m_s=rows[:, -1],
            markers=self.markers(),
            mass_kg=weighing["mass_kg"],
            notes=self.notes,
        )

    def has_single_plate(self, recording: Recording) -> bool:
        """Whether both feet shared a plate, in this walk's `recording`."""
        summed = self.settings.get("gait", {}).get("single_plate", False)
        return bool(summed or not np.nan_to_num(recording.forces[:, RIGHT + FZ]).any())

    def _connect(self) -> sqlite3.Connection:
        with contextlib.suppress(sqlite3.OperationalError):
            return self._open(self._file)
        # An unfinished record cannot be read where nothing can be written, but a copy can.
        copy = Path(self._resources.enter_context(tempfile.TemporaryDirectory()))
        try:
            for part in self.folder.glob(f"{FILE_NAME}*"):
                shutil.copyfile(part, copy / part.name)
            return self._open(copy / FILE_NAME)
        except (OSError, sqlite3.Error) as error:
            raise self._damaged(error) from error

    def _open(self, file: Path) -> sqlite3.Connection:
        connection = sqlite3.connect(sqlite_uri(file.resolve(), "ro"), uri=True)
        self._resources.callback(connection.close)
        try:
            # One transaction, so that all the tables of a walk still under way agree.
            connection.execute("BEGIN")
            connection.execute("SELECT count(*) FROM sqlite_master")
        except sqlite3.OperationalError:
            raise
        except sqlite3.Error as error:
            raise self._damaged(error) from error
        return connection

    def _read_info(self) -> RecordInfo:
        if self._query("PRAGMA application_id")[0][0] != APPLICATION_ID:
            raise self._damaged("it is empty or another program's")
        info = self._about("info")
        if info["format"] > FORMAT:
            raise InputError(
                f"{self._file} is in record format {info['format']}, which vrwalk {__version__} "
                f"cannot read: install vrwalk {info['software_version']} or later."
            )
        return msgspec.convert(info, RecordInfo)

    def _about(self, name: str) -> Any:
        rows = self._query("SELECT json FROM about WHERE name = ?", name)
        return json.loads(rows[0][0]) if rows else None

    def _stream(self, name: str, width: int) -> Floats:
        chunks = self._query("SELECT rows, data FROM chunks WHERE stream = ? ORDER BY rowid", name)
        rows = np.empty((sum(count for count, _ in chunks), width))
        done = 0
        try:
            for count, data in chunks:
                rows[done : done + count] = unpack_rows(name, count, data)
                done += count
        except (zlib.error, ValueError) as error:
            raise self._damaged(error) from error
        return rows

    def _query(self, sql: str, *parameters: str) -> list[Any]:
        try:
            return self._connection.execute(sql, parameters).fetchall()
        except sqlite3.Error as error:
            raise self._damaged(error) from error

    def _damaged(self, cause: object) -> InputError:
        return InputError(
            f"{self._file} is not a whole walk record ({cause}): copy the walk's folder again."
        )


def _with_nan(fields: dict[str, Any]) -> dict[str, Any]:
    """JSON has no NaN, so a measure that could not be taken is stored as null."""
    return {name: math.nan if value is None else value for name, value in fields.items()}
