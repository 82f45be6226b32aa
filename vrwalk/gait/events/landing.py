"""Finds a foot's landing on one plate, and dates its heel strike."""

from math import nan

import numpy as np

from vrwalk.gait.events.contact import CONTACT_N, one_foot_on_both
from vrwalk.gait.frames import FRAME_S, Deck, ZeroedPlate
from vrwalk.gait.settings import HeelStrikeMethod
from vrwalk.values.signals import Floats

_MEDIAN_WINDOW_S = 0.007
_LINE_FROM, _LINE_TO = 0.3, 0.6  # of body weight
_LOW_LINE_TO = 0.1
_GENTLE_START = 1.4  # how much slower than above 20 N the force may have risen below it
_LONGEST_LEAD_S = 0.04
_DRAGGED_S = 0.2  # a line that starts this long after 20 N follows a foot that slid in

LIFTED_LOAD = 0.04
# On the move a foot may drag, and a plate may keep part of the other foot. At a stand the same
# load is only a shift of weight.
_DRAGGED_LOAD = 0.15
_EMPTY_LOAD = 0.008
_SAME_PLACE_M = 0.04
# Times lie between whole frames, so that the rounding of timestamps decides nothing.
_SHORTEST_SWING_S = 0.056
_BEARING = 0.25  # of the supported weight, as are the next two; a scuff stays below
_PLANTED = 0.6
_ROUHANI_SWING_LOAD = 0.5
_SHORTEST_BEARING_S = 0.042
_LONGEST_LOADING_S = 0.254  # the last step of a walk takes only half the weight
_CLEAN_SHARE = 0.6 - 1e-9


def strike_time_s(
    times_s: Floats, forces_n: Floats, weight_n: float, method: HeelStrikeMethod
) -> float:
    """Dates a heel strike back from the rise of one plate's force (Rouhani et al. 2015).

    `forces_n` is de-drifted, and runs from before the landing to well up the rise.
    """
    rise = _Rise(times_s, forces_n)
    if method == "half-weight":
        return rise.crossing_s(0.5 * weight_n)
    contact_s = rise.crossing_s(CONTACT_N)
    if method == "20-newtons":
        return contact_s
    line_s = rise.line_start_s(_LINE_FROM * weight_n, _LINE_TO * weight_n, CONTACT_N)
    if method == "extrapolated-published":
        return contact_s if line_s is None else line_s
    if rise.lowest_n >= CONTACT_N:  # the other foot was on this plate first
        leaves_s = rise.crossing_s(rise.lowest_n + CONTACT_N)
        return (
            leaves_s if line_s is None else min(max(line_s, leaves_s - _LONGEST_LEAD_S), leaves_s)
        )
    if line_s is not None and line_s > contact_s + _DRAGGED_S:
        return line_s
    # The start of the rise is clean, so the line is drawn there. Higher up, slow walkers' force
    # pauses after the impact, and a line through the pause starts 0.2 s early.
    low_n = max(_LOW_LINE_TO * weight_n, 2 * CONTACT_N)
    from_above_s = (rise.crossing_s(low_n) - contact_s) * CONTACT_N / (low_n - CONTACT_N)
    from_below_s = 2 * (contact_s - rise.crossing_s(CONTACT_N / 2))
    lead_s = min(from_below_s, _GENTLE_START * from_above_s, _LONGEST_LEAD_S)
    return max(float(times_s[0]), contact_s - lead_s)


class _Rise:
    def __init__(self, times_s: Floats, forces_n: Floats) -> None:
        self._times_s = times_s
        count, span_s = len(times_s), float(times_s[-1] - times_s[0])
        reach = int(_MEDIAN_WINDOW_S / 2 * (count - 1) / span_s + 0.01) if span_s > FRAME_S else 0
        windows = np.arange(count)[:, None] + np.arange(-reach, reach + 1)
        self._forces_n: Floats = np.sort(forces_n.take(windows, mode="clip"))[:, reach]
        self.lowest_n = float(self._forces_n.min())

    def _last_below(self, level_n: float) -> int:
        """The last, because noise and scuffs cross a level earlier; -1 if there is none."""
        (below,) = (self._forces_n < level_n).nonzero()
        return int(below[-1]) if len(below) else -1

    def crossing_s(self, level_n: float) -> float:
        index = self._last_below(level_n)
        if index in (-1, len(self._forces_n) - 1):
            return float(self._times_s[max(index, 0)])
        low_n, high_n = self._forces_n[index : index + 2].tolist()
        early_s, late_s = self._times_s[index : index + 2].tolist()
        return float(early_s + (late_s - early_s) * (level_n - low_n) / (high_n - low_n))

    def line_start_s(self, low_n: float, high_n: float, start_n: float) -> float | None:
        """When the regression line between two levels is at `start_n`."""
        span = slice(max(0, self._last_below(low_n)), self._last_below(high_n) + 2)
        times_s, forces_n = self._times_s[span], self._forces_n[span]
        if len(times_s) < 2 or forces_n[-1] < (low_n + high_n) / 2:
            return None
        mean_s, mean_n = float(times_s.sum()) / len(times_s), float(forces_n.sum()) / len(times_s)
        from_mean_s = times_s - mean_s
        spread, together = float(from_mean_s @ from_mean_s), float(from_mean_s @ forces_n)
        return mean_s - (mean_n - start_n) * spread / together if together > 0 else None


