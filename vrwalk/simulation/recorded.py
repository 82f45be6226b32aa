"""A recorded person on a simulated belt.

They walk over the belt's surface exactly as they did. Where our belt runs slower than theirs
they move forward in the room, and the forces gain what that acceleration needs.
"""

import numpy as np
from numpy.typing import NDArray

from vrwalk.errors import InputError
from vrwalk.gait.replay import estimate_mass_kg
from vrwalk.simulation.belt import BeltModel, Motor
from vrwalk.simulation.truth import Truth
from vrwalk.values.recording import Recording
from vrwalk.values.signals import (
    COP_X,
    COP_Y,
    FX,
    FY,
    FZ,
    GRAVITY_M_S2,
    LEFT,
    RIGHT,
    TIME,
    Floats,
    Markers,
    Samples,
)

_TICK_S = 0.01
_HEIGHT_OF_MASS_M = 1.0
_LARGEST_OFFSET_N = 120.0
_LEAST_LOAD_N = 20.0  # for a centre of pressure
_FIRM_LOAD = 0.3  # in body weights
_HALF_FOOT_M = 0.08  # beyond the centre of pressure, which itself nears the heel and the toes


class RecordedWalker:
    def __init__(
        self, recording: Recording, motor: Motor, length_m: float, initial_speed_m_s: float | None
    ) -> None:
        if recording.belt_speed_m_s is None or recording.overground:
            raise InputError(
                f"{recording.name} does not say how fast its belt ran: give a treadmill recording, "
                "and that speed in m/s with --belt-speed."
            )
        mass_kg = recording.mass_kg or estimate_mass_kg(recording)
        self.truth = Truth(mass_kg)
        self._forces = forces = _zeroed(recording)
        firm = forces[:, [LEFT + FZ, RIGHT + FZ]] > _FIRM_LOAD * mass_kg * GRAVITY_M_S2
        self._firm = firm & np.isfinite(forces[:, [LEFT + COP_Y, RIGHT + COP_Y]])
        centre_m = _centre_m(forces, self._firm, recording.name)
        forces[:, [LEFT + COP_X, LEFT + COP_Y]] -= centre_m
        forces[:, [RIGHT + COP_X, RIGHT + COP_Y]] -= centre_m
        origin_s = forces[0, TIME] - 1 / recording.rate_hz
        forces[:, TIME] -= origin_s
        self._times_s = forces[:, TIME].copy()
        self._markers = recording.markers and _moved(recording.markers, origin_s, centre_m)
        self._recorded_m_s = _smoothed(recording.belt_speed_m_s, round(0.25 * recording.rate_hz))
        self._recorded_m_s2 = np.gradient(self._recorded_m_s) * recording.rate_hz
        self.truth.speed_m_s = float(self._recorded_m_s[0])
        speed_m_s = self.truth.speed_m_s if initial_speed_m_s is None else initial_speed_m_s
        self.belt = BeltModel(motor, length_m, speed_m_s)
        self._row = self._frame = 0

    @property
    def finished(self) -> bool:
        return self._row >= len(self._forces)

    def until(self, time_s: float) -> Samples:
        first_row, first_frame = self._row, self._frame
        while self.belt.time_s < time_s - 1e-9:
            self._tick(min(_TICK_S, time_s - self.belt.time_s))
        forces, markers = self._forces[first_row : self._row], self._markers
        if markers is None:
            return Samples(forces)
        frames = slice(first_frame, self._frame)
        return Samples(
            forces, Markers(markers.names, markers.times_s[frames], markers.positions_m[frames])
        )

    def _tick(self, duration_s: float) -> None:
        belt, truth, start = self.belt, self.truth, self._row
        belt.advance(duration_s)
        truth.time_s = belt.time_s
        if self.finished:
            return
        truth.speed_m_s = float(self._recorded_m_s[start])
        truth.velocity_m_s = truth.speed_m_s - belt.speed_m_s
        truth.position_m += truth.velocity_m_s * duration_s
        self._row = int(self._times_s.searchsorted(belt.time_s + 1e-9, side="right"))
        if self._row > start:
            self._carry_forces(slice(start, self._row))
        if markers := self._markers:
            frame = int(markers.times_s.searchsorted(belt.time_s + 1e-9, side="right"))
            markers.positions_m[self._frame : frame, :, 1] += truth.position_m
            self._frame = frame

    def _carry_forces(self, span: slice) -> None:
        truth, rows = self.truth, self._forces[span]
        gained_m_s2 = float(self._recorded_m_s2[span.start]) - self.belt.acceleration_m_s2
        loads_n = np.maximum(rows[:, LEFT + FZ :: 5], 0.0)
        shares = loads_n / np.maximum(loads_n.sum(axis=1, keepdims=True), _LEAST_LOAD_N)
        rows[:, LEFT + FY :: 5] += truth.mass_kg * gained_m_s2 * shares
        places_m = rows[:, LEFT + COP_Y :: 5]
        places_m += truth.position_m - _HEIGHT_OF_MASS_M * gained_m_s2 / GRAVITY_M_S2
        if feet_m := places_m[self._firm[span]].tolist():
            truth.place_feet(min(feet_m) - _HALF_FOOT_M, max(feet_m) + _HALF_FOOT_M)
            truth.left_belt |= max(map(abs, feet_m)) > self.belt.length_m / 2


def _zeroed(recording: Recording) -> Floats:
    """Less what each plate reads while its foot is in the air."""
    forces = recording.forces.copy()
    for plate in (LEFT, RIGHT):
        channels = forces[:, plate + FX : plate + FZ + 1]
        empty = (
            np.abs(_smoothed(channels[:, FZ], round(0.05 * recording.rate_hz))) < _LARGEST_OFFSET_N
        )
        if empty.mean() > 0.03:
            channels -= np.median(channels[empty], axis=0)
        forces[channels[:, FZ] < _LEAST_LOAD_N, plate + COP_X : plate + COP_Y + 1] = np.nan
    return forces


def _centre_m(forces: Floats, firm: NDArray[np.bool_], name: str) -> Floats:
    """The mean centre of pressure, x and y."""
    if not firm.any():
        raise InputError(f"{name} has no centre of pressure: export it with the forces.")
    plates = forces[:, LEFT:].reshape(-1, 2, 5)[firm]
    centre_m: Floats = np.average(np.nan_to_num(plates[:, COP_X:]), axis=0, weights=plates[:, FZ])
    return centre_m


def _moved(markers: Markers, origin_s: float, centre_m: Floats) -> Markers:
    positions_m = markers.positions_m.copy()
    # Zeros and frozen places mean a lost marker, and moving them would disguise that.
    lost = (positions_m == 0).all(axis=2)
    lost[1:] |= (positions_m[1:] == positions_m[:-1]).all(axis=2)
    positions_m[lost] = np.nan
    positions_m[:, :, :2] -= centre_m
    return Markers(markers.names, markers.times_s - origin_s, positions_m)


def _smoothed(values: Floats, reach: int) -> Floats:
    sums = np.cumsum(np.pad(values, (reach + 1, reach), mode="edge"))
    means: Floats = (sums[2 * reach + 1 :] - sums[: -2 * reach - 1]) / (2 * reach + 1)
    return means
