"""Writes a walk's record so that it can be opened even if writing is interrupted."""

import contextlib
import sqlite3
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

import msgspec
import numpy as np

from vrwalk import __version__
from vrwalk.errors import InputError
from vrwalk.records.layout import FILE_NAME, FORMAT, SCHEMA, RecordInfo, pack_rows
from vrwalk.system.files import replace_file, sqlite_uri
from vrwalk.values.event import Event
from vrwalk.values.signals import Floats, Markers
from vrwalk.values.status import Tick
from vrwalk.values.walker import Step

# Deleted when the disk fills, so that the stop which follows is still recorded.
_RESERVE_NAME = ".reserve"
_RESERVE_BYTES = 2_000_000


@dataclass
class Batch:
    forces: list[Floats] = field(default_factory=list)
    tracked_speeds_m_s: list[float] = field(default_factory=list)  # one for each of `forces`
    markers: list[Markers] = field(default_factory=list)
    belt: list[tuple[float, ...]] = field(default_factory=list)
    commands: list[tuple[float, ...]] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    events: list[Event] = field(default_factory=list)
    about: dict[str, Any] = field(default_factory=dict)

    def add(self, tick: Tick, scene_distance_m: float) -> None:
        status, walker = tick.status, tick.status.walker
        if len(tick.samples.forces):
            self.forces.append(tick.samples.forces)
            self.tracked_speeds_m_s.append(tick.tracked_belt_speed_m_s)
        if tick.samples.markers is not None and len(tick.samples.markers.times_s):
            self.markers.append(tick.samples.markers)
            self.about["marker_names"] = tick.samples.markers.names
        self.belt.append(
            (
                status.time_s,
                status.belt_speed_m_s,
                scene_distance_m,
                status.belt_distance_m,
                walker.position_m if walker else np.nan,
                walker.speed_m_s if walker else np.nan,
            )
        )
        if command := tick.command:
            self.commands.append((status.time_s, command.speed_m_s, command.acceleration_m_s2))
        self.steps += tick.steps

    def streams(self) -> dict[str, Floats]:
        """The rows of each stream that has any."""
        streams = {"belt": np.array(self.belt), "commands": np.array(self.commands)}
        if self.forces:
            speeds = np.repeat(self.tracked_speeds_m_s, [len(block) for block in self.forces])
            streams["forces"] = np.column_stack([np.concatenate(self.forces), speeds])
        if self.markers:
            times_s = np.concatenate([frames.times_s for frames in self.markers])
            positions_m = np.concatenate([frames.positions_m for frames in self.markers])
            streams["markers"] = np.column_stack([times_s, positions_m.reshape(len(times_s), -1)])
        return {name: rows for name, rows in streams.items() if len(rows)}


def refuse_existing_walk(folder: Path) -> None:
    if (folder / FILE_NAME).exists():
        raise InputError(f"{folder} already holds a walk: choose another folder with --out.")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: give --out a folder.")


class RecordWriter:
    """Its methods raise sqlite3.Error when the disk fails. One thread may use it at a time."""

    def __init__(self, folder: Path, connection: sqlite3.Connection) -> None:
        self._reserve = folder / _RESERVE_NAME
        self._connection = connection

    @classmethod
    def create(cls, folder: Path, settings: Any) -> "RecordWriter":
        refuse_existing_walk(folder)
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            # Made only if absent, so it also keeps a second walk out of this folder.
            with (folder / _RESERVE_NAME).open("xb") as reserve:
                reserve.write(bytes(_RESERVE_BYTES))
            # Renamed once complete, so that a file with the record's name can always be opened.
            draft = folder / f"{FILE_NAME}.new"
            draft.write_bytes(_empty_record(settings))
            replace_file(draft, folder / FILE_NAME)
            return cls.reopen(folder)
        except FileExistsError as error:
            raise InputError(f"{folder} is in use by another walk: choose another.") from error
        except (OSError, sqlite3.Error) as error:
            with contextlib.suppress(OSError):
                (folder / _RESERVE_NAME).unlink()
            cause = getattr(error, "strerror", None) or error
            raise InputError(
                f"A record cannot be written in {folder} ({cause}): choose another with --out."
            ) from error

    @classmethod
    def reopen(cls, folder: Path) -> "RecordWriter":
        uri = sqlite_uri((folder / FILE_NAME).resolve(), "rw")
        connection = sqlite3.connect(uri, uri=True, check_same_thread=False, timeout=1.0)
        # With a write-ahead log, readers never hold the walk up.
        connection.execute("PRAGMA journal_mode = WAL")
        return cls(folder, connection)

    def write(self, batch: Batch) -> None:
        try:
            with self._connection as connection:
                _insert(connection, batch)
        except sqlite3.Error:
            self._give_back_reserve()
            raise

    def close(self) -> None:
        self._give_back_reserve()
        # Folds the log into the one file. If that fails, the log stays and is read with it.
        with contextlib.suppress(sqlite3.Error):
            self._connection.execute("PRAGMA journal_mode = DELETE")
        self._connection.close()

    def _give_back_reserve(self) -> None:
        with contextlib.suppress(OSError):
            self._reserve.unlink()


def _empty_record(settings: Any) -> bytes:
    started_at = datetime.now().astimezone().isoformat(timespec="milliseconds")
    info = RecordInfo(FORMAT, __version__, started_at)
    with contextlib.closing(sqlite3.connect(":memory:")) as connection:
        connection.executescript(SCHEMA)
        with connection:
            _insert(connection, Batch(about={"info": info, "settings": settings}))
        return connection.serialize()


def _insert(connection: sqlite3.Connection, batch: Batch) -> None:
    connection.executemany(
        "INSERT OR REPLACE INTO about VALUES (?, ?)",
        [(name, _json(value)) for name, value in batch.about.items()],
    )
    connection.executemany(
        "INSERT INTO chunks VALUES (?, ?, ?)",
        [(name, len(rows), pack_rows(name, rows)) for name, rows in batch.streams().items()],
    )
    connection.executemany(
        "INSERT INTO steps VALUES (?, ?)", [(step.time_s, _json(step)) for step in batch.steps]
    )
    connection.executemany(
        "INSERT INTO events VALUES (?, ?, ?, ?)",
        [(event.time_s, event.kind, event.detail, _json(event.data)) for event in batch.events],
    )


def _json(value: Any) -> str:
    return msgspec.json.encode(value, enc_hook=_plain).decode()


def _plain(value: Any) -> Any:
    """Numpy's numbers and arrays as Python's; paths as text."""
    return value.tolist() if hasattr(value, "tolist") else str(value)
