"""Turns a C3D force platform's channels into a force and a moment in the lab's axes."""

from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.c3d.parameters import DamagedError
from vrwalk.formats.c3d.samples import Frames
from vrwalk.formats.preprocessing.units import lever_scale, thinned, well_loaded
from vrwalk.formats.trial import LabPlate
from vrwalk.formats.units import size_in_si
from vrwalk.values.signals import Floats

_CHANNELS_OF_TYPE = {1: 6, 2: 6, 3: 8, 4: 6}
_LONGEST_PLATE_M = 10.0
_CLEAR_SHARE = 0.25  # of the loaded samples; a foot on the very edge decides nothing


def plate_channels(path: Path, frames: Frames) -> dict[int, list[int]]:
    """The analogue channels of each platform that is connected to any, counting from 0."""
    parameters = frames.parameters
    kinds = parameters.numbers("FORCE_PLATFORM:TYPE")
    numbers = parameters.numbers("FORCE_PLATFORM:CHANNEL")
    used = min(parameters.count("FORCE_PLATFORM:USED"), len(kinds))
    channels = {}
    for index in range(used):
        stride = len(numbers) // len(kinds)
        own = numbers[index * stride : (index + 1) * stride]
        if not frames.channel_count or not own.any():
            continue
        if kinds[index] not in _CHANNELS_OF_TYPE:
            raise InputError(
                f"{path}: force plate {index + 1} is of C3D type {kinds[index]:g}, and types 1 to "
                "4 can be read; export it as type 2."
            )
        own = own[: (needed := _CHANNELS_OF_TYPE[int(kinds[index])])]
        if len(own) < needed or not np.all((own >= 1) & (own <= frames.channel_count)):
            raise DamagedError(f"force plate {index + 1} names channels that it does not have")
        channels[index] = [int(number) - 1 for number in own]
    return channels


def read_plate(frames: Frames, index: int, channels: list[int]) -> LabPlate:
    """The moment is about the middle of the plate's surface, in N m."""
    corners = _plate_parameter(frames, "CORNERS", index, 12).reshape(4, 3)
    origin = _plate_parameter(frames, "ORIGIN", index, 3)
    # Their size shows their unit more reliably than POINT:UNITS, which may be absent or stale.
    if np.ptp(corners, axis=0).max() > _LONGEST_PLATE_M:
        stated_m = size_in_si("".join(frames.parameters.texts("POINT:UNITS")[:1]), "length")
        metres = stated_m if stated_m and stated_m < 1 else 0.001
        corners, origin = corners * metres, origin * metres
    signals = np.column_stack([frames.analog(channel) for channel in channels])
    kind = frames.parameters.numbers("FORCE_PLATFORM:TYPE")[index]
    if kind == 4:
        signals = signals @ _plate_parameter(frames, "CAL_MATRIX", index, 36).reshape(6, 6)
    else:
        units = frames.parameters.texts("ANALOG:UNITS")
        signals *= [_channel_scale("".join(units[channel : channel + 1])) for channel in channels]
    axes = plate_axes(corners)
    if axes is None:
        raise DamagedError(f"the corners of force plate {index + 1} do not make a rectangle")
    if kind == 3:
        force, moment = _from_four_sensors(signals, origin)
    elif kind == 1:
        force, moment = _from_centre_of_pressure(signals)
    else:
        force, moment = signals[:, :3], signals[:, 3:]
        moment = moment * lever_scale(force[:, 2], moment[:, :2])
        reach_m = np.ptp(corners @ axes.T, axis=0)[:2] / 2
        moment += np.cross(force, _to_surface(origin, force, moment, reach_m))
    centre = np.broadcast_to(corners.mean(axis=0), force.shape)
    return LabPlate(force @ axes, centre, moment @ axes, length_unit="m")


def _channel_scale(unit: str) -> float:
    """Labels of V and N.mm often predate scaling, so they are ignored and magnitudes decide."""
    size = size_in_si(unit, "force") or size_in_si(unit, "moment")
    return size if size and size != 1e-3 else 1.0


def _to_surface(origin_m: Floats, force: Floats, moment: Floats, reach_m: Floats) -> Floats:
    """ORIGIN should lead from the sensor up to the surface's middle, but is often stored reversed.

    Its z shows which, unless z is zero, so the sign that puts the feet on the plate is preferred.
    """
    usual = -origin_m if origin_m[2] > 0 else origin_m
    force, moment = thinned(force), thinned(moment)
    if not (loaded := well_loaded(force[:, 2])).any():
        return usual
    levers_m = moment[loaded][:, [1, 0]] * [-1, 1] / force[loaded, 2:]
    inside, inside_reversed = (
        np.mean((np.abs(levers_m - sign * usual[:2]) <= reach_m).all(axis=1)) for sign in (1, -1)
    )
    return usual * [-1, -1, 1] if inside_reversed > inside + _CLEAR_SHARE else usual


def plate_axes(corners: Floats) -> Floats | None:
    """The plate's own axes as rows, from its corners in the order ++, -+, --, +-."""
    x = corners[0] - corners[1] + corners[3] - corners[2]
    z = np.cross(x, corners[0] - corners[3] + corners[1] - corners[2])
    axes = np.array([x, np.cross(z, x), z])
    lengths = np.linalg.norm(axes, axis=1, keepdims=True)
    return axes / lengths if np.all(lengths > 1e-9) else None


def _plate_parameter(frames: Frames, name: str, index: int, size: int) -> Floats:
    values = frames.parameters.numbers(f"FORCE_PLATFORM:{name}")[index * size : (index + 1) * size]
    if len(values) < size or not np.all(np.abs(values) < 1e12):
        raise DamagedError(f"force plate {index + 1} has no {name}")
    return values


def _from_four_sensors(signals: Floats, origin_m: Floats) -> tuple[Floats, Floats]:
    """Kistler's eight channels. ORIGIN holds the sensors' offsets and the surface's height."""
    x12, x34, y14, y23, z1, z2, z3, z4 = signals.T
    a, b, height = origin_m
    force = np.column_stack([x12 + x34, y14 + y23, z1 + z2 + z3 + z4])
    moment = np.column_stack(
        [b * (z1 + z2 - z3 - z4), a * (z2 + z3 - z1 - z4), b * (x34 - x12) + a * (y14 - y23)]
    )
    return force, moment + np.cross(force, [0.0, 0.0, -abs(height)])


def _from_centre_of_pressure(signals: Floats) -> tuple[Floats, Floats]:
    force = signals[:, :3]
    point = np.column_stack([signals[:, 3:5], np.zeros(len(signals))])
    moment = np.cross(np.nan_to_num(point), force)
    return force, moment * lever_scale(force[:, 2], moment[:, :2])
