"""Where the eyes are, where they look, and what each sees through the screen."""

import math
from math import asin, atan, atan2, degrees, hypot, radians, tan
from typing import NamedTuple

import numpy as np

from vrwalk.display.modelling.shapes import Array
from vrwalk.display.settings import DisplaySettings
from vrwalk.market.street import Street
from vrwalk.values.person import Person
from vrwalk.values.stepping_view import FEET_AHEAD_M
from vrwalk.values.view import View

_CATCH_UP_S = 0.12
# With no update for this long the belt may have stopped, so the street must not run on.
_LONGEST_EXTRAPOLATION_S = 0.25
_JUMP_M = 3.0

MAX_TURN_DEG = 75.0
MAX_RATE_DEG_S = 18.0
_ACCELERATION_DEG_S2 = 14.0
_SETTLING_S = 0.9
_GLIMPSE_M = 0.5
_TURN_BELOW_M_S = 0.15  # a view that is turned while the belt runs would pull the walker sideways
_OFF_CENTRE = 0.72  # of half the view: where the keeper comes to rest, beside the shop's cards
KEEPER_RADIUS_M = 0.34  # holds one who stands to serve

_EYE_SHARE_OF_HEIGHT = 0.93
_USUAL_EYE_HEIGHT_M = 1.5
# On the narrow side for an adult, since too wide a guess would make the eyes diverge.
_USUAL_EYE_SPACING_M = 0.058
_SCREEN_RISE = 0.08  # of its own height, above the eyes
_NEAREST_GROUND_M = FEET_AHEAD_M - 0.8  # about the belt's rear end
_HIGHEST_HORIZON = 0.88  # of the picture's height


class RouteFollower:
    """Moves the camera smoothly between state messages, without ever drifting from them."""

    def __init__(self) -> None:
        self._told_s = self._told_m = self._speed_m_s = 0.0
        self._shown_s = self._shown_m = 0.0

    def receive(self, now_s: float, route_m: float, speed_m_s: float) -> None:
        """Takes the position and speed, as of `now_s`."""
        self._told_s, self._told_m, self._speed_m_s = now_s, route_m, speed_m_s

    def place_m(self, now_s: float) -> float:
        """Where to draw a frame. Corrections are eased in, the same at any frame rate."""
        age_s, elapsed_s = now_s - self._told_s, now_s - self._shown_s
        guess_m = self._told_m + self._speed_m_s * min(age_s, _LONGEST_EXTRAPOLATION_S)
        moving_s = max(0.0, min(elapsed_s, elapsed_s + _LONGEST_EXTRAPOLATION_S - age_s))
        lead_m = self._shown_m + self._speed_m_s * moving_s - guess_m
        if abs(lead_m) > _JUMP_M:
            self._shown_m = guess_m
        else:
            eased_m = guess_m + lead_m * math.exp(-elapsed_s / _CATCH_UP_S)
            self._shown_m = max(self._shown_m, eased_m)
        self._shown_s = now_s
        return self._shown_m


def heading_for(
    view: View,
    street: Street,
    route_m: float,
    keeper_m: tuple[float, float],
    heading_deg: float,
    half_view_deg: float,
) -> float:
    """Degrees to the left of straight ahead, for a keeper at an x and a place on the lap.

    The keeper keeps to the side of the view that they are on, and so never crosses the cards.
    """
    open_shop = view.shopping.open_shop if view.shopping else None
    shop = next((shop for shop in street.shops if shop.id == open_shop), None)
    if shop is None or view.route_speed_m_s > _TURN_BELOW_M_S:
        return 0.0
    half_lap_m = street.length_m / 2
    ahead_m = (shop.at_m - route_m + half_lap_m) % street.length_m - half_lap_m
    if ahead_m < -shop.width_m / 2 - _GLIMPSE_M:
        return 0.0  # the widest turn would show only its neighbour
    aside_m, ahead_m = abs(keeper_m[0]), ahead_m + keeper_m[1] - shop.at_m
    bearing, way = degrees(atan2(aside_m, ahead_m)), 1 if shop.side == "left" else -1
    half_keeper = degrees(asin(min(KEEPER_RADIUS_M / hypot(aside_m, ahead_m), 1)))
    off_centre = max(min(_OFF_CENTRE * half_view_deg, half_view_deg - half_keeper), 0)
    turn = bearing - off_centre if bearing >= way * heading_deg else bearing + off_centre
    return way * min(max(turn, 0), MAX_TURN_DEG)


