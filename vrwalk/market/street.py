"""A street, as its file describes it."""

from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta

from vrwalk.values.language import Phrase
from vrwalk.values.settings import Settings
from vrwalk.values.shopping_view import ShopSign

Side = Literal["left", "right"]
Scenery = Literal["market", "festival", "temple", "corridor", "track"]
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


class Shop(Settings, frozen=True):
    id: Annotated[str, Meta(min_length=1)]
    kind: str
    name: Phrase
    side: Side
    at_m: Annotated[float, Meta(ge=0)]  # the middle of its front
    width_m: Annotated[float, Meta(ge=3, le=12)] = 5.0


class Landmark(Settings, frozen=True):
    kind: Literal["post-office", "shrine", "garden", "house", "tower"]
    side: Side
    at_m: Annotated[float, Meta(ge=0)]
    width_m: Annotated[float, Meta(ge=3, le=12)] = 5.0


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

    def sceneries(self) -> set[Scenery]:
        """Every answer that `scenery_at` can give. The sound loads these before the walk."""
        return {self.scenery}

    def scenery_at(self, route_m: float) -> Scenery:
        """What the walker is among, which the sound follows."""
        return self.scenery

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
        elif self.width_m < _LEAST_SHOPPING_WIDTH_M:
            return f"width_m leaves no room for goods; make it {_LEAST_SHOPPING_WIDTH_M} or more"
        ids = [shop.id for shop in self.shops]
        for shop in self.shops:
            if ids.count(shop.id) > 1:
                return f"two shops have the id '{shop.id}'; give each its own"
            if shop.kind not in SHOP_KINDS + STALL_KINDS:
                kinds = ", ".join(SHOP_KINDS + STALL_KINDS)
                return f"shop '{shop.id}' is of the unknown kind '{shop.kind}'; use one of {kinds}"
        return self._side_problem("left") or self._side_problem("right")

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
