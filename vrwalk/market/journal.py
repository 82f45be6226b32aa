"""All that a trip has to tell: events for the record, and sounds for the walker."""

from typing import Any

import msgspec

from vrwalk.market.street import Shop
from vrwalk.values.event import Event
from vrwalk.values.shopping_view import Good, yen
from vrwalk.values.view import Cue


class Journal:
    def __init__(self) -> None:
        self.time_s = 0.0
        self.events: list[Event] = []
        self.cues: list[Cue] = []
        self._taken = 0

    def note(self, kind: str, detail: str = "", **data: Any) -> None:
        self.events.append(Event(self.time_s, kind, detail, msgspec.to_builtins(data)))

    def note_good(self, kind: str, good: Good, shop: Shop, **data: Any) -> None:
        """The event holds the whole good, so that an order needs nothing but the record."""
        detail = f"{good.full_name.en}, {yen(good.price_yen).en}, {shop.name.en}"
        self.note(kind, detail, shop=shop.id, shop_name=shop.name, good=good, **data)

    def note_mistake(self, mistake: str, good: Good) -> None:
        detail = f"{mistake.replace('_', ' ')}: {good.full_name.en}"
        self.note("mistake", detail, mistake=mistake, good_id=good.id)

    def take_events(self) -> list[Event]:
        fresh, self._taken = self.events[self._taken :], len(self.events)
        return fresh

    def take_cues(self) -> list[Cue]:
        cues, self.cues = self.cues, []
        return cues
