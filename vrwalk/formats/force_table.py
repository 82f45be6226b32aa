"""Our own force table. Its axes and units are fixed, so they are checked and not worked out."""

import re

import numpy as np

from vrwalk.errors import InputError
from vrwalk.formats.cells import name_key
from vrwalk.formats.clipping import doubt_clipping
from vrwalk.formats.lab.columns import trial_from_columns
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.preprocessing.faults import (
    check_plates,
    drop_unsound_pressure,
    find_running,
    mend_forces,
)
from vrwalk.formats.preprocessing.ground import walked_overground
from vrwalk.formats.preprocessing.heading import Cues, read_cues
from vrwalk.formats.preprocessing.standardise import Standardised
from vrwalk.formats.preprocessing.survey import LEAST_STEP_WIDTH_M, Survey, survey_plates
from vrwalk.formats.preprocessing.units import thinned
from vrwalk.formats.preprocessing.zeroing import zero_plates
from vrwalk.formats.table import Table, find_table
from vrwalk.formats.text_grid import TextGrid
from vrwalk.formats.timing import counter_column, read_timed, time_column
from vrwalk.formats.trial import LabPlate, Trial
from vrwalk.formats.units import Quantity, size_in_si, split_unit
from vrwalk.values.signals import COP_X, FORCE_COLUMNS, FZ, LEFT, RIGHT, TIME, Floats

_PLATES = (LEFT, RIGHT)
_PLATE_KEYS = {name_key(name) for name in FORCE_COLUMNS[1:]}
_STEMS = {name_key(name.rpartition("_")[0]) for name in FORCE_COLUMNS}
_QUANTITIES: tuple[Quantity, ...] = ("time", "force", "length")


def find_force_table(grid: TextGrid) -> Table | None:
    """None for any other table, and for one of ours whose headings state other units."""
    rows = (r for r in grid.head[:20] if len(_PLATE_KEYS & set(map(name_key, r.cells[:40]))) > 2)
    if (header := next(rows, None)) is None:
        return None
    stated = Table(grid, header).headings
    stems = {name_key(split_unit(name, *_QUANTITIES)[0]) for name in header.cells}
    otherwise_timed = time_column(header.cells) or counter_column(header.cells) is not None
    if otherwise_timed and name_key(FORCE_COLUMNS[TIME]) not in map(name_key, header.cells):
        return None
    for quantity, wanted in zip(_QUANTITIES, ("time", "_f[xyz]", "_cop_[xy]"), strict=True):
        own = [name for name in stated if re.search(rf"(?i){wanted}(?![a-z])", name)]
        units = [split_unit(name, quantity)[1] for name in own]
        if stems >= _STEMS and any(size_in_si(unit, quantity) != 1 for unit in units):
            return None
    return find_table(grid, FORCE_COLUMNS)


def read_force_table(table: Table, options: ReadOptions) -> tuple[Trial, Standardised]:
    grid, keys = table.grid, [name_key(name) for name in table.names]
    columns = [keys.index(name_key(name)) for name in FORCE_COLUMNS]
    belt, mass, mass_kg = table.column("belt_speed_m_s"), table.column("mass_kg"), None
    timed = read_timed(table, columns if belt is None else [*columns, belt], options.rate_hz)
    times_s, values = timed.times_s, timed.values
    notes = ["A force table: forward is +Y, up is +Z, left and right as named, in N and m."]
    if mass is not None and len(weighed := np.flatnonzero(values[:-1, mass] > 0)):
        # An exported walk has no mass until the weighing, which is where its estimator began.
        times_s, values = times_s[weighed[0] :], values[weighed[0] :]
        mass_kg = float(values[0, mass])
        if weighed[0]:
            notes.append(f"Read from {times_s[0]:g} s, where mass_kg begins.")
    taken = {*columns, *timed.clock_columns, mass}
    extras = ["" if index in taken else name for index, name in enumerate(table.headings)]
    trial = trial_from_columns(grid.path, times_s, extras, values)
    trial.notes[:0], trial.mass_kg, trial.start_s = notes + timed.notes, mass_kg, timed.start_s
    in_order = columns == list(range(len(columns)))  # a view saves a long trial a gigabyte
    forces = values[:, : len(columns)] if in_order else values[:, columns]
    forces[:, TIME] = times_s
    _zero(trial, forces)
    forces = mend_forces(grid.path, forces, trial.notes)
    loads_n = thinned(forces)[:, [LEFT + FZ, RIGHT + FZ]]
    if -loads_n.min() > loads_n.max() and loads_n.mean() < -50:
        raise InputError(
            f"{grid.path}: its vertical forces are negative, but a force table holds the forces "
            "on the walker; reverse them, or give --up +z to have their signs worked out."
        )
    used = [at for at in (LEFT, RIGHT) if at == LEFT or np.any(loads_n[:, 1])]
    survey = survey_plates(grid.path, forces[:, TIME], [forces[:, at : at + 5] for at in used])
    running_s = find_running(trial.path, survey)
    overground = walked_overground(trial, options, survey)
    check_plates(trial, survey, overground, ["the left plate", "the right plate"])
    cues = read_cues(survey, overground)
    _check_axes(trial, survey, cues, overground)
    drop_unsound_pressure(forces, None if overground else survey.middle_m())
    moving = not overground and cues.travel is not None
    return trial, Standardised(
        forces, np.eye(3), 0.0, overground, len(used) == 1, moving, running_s
    )


def _zero(trial: Trial, forces: Floats) -> None:
    """Zeroes the plates in place, through views of `forces`. Their points need no height."""
    given = [LabPlate(forces[:, at : at + COP_X], forces[:, at + COP_X : at + 5]) for at in _PLATES]
    trial.plates = given
    doubt_clipping(trial)
    zero_plates(trial)
    for at, before, after in zip(_PLATES, given, trial.plates, strict=True):
        if after.force_n is not before.force_n:
            forces[:, at : at + COP_X] = after.force_n
        if after.point is not before.point:
            forces[:, at + COP_X : at + 5] = after.point
    trial.plates = []


def _check_axes(trial: Trial, survey: Survey, cues: Cues, overground: bool) -> None:
    """In a controller, a reversed fore-aft axis would be runaway feedback."""

    def along_y(cue: Floats | None) -> int:
        return 0 if cue is None or abs(cue[1]) < abs(cue[0]) else int(np.sign(cue[1]))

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
