"""Judges a few seconds of forces: their timing, and whether axes and units can be right."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from vrwalk.hardware.checkup.finding import Finding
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
)

_FORCES = [plate + axis for plate in (LEFT, RIGHT) for axis in (FX, FY, FZ)]
_RECENT_S = 0.5
_LEAST_RATE_HZ = 90.0
_LONGEST_GAP_S = 0.25
_EMPTY_N = 150.0
_ZEROED_N = 20.0
_STILL_N = 30.0
_HEAVIEST_N = 250 * GRAVITY_M_S2
_WIDEST_M = 1.0


class Load(NamedTuple):
    """A plate's means. The centre of pressure is NaN unless it bears weight."""

    fx_n: float
    fy_n: float
    fz_n: float
    cop_x_m: float
    cop_y_m: float

    def __str__(self) -> str:
        if not np.isfinite(self.fz_n):
            return "no numbers"
        if np.isnan(self.cop_y_m):
            return f"{self.fz_n:.0f} N"
        return f"{self.fz_n:.0f} N at {self.cop_x_m:+.2f} m right, {self.cop_y_m:+.2f} m forward"


def mean_loads(forces: Floats, single_plate: bool) -> dict[str, Load]:
    plates = {"plate": LEFT} if single_plate else {"left": LEFT, "right": RIGHT}
    loads = {}
    for name, first in plates.items():
        plate = forces[:, first : first + COP_Y + 1]
        placed = plate[(np.abs(plate[:, FZ]) > _EMPTY_N) & np.isfinite(plate).all(axis=1)]
        cop = placed[:, COP_X:].mean(axis=0) if len(placed) else (np.nan, np.nan)
        with np.errstate(all="ignore"):
            loads[name] = Load(*plate[:, :COP_X].mean(axis=0), *cop)
    return loads


def describe_loads(loads: dict[str, Load]) -> str:
    return "; ".join(f"{name} {load}" for name, load in loads.items())


def judge_forces(
    blocks: list[Floats], arrivals_s: list[float], end_s: float, length_m: float, single_plate: bool
) -> list[Finding]:
    """`blocks` came at `arrivals_s`, and listening went on until `end_s`."""
    forces = np.concatenate(blocks)
    whole = np.isfinite(forces[:, [TIME, *_FORCES]]).all(axis=1)
    if not whole.all():
        text = f"{1 - whole.mean():.0%} of the samples are not numbers: check the plates' software."
        return [Finding("forces", "FAULT", text)]
    timing = list(_judge_timing(blocks, arrivals_s, end_s))
    recent = np.concatenate(
        [
            block
            for block, at_s in zip(blocks, arrivals_s, strict=True)
            if at_s > arrivals_s[-1] - _RECENT_S
        ]
    )
    loads = mean_loads(recent, single_plate)
    faults = [Finding("loads", "FAULT", text) for text in _load_faults(loads, length_m)]
    weight_n = sum(load.fz_n for load in loads.values())
    if weight_n > _EMPTY_N and not np.ptp(recent[:, _FORCES], axis=0).any():
        faults.append(Finding("loads", "FAULT", "The values never change: the sender is stuck."))
    if faults:
        return [*timing, Finding("loads", "note", describe_loads(loads)), *faults]
    if weight_n > _EMPTY_N and recent[:, [LEFT + FZ, RIGHT + FZ]].sum(axis=1).std() > _STILL_N:
        return [*timing, Finding("loads", "ok", f"{describe_loads(loads)}: too unsteady to weigh.")]
    return [*timing, _summarise(loads, weight_n)]


def _judge_timing(blocks: list[Floats], arrivals_s: list[float], end_s: float) -> Iterator[Finding]:
    gap_s = float(np.diff([*arrivals_s, end_s]).max())
    span_s = arrivals_s[-1] - arrivals_s[0]
    if gap_s > _LONGEST_GAP_S or span_s <= 0:
        yield Finding(
            "forces", "FAULT", f"Nothing came for {gap_s:.2f} s, which would stop a walk."
        )
        return
    # Measured against the time of arrival, which is only right to within a gap.
    count = sum(len(block) for block in blocks[1:])
    stamped_s = float(blocks[-1][-1, TIME] - blocks[0][-1, TIME])
    if abs(stamped_s - span_s) > 0.2 * span_s + 2 * gap_s or stamped_s <= 0:
        yield Finding(
            "forces",
            "FAULT",
            f"The time moved on by {stamped_s:.3g} in {span_s:.1f} s: it must be in seconds.",
        )
        return
    rate_hz = count / stamped_s
    text = f"{rate_hz:.0f} samples a second; the longest gap was {gap_s * 1000:.0f} ms."
    if rate_hz < _LEAST_RATE_HZ:
        yield Finding("forces", "FAULT", f"{text} Send 100 a second or more.")
    else:
        yield Finding("forces", "ok", text)


def _load_faults(loads: dict[str, Load], length_m: float) -> Iterator[str]:
    fx_n, fy_n, fz_n = np.sum([load[:COP_X] for load in loads.values()], axis=0)
    if max(abs(fx_n), abs(fy_n)) > max(abs(fz_n), _EMPTY_N):
        yield "The weight lies along a level axis: correct `up` or `channels` in the rig file."
    elif any(load.fz_n < -_EMPTY_N for load in loads.values()):
        yield "The weight is negative: correct `up` or `forces_on`, or zero the empty plates."
    elif fz_n > _HEAVIEST_N:
        yield f"{fz_n:.0f} N is more than a person weighs: correct `force_unit` or the scales."
    elif any(
        abs(load.cop_y_m) > length_m / 2 or abs(load.cop_x_m) > _WIDEST_M for load in loads.values()
    ):
        yield "A foot is off the belt: correct `length_unit` or each plate's `origin_m`."
    elif "left" in loads and loads["left"].cop_x_m > loads["right"].cop_x_m:
        yield (
            "The left foot is to the right of the right one: the plates are swapped, "
            "`forward` is reversed, or an `origin_m` is wrong."
        )


def _summarise(loads: dict[str, Load], weight_n: float) -> Finding:
    text = describe_loads(loads)
    if weight_n > _EMPTY_N:
        return Finding("loads", "ok", f"{text}: {weight_n / GRAVITY_M_S2:.1f} kg in all.")
    if any(abs(load.fz_n) > _ZEROED_N for load in loads.values()):
        return Finding("loads", "note", f"{text}: if the belt is empty, zero the amplifiers.")
    return Finding("loads", "ok", f"{text}: empty. Stand on the belt to check axes and units.")
