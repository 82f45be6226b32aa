"""How the street is shown."""

import re
from typing import Annotated, Literal, get_args

from msgspec import Meta

from vrwalk.errors import InputError
from vrwalk.values.settings import Settings

StereoMode = Literal["mono", "side-by-side", "top-bottom", "anaglyph", "interlaced", "quad-buffer"]
Quality = Literal["auto", "low", "high"]
ScreenPreset = Literal["projector", "television", "desk", "dong"]
STEREO_MODES: tuple[StereoMode, ...] = get_args(StereoMode)

_SMALLEST_PX, _LARGEST_PX = 64, 8192
Pixels = Annotated[int, Meta(ge=_SMALLEST_PX, le=_LARGEST_PX)]


class ScreenGeometry(Settings, frozen=True):
    """The real screen. Its height follows from the picture's shape."""

    width_m: Annotated[float, Meta(ge=0.2, le=12)]
    distance_m: Annotated[float, Meta(ge=0.3, le=10)]  # from the walker's eyes
    # Of its middle, above the belt. None puts it a little above the walker's eyes.
    centre_height_m: Annotated[float, Meta(ge=0.3, le=4)] | None = None
    # These two replace the walker's own.
    eye_height_m: Annotated[float, Meta(ge=0.8, le=2.2)] | None = None
    eye_spacing_m: Annotated[float, Meta(ge=0.0, le=0.08)] | None = None


SCREENS: dict[ScreenPreset, ScreenGeometry] = {
    "projector": ScreenGeometry(width_m=2.4, distance_m=1.6),
    "television": ScreenGeometry(width_m=1.43, distance_m=1.2),  # 65 inches
    "desk": ScreenGeometry(width_m=0.6, distance_m=0.55),  # 27 inches
    # Dong et al. give the eyes and the convergence distance, but no screen width.
    "dong": ScreenGeometry(width_m=1.5, distance_m=1.0, eye_height_m=1.65, eye_spacing_m=0.07),
}


class DisplaySettings(Settings, frozen=True):
    stereo: StereoMode = "mono"
    size: tuple[Pixels, Pixels] = (1280, 720)  # of a window; full screen takes the monitor's
    quality: Quality = "auto"  # high on a GPU, low on a software renderer
    screen: ScreenPreset | ScreenGeometry = "projector"
    full_screen: bool = False
    monitor: Annotated[int, Meta(ge=1, le=16)] = 1
    # A 3D television stretches each half of a side-by-side or top-bottom picture to fill its
    # screen. Two projectors or a stereoscope do not: set this to false for them.
    squeezed: bool = True
    swap_eyes: bool = False
    character_size_deg: Annotated[float, Meta(ge=0.5, le=5)] = 1.5
    turn_to_shops: bool = True  # the view turns slowly to a shop that the walker stops at
    # A window's street is drawn with fewer pixels when frames come more slowly. 0 keeps them all.
    least_frame_rate_hz: Annotated[float, Meta(ge=0, le=240)] = 30.0
    bends: bool = True  # false straightens a street that has them
    changing: bool = True  # with the season and the seed; false shows the same street every time

    @property
    def geometry(self) -> ScreenGeometry:
        return self.screen if isinstance(self.screen, ScreenGeometry) else SCREENS[self.screen]


def parse_size(text: str) -> tuple[int, int]:
    """Read `1280x720`."""
    match = re.fullmatch(r"\s*(\d{1,5})\s*[xX×]\s*(\d{1,5})\s*", text)
    if not match or not all(_SMALLEST_PX <= int(n) <= _LARGEST_PX for n in match.groups()):
        raise InputError(
            f"'{text}' is not a picture size: give width and height, each from {_SMALLEST_PX} to "
            f"{_LARGEST_PX} pixels, as in 1280x720."
        )
    return int(match[1]), int(match[2])
