"""Lays parameters and frames out as a C3D file, of Intel floats."""

import struct
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

from vrwalk.formats.c3d.parameters import BLOCK_BYTES, C3D_KEY, INTEGER, INTEL, REAL, TEXT
from vrwalk.values.signals import Floats

# Arrays are in numpy's order, which is the reverse of C3D's. Integers are stored in 16 bits.
Value = int | float | str | list[str] | np.ndarray

_MOST_ENTRIES = 255
_MOST_HEADER_FRAMES = 65_535
_BLOCK_FRAMES = 4096


def write_c3d(
    path: Path, given: Mapping[str, Value], frame_rate_hz: float, points: Floats, analog: Floats
) -> None:
    """`points` is (frame, point, xyz), with NaN for lost; `analog` is (frame, sample, channel).

    The parameters that describe this layout are added to those `given` by `GROUP:NAME`.
    """
    frames, per_frame, channels = analog.shape
    last = min(frames, _MOST_HEADER_FRAMES)
    parameters: dict[str, Value] = {
        "POINT:USED": points.shape[1],
        "POINT:FRAMES": last,
        "POINT:LONG_FRAMES": float(frames),
        "POINT:DATA_START": 0,
        "POINT:SCALE": -1.0,
        "POINT:RATE": float(frame_rate_hz),
        "ANALOG:USED": channels,
        "ANALOG:RATE": float(frame_rate_hz * per_frame),
        "ANALOG:GEN_SCALE": 1.0,
        "ANALOG:SCALE": np.ones(channels),
        "ANALOG:OFFSET": np.zeros(channels, dtype=np.int64),
        "TRIAL:ACTUAL_START_FIELD": np.array([1, 0]),
        "TRIAL:ACTUAL_END_FIELD": np.array([frames % 65_536, frames // 65_536]),
        **given,
    }
    parameters["POINT:DATA_START"] = start = 2 + len(_parameter_section(parameters)) // BLOCK_BYTES
    counts = (points.shape[1], per_frame * channels, 1, last, 0)
    header = struct.pack("<BB5HfHHf", 2, C3D_KEY, *counts, -1.0, start, per_frame, frame_rate_hz)
    with path.open("wb") as file:
        file.write(header.ljust(BLOCK_BYTES, b"\0") + _parameter_section(parameters))
        for at in range(0, frames, _BLOCK_FRAMES):
            file.write(
                _frame_bytes(points[at : at + _BLOCK_FRAMES], analog[at : at + _BLOCK_FRAMES])
            )
        file.write(bytes(-file.tell() % BLOCK_BYTES))


def _frame_bytes(points: Floats, analog: Floats) -> bytes:
    residuals = np.where(np.isnan(points).any(axis=2, keepdims=True), -1.0, 0.0)
    stored = np.concatenate([np.nan_to_num(points), residuals], axis=2)
    frames = len(analog)
    parts = [stored.reshape(frames, 4 * points.shape[1]), analog.reshape(frames, -1)]
    return np.hstack(parts).astype("<f4").tobytes()


def _parameter_section(parameters: Mapping[str, Value]) -> bytes:
    groups = list(dict.fromkeys(key.partition(":")[0] for key in parameters))
    entries = [_entry(name, -number, b"") for number, name in enumerate(groups, start=1)]
    for key, value in parameters.items():
        group, _, name = key.partition(":")
        for suffix, part in _in_parts(value):
            entries.append(_entry(name + suffix, groups.index(group) + 1, _encoded(part)))
    body = b"".join(entries) + b"\0\0"
    blocks = -(-(4 + len(body)) // BLOCK_BYTES)
    return (bytes([1, C3D_KEY, blocks, INTEL]) + body).ljust(blocks * BLOCK_BYTES, b"\0")


def _in_parts(value: Value) -> Iterator[tuple[str, Value]]:
    """A list of more than 255 goes on in NAME2, NAME3 and so on."""
    if not isinstance(value, list | np.ndarray) or len(value) <= _MOST_ENTRIES:
        yield "", value
        return
    for number, at in enumerate(range(0, len(value), _MOST_ENTRIES), start=1):
        yield "" if number == 1 else str(number), value[at : at + _MOST_ENTRIES]


def _entry(name: str, group: int, content: bytes) -> bytes:
    no_description = b"\0"
    onward = struct.pack("<H", 2 + len(content) + len(no_description))
    return struct.pack("bb", len(name), group) + name.encode() + onward + content + no_description


def _encoded(value: Value) -> bytes:
    if isinstance(value, str):
        kind, shape, raw = TEXT, [len(value.encode())], value.encode()
    elif isinstance(value, list):
        texts = [text.encode()[:64] for text in value]
        width = max(map(len, texts), default=0)
        kind, shape, raw = TEXT, [width, len(texts)], b"".join(t.ljust(width) for t in texts)
    else:
        array = np.asarray(value)
        whole = array.dtype.kind in "iu"
        kind, shape = INTEGER if whole else REAL, list(array.shape[::-1])
        raw = array.astype("<u2" if whole else "<f4").tobytes()
    return struct.pack("bB", kind, len(shape)) + bytes(shape) + raw
