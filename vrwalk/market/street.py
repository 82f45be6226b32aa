"""A street, as its file describes it."""

from itertools import accumulate, pairwise
from math import radians
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta

from vrwalk.market.day import Day
from vrwalk.values.language import Phrase
from vrwalk.values.settings import Settings
from vrwalk.values.shopping_view import ShopSign

Side = Literal["left", "right"]
Scenery = Literal["market", "festival", "temple", "riverside", "lane", "corridor", "track"]
Light = Literal["day", "evening", "spring"]

SHOP_KINDS = (
    *("greengrocer", "fishmonger", "tofu", "bakery", "sweets", "tea", "rice", "florist"),
    *("chemist", "books", "noodles", "butcher", "fruit", "pickles", "crackers", "pottery"),
    *("hardware", "toys", "kimono", "liquor"),
)
STALL_KINDS = (
    *("takoyaki", "yakisoba", "goldfish", "masks", "candyfloss", "shaved-ice", "toffee-apples"),
    "corn",
)
CROSSING_WIDTH_M = 4.0
SIGNAL_WIDTH_M = 6.0
# The station or gate that ends one lap stands over the first metres of the next.
GATEWAY_DEPTH_M = 8.0
_LEAST_SHOPPING_WIDTH_M = 5
_LEAST_STRETCH_M = 40
_LEAST_RADIUS_M = 80  # at 1 m/s the view turns by 0.7° a second
_MOST_HEADING_DEG = 60  # the sky is painted no further round
_PEAK_CURVATURE = 1.5  # of a bend that eases in and out, beside an even one's
RIVER_CROSSING_M = 18.0  # a riverside ends with its bridge


class Shop(Settings, frozen=True):
    id: Annotated[str, Meta(min_length=1)]
    kind: str
    name: Phrase
    side: Side
    at_m: Annotated[float, Meta(ge=0)]  # the middle of its front
    width_m: Annotated[float, Meta(ge=3, le=12)] = 5.0


class Landmark(Settings, frozen=True):
    kind: Literal[
        "post-office", "shrine", "garden", "house", "tower", "allotment", "playground",
        "bus-stop", "bathhouse", "bamboo", "paddy", "pavilion", "storehouse",
    ]  # fmt: skip
    side: Side
    at_m: Annotated[float, Meta(ge=0)]
    width_m: Annotated[float, Meta(ge=3, le=12)] = 5.0


class Stretch(Settings, frozen=True):
    """A part of a street with a scenery of its own. It runs on to where the next begins."""

    name: Phrase
    scenery: Literal["market", "temple", "riverside", "lane"]
    from_m: Annotated[float, Meta(ge=0)]
    turn_deg: Annotated[float, Meta(ge=-120, le=120)] = 0.0  # to the left, over its whole length


class Frontage(NamedTuple):
    """A stretch of one side of the street that is taken."""

    start_m: float
    end_m: float
    what: str