class Gaze:
    """Turns the view, slowly, to the shop that the walker has stopped at, and back again."""

    def __init__(self) -> None:
        self.heading_deg = 0.0
        self._rate_deg_s = 0.0

    def follow(self, heading_deg: float, elapsed_s: float) -> None:
        wanted = _within((heading_deg - self.heading_deg) / _SETTLING_S, MAX_RATE_DEG_S)
        self._rate_deg_s += _within(wanted - self._rate_deg_s, _ACCELERATION_DEG_S2 * elapsed_s)
        self.heading_deg += self._rate_deg_s * elapsed_s


def _within(value: float, limit: float) -> float:
    return min(max(value, -limit), limit)


class Cover(NamedTuple):
    """What a thing covers, in shares of the screen from its top left corner. It may lie outside."""

    left: float
    right: float
    top: float


class Optics(NamedTuple):
    """Treats the screen as a window: each eye looks through it from where that eye really is."""

    width_m: float
    height_m: float
    distance_m: float
    rise_m: float  # of the screen's middle above the eyes
    eye_height_m: float
    eye_spacing_m: float

    @property
    def half_view_deg(self) -> float:
        return degrees(atan(self.width_m / 2 / self.distance_m))

    @property
    def slopes(self) -> tuple[float, float]:
        """Metres aside and up for each metre forward, at the edges of the view."""
        across_m, up_m = (
            (self.width_m + self.eye_spacing_m) / 2,
            self.height_m / 2 + max(self.rise_m, 0),
        )
        return across_m / self.distance_m, up_m / self.distance_m

    def cover(self, points: Array) -> Cover:
        """For either eye, of points that are given as right, ahead and up from between the eyes."""
        x, y, z = points.T
        scale = self.distance_m / np.maximum(y, 0.01)
        across_m, apart_m = x * scale, abs(1 - scale) * self.eye_spacing_m / 2
        top_m = (z * scale).max() - self.rise_m
        return Cover(
            0.5 + float((across_m - apart_m).min()) / self.width_m,
            0.5 + float((across_m + apart_m).max()) / self.width_m,
            0.5 - float(top_m) / self.height_m,
        )

    def showing_ground(self) -> "Optics":
        """The picture slid up the screen, if it has to be, until the footprints are in it."""
        below_m = self.distance_m * self.eye_height_m / _NEAREST_GROUND_M
        rise_m = self.height_m / 2 - min(below_m, _HIGHEST_HORIZON * self.height_m)
        return self._replace(rise_m=min(self.rise_m, rise_m))

    @property
    def nearest_ground_m(self) -> float:
        """At the bottom of the picture."""
        below_m = self.height_m / 2 - self.rise_m
        return self.distance_m * self.eye_height_m / below_m if below_m > 0 else math.inf

    def share_of_half_height(self, angle_deg: float) -> float:
        return 2 * self.distance_m * tan(radians(angle_deg / 2)) / (self.height_m / 2)


def optics_for(settings: DisplaySettings, person: Person, size_px: tuple[int, int]) -> Optics:
    screen = settings.geometry
    aspect = size_px[0] / size_px[1]
    if not settings.squeezed:
        aspect *= {"side-by-side": 0.5, "top-bottom": 2}.get(settings.stereo, 1)
    height_m = screen.width_m / aspect
    from_stature = person.height_m and person.height_m * _EYE_SHARE_OF_HEIGHT
    eye_m = screen.eye_height_m or person.eye_height_m or from_stature or _USUAL_EYE_HEIGHT_M
    spacing_m = screen.eye_spacing_m
    if spacing_m is None:
        spacing_m = person.eye_spacing_m or _USUAL_EYE_SPACING_M
    centre_m = screen.centre_height_m
    rise_m = height_m * _SCREEN_RISE if centre_m is None else centre_m - eye_m
    return Optics(screen.width_m, height_m, screen.distance_m, rise_m, eye_m, spacing_m)


def divergence_note(optics: Optics, person: Person) -> str | None:
    """Far things are drawn an eye spacing apart, which must not be more than the walker's own."""
    own_m = person.eye_spacing_m or _USUAL_EYE_SPACING_M
    if optics.eye_spacing_m <= own_m:
        return None
    return (
        f"The screen's eye spacing ({optics.eye_spacing_m * 1000:.0f} mm) is more than the "
        f"walker's ({own_m * 1000:.0f} mm), so far things may be hard to fuse."
    )
