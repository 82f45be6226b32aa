"""An order that varies, without the quick repeats of pure chance."""

import random
from collections.abc import Iterable
from typing import Generic, TypeVar

T = TypeVar("T")


class Rota(Generic[T]):
    """Each round has every item once, and none comes twice running unless it is the only one."""

    def __init__(self, items: Iterable[T], chance: random.Random) -> None:
        self._items, self._chance = list(items), chance
        self._round: list[int] = []
        self._last = -1

    def next(self) -> T:
        if not self._round:
            self._round = self._chance.sample(range(len(self._items)), len(self._items))
            if self._round[-1] == self._last:
                self._round.reverse()
        self._last = self._round.pop()
        return self._items[self._last]


def chance_for(seed: int, purpose: str) -> random.Random:
    """Each purpose draws from its own stream, so that one's draws never shift another's."""
    return random.Random(f"{seed} {purpose}")
