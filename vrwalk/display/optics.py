"""Treats the screen as a window: each eye looks through it from where that eye really is."""

from math import atan, degrees, radians, tan
from typing import NamedTuple

from vrwalk.display.settings import DisplaySettings
from vrwalk.values.person import Person

_EYE_SHARE_OF_HEIGHT = 0.93
_USUAL_EYE_HEIGHT_M = 1.5
# On the narrow side for an adult, since too wide a guess would make the eyes diverge.
_USUAL_EYE_SPACING_M = 0.058
_SCREEN_RISE = 0.08  # of its own height, above the eyes


class Optics(NamedTuple):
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
