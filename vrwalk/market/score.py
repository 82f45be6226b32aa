"""How a trip went, worked out from its events."""

from collections import Counter
from statistics import fmean

import msgspec

from vrwalk.market.errands import Basket, Level, ShoppingList
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import BasketLine


class TripScore(msgspec.Struct, frozen=True):
    level: Level
    errands: tuple[Phrase, ...]
    errands_done: int
    basket: tuple[BasketLine, ...]
    purse_yen: int  # at the start
    spent_yen: int
    purchases: int  # those that were kept
    undos: int
    mistakes: dict[str, int]  # by kind, whether or not they were undone
    peeks: int
    stops: int
    stopped_s: float
    visits: int
    therapist_choices: int
    mean_choice_s: float | None  # from a shop's opening, or the choice before, to a purchase
    duration_s: float
    distance_m: float
    stamps_earned: int
    offers: int = 0  # goods held out to a walker who shops without stopping


def score_trip(
    events: list[Event],
    level: Level,
    shopping_list: ShoppingList,
    basket: Basket,
    now_s: float,
    distance_m: float,
    stopped_s: float,
) -> TripScore:
    kinds = Counter(event.kind for event in events)
    purchases = [event.data for event in events if event.kind == "purchase"]
    choice_times_s = [data["choice_s"] for data in purchases if data["by"] == "walker"]
    return TripScore(
        level=level,
        errands=tuple(errand.cheapest.name for errand in shopping_list.errands),
        errands_done=len(shopping_list.errands) - len(shopping_list.remaining()),
        basket=basket.lines(),
        purse_yen=basket.starting_yen,
        spent_yen=basket.spent_yen,
        purchases=len(basket.goods),
        undos=kinds["undo"],
        mistakes=dict(Counter(e.data["mistake"] for e in events if e.kind == "mistake")),
        peeks=kinds["peek"],
        stops=kinds["halt"],
        stopped_s=stopped_s,
        visits=kinds["visit"],
        therapist_choices=len(purchases) - len(choice_times_s),
        mean_choice_s=fmean(choice_times_s) if choice_times_s else None,
        duration_s=now_s - events[0].time_s if events else 0.0,
        distance_m=distance_m,
        stamps_earned=sum(event.data["new_stamp"] for event in events if event.kind == "receipt"),
        offers=kinds["offer"],
    )
