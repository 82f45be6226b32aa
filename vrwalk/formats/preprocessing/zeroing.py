"""Takes off what each plate reads when empty, from its forces and its moments alike.

An offset of 30 N on a plate whose origin is 0.5 m away moves a landing foot's centre of pressure
by 5 cm. Two plates err differently, which reads as a limp.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from vrwalk.formats.clock import sample_rate_hz
from vrwalk.formats.preprocessing.level import LOADED_N, NEARLY_EMPTY_N, is_fixed, typical_push
from vrwalk.formats.preprocessing.survey import Mask, spans
from vrwalk.formats.preprocessing.units import quantile, spread, thinned, well_loaded
from vrwalk.formats.trial import LabPlate, Trial
from vrwalk.values.recording import FOOT_PLACES, Doubt
from vrwalk.values.signals import Floats

_CHUNK_S = 0.05  # samples are averaged, since the minimum of raw ones would be noise
_SWING_S = (0.15, 2.0)  # a plate that is light for longer may have a foot resting on it
_GROUP_CHUNKS = 40  # some five swings
_GROUPS_KEPT = 5
_BLANK_N, _BLANKED_SHARE = 0.01, 0.1
_NEGLIGIBLE_N = 1.0
_NOTABLE_N = 10.0  # moves a landing by a centimetre or two
_FURTHEST_ORIGIN_SPREADS = 10.0  # from the feet, in multiples of the centre of pressure's spread


@dataclass(frozen=True)
class _Zeroed:
    plate: LabPlate
    offset_n: float = 0.0  # the largest that was taken off the load
    pressure_corrected: bool = True  # False where the file keeps no trace of the moments' offsets


@dataclass(frozen=True)
class _Empty:
    """When a plate is empty. Each stretch of rows takes its zero from the groups before it, so a
    drift is followed, and cutting a file short leaves its beginning as it was.
    """

    rows: NDArray[np.intp]  # (group, chunk, sample)
    clean: Mask  # (group, chunk): free of scuffs, toe-off and heel strike
    lengths: NDArray[np.intp]  # of the stretch that each group serves

    def level(self, readings: Floats) -> Floats:
        """`readings` are those at `rows`, with a last axis of channels. A row for each group."""
        means = np.einsum("gcsk->gck", readings) / readings.shape[2]
        groups = quantile(np.where(self.clean[..., None], means, np.nan), 0.5, axis=1)
        padded = np.pad(groups, ((_GROUPS_KEPT - 1, 0), (0, 0)), constant_values=np.nan)
        return quantile(sliding_window_view(padded, _GROUPS_KEPT, axis=0), 0.5, axis=2)

    def for_each_row(self, levels: Floats) -> Floats:
        return np.repeat(np.nan_to_num(levels).T, self.lengths, axis=1).T


def zero_plates(trial: Trial) -> None:
    """Replaces the trial's plates, and notes what was done."""
    zeroed = _zero_all(trial.times_s, trial.plates)
    trial.plates = [own.plate for own in zeroed]
    large = {n: own for n, own in enumerate(zeroed, start=1) if abs(own.offset_n) >= _NOTABLE_N}
    if large:
        offsets = ", ".join(f"plate {n} by {own.offset_n:+.0f} N" for n, own in large.items())
        trial.notes.append(f"Zeroed in swing, where the load was off: {offsets}.")
    if not all(own.pressure_corrected for own in large.values()):
        trial.doubts.append(
            Doubt(
                "The plates were not zeroed, and the file holds neither their moments nor a "
                "centre of pressure in swing, so the two feet's places may be off by different "
                "amounts; export the moments, or give heel markers.",
                FOOT_PLACES,
            )
        )


def _zero_all(times_s: Floats, plates: list[LabPlate]) -> list[_Zeroed]:
    pushes = np.array([typical_push(plate.force_n) for plate in plates])
    vertical = int(np.argmax(np.abs(pushes).sum(axis=0)))
    rate_hz = sample_rate_hz(times_s)
    size = max(round(_CHUNK_S * rate_hz), 1) if np.isfinite(rate_hz) else 1
    count = len(times_s) // size
    loads_n = np.array(
        [plate.force_n[: count * size, vertical].reshape(count, size).mean(1) for plate in plates]
    )
    signs = np.where(pushes[:, vertical] < 0, -1, 1)
    loads_n *= signs[:, None]
    light = np.abs(loads_n) < NEARLY_EMPTY_N
    zeroed = []
    for plate, load_n, own, sign in zip(plates, loads_n, light, signs.tolist(), strict=True):
        empty = _find_empty(load_n, own, light.all(axis=0), size, rate_hz, len(times_s))
        # Forces that never reach a person's weight are in some other unit.
        stood_on = (np.abs(load_n) >= NEARLY_EMPTY_N).any()
        zeroed.append(_zero(plate, empty, vertical, sign) if empty and stood_on else _Zeroed(plate))
    return zeroed


