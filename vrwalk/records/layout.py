"""How a walk is stored: one SQLite file in the walk's folder. docs/files.md describes it."""

import zlib

import msgspec
import numpy as np

from vrwalk.values.signals import Floats

FORMAT = 1
FILE_NAME = "walk.sqlite"
APPLICATION_ID = int.from_bytes(b"vrwk")

BELT_COLUMNS = (
    "time_s",
    "belt_speed_m_s",
    "scene_distance_m",
    "belt_distance_m",
    "position_m",
    "walking_speed_m_s",
)
COMMAND_COLUMNS = ("time_s", "speed_m_s", "acceleration_m_s2")

# Leading columns kept as float64. Sensors resolve far less than the float32 that the rest get,
# and control rounds to it before use, so the record holds exactly what control saw.
PRECISE_COLUMNS = {"forces": 1, "markers": 1, "belt": 4, "commands": 3}

SCHEMA = f"""
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT};
CREATE TABLE about (name TEXT PRIMARY KEY, json TEXT NOT NULL);
CREATE TABLE chunks (stream TEXT NOT NULL, rows INTEGER NOT NULL, data BLOB NOT NULL);
CREATE INDEX chunks_by_stream ON chunks (stream);
CREATE TABLE steps (time_s REAL NOT NULL, json TEXT NOT NULL);
CREATE TABLE events (
    time_s REAL NOT NULL, kind TEXT NOT NULL, detail TEXT NOT NULL, json TEXT NOT NULL
);
"""


class RecordInfo(msgspec.Struct, frozen=True):
    format: int
    software_version: str
    started_at: str  # ISO 8601, with the local offset


def pack_rows(stream: str, rows: Floats) -> bytes:
    precise = PRECISE_COLUMNS[stream]
    columns = rows.T
    return zlib.compress(
        columns[:precise].astype("<f8").tobytes() + columns[precise:].astype("<f4").tobytes(), 1
    )


def unpack_rows(stream: str, count: int, data: bytes) -> Floats:
    raw = zlib.decompress(data)
    split = PRECISE_COLUMNS[stream] * count * 8
    values = np.concatenate([np.frombuffer(raw[:split], "<f8"), np.frombuffer(raw[split:], "<f4")])
    return values.reshape(-1, count).T
