"""What the town remembers of a walker, and the journey that their total distance makes."""

from bisect import bisect_right
from typing import NamedTuple

import msgspec

from vrwalk.values.language import Phrase


class Bought(msgspec.Struct, frozen=True):
    shop: str  # a shop's id
    product: str


class History(msgspec.Struct, frozen=True):
    """Of the walks before this one. It holds no name or date, because it is saved with the walk."""

    walks: int = 0
    distance_m: float = 0.0
    bought: tuple[Bought, ...] = ()  # the latest first


FIRST_VISIT = History()


class Sight(NamedTuple):
    picture: str
    name: Phrase
    at_m: float


# The first are close together, so that a frail walker reaches one within a few visits.
SIGHTS = (
    Sight("sight-station", Phrase("駅", "the station"), 0),
    Sight("sight-cherry", Phrase("桜の丘", "the cherry hill"), 500),
    Sight("sight-bridge", Phrase("赤い橋", "the red bridge"), 1_500),
    Sight("sight-farm", Phrase("里の村", "the village"), 3_000),
    Sight("sight-pagoda", Phrase("三重の塔", "the pagoda"), 5_000),
    Sight("sight-castle", Phrase("お城", "the castle"), 8_000),
    Sight("sight-lighthouse", Phrase("岬の灯台", "the lighthouse"), 12_000),
    Sight("sight-spring", Phrase("温泉", "the hot spring"), 16_000),
    Sight("sight-mountain", Phrase("雪の山", "the mountain"), 20_000),
)
_LAST = len(SIGHTS) - 1
_ONE_WAY_M = SIGHTS[-1].at_m
_PLACES_M = [sight.at_m for sight in SIGHTS]
_THERE_AND_BACK_M = [*_PLACES_M, *(2 * _ONE_WAY_M - at_m for at_m in _PLACES_M[-2::-1])]

TO_GO = Phrase("{sight}まで あと {distance}", "{distance} to {sight}")
REACHED = Phrase("{sight}に着きました！", "You reached {sight}!")


class Journey(msgspec.Struct, frozen=True):
    """From the station to the mountain, then back, and so on. Distances are from the first walk."""

    before_m: float  # when this walk began
    now_m: float

    @property
    def place(self) -> float:
        """Where the walker is: 2.5 is halfway from the third sight to the fourth."""
        leg, along_m = _leg(self.now_m)
        start_m, end_m = _THERE_AND_BACK_M[leg : leg + 2]
        legs = leg + along_m / (end_m - start_m)
        return min(legs, 2 * _LAST - legs)

    @property
    def returning(self) -> bool:
        return _leg(self.now_m)[0] >= _LAST

    @property
    def news(self) -> Phrase:
        """The sight reached in this walk, or else the way to the next."""
        leg, along_m = _leg(self.now_m)
        if along_m < self.now_m - self.before_m:
            return REACHED.format(sight=_sight(leg).name)
        left_m = _THERE_AND_BACK_M[leg + 1] - _THERE_AND_BACK_M[leg] - along_m
        return TO_GO.format(sight=_sight(leg + 1).name, distance=distance_text(max(left_m, 1)))


def _leg(total_m: float) -> tuple[int, float]:
    """How many sights are behind on this round trip, and how far behind the last is."""
    round_m = total_m % (2 * _ONE_WAY_M)
    leg = bisect_right(_THERE_AND_BACK_M, round_m) - 1
    return leg, round_m - _THERE_AND_BACK_M[leg]


def _sight(legs: int) -> Sight:
    return SIGHTS[min(legs, 2 * _LAST - legs)]


def distance_text(distance_m: float) -> str:
    return f"{distance_m:.0f} m" if distance_m < 999.5 else f"{distance_m / 1000:,.1f} km"
