"""The times of day. The sun is behind the walker's shoulder, so that it lights the signs."""

from vrwalk.display.craft.daylight import Daylight
from vrwalk.market.street import Light

DAYLIGHTS: dict[Light, Daylight] = {
    "day": Daylight(
        towards_sun=(0.36, -0.56, 0.74),
        sun=(0.36, 0.27, 0.07),
        sky=(0.19, 0.27, 0.40),
        bounce=(0.62, 0.58, 0.56),
        lamps=0.8,
        zenith=0x3F8CDA,
        horizon=0xD9EEF0,
        cloud=0xFFFAEC,
        cloud_shade=0xB4C6E4,
        hills=0x4F8A84,
        haze=0xD9E4E4,
    ),
    "spring": Daylight(
        towards_sun=(-0.45, -0.52, 0.72),
        sun=(0.30, 0.24, 0.10),
        sky=(0.25, 0.28, 0.38),
        bounce=(0.60, 0.56, 0.57),
        lamps=0.7,
        zenith=0x62A6E4,
        horizon=0xF4ECEA,
        cloud=0xFFF8F4,
        cloud_shade=0xD2CCE8,
        hills=0x6C9C8E,
        haze=0xF0E2E4,
    ),
    "evening": Daylight(
        towards_sun=(0.3, -0.6, 0.74),
        sun=(0.03, 0.03, 0.06),
        sky=(0.11, 0.13, 0.26),
        bounce=(0.22, 0.19, 0.27),
        lamps=1.35,
        zenith=0x1C2358,
        horizon=0xF7A066,
        cloud=0x5C4A88,
        cloud_shade=0xE08A7C,
        hills=0x2C2A5A,
        haze=0x7A5478,
        night=True,
    ),
}
_MIST = 0xE6E0D4
INDOORS = DAYLIGHTS["day"]._replace(
    sun=(0, 0, 0),
    sky=(0, 0, 0),
    bounce=(0.93, 0.93, 0.93),
    zenith=_MIST,
    horizon=_MIST,
    cloud=_MIST,
    cloud_shade=_MIST,
    haze=_MIST,
)
