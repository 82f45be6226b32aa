"""Our own force table. Its axes and units are fixed, so they are checked and not worked out."""

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key
from vrwalk.formats.clock import on_rising_clock
from vrwalk.formats.frame.gaps import drop_unsound_pressure, mend_forces
from vrwalk.formats.frame.ground import walked_overground
from vrwalk.formats.frame.heading import read_cues
from vrwalk.formats.frame.settle import Settled
from vrwalk.formats.frame.survey import LEAST_STEP_WIDTH_M, Survey, survey_plates
from vrwalk.formats.frame.units import thinned
from vrwalk.formats.frame.zeroing import zero_plates
from vrwalk.formats.lab.columns import trial_from_columns
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.sheet import Sheet
from vrwalk.formats.table import find_table
from vrwalk.formats.trial import Plate, Trial
from vrwalk.values.signals import COP_X, FORCE_COLUMNS, FZ, LEFT, RIGHT, TIME, Floats

_PLATES = (LEFT, RIGHT)
_PLATE_KEYS = {name_key(name) for name in FORCE_COLUMNS[1:]}


def is_force_table(sheet: Sheet) -> bool:
    return any(len(_PLATE_KEYS & set(map(name_key, row.cells[:40]))) > 2 for row in sheet.head[:20])


def read_force_table(sheet: Sheet, options: ReadOptions) -> tuple[Trial, Settled]:
    table = find_table(sheet, FORCE_COLUMNS)
    keys = [name_key(name) for name in table.names]
    columns = [keys.index(name_key(name)) for name in FORCE_COLUMNS]
    belt, frame = table.column("belt_speed_m_s"), table.column("frame", "frame_number")
    values = table.numbers(required=columns if belt is None else [*columns, belt])
    notes = ["A force table: forward is +Y, up is +Z, left and right as named, in N and m."]
    mass, mass_kg = table.column("mass_kg"), None
    if mass is not None and len(weighed := np.flatnonzero(values[:-1, mass] > 0)):
        # An exported walk has no mass until the weighing, which is where its estimator began.
        values, mass_kg = values[weighed[0] :], float(values[weighed[0], mass])
        if weighed[0]:
            notes.append(f"Read from {values[0, columns[TIME]]:g} s, where mass_kg begins.")
    frames = None if frame is None else values[:, frame]
    times_s, values = on_rising_clock(
        sheet.path, values[:, columns[TIME]].copy(), values, notes, frames
    )
    extras = ["" if i in (*columns, frame, mass) else name for i, name in enumerate(table.names)]
    trial = trial_from_columns(sheet.path, times_s, extras, values)
    trial.notes[:0], trial.mass_kg = notes, mass_kg
    in_order = columns == list(range(len(columns)))  # a view saves a long trial a gigabyte
    forces = values[:, : len(columns)] if in_order else values[:, columns]
    forces[:, TIME] = times_s
    _zero(trial, forces)
    forces = mend_forces(sheet.path, forces, trial.notes)
    loads_n = thinned(forces)[:, [LEFT + FZ, RIGHT + FZ]]
    if -loads_n.min() > loads_n.max() and loads_n.mean() < -50:
        raise InputError(
            f"{sheet.path}: its vertical forces are negative, but a force table holds the forces "
            "on the walker; reverse them, or give --up +z to have their signs worked out."
        )
    used = [at for at in (LEFT, RIGHT) if at == LEFT or np.any(loads_n[:, 1])]
    survey = survey_plates(sheet.path, forces[:, TIME], [forces[:, at : at + 5] for at in used])
    overground = walked_overground(trial, options, survey)
    _check_axes(trial, survey, overground)
    drop_unsound_pressure(forces, None if overground else survey.middle_m())
    return trial, Settled(forces, np.eye(3), 0.0, overground, single_plate=len(used) == 1)


def _zero(trial: Trial, forces: Floats) -> None:
    """In place. Views stand for the plates, whose points need no height."""
    given = [Plate(forces[:, at : at + COP_X], forces[:, at + COP_X : at + 5]) for at in _PLATES]
    trial.plates = given
    zero_plates(trial)
    for at, before, after in zip(_PLATES, given, trial.plates, strict=True):
        if after.force_n is not before.force_n:
            forces[:, at : at + COP_X] = after.force_n
        if after.point is not before.point:
            forces[:, at + COP_X : at + 5] = after.point
    trial.plates = []


def _check_axes(trial: Trial, survey: Survey, overground: bool) -> None:
    """In a controller, a reversed fore-aft axis would be runaway feedback."""

    def along_y(cue: Floats | None) -> int:
        return 0 if cue is None or abs(cue[1]) < abs(cue[0]) else int(np.sign(cue[1]))

    cues = read_cues(survey, overground)
    travel, push = along_y(cues.travel), along_y(cues.push)
    if travel > 0 > push:
        raise InputError(
            f"{trial.path}: its fore-aft forces push off before they brake, so their sign is "
            "reversed; correct the fy columns, or give --forward +y to have that done."
        )
    # On a stopped belt the pressure rolls forward, so its travel alone is not proof.
    if push < 0 or (travel < 0 and (push == 0 or len(survey.contacts(0)) > 2)):
        raise InputError(
            f"{trial.path}: its fore-aft axis is reversed, since a force table has y forward; "
            "correct it, or give --forward -y."
        )
    if not travel and not push and cues.travel is not None and cues.push is not None:
        raise InputError(
            f"{trial.path}: the walker faces along x, but a force table has y forward; exchange "
            "the x and y columns, or name the axis with --forward."
        )
    if not overground and (survey.place_m(0) - survey.place_m(-1))[0] > LEAST_STEP_WIDTH_M:
        trial.notes.append(
            "Warning: the left foot lies to the right of the other; if the plates are exchanged, "
            "give --left-plate 2."
        )