class Street(Settings, frozen=True):
    name: Phrase
    length_m: Annotated[float, Meta(ge=20, le=1000)]  # one lap, which ends at the station
    width_m: Annotated[float, Meta(ge=3, le=12)] = 6.0
    catalogue: str | None = None  # a built-in name, or a path from the street's file
    station: bool = True
    signals_at_m: tuple[float, ...] = ()  # crossings with a traffic signal
    shops: tuple[Shop, ...] = ()
    scenery: Scenery = "market"
    light: Light = "day"
    station_name: Phrase = Phrase("ひだまり駅", "Hidamari Station")
    crossings_at_m: tuple[float, ...] = ()  # side lanes with no signal
    landmarks: tuple[Landmark, ...] = ()
    passers_by: Annotated[int, Meta(ge=0, le=8)] = 4
    seed: Annotated[int, Meta(ge=0)] = 0  # picks the houses, colours and people
    stretches: tuple[Stretch, ...] = ()  # they take the place of `scenery`
    day: Day | None = None  # None lets each visit have its own

    def stretch_spans(self) -> list[tuple[float, float]]:
        return list(pairwise([*(stretch.from_m for stretch in self.stretches), self.length_m]))

    def sceneries(self) -> set[Scenery]:
        """Every answer that `scenery_at` can give. The sound loads these before the walk."""
        return {stretch.scenery for stretch in self.stretches} or {self.scenery}

    def scenery_at(self, route_m: float) -> Scenery:
        """What the walker is among, which the sound follows."""
        at_m = route_m % self.length_m
        begun = (s.scenery for s in reversed(self.stretches) if s.from_m <= at_m)
        return next(begun, self.scenery)

    def crossings(self) -> list[Frontage]:
        lanes = [_around(at, CROSSING_WIDTH_M, "the crossing") for at in self.crossings_at_m]
        roads = [_around(at, SIGNAL_WIDTH_M, "the signal") for at in self.signals_at_m]
        return sorted(lanes + roads)

    def frontages(self, side: Side) -> list[Frontage]:
        shops = [_around(s.at_m, s.width_m, f"shop '{s.id}'") for s in self.shops if s.side == side]
        others = [
            _around(mark.at_m, mark.width_m, f"the {mark.kind}")
            for mark in self.landmarks
            if mark.side == side
        ]
        return sorted(shops + others + self.crossings())

    def layout_problem(self) -> str | None:
        """Why the street cannot be built, with the remedy; None if it can."""
        if self.scenery in ("corridor", "track"):
            if self.shops or self.landmarks or self.crossings():
                return f"a {self.scenery} has no shops, landmarks or crossings; remove them"
            if self.stretches:
                return f"a {self.scenery} has no stretches; remove them"
        elif self.width_m < _LEAST_SHOPPING_WIDTH_M:
            return f"width_m leaves no room for goods; make it {_LEAST_SHOPPING_WIDTH_M} or more"
        ids = [shop.id for shop in self.shops]
        for shop in self.shops:
            if ids.count(shop.id) > 1:
                return f"two shops have the id '{shop.id}'; give each its own"
            if shop.kind not in SHOP_KINDS + STALL_KINDS:
                kinds = ", ".join(SHOP_KINDS + STALL_KINDS)
                return f"shop '{shop.id}' is of the unknown kind '{shop.kind}'; use one of {kinds}"
        sides_problem = self._side_problem("left") or self._side_problem("right")
        return sides_problem or self._stretch_problem() or self._river_problem()

    def _stretch_problem(self) -> str | None:
        if not self.stretches:
            return None
        if self.stretches[0].from_m:
            return "the first stretch does not begin the street; give it from_m = 0"
        for stretch, (start_m, end_m) in zip(self.stretches, self.stretch_spans(), strict=True):
            what = f"the stretch from {start_m:g} m"
            if end_m - start_m < _LEAST_STRETCH_M:
                return f"{what} is too short or out of order; give it {_LEAST_STRETCH_M} m or more"
            most_deg = (end_m - start_m) / _LEAST_RADIUS_M / _PEAK_CURVATURE / radians(1)
            if abs(stretch.turn_deg) > most_deg:
                return f"{what} bends too sharply; keep its turn_deg within {int(most_deg)}"
            for front in self.frontages("left") + self.frontages("right"):
                if front.end_m > start_m and front.start_m < start_m + GATEWAY_DEPTH_M:
                    return f"{front.what} is in the first {GATEWAY_DEPTH_M:g} m of {what}; move it"
        headings_deg = list(accumulate(stretch.turn_deg for stretch in self.stretches))
        if abs(headings_deg[-1]) > 1e-6 or max(map(abs, headings_deg)) > _MOST_HEADING_DEG:
            return (
                f"the stretches' turn_deg must add up to 0, and never to more than "
                f"{_MOST_HEADING_DEG} either way; change them"
            )
        return None

    def _river_problem(self) -> str | None:
        for start_m, end_m in self.stretch_spans() or [(0, self.length_m)]:
            if self.scenery_at(start_m) != "riverside":
                continue
            if end_m - start_m < _LEAST_STRETCH_M:
                return f"a riverside needs {_LEAST_STRETCH_M} m or more; lengthen it"
            wet_from_m: dict[Side, float] = {"right": start_m, "left": end_m - RIVER_CROSSING_M}
            for side, from_m in wet_from_m.items():
                for front in self.frontages(side):
                    if front.end_m > from_m and front.start_m < end_m:
                        return f"{front.what} would stand in the river; move it"
        return None

    def _side_problem(self, side: Side) -> str | None:
        taken = self.frontages(side)
        for front in taken:
            if not GATEWAY_DEPTH_M <= front.start_m <= front.end_m <= self.length_m:
                room = f"{GATEWAY_DEPTH_M:g} to {self.length_m:g} m"
                return f"{front.what} does not lie wholly within {room}; move it"
        for first, second in pairwise(taken):
            if second.start_m < first.end_m - 0.01:
                return f"{first.what} and {second.what} overlap on the {side}; move or narrow one"
        return None


def _around(at_m: float, width_m: float, what: str) -> Frontage:
    return Frontage(at_m - width_m / 2, at_m + width_m / 2, f"{what} at {at_m:g} m")


def sign_of(shop: Shop) -> ShopSign:
    return ShopSign(shop.id, shop.name, shop.side)
