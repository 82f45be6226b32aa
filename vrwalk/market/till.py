"""Buying and putting back, and what the keeper says to each."""

from typing import Literal

from vrwalk.market import words
from vrwalk.market.basket import Basket
from vrwalk.market.journal import Journal
from vrwalk.market.shopping_list import ShoppingList
from vrwalk.market.street import Shop
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Good, Receipt
from vrwalk.values.view import Cue

Chooser = Literal["walker", "therapist"]

STAMP_AFTER_M = 10.0  # the stamp is for the walk, whatever was bought


class Till:
    def __init__(
        self,
        shops: dict[str, Shop],
        basket: Basket,
        shopping_list: ShoppingList,
        journal: Journal,
        compares_prices: bool,
    ) -> None:
        self._shops = shops
        self._basket = basket
        self._list = shopping_list
        self._journal = journal
        self._compares_prices = compares_prices

    def buy(self, good: Good, by: Chooser, choice_s: float) -> Phrase:
        if good.price_yen > self._basket.left_yen:
            self._journal.note_mistake("over_budget", good)
            return words.PURSE_SHORT
        mistake = self._list.mistake_in(good)
        errand = next((e for e in self._list.remaining() if e.product == good.product), None)
        self._basket.goods.append(good)
        self._journal.note_good(
            "purchase", good, self._shops[good.shop], by=by, choice_s=round(choice_s, 2)
        )
        self._journal.cues.append(Cue("purchase", good.shop))
        if mistake:
            self._journal.note_mistake(mistake, good)
        if errand is None:
            return words.THANK_YOU
        if not self._list.remaining():
            self._journal.cues.append(Cue("praise", good.shop))
            return words.LIST_DONE
        if self._compares_prices and errand.saving_yen and not mistake:
            return words.GOOD_PRICE
        return words.ON_THE_LIST

    def put_back(self, good: Good, by: Chooser) -> Phrase:
        self._basket.put_back(good)
        self._journal.note_good("undo", good, self._shops[good.shop], by=by)
        self._journal.cues.append(Cue("undo", good.shop))
        return words.PUT_BACK

    def receipt(self, stamps: int, distance_m: float) -> Receipt:
        basket = self._basket
        praise = words.PRAISE_SOME if basket.goods else words.PRAISE_WALK
        if self._list.errands and not self._list.remaining():
            praise = words.PRAISE_ALL
        new_stamp = distance_m >= STAMP_AFTER_M
        self._journal.note(
            "receipt",
            f"{len(basket.goods)} bought for ¥{basket.spent_yen:,}",
            total_yen=basket.spent_yen,
            new_stamp=new_stamp,
        )
        self._journal.cues.append(Cue("praise"))
        return Receipt(
            basket.lines(), basket.spent_yen, basket.left_yen, praise, stamps + new_stamp, new_stamp
        )
