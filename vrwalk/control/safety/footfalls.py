"""Finds steps on the belt's surface from vertical load, centre of pressure and belt travel.

A step is a foot that gave up its load, and then took half of the body's further along the belt. A
rail, a harness, a slope or a falling body can move the pressure under a foot, but cannot do that.
"""

import math
from typing import NamedTuple

from vrwalk.control.loads import Loads

# Shares of the load that the plates carry.
_BEARING = 0.35  # a cane or a dragged foot takes less
_LIFTED = 0.1  # less is offset and vibration

FOOT_M = 0.28  # the pressure cannot roll this far along one foot
_FIRST_STEP_M = 0.07  # as far as the centre of pressure drifts in standing
_LEAST_STEP_M = 0.05  # more than the centre of pressure's error
_SHORTEST_STEP_S = 0.2  # quicker even than festination
_SETTLING_S = 1.5  # time constant of the usual standing position and the usual load
_SMOOTHING_S = 0.025  # against the deck's vibration
# Of the usual load, in a first step: less is a body going down, and more is someone else's foot.
_FIRST_LOADS = (0.7, 1.2)


class Footfall(NamedTuple):
    time_s: float
    place_m: float  # on the belt's surface
    advance_m: float = math.nan  # from where that foot last stood
    swing_s: float = 0.0  # since it gave up its load


class _PlateTrack:
    def __init__(self) -> None:
        self.share = 0.0
        self.place_m = self.stood_m = math.nan
        self.swinging = False
        self.least_share = self.last_least_share = _BEARING  # in this swing, and the one before
        self.bearing_s = self.swing_s = 0.0
        self.load_n = self.moment_n_m = 0.0

    @property
    def emptied(self) -> bool:
        return self.swinging and self.least_share < _LIFTED / 2


