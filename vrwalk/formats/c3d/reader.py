"""Reads a C3D file.

ezc3d is not used for this: damaged files can crash or hang it, a file cut short reads as a
shorter trial, and it needs many times a long trial's size in memory. The tests check that both
give the same values.
"""

import re
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.belt import take_belt_speed
from vrwalk.formats.c3d.parameters import (
    BLOCK_BYTES,
    C3D_KEY,
    DamagedError,
    Parameters,
    read_parameters,
)
from vrwalk.formats.c3d.plates import plate_channels, read_plate
from vrwalk.formats.c3d.samples import Frames, read_frames
from vrwalk.formats.cells import parse_number
from vrwalk.formats.numbers import MAX_ROWS
from vrwalk.formats.options import parse_axis
from vrwalk.formats.text import read_bytes
from vrwalk.formats.trial import LabMarkers, Trial
from vrwalk.values.recording import Channel

# Models store their outputs as if they were markers.
_OUTPUT_UNITS = {"ANGLES": "deg", "FORCES": "", "MOMENTS": "", "POWERS": "", "SCALARS": ""}

# Plug-in Gait draws each segment with four such points, some of them under the floor.
_SEGMENT_AXIS = re.compile(r"(PEL|HED|TRX|[LR](FE|TI|FO|TO|CL|HU|RA|HN))[OALP]")


def is_c3d(path: Path) -> bool:
    head = read_bytes(path, 2)
    return path.suffix.lower() == ".c3d" or (head[0] < 9 and head[1:] == bytes([C3D_KEY]))


def read_c3d(path: Path) -> Trial:
    """Time runs from the first sample, whatever its frame number; our exports keep the walk's."""
    data = read_bytes(path)
    try:
        if len(data) < BLOCK_BYTES or data[1] != C3D_KEY:
            raise DamagedError("it has no C3D header")
        with np.errstate(all="ignore"):
            return _trial(path, read_frames(data, read_parameters(data)))
    except DamagedError as error:
        raise InputError(
            f"{path} is damaged or cut short ({error}): copy or export it again."
        ) from error


def _trial(path: Path, frames: Frames) -> Trial:
    parameters = frames.parameters
    start_s = parse_number("".join(parameters.texts("VRWALK:START_S")) or "0") or 0.0
    trial = Trial(path, np.nan_to_num(start_s) + frames.analog_times_s())
    trial.start_s = (frames.first_frame - 1) / frames.frame_rate_hz
    if len(trial.times_s) > MAX_ROWS:
        raise InputError(
            f"{path} has {len(trial.times_s):,} samples, over the limit of {MAX_ROWS:,}: "
            "split it into shorter trials."
        )
    wiring = plate_channels(path, frames)
    trial.plates = [read_plate(frames, index, channels) for index, channels in wiring.items()]
    taken = {channel for channels in wiring.values() for channel in channels}
    units = parameters.texts("ANALOG:UNITS")
    for index, label in enumerate(_labels(parameters, "ANALOG", frames.channel_count)):
        if index not in taken and np.any((values := frames.analog(index)) != 0):
            unit = units[index] if index < len(units) else ""
            trial.channels[label] = Channel(trial.times_s, values, unit)
    take_belt_speed(trial)
    _add_points(trial, frames)
    masses = [parameters.number(name, 0) for name in ("PROCESSING:BODYMASS", "SUBJECT:WEIGHT")]
    trial.mass_kg = next((round(mass, 4) for mass in masses if mass), None)
    if len(axes := parameters.texts("VRWALK:AXES")) == 2:
        forward, up = (parse_axis(axis, f"VRWALK:AXES in {path}") for axis in axes)
        trial.stated_axes = (forward, up) if forward and up else None
    return trial


def _add_points(trial: Trial, frames: Frames) -> None:
    parameters, times_s = frames.parameters, frames.point_times_s()
    times_s += trial.times_s[0] if len(trial.times_s) else 0.0
    outputs = {
        label: "".join(parameters.texts(f"POINT:{group[:-1]}_UNITS")[:1]) or unit
        for group, unit in _OUTPUT_UNITS.items()
        for label in parameters.texts(f"POINT:{group}")
    }
    markers = {}
    for index, label in enumerate(_labels(parameters, "POINT", frames.stored_points.shape[1])):
        name = label.rpartition(":")[2]
        if _SEGMENT_AXIS.fullmatch(name):
            continue
        if label not in outputs:
            markers[label if name in markers else name] = index
            continue
        for axis, values in zip("xyz", frames.points([index])[:, 0].T, strict=True):
            if np.any(np.nan_to_num(values)):
                trial.channels[f"{name}_{axis}"] = Channel(times_s, values, outputs[label])
    if markers:
        unit = "".join(parameters.texts("POINT:UNITS")[:1]) or None
        positions = frames.points(list(markers.values()))
        trial.markers = LabMarkers(trial.path, tuple(markers), times_s, positions, unit)


def _labels(parameters: Parameters, group: str, count: int) -> list[str]:
    """One distinct label for each of `count` points or channels."""
    given = parameters.texts(f"{group}:LABELS")
    labels: dict[str, None] = {}
    for index in range(count):
        label = given[index] if index < len(given) else ""
        while not label or label in labels:
            label = f"{label or group.lower()}_{index + 1}"
        labels[label] = None
    return list(labels)
