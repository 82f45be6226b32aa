"""The parameter section of a C3D file. Every length in it is checked before it is used."""

import math
from dataclasses import dataclass

import numpy as np

from vrwalk.values.signals import Floats

BLOCK_BYTES = 512
C3D_KEY = 0x50  # the second byte of every file
INTEL, DEC, MIPS = 84, 85, 86
TEXT, BYTE, INTEGER, REAL = -1, 1, 2, 4


class DamagedError(Exception):
    """Says which part of the file makes no sense."""


def decode_numbers(raw: bytes | memoryview, kind: int, processor: int) -> np.ndarray:
    """Keeps the stored precision, since the samples can run to gigabytes."""
    order = ">" if processor == MIPS else "<"
    if kind == REAL and processor == DEC:
        # VAX floats have their two halves exchanged, and an exponent larger by two.
        halves = np.frombuffer(raw, "<u2").reshape(-1, 2)[:, ::-1]
        return np.asarray(np.ascontiguousarray(halves).view("<f4").ravel() / np.float32(4))
    return np.frombuffer(raw, order + {BYTE: "u1", INTEGER: "i2", REAL: "f4"}[kind])


@dataclass(frozen=True)
class Parameters:
    """Values by `GROUP:NAME`. Numbers are flat, with the first dimension changing fastest."""

    processor: int
    values: dict[str, np.ndarray | list[str]]

    def numbers(self, name: str) -> Floats:
        parts = [part for part in self._continued(name) if isinstance(part, np.ndarray)]
        return np.concatenate([np.empty(0), *parts])

    def texts(self, name: str) -> list[str]:
        return [text for part in self._continued(name) if isinstance(part, list) for text in part]

    def number(self, name: str, default: float) -> float:
        value = self.values.get(name)
        found = isinstance(value, np.ndarray) and value.size and np.isfinite(value[0])
        return float(self.numbers(name)[0]) if found else default

    def count(self, name: str, default: int = 0) -> int:
        """Counts above 32,767 are stored in signed words, and so look negative."""
        value = int(self.number(name, default))
        return value % 65_536 if value < 0 else value

    def _continued(self, name: str) -> list[np.ndarray | list[str]]:
        """A list of more than 255 goes on in NAME2, NAME3 and so on."""
        parts = []
        key = name
        while key in self.values:
            parts.append(self.values[key])
            key = f"{name}{len(parts) + 1}"
        return parts


def read_parameters(data: bytes) -> Parameters:
    start = (data[0] - 1) * BLOCK_BYTES
    if not 0 < start <= len(data) - 4 or data[start + 3] not in (INTEL, DEC, MIPS):
        raise DamagedError("its parameter section is missing")
    processor = data[start + 3]
    groups: dict[int, str] = {}
    entries: list[tuple[int, str, np.ndarray | list[str]]] = []
    at = start + 4
    while True:
        name_length, group = np.frombuffer(_take(data, at, 2), np.int8).tolist()
        if name_length == 0 or group == 0:
            break
        name = _take(data, at + 2, abs(name_length)).decode("latin-1").strip().upper()
        at += 2 + abs(name_length)
        onward = int(decode_numbers(_take(data, at, 2), INTEGER, processor)[0]) % 65_536
        if group < 0:
            groups[-group] = name
        elif (value := _read_value(data, at + 2, processor)) is not None:
            entries.append((group, name, value))
        else:
            break  # some programs leave rubbish after the last parameter
        if onward == 0:
            break
        at += onward
    return Parameters(
        processor, {f"{groups.get(group)}:{name}": value for group, name, value in entries}
    )


def _read_value(data: bytes, at: int, processor: int) -> np.ndarray | list[str] | None:
    kind, rank = np.frombuffer(_take(data, at, 2), np.int8).tolist()
    if kind not in (TEXT, BYTE, INTEGER, REAL) or not 0 <= rank <= 7:
        return None
    shape = list(_take(data, at + 2, rank))
    raw = _take(data, at + 2 + rank, abs(kind) * math.prod(shape))
    if kind != TEXT:
        return decode_numbers(raw, kind, processor)
    width = max(shape[0] if shape else 1, 1)
    return [_label(raw[index : index + width]) for index in range(0, len(raw), width)]


def _label(raw: bytes) -> str:
    for encoding in ("utf-8", "cp932"):
        try:
            return raw.decode(encoding).strip(" \0")
        except UnicodeDecodeError:
            continue
    return raw.decode("latin-1").strip(" \0")


def _take(data: bytes, at: int, count: int) -> bytes:
    if at + count > len(data):
        raise DamagedError("it ends inside its parameter section")
    return data[at : at + count]