def _find_empty(
    load_n: Floats, light: Mask, nobody: Mask, size: int, rate_hz: float, row_count: int
) -> _Empty | None:
    empty = np.zeros(len(light), dtype=bool)
    for run in spans(light, rate_hz / size, 0.0, _SWING_S[0]):
        brief = (run.stop - run.start) * size < _SWING_S[1] * rate_hz
        inner = slice(run.start + 1, run.stop - 1)
        empty[inner] = True if brief else nobody[inner]
    chunks = np.flatnonzero(empty)
    if len(chunks) < 3:
        return None
    each = min(len(chunks), _GROUP_CHUNKS)
    groups = chunks[: len(chunks) // each * each].reshape(-1, each)
    lowest_n = quantile(load_n[groups], 0.2, axis=1)[:, None]
    bounds = np.r_[0, (groups[1:, -1] + 1) * size, row_count]
    rows = groups[..., None] * size + np.arange(size)
    return _Empty(rows, load_n[groups] < lowest_n + LOADED_N, np.diff(bounds))


def _zero(plate: LabPlate, empty: _Empty, vertical: int, upward: int) -> _Zeroed:
    readings_n = plate.force_n[empty.rows]
    # Software that blanks the forces under a threshold has left nothing of their offsets.
    blanked = (np.abs(readings_n[:, :, 0]).max(axis=-1) < _BLANK_N).mean() > _BLANKED_SHARE
    offsets_n = np.nan_to_num(empty.level(readings_n))
    offsets_n[blanked | (np.abs(offsets_n) < _NEGLIGIBLE_N)] = 0.0
    offset_n = upward * float(offsets_n[np.argmax(np.abs(offsets_n[:, vertical])), vertical])
    force_n = plate.force_n - empty.for_each_row(offsets_n) if offsets_n.any() else plate.force_n
    zeroed = replace(plate, force_n=force_n)
    if plate.moment is not None:
        moment = plate.moment - empty.for_each_row(empty.level(plate.moment[empty.rows]))
        zeroed = replace(zeroed, moment=moment)
    if blanked or plate.point is None or is_fixed(plate.point, plate.force_n[:, vertical]):
        return _Zeroed(zeroed, offset_n)
    level = [axis for axis in range(3) if axis != vertical]
    if max(level) >= plate.point.shape[1]:
        return _Zeroed(plate)  # a force table whose weight is not along z, which is refused
    moments = _empty_moments(plate, empty, vertical, level)
    if moments is None:
        return _Zeroed(zeroed, offset_n, pressure_corrected=False)
    if not (offsets_n[:, vertical].any() or moments.any()):
        return _Zeroed(zeroed)
    point = np.array(plate.point)
    for axis, offsets in zip(level, empty.for_each_row(moments).T, strict=True):
        point[:, axis] *= plate.force_n[:, vertical]
        point[:, axis] = (point[:, axis] - offsets) / force_n[:, vertical]
    none = (plate.point[:, level[0]] == 0) & (plate.point[:, level[1]] == 0)
    point[none | (force_n[:, vertical] == 0)] = np.nan
    return _Zeroed(replace(zeroed, point=point), offset_n)


def _empty_moments(
    plate: LabPlate, empty: _Empty, vertical: int, level: list[int]
) -> Floats | None:
    """The load times the centre of pressure while the plate is empty, for each group."""
    assert plate.point is not None
    force, point = thinned(plate.force_n), thinned(plate.point)[:, level]
    loaded = well_loaded(force[:, vertical]) & np.isfinite(point).all(axis=1)
    if not loaded.any():
        return None
    size = spread(point[loaded])
    loads_n = plate.force_n[empty.rows, vertical][..., None]
    points = plate.point[empty.rows][..., level]
    moments = points * loads_n
    # Many files put zeros, NaN or nonsense in place of an empty plate's centre of pressure.
    given = np.abs(points[..., 0]) + np.abs(points[..., 1]) > 0
    if given.mean() > 0.9:
        usual_n = thinned(loads_n[given])
        about_feet = thinned(moments[given]) - quantile(point[loaded], 0.5) * usual_n
        furthest = _FURTHEST_ORIGIN_SPREADS * size * np.median(np.abs(usual_n))
        if quantile(np.abs(about_feet), 0.5).max() <= furthest:
            return empty.level(moments)
    if plate.moment is None:
        return None
    # The file's moments can be used, in any unit and about any point, if its centre of pressure
    # was computed from them.
    channels = np.nan_to_num(np.hstack([force, thinned(plate.moment)])[loaded])
    at_rest = np.concatenate([plate.force_n[empty.rows], plate.moment[empty.rows]], axis=-1)
    for own, (axis, about) in enumerate((level, level[::-1])):
        used = [axis, vertical, 3 + about]
        wanted = point[loaded, own] * force[loaded, vertical]
        weights = np.linalg.lstsq(channels[:, used], wanted)[0]
        if np.std((channels[:, used] @ weights - wanted) / force[loaded, vertical]) > 0.005 * size:
            return None
        moments[..., own] = at_rest[..., used] @ weights
    return empty.level(moments)