class Footfalls:
    def __init__(self) -> None:
        self.travel_m = 0.0
        self.stance_m = math.nan  # the heavier foot's place in the room
        self.awaits_toe_off = False
        self._plates = (_PlateTrack(), _PlateTrack())
        self._last = Footfall(-math.inf, math.nan)
        self._trailing, self._vacated_m = self._plates[0], math.nan
        self._time_s = self._usual_n = self._middle_x_m = self._crossed_s = math.nan
        self._early: _PlateTrack | None = None  # counted before it bore half the load
        self._sunk_s, self._split = -math.inf, False

    @property
    def landing(self) -> bool:
        """Whether a foot may be on its way to taking the load."""
        touching = any(plate.swinging and plate.share > _LIFTED for plate in self._plates)
        return touching or not math.isnan(self._crossed_s)

    def advance(self, loads: Loads, belt_m_s: float, walking: bool) -> Footfall | None:
        dt, self._time_s = loads.time_s - self._time_s, loads.time_s
        if not dt > 0:
            return None
        self.travel_m += belt_m_s * dt
        before_m = [plate.place_m for plate in self._plates]
        load_n = self._read(loads, dt)
        if load_n < _FIRST_LOADS[0] * self._usual_n:
            self._sunk_s = self._time_s
        if not load_n > _BEARING * self._usual_n:
            return None
        left, right = self._plates
        heavy, light = (left, right) if left.share > right.share else (right, left)
        self.stance_m = heavy.place_m - self.travel_m
        trailing = self._trailing
        # A cane or a dragged foot keeps some load on that plate, as it did a stride ago.
        unloaded = trailing.share < max(_LIFTED, trailing.last_least_share + _LIFTED / 4)
        if unloaded or trailing.place_m > self._vacated_m:
            self.awaits_toe_off = False

        footfall = None
        if not walking:
            self._last, self._early, self._crossed_s = Footfall(-math.inf, math.nan), None, math.nan
            upright = self._time_s > self._sunk_s + _SETTLING_S / 2
            alone = load_n < _FIRST_LOADS[1] * self._usual_n
            footfall = self._set_off(heavy, light) if upright and alone else None
        elif heavy is self._early:
            heavy.swinging, self._early = False, None
            self._last = self._last._replace(place_m=heavy.place_m)
        elif heavy.swinging:
            footfall = self._land(heavy, light)
        else:
            gaining = heavy.place_m - before_m[heavy is right] > 1.1 * belt_m_s * dt
            footfall = self._cross_over(heavy, gaining)
        for plate in self._plates:
            self._follow(plate, dt, walking)
        if footfall:
            self._last, self._crossed_s = footfall, math.nan
            self._early = None if walking else self._early
            light.swinging = light.share < _BEARING and not self.awaits_toe_off
        return footfall

    def _read(self, loads: Loads, dt: float) -> float:
        """Gives each plate its load share and position, and returns the total load."""
        readings = [
            (plate.fz_n, plate.cop_y_m)
            if plate.fz_n > 0 and math.isfinite(plate.cop_y_m)
            else (0, 0)
            for plate in (loads.left, loads.right)
        ]
        load_n = readings[0][0] + readings[1][0]
        self._split = self._split or min(readings)[0] > _BEARING * load_n
        if not self._split and load_n:
            readings = self._by_side(loads, load_n, max(readings)[1], dt)
        for plate, (fz_n, cop_m) in zip(self._plates, readings, strict=True):
            share = dt / (_SMOOTHING_S + dt)
            plate.load_n += (fz_n - plate.load_n) * share
            plate.moment_n_m += (fz_n * (cop_m + self.travel_m) - plate.moment_n_m) * share
        load_n = self._plates[0].load_n + self._plates[1].load_n
        if math.isnan(self._usual_n):
            self._usual_n = readings[0][0] + readings[1][0]
        self._usual_n += (load_n - self._usual_n) * dt / (_SETTLING_S + dt)
        for plate in self._plates:
            plate.share = plate.load_n / load_n if load_n else 0.0
            if plate.share > _LIFTED / 2:
                plate.place_m = plate.moment_n_m / plate.load_n
        return load_n

    def _by_side(
        self, loads: Loads, load_n: float, cop_m: float, dt: float
    ) -> list[tuple[float, float]]:
        """On a single plate the sway from side to side says which foot bears the load."""
        x_m = max(loads.left, loads.right, key=lambda plate: plate.fz_n).cop_x_m
        on_right = float(loads.right.fz_n > loads.left.fz_n)
        if math.isfinite(x_m) and loads.right.fz_n == 0:
            middle_m = x_m if math.isnan(self._middle_x_m) else self._middle_x_m
            self._middle_x_m = middle_m + (x_m - middle_m) * dt / (_SETTLING_S + dt)
            on_right = min(max(0.5 + (x_m - middle_m) / (FOOT_M / 2), 0.0), 1.0)
        return [(load_n * (1 - on_right), cop_m), (load_n * on_right, cop_m)]

    def _set_off(self, plate: _PlateTrack, other: _PlateTrack) -> Footfall | None:
        """A start cannot wait for half the load: it is enough that the other foot is unloading."""
        for lead, trail in ((plate, other), (other, plate)):
            taking = lead is plate or (lead.emptied and lead.share > _LIFTED)
            # A foot that was never clear of the belt may only have been leant on.
            least_m = _FIRST_STEP_M if lead.emptied else 2 * _FIRST_STEP_M
            passed_m = min(trail.place_m, trail.stood_m)  # a cane draws the pressure forward
            ahead = lead.place_m > max(lead.stood_m + least_m, passed_m + _LEAST_STEP_M)
            if lead.swinging and taking and ahead and trail.load_n < (1 - _LIFTED) * self._usual_n:
                footfall, self._early = self._land(lead, trail), lead if lead is other else None
                return footfall
        advance_m = plate.place_m - plate.stood_m
        if plate.swinging:
            plate.swinging = plate.emptied  # a short step shows as the pressure leaves the heel
            return None
        # The foot that left the other plate has come down on both, or wholly on this one.
        on_both = other.share > 2 * _LIFTED and other.place_m > other.stood_m + _FIRST_STEP_M
        least_m = (1.5 if on_both else 2.5) * _FIRST_STEP_M
        if other.emptied and other.swing_s < _SETTLING_S and self._split and advance_m > least_m:
            return Footfall(self._time_s, plate.place_m, advance_m, other.swing_s)
        return None

    def _land(self, plate: _PlateTrack, other: _PlateTrack) -> Footfall | None:
        advance_m = plate.place_m - plate.stood_m
        plate.swinging, plate.stood_m = False, plate.place_m
        plate.last_least_share = plate.least_share
        time_s = self._time_s if math.isnan(self._crossed_s) else self._crossed_s
        if advance_m < _LEAST_STEP_M or time_s < self._last.time_s + _SHORTEST_STEP_S:
            return None
        self.awaits_toe_off, self._trailing = True, other
        self._vacated_m = min(other.place_m + FOOT_M / 2, self._last.place_m + FOOT_M)
        return Footfall(time_s, plate.place_m, advance_m, plate.swing_s)

    def _cross_over(self, plate: _PlateTrack, gaining: bool) -> Footfall | None:
        """Pressure beyond the reach of the last foot is another foot, on the same plate."""
        if math.isnan(self._crossed_s):
            beyond = plate.place_m > self._last.place_m + FOOT_M
            if gaining and beyond and self._time_s > self._last.time_s + _SHORTEST_STEP_S:
                self._crossed_s = self._time_s
        elif not gaining:
            self.awaits_toe_off = False
            return Footfall(self._crossed_s, plate.place_m)
        return None

    def _follow(self, plate: _PlateTrack, dt: float, walking: bool) -> None:
        plate.bearing_s = plate.bearing_s + dt if plate.share > _BEARING else 0.0
        plate.swing_s = plate.swing_s + dt if plate.swinging else 0.0
        plate.least_share = min(plate.least_share, plate.share) if plate.swinging else _BEARING
        if plate.share < _BEARING:
            plate.swinging = True
        elif plate.swinging and plate.bearing_s > _SETTLING_S / 2:
            plate.swinging, plate.stood_m = False, plate.place_m  # it has only been put down
        if not plate.swinging and (walking or math.isnan(plate.stood_m)):
            plate.stood_m = plate.place_m
        elif not walking and plate.share > _LIFTED and not 0 < plate.swing_s < _SETTLING_S:
            plate.stood_m += (plate.place_m - plate.stood_m) * dt / (_SETTLING_S + dt)
