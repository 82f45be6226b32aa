"""What differs from one visit to the next: the season, the weather and one thing to notice."""

import random
from typing import Annotated, Literal, get_args

from msgspec import Meta

from vrwalk.values.settings import Settings

Season = Literal["spring", "summer", "autumn", "winter"]
Weather = Literal["clear", "mist", "cloud", "golden", "snow"]
Novelty = Literal[
    "dog", "hot-air-balloon", "ducks", "tanuki", "pinwheels", "kite", "kittens", "easel",
    "tortoise", "rainbow", "flower-barrow", "pigeons", "tricycle", "airship", "lucky-cat",
    "hens", "bonsai", "geese", "rabbit", "owl",
]  # fmt: skip
SEASONS: tuple[Season, ...] = get_args(Season)
NOVELTIES: tuple[Novelty, ...] = get_args(Novelty)

_WEATHERS: tuple[Weather, ...] = ("clear", "clear", "mist", "cloud", "golden")


class Day(Settings, frozen=True):
    """The defaults leave a street as its file describes it."""

    season: Season | None = None
    weather: Weather = "clear"
    novelty: Novelty | None = None
    seed: Annotated[int, Meta(ge=0)] = 0  # picks the clouds, the passers-by and the novelty's place


def day_for(month: int, seed: int) -> Day:
    """Seasons are Japan's: spring begins with March."""
    season = SEASONS[(month - 3) % 12 // 3]
    weathers = (*_WEATHERS, "snow") if season == "winter" else _WEATHERS
    # Python promises the same `random()` in every version, but not the same `choice()`.
    weather = weathers[int(random.Random(seed).random() * len(weathers))]
    return Day(season, weather, NOVELTIES[seed % len(NOVELTIES)], seed)


def seed_for_visit(visit: int, chance: random.Random) -> int:
    """A random seed above 0, whose novelty the visits just before this one did not have."""
    count = len(NOVELTIES)
    return chance.randrange(1, 2**32 // count) * count + visit % count
