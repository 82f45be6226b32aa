"""Opens any lab's recording, in our axes and units."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.belt_file import load_belt_speed
from vrwalk.formats.c3d.reader import is_c3d, read_c3d
from vrwalk.formats.clock import sample_rate_hz
from vrwalk.formats.force_table import is_force_table, read_force_table
from vrwalk.formats.frame.belt_speed import measure_belt_speed
from vrwalk.formats.frame.markers import align_markers, raise_pressure
from vrwalk.formats.frame.settle import Settled, settle
from vrwalk.formats.frame.zeroing import zero_plates
from vrwalk.formats.lab.any_file import read_lab_text
from vrwalk.formats.options import MASS_RANGE_KG, ReadOptions
from vrwalk.formats.sheet import read_sheet
from vrwalk.formats.trial import Trial
from vrwalk.values.recording import Recording
from vrwalk.values.signals import TIME, Floats, Markers

_NO_OPTIONS = ReadOptions()


def load_recording(path: Path | str, options: ReadOptions = _NO_OPTIONS) -> Recording:
    """The recording's `notes` say what was worked out from the data; show them to the user."""
    # Absurd values overflow on their way to being refused.
    with np.errstate(all="ignore"):
        trial, settled = _read_forces(Path(path), options)
        markers, settled = _markers(trial, options, settled)
        belt_speed_m_s = _belt_speed(trial, options, settled, markers)
    if options.channels:
        trial.channels.update(read_trial(Path(options.channels)).channels)
    stated_kg = (
        trial.mass_kg
        if trial.mass_kg and MASS_RANGE_KG[0] <= trial.mass_kg <= MASS_RANGE_KG[1]
        else None
    )
    return Recording(
        name=trial.path.name,
        forces=settled.forces,
        rate_hz=sample_rate_hz(settled.forces[:, TIME]),
        belt_speed_m_s=belt_speed_m_s,
        markers=markers,
        mass_kg=options.mass_kg or stated_kg,
        overground=settled.overground,
        channels=trial.channels,
        notes=tuple(trial.notes),
        single_plate=settled.single_plate,
        doubts=tuple(trial.doubts),
    )


def require_belt_speed(recording: Recording) -> Floats:
    """The belt's speed at each row of forces, which is zero overground."""
    if recording.belt_speed_m_s is not None:
        return recording.belt_speed_m_s
    if recording.overground:
        return np.zeros(len(recording.forces))
    raise InputError(
        f"{recording.name} does not say how fast the belt ran, and has no foot markers to measure "
        "it from: give that speed in m/s with --belt-speed."
    )


def read_trial(path: Path) -> Trial:
    """Whatever the file holds, in its own axes and units."""
    return read_c3d(path) if is_c3d(path) else read_lab_text(read_sheet(path))


def _read_forces(path: Path, options: ReadOptions) -> tuple[Trial, Settled]:
    if is_c3d(path):
        trial = read_c3d(path)
    else:
        sheet = read_sheet(path)
        overridden = options.forward or options.up or options.left_plate or options.length_unit
        if is_force_table(sheet) and not overridden:
            return read_force_table(sheet, options)
        trial = read_lab_text(sheet)
    if not trial.plates:
        remedy = "this one with --markers" if trial.markers else "export the plates' forces"
        raise InputError(
            f"{path} holds no force plate data: give the file with the forces, "
            f"{'and' if trial.markers else 'or'} {remedy}."
        )
    zero_plates(trial)
    return trial, settle(trial, options)


def _markers(
    trial: Trial, options: ReadOptions, settled: Settled
) -> tuple[Markers | None, Settled]:
    lab = trial.markers
    if options.markers:
        path = Path(options.markers)
        if (lab := read_trial(path).markers) is None:
            raise InputError(f"{path} holds no markers: give --markers a .trc or C3D file.")
        lab = replace(lab, path=path)
    if lab is None:
        return None, settled
    markers, floor_m = align_markers(
        lab, settled.to_ours, settled.forces, settled.floor_m, trial.notes
    )
    if rise_m := floor_m - settled.floor_m:
        raise_pressure(settled.forces, rise_m)
        trial.notes.append(
            f"The feet stand {rise_m:.2f} m above the plates' stated surface, so the centre of "
            "pressure is taken there."
        )
    return markers, replace(settled, floor_m=floor_m)


def _belt_speed(
    trial: Trial, options: ReadOptions, settled: Settled, markers: Markers | None
) -> Floats | None:
    times_s, given = settled.forces[:, TIME], options.belt_speed_m_s
    if settled.overground:
        trial.notes.append("The trial was walked overground (--treadmill says otherwise).")
        return None
    if options.belt_file:
        return load_belt_speed(Path(options.belt_file), times_s)
    # A column of nothing but zeros is a channel that was never connected.
    if (own := trial.belt_speed_m_s) is not None and (given is None or own.any()):
        if given is not None:
            trial.notes.append("The file has its own belt speed, so --belt-speed is not used.")
        return own if len(own) == len(times_s) else own[np.searchsorted(trial.times_s, times_s)]
    if given is not None:
        return np.full(len(times_s), float(given))
    measured = measure_belt_speed(markers, settled.floor_m, times_s) if markers else None
    if measured is not None:
        low, high = measured.min(), measured.max()
        speed = f"{low:.2f}" if low == high else f"{low:.2f} to {high:.2f}"
        trial.notes.append(
            f"The belt ran at {speed} m/s, measured from the standing foot's markers "
            "(--belt-speed overrides this)."
        )
    return measured
