"""Opens any lab's recording, in our axes and units."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.c3d.reader import is_c3d, read_c3d
from vrwalk.formats.clipping import doubt_clipping
from vrwalk.formats.clock import sample_rate_hz
from vrwalk.formats.force_table import find_force_table, read_force_table
from vrwalk.formats.lab.any_file import read_lab_text
from vrwalk.formats.options import MASS_RANGE_KG, ReadOptions
from vrwalk.formats.preprocessing.ground import measure_belt_speed
from vrwalk.formats.preprocessing.markers import align_markers, raise_pressure
from vrwalk.formats.preprocessing.standardise import Standardised, standardise
from vrwalk.formats.preprocessing.zeroing import zero_plates
from vrwalk.formats.side_files import load_belt_speed, load_channels, load_markers
from vrwalk.formats.text_grid import read_grid
from vrwalk.formats.trial import Trial
from vrwalk.values.recording import BY_THE_BELT, Doubt, Recording, gaps_s
from vrwalk.values.signals import TIME, Floats, Markers

_NO_OPTIONS = ReadOptions()
_STOPPED_M_S = 0.05
_MARKER_SPEED_TOLERANCE = 0.05  # how well a standing foot's markers give the belt's speed
_COMPARED_FRAMES = 6000
_SETTLING_S = 1.0  # also left out, on either side of a bout of running


def load_recording(path: Path | str, options: ReadOptions = _NO_OPTIONS) -> Recording:
    """The recording's `notes` say what was worked out from the data; show them to the user."""
    # Absurd values overflow on their way to being refused.
    with np.errstate(all="ignore"):
        trial, standard = _read_forces(Path(path), options)
        markers, standard = _markers(trial, standard)
        belt_speed_m_s = _belt_speed(trial, options, standard, markers)
    if options.channels:
        trial.channels.update(load_channels(Path(options.channels), trial))
    forces = standard.forces
    if not (kept := _rows_to_measure(trial, standard, belt_speed_m_s)).all():
        forces = forces[kept]
        belt_speed_m_s = None if belt_speed_m_s is None else belt_speed_m_s[kept]
    if len(gaps := gaps_s(forces[:, TIME])):
        trial.notes.append(
            f"Gaps: {len(gaps)}, of {np.diff(gaps).sum():.1f} s in all, the first at "
            f"{gaps[0, 0]:g} s. They count for no time or distance, and no step across one is "
            "measured."
        )
    stated_kg = (
        trial.mass_kg
        if trial.mass_kg and MASS_RANGE_KG[0] <= trial.mass_kg <= MASS_RANGE_KG[1]
        else None
    )
    return Recording(
        name=trial.path.name,
        forces=forces,
        rate_hz=sample_rate_hz(forces[:, TIME]),
        belt_speed_m_s=belt_speed_m_s,
        markers=markers,
        mass_kg=options.mass_kg or stated_kg,
        overground=standard.overground,
        channels=trial.channels,
        notes=tuple(trial.notes),
        single_plate=standard.single_plate,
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


def _read_forces(path: Path, options: ReadOptions) -> tuple[Trial, Standardised]:
    if is_c3d(path):
        trial = read_c3d(path)
    else:
        grid = read_grid(path)
        overridden = options.forward or options.up or options.left_plate or options.length_unit
        if not overridden and (table := find_force_table(grid)):
            trial, standard = read_force_table(table, options)
            _add_markers(trial, options)
            return trial, standard
        trial = read_lab_text(grid, options.rate_hz)
    if not trial.plates:
        remedy = "this one with --markers" if trial.markers else "export the plates' forces"
        raise InputError(
            f"{path} holds no force plate data: give the file with the forces, "
            f"{'and' if trial.markers else 'or'} {remedy}."
        )
    _add_markers(trial, options)
    doubt_clipping(trial)
    zero_plates(trial)
    return trial, standardise(trial, options)


def _add_markers(trial: Trial, options: ReadOptions) -> None:
    if options.markers:
        trial.markers = load_markers(Path(options.markers), trial)


def _markers(trial: Trial, standard: Standardised) -> tuple[Markers | None, Standardised]:
    if (lab := trial.markers) is None:
        return None, standard
    markers, floor_m = align_markers(
        lab, standard.to_ours, standard.forces, standard.floor_m, trial.notes
    )
    if rise_m := floor_m - standard.floor_m:
        raise_pressure(standard.forces, rise_m)
        trial.notes.append(
            f"The feet stand {rise_m:.2f} m above the plates' stated surface, so the centre of "
            "pressure is taken there."
        )
    return markers, replace(standard, floor_m=floor_m)


def _belt_speed(
    trial: Trial, options: ReadOptions, standard: Standardised, markers: Markers | None
) -> Floats | None:
    times_s, given = standard.forces[:, TIME], options.belt_speed_m_s
    if standard.overground:
        trial.notes.append("The trial was walked overground (--treadmill says otherwise).")
        return None
    own = load_belt_speed(Path(options.belt_file), trial) if options.belt_file else None
    own = trial.belt_speed_m_s if own is None else own
    if own is not None and len(own) != len(times_s):
        own = own[np.searchsorted(trial.times_s, times_s)]
    if own is not None and not np.any(own > _STOPPED_M_S) and (standard.feet_carried or given):
        trial.notes.append("The belt's speed reads zero throughout, so it is taken as unknown.")
        own = None
    if own is not None and given is not None:
        trial.notes.append("The file has its own belt speed, so --belt-speed is not used.")
    if own is None and given is not None:
        own = np.full(len(times_s), float(given))
    if markers is None:
        return own
    if own is not None:
        _compare_with_markers(trial, standard, markers, own)
        return own
    if (measured := measure_belt_speed(markers, standard.floor_m, times_s)) is not None:
        low, high = np.nanmin(measured), np.nanmax(measured)
        speed = f"{low:.2f}" if low == high else f"{low:.2f} to {high:.2f}"
        trial.notes.append(
            f"The belt ran at {speed} m/s, measured from the standing foot's markers "
            "(--belt-speed overrides this)."
        )
    return measured


def _compare_with_markers(
    trial: Trial, standard: Standardised, markers: Markers, belt: Floats
) -> None:
    first = slice(_COMPARED_FRAMES)
    markers = Markers(markers.names, markers.times_s[first], markers.positions_m[first])
    rows = np.searchsorted(standard.forces[:-1, TIME], markers.times_s)
    measured = measure_belt_speed(markers, standard.floor_m, markers.times_s)
    if measured is None or not (known := np.isfinite(belt[rows])).any():
        return
    said_m_s, seen_m_s = np.mean(belt[rows][known]), np.mean(measured[known])
    if abs(said_m_s - seen_m_s) > max(_MARKER_SPEED_TOLERANCE * seen_m_s, _STOPPED_M_S):
        reason = (
            f"The feet disagree with the belt's speed: their markers move at {seen_m_s:.2f} m/s, "
            f"not {said_m_s:.2f}; check that speed and its unit."
        )
        trial.doubts.append(Doubt(reason, BY_THE_BELT))


def _rows_to_measure(
    trial: Trial, standard: Standardised, belt_speed_m_s: Floats | None
) -> np.ndarray:
    times_s = standard.forces[:, TIME]
    kept = np.ones(len(times_s), dtype=bool)
    if belt_speed_m_s is not None and not (kept := np.isfinite(belt_speed_m_s)).all():
        trial.notes.append(
            f"Warning: the belt's speed is not recorded for {1 - kept.mean():.0%} of the trial, "
            f"first at {times_s[kept.argmin()]:g} s, so that part is left out."
        )
    for start_s, end_s in standard.running_s:
        kept[slice(*np.searchsorted(times_s, [start_s - _SETTLING_S, end_s + _SETTLING_S]))] = False
        trial.notes.append(f"Left out {start_s:.0f} to {end_s:.0f} s, which is running.")
    if kept.sum() < 2:
        raise InputError(
            f"{trial.path} has no walking for which the belt's speed is known: give a belt log "
            "that covers it."
        )
    return kept
