"""The colours that all streets share (warm plaster and timber, a few strong dyes), and daylight."""

from vrwalk.display.modelling.colour import Daylight
from vrwalk.market.day import Season
from vrwalk.market.street import Light

PAPER = 0xFBF3DC
CREAM = 0xF3E4C2
SAND = 0xE3C898
OCHRE = 0xE0AC58
STRAW = 0xDDBE78
PINE = 0xD2A066
CEDAR = 0xB27446
WALNUT = 0x7A5036
SOOT = 0x45322E
INK = 0x2A2430

SNOW = 0xF4F4F8
STONE = 0xB4AC9E
PAVING = 0xD6C4A8
SLATE = 0x66768C
IRON = 0x4C5560
STEEL = 0xB9C2C6
TERRACOTTA = 0xC4683F
BRICK = 0xB65F44
VERDIGRIS = 0x6BA592

VERMILION = 0xDE4A2E
CRIMSON = 0xB3303A
ORANGE = 0xF28E26
YELLOW = 0xF7CC46
GOLD = 0xE8B74A
LIME = 0xA9CC58
LEAF = 0x62A048
MOSS = 0x3E7449
TEAL = 0x2F8C8C
SKY = 0x7EBCDC
BLUE = 0x3674B8
INDIGO = 0x2C437A
PLUM = 0x7A4486
ROSE = 0xE8718C
BLOSSOM = 0xFAC6D2

SKIN = 0xFAD2AE
LAMPLIGHT = 0xFFC878
GLASS = 0x6F9DB4
BRIGHTS = (VERMILION, YELLOW, BLUE, LEAF, ROSE, ORANGE, TEAL, PAPER)

# The times of day. The sun is behind the walker's shoulder, so that it lights the signs.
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
SEASONS_DAYLIGHTS: dict[Season, Daylight] = {
    "spring": DAYLIGHTS["spring"],
    "summer": DAYLIGHTS["day"]._replace(towards_sun=(0.3, -0.45, 0.84), zenith=0x2C7CD8),
    "autumn": DAYLIGHTS["day"]._replace(
        towards_sun=(0.3, -0.68, 0.67), horizon=0xF0ECDC, hills=0xA8794C, haze=0xE8E0D0
    ),
    "winter": DAYLIGHTS["day"]._replace(
        towards_sun=(-0.26, -0.76, 0.6), zenith=0x6CA4DC, hills=0x8C9CB4, haze=0xE4E8F0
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
    hills=_MIST,
    haze=_MIST,
)
