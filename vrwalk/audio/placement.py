"""How loud a thing in the street is in each ear."""

import math
from typing import NamedTuple

from vrwalk.market.reach import ahead_m
from vrwalk.market.street import Shop, Street

_WIDEST_PAN = 0.8  # someone deaf in one ear still hears the other side of the street


class Gains(NamedTuple):
    left: float
    right: float

    def times(self, factor: float) -> "Gains":
        return Gains(self.left * factor, self.right * factor)

    def towards(self, other: "Gains", step: float) -> "Gains":
        return Gains(towards(self.left, other.left, step), towards(self.right, other.right, step))


SILENT, FULL = Gains(0.0, 0.0), Gains(1.0, 1.0)


def towards(gain: float, wanted: float, step: float) -> float:
    return min(max(wanted, gain - step), gain + step)


def panned(pan: float) -> Gains:
    """From -1 on the left to 1 on the right. The nearer ear has all of it."""
    angle = (pan + 1) * math.pi / 4
    ears = Gains(math.cos(angle), math.sin(angle))
    return ears.times(1 / max(ears))


def heard(right_m: float, ahead_m: float, full_within_m: float, lost_beyond_m: float) -> Gains:
    """Falls as one over the distance, and tapers to nothing so that it never cuts off."""
    distance_m = math.hypot(right_m, ahead_m)
    taper = max(0.0, 1 - (distance_m / lost_beyond_m) ** 2)
    loudness = taper * full_within_m / max(distance_m, full_within_m)
    # The square root widens the angle, for loudspeakers that stand close together.
    pan = _WIDEST_PAN * math.copysign(math.sqrt(abs(right_m) / max(distance_m, 1.0)), right_m)
    return panned(pan).times(loudness)


def of_shop(shop: Shop, street: Street, route_m: float) -> Gains:
    right_m = street.width_m / 2 * (1 if shop.side == "right" else -1)
    return heard(right_m, ahead_m(shop, route_m, street.length_m), 5.0, 25.0)


def of_lap_end(street: Street, route_m: float, lost_beyond_m: float) -> Gains:
    """The station or the gate. There is none behind the walker on the first lap."""
    end_m = max(1, round(route_m / street.length_m)) * street.length_m
    return heard(0.0, end_m - route_m, 8.0, lost_beyond_m)


def of_signal(street: Street, route_m: float) -> Gains:
    distances_m = (math.remainder(at_m - route_m, street.length_m) for at_m in street.signals_at_m)
    return heard(street.width_m / 2, min(distances_m, key=abs, default=math.inf), 4.0, 22.0)