class Landing:
    """Watches one plate for a foot that leaves it and lands again."""

    def __init__(self, plate: ZeroedPlate, weight_n: float) -> None:
        self.plate = plate
        self.swinging = False
        self.lifted_s = nan  # NaN if the foot was already in the air when the data began
        self.quiet_s = nan  # the last frame before the rise
        self.pushed_from_m = nan  # along the belt, when the foot last bore half the weight
        self.rolled_on = False  # the load came from the standing foot, across the gap
        self._contact_load = CONTACT_N / weight_n
        self._seen_bearing = False
        self._light_s = 0.0
        self._bearing_s = 0.0
        self._floor = 0.0
        self._empty_s = 0.0
        self._left_from_m = nan
        self._swing_s = self._clean_s = 0.0
        self._weight = self._x_m = self._y_m = self._belt_m = 0.0

    def advance(self, deck: Deck, walking: bool) -> bool:
        """True on the frame in which a landing becomes certain; the caller then ends the swing."""
        load, support, dt = self.plate.load, deck.support, deck.duration_s
        if load < _ROUHANI_SWING_LOAD * support:
            self._swing_s += dt
            if load < self._contact_load:
                self._clean_s += dt
                if load < _EMPTY_LOAD:
                    self._empty_s += dt
        elif not self.swinging:
            self._swing_s = self._clean_s = self._empty_s = self._light_s = 0.0
            self._seen_bearing = True
            self.pushed_from_m = self.plate.cop_y_m + deck.belt_distance_m
            return False
        if not self.swinging:
            self._watch_for_lift(deck, _DRAGGED_LOAD if walking else LIFTED_LOAD)
            return False
        if load < self._floor + LIFTED_LOAD:
            # The floor creeps up, so that it follows a load that rolls on to this plate slowly.
            self._floor = load if load < self._floor else self._floor + 0.1 * dt
            self.quiet_s = deck.time_s
            self._bearing_s = self._weight = 0.0
            return False
        return self._watch_rise(deck)

    def end_swing(self) -> None:
        self.swinging, self._seen_bearing = False, True

    def only_shifted(self, now_s: float) -> bool:
        """Whether the foot is where it was, and was either never off or only leant on again."""
        gentle = now_s - self._bearing_s - self.quiet_s > _LONGEST_LOADING_S
        moved_m = abs(self.place_m()[2] - self._left_from_m)
        return moved_m < _SAME_PLACE_M and (gentle or self._empty_s < _SHORTEST_SWING_S)

    def group(self) -> int:
        if self._clean_s >= _CLEAN_SHARE * self._swing_s > 0:
            return 1
        return 2 if self._clean_s else 3

    def place_m(self) -> tuple[float, float, float]:
        """The mean centre of pressure during the rise: x, y, and y along the belt."""
        if not self._weight:
            return nan, nan, nan
        y_m = self._y_m / self._weight
        return self._x_m / self._weight, y_m, y_m + self._belt_m / self._weight

    def _watch_for_lift(self, deck: Deck, lifted_load: float) -> None:
        load = self.plate.load
        if load > lifted_load or deck.load - load < _ROUHANI_SWING_LOAD * deck.support:
            self._light_s = 0.0
            if load > _DRAGGED_LOAD:
                self._seen_bearing = True
                self._left_from_m = self.plate.cop_y_m + deck.belt_distance_m
            return
        self._light_s += deck.duration_s
        if self._light_s >= _SHORTEST_SWING_S or not self._seen_bearing:
            self.swinging = True
            self.lifted_s = deck.time_s - self._light_s if self._seen_bearing else nan
            self.quiet_s, self._floor = deck.time_s, load
            self._light_s = self._bearing_s = self._weight = 0.0

    def _watch_rise(self, deck: Deck) -> bool:
        plate, load = self.plate, self.plate.load
        if plate.cop_y_m == plate.cop_y_m and self._bearing_s < 2 * _SHORTEST_BEARING_S:
            if not self._weight:
                self._x_m = self._y_m = self._belt_m = 0.0
                self.rolled_on = True
            self.rolled_on = self.rolled_on and one_foot_on_both(deck)
            weight = load * load  # the centre of pressure's error falls as the load grows
            self._weight += weight
            self._x_m += weight * plate.cop_x_m
            self._y_m += weight * plate.cop_y_m
            self._belt_m += weight * deck.belt_distance_m
        if load < _BEARING * deck.support:
            self._bearing_s = 0.0
            return False
        self._bearing_s += deck.duration_s
        planted = load >= _PLANTED * deck.support and self._bearing_s > _SHORTEST_BEARING_S
        return planted or self._bearing_s > _LONGEST_LOADING_S
