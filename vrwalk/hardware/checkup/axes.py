"""Finds the sign of each horizontal axis, from a person's known movement on a stopped belt."""

from functools import partial
from typing import NamedTuple

import numpy as np

from vrwalk.hardware.checkup.finding import Finding
from vrwalk.values.signals import COP_X, COP_Y, FX, FY, FZ, GRAVITY_M_S2, LEFT, RIGHT, TIME, Floats

_RATE_HZ = 50
_STANDING_S = 0.5  # at each end of the movement
_BODY_HEIGHT_M = 0.95  # of the centre of mass
_LOADED_N = 60.0
_LEAST_SHIFT_M = 0.03
_CLEAR_CORRELATION = 0.5


class Movement(NamedTuple):
    name: str
    request: str
    force: int
    place: int
    remedy: str


LEAN = Movement(
    "sideways",
    "lean over your RIGHT foot, and stay there",
    FX,
    COP_X,
    "the plates are swapped, or `right` or `forward` is wrong",
)
STEP = Movement(
    "fore-aft",
    "take one step FORWARD, bring the other foot up beside it, and stand",
    FY,
    COP_Y,
    "correct `forward`, or that plate's own",
)


def judge_movement(
    forces: Floats, movement: Movement, single_plate: bool, measures_shear: bool
) -> list[Finding]:
    """`forces` run from standing, through the movement, to standing again."""
    part, names = f"{movement.name} axis", ["plate"] if single_plate else ["left", "right"]
    loads_n, places_m, _ = _along(forces, movement, single_plate)
    if loads_n.shape[1] < 4 * _STANDING_S * _RATE_HZ or not loads_n.sum(axis=0).all():
        return [Finding(part, "FAULT", "Nobody stood on the plates all the while: try again.")]
    centre_m = np.average(places_m, axis=0, weights=loads_n)
    # A lean leaves the feet where they are, and a step moves each.
    moved = {"centre of pressure": _shift(centre_m)}
    if movement is STEP and not single_plate:
        moved = {
            f"{name} plate's centre of pressure": _shift(place_m)
            for name, place_m in zip(names, places_m, strict=True)
        }
    findings = [_judge_shift(part, what, shift_m, movement) for what, shift_m in moved.items()]
    if measures_shear and all(finding.verdict == "ok" for finding in findings):
        agreements = push_agreements(forces, movement, single_plate)
        findings += map(partial(_judge_push, part), names, agreements)
    return findings


def push_agreements(forces: Floats, movement: Movement, single_plate: bool) -> list[float]:
    """Each plate's correlation with a push that points from its foot to the centre of mass."""
    loads_n, places_m, pushes_n = _along(forces, movement, single_plate)
    body_m = _centre_of_mass(np.average(places_m, axis=0, weights=loads_n))
    pairs = zip(loads_n * (body_m - places_m), pushes_n, strict=True)
    with np.errstate(all="ignore"):
        return [float(np.corrcoef(expected, pushed)[0, 1]) for expected, pushed in pairs]


def _along(forces: Floats, movement: Movement, single_plate: bool) -> tuple[Floats, Floats, Floats]:
    """Loads, places and pushes, with a row for each plate. One that bears no foot has no load."""
    channels, plates = _evenly(forces).T, np.array([LEFT] if single_plate else [LEFT, RIGHT])
    loads_n, places_m = channels[plates + FZ], channels[plates + movement.place]
    loads_n = np.where((loads_n > _LOADED_N) & np.isfinite(places_m), loads_n, 0.0)
    return loads_n, np.nan_to_num(places_m), channels[plates + movement.force]


def _judge_shift(part: str, what: str, shift_m: float, movement: Movement) -> Finding:
    text = f"The {what} moved {shift_m:+.2f} m"
    if abs(shift_m) < _LEAST_SHIFT_M:
        return Finding(part, "FAULT", f"{text}, too little to tell: try again, moving further.")
    if shift_m < 0:
        return Finding(part, "FAULT", f"{text}, so it is REVERSED: {movement.remedy}.")
    return Finding(part, "ok", f"{text}.")


def _judge_push(part: str, plate: str, agreement: float) -> Finding:
    what = "The force" if plate == "plate" else f"The {plate} plate's force"
    if agreement > _CLEAR_CORRELATION:
        return Finding(part, "ok", f"{what} points the right way.")
    if agreement < -_CLEAR_CORRELATION:
        return Finding(part, "FAULT", f"{what} is REVERSED: correct `up` and `forces_on`.")
    text = f"{what} does not follow the movement: let go of the rails, and try again."
    return Finding(part, "FAULT", text)


def _evenly(forces: Floats) -> Floats:
    """The means of equal runs of samples, as a sender's bursts may share a time."""
    span_s = float(np.ptp(forces[:, TIME])) if len(forces) else 0.0
    count = min(int(np.nan_to_num(span_s) * _RATE_HZ), len(forces))
    if not count:
        return forces[:0]
    return np.array([run.mean(axis=0) for run in np.array_split(forces, count)])


def _shift(place_m: Floats) -> float:
    standing = round(_STANDING_S * _RATE_HZ)
    return float(place_m[-standing:].mean() - place_m[:standing].mean())


def _centre_of_mass(centre_of_pressure_m: Floats) -> Floats:
    """The only bounded path of an inverted pendulum with this centre of pressure."""
    times_s = np.arange(-2 * _RATE_HZ, 2 * _RATE_HZ + 1) / _RATE_HZ
    weights = np.exp(-np.sqrt(GRAVITY_M_S2 / _BODY_HEIGHT_M) * np.abs(times_s))
    padded_m = np.pad(centre_of_pressure_m, 2 * _RATE_HZ, mode="edge")
    return np.convolve(padded_m, weights / weights.sum(), mode="valid")
