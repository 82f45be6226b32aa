"""What each kind of scenery sounds like."""

from typing import NamedTuple


class Place(NamedTuple):
    ambience: str  # a clip
    loudness: float  # of that clip
    music: str | None  # a set of pieces
    nearby: dict[str, int]  # short sounds, and how often each comes in proportion
    quiet_s: tuple[float, float] = (2.0, 9.0)  # the least and most between two of those


PLACES = {
    "market": Place("street-market", 1.0, "market", {"sparrow": 6, "bicycle-bell": 1, "dove": 1}),
    "festival": Place("street-festival", 1.0, "festival", {"cricket": 3, "wind-bell": 2}, (1, 5)),
    "temple": Place(
        "street-temple", 0.7, "temple", {"warbler": 2, "sparrow": 3, "leaves": 3, "dove": 1}
    ),
    "riverside": Place(
        "street-riverside", 0.8, "quiet", {"ripple": 4, "sparrow": 2, "leaves": 2, "kite": 1}
    ),
    "lane": Place(
        "street-lane", 0.55, "quiet", {"sparrow": 4, "dove": 2, "wind-bell": 2, "leaves": 2}
    ),
}
# The corridor and the track are for experiments, and have only quiet room noise.
INDOORS = Place("street-indoors", 0.31, None, {})


def place_of(scenery: str) -> Place:
    return PLACES.get(scenery, INDOORS)
