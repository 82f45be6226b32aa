"""The frames of a C3D file: marker positions, and analogue channels in their real units."""

from dataclasses import dataclass

import numpy as np

from vrwalk.formats.c3d.parameters import (
    BLOCK_BYTES,
    INTEGER,
    REAL,
    DamagedError,
    Parameters,
    decode_numbers,
)
from vrwalk.values.signals import Floats

_MOST_HEADER_FRAMES = 65_535


@dataclass(frozen=True)
class Frames:
    parameters: Parameters
    frame_rate_hz: float
    first_frame: int  # from 1
    point_scale: float  # negative when the samples are stored as reals
    stored_points: np.ndarray  # (frame, point, xyz and residual)
    stored_analog: np.ndarray  # (frame, sample in the frame, channel)

    @property
    def channel_count(self) -> int:
        return int(self.stored_analog.shape[2])

    def point_times_s(self) -> Floats:
        return np.arange(len(self.stored_points), dtype=np.float64) / self.frame_rate_hz

    def analog_times_s(self) -> Floats:
        frames, per_frame, _ = map(int, self.stored_analog.shape)
        return np.arange(frames * per_frame, dtype=np.float64) / (self.frame_rate_hz * per_frame)

    def points(self, indices: list[int]) -> Floats:
        stored = self.stored_points[:, indices]
        scale = self.point_scale if self.point_scale > 0 else 1.0
        positions: Floats = stored[..., :3].astype(np.float64) * scale
        positions[stored[..., 3] < 0] = np.nan
        return positions

    def analog(self, channel: int) -> Floats:
        values: Floats = self.stored_analog[:, :, channel].astype(np.float64).ravel()
        scales, offsets = (self.parameters.numbers(f"ANALOG:{n}") for n in ("SCALE", "OFFSET"))
        scale = scales[channel] if channel < len(scales) else 1.0
        offset = offsets[channel] if channel < len(offsets) else 0.0
        if "UNSIGNED" in (text.upper() for text in self.parameters.texts("ANALOG:FORMAT")):
            offset %= 65_536
            if self.point_scale > 0:
                values %= 65_536
        values = (values - offset) * (scale * self.parameters.number("ANALOG:GEN_SCALE", 1.0))
        values[np.isinf(values)] = np.nan
        return values


def read_frames(data: bytes, parameters: Parameters) -> Frames:
    words = decode_numbers(data[:24], INTEGER, parameters.processor).astype(np.int64) % 65_536
    point_count, analog_count, first, last = words[1:5].tolist()
    scale, _, rate_hz = decode_numbers(data[12:24], REAL, parameters.processor).tolist()
    scale = parameters.number("POINT:SCALE", scale) or scale
    rate_hz = parameters.number("POINT:RATE", rate_hz) or rate_hz
    channel_count = parameters.count("ANALOG:USED") if analog_count else 0
    per_frame = analog_count // channel_count if channel_count else 0
    if per_frame and not rate_hz:
        rate_hz = parameters.number("ANALOG:RATE", 0.0) / per_frame
    start = (int(words[8] or parameters.count("POINT:DATA_START")) - 1) * BLOCK_BYTES
    frame_words = 4 * point_count + analog_count
    if not (0.1 <= rate_hz <= 1e6 and np.isfinite(scale) and start > 0 and frame_words):
        raise DamagedError("its header gives no frame rate or no samples")
    if channel_count * per_frame != analog_count:
        raise DamagedError("its header and parameters disagree on the analogue channels")
    kind = REAL if scale < 0 else INTEGER
    frame_bytes = frame_words * kind
    count = _frame_count(memoryview(data)[start:], frame_bytes, parameters, first, last)
    stored = decode_numbers(
        memoryview(data)[start : start + count * frame_bytes], kind, parameters.processor
    ).reshape(count, frame_words)
    return Frames(
        parameters,
        float(np.format_float_positional(np.float32(rate_hz))),
        max(first, 1),
        scale,
        stored[:, : 4 * point_count].reshape(count, point_count, 4),
        stored[:, 4 * point_count :].reshape(count, per_frame, channel_count),
    )


def _frame_count(
    body: memoryview, frame_bytes: int, parameters: Parameters, first: int, last: int
) -> int:
    """The header's 16 bits overflow in a long trial, and programs differ in what they do then."""
    present = len(body) // frame_bytes
    stated = [last - first + 1, parameters.count("POINT:LONG_FRAMES")]
    ends = [parameters.numbers(f"TRIAL:ACTUAL_{end}_FIELD") for end in ("START", "END")]
    if all(len(end) == 2 and np.isfinite(end).all() for end in ends):
        stated.append(int((ends[1] % 65_536 - ends[0] % 65_536) @ [1, 65_536]) + 1)
    # Cropping a trial can leave the longer counts stale, so they only count when it is long.
    overflowed = last == _MOST_HEADER_FRAMES or present > _MOST_HEADER_FRAMES or last < first
    count = max(stated) if overflowed else stated[0]
    if count > present:
        raise DamagedError(f"it ends after {present:,} of its {count:,} frames")
    if overflowed and count <= _MOST_HEADER_FRAMES and not parameters.count("ROTATION:USED"):
        # Nothing gives the true count, so take all but the zeros that pad the last block.
        tail = bytes(body[-BLOCK_BYTES:])
        filled = len(body) - len(tail) + len(tail.rstrip(b"\0"))
        count = max(count, min(present, -(-filled // frame_bytes)))
    if count < 2:
        raise DamagedError("it holds no frames")
    return count
