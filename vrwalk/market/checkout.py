"""Buying and putting back, what the shopkeeper says, and the events that record it."""

from typing import Any, Literal

import msgspec

from vrwalk.market.errands import Basket, ShoppingList
from vrwalk.market.street import Shop
from vrwalk.values.event import Event
from vrwalk.values.history import History
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Good, Receipt, yen
from vrwalk.values.view import Cue

# What the shopkeepers say. They thank and praise, and never scold.
HOW_TO_SHOP = Phrase("お店の前で止まると、お買い物ができます", "Stop beside a shop to go in")
HOW_TO_PASS = Phrase(
    "ほしい品が光ったら、ボタンを押してください", "Press when what you want lights up"
)
HELD_OUT = Phrase("こちらはいかがですか", "How about one of these?")
REMEMBER_LIST = Phrase("メモの品物を覚えてください", "Please remember your list")
MIND_THE_PRICE = Phrase("お得なほうを選んでみましょう", "Look for the better price")
WELCOME = Phrase("いらっしゃいませ。ボタンでお選びください", "Welcome! Press the button to choose")
WELCOME_BACK = Phrase("毎度どうも。ボタンでお選びください", "Welcome back! Press to choose")
LAST_TIME = Phrase("この前の{name}、いかがでした？", "Hello again! You had {name} last time")
THANK_YOU = Phrase("ありがとうございます", "Thank you very much")
ON_THE_LIST = Phrase("ありがとうございます。メモの品ですね", "Thank you! That was on your list")
GOOD_PRICE = Phrase("お買い物がお上手ですね", "Well chosen! That is the best price")
LIST_DONE = Phrase("全部そろいました。お見事です", "That is everything. Well done!")
PUT_BACK = Phrase("はい、お戻ししました", "Of course. I have put it back")
PURSE_SHORT = Phrase("お財布が少し足りないようです", "Your purse is a little short for that")
COME_AGAIN = Phrase("またお越しくださいませ", "Please come again")

PRAISE_ALL = Phrase("全部そろいました。お見事です", "You found everything on your list!")
PRAISE_FOUND = Phrase("メモの品が {count}つ見つかりました", "You found {count} from your list")
PRAISE_SOME = Phrase("よいお買い物でしたね", "A good day's shopping!")
PRAISE_WALK = Phrase("よく歩きましたね", "That was a good walk!")

Chooser = Literal["walker", "therapist"]

STAMP_AFTER_M = 10.0  # the stamp is for the walk, whatever was bought


class TripLog:
    """A trip's output: events for the record, and sounds for the walker."""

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


class Checkout:
    def __init__(
        self,
        shops: dict[str, Shop],
        basket: Basket,
        shopping_list: ShoppingList,
        log: TripLog,
        compares_prices: bool,
    ) -> None:
        self._shops = shops
        self._basket = basket
        self._list = shopping_list
        self._log = log
        self._compares_prices = compares_prices

    def buy(self, good: Good, by: Chooser, choice_s: float, just_moved: bool = False) -> Phrase:
        if good.price_yen > self._basket.left_yen:
            self._log.note_mistake("over_budget", good)
            return PURSE_SHORT
        mistake = self._list.mistake_in(good)
        errand = next((e for e in self._list.remaining() if e.product == good.product), None)
        self._basket.goods.append(good)
        timing = {"choice_s": round(choice_s, 2), "just_moved": just_moved}
        self._log.note_good("purchase", good, self._shops[good.shop], by=by, **timing)
        self._log.cues.append(Cue("purchase", good.shop))
        if mistake:
            self._log.note_mistake(mistake, good)
        if errand is None:
            return THANK_YOU
        if not self._list.remaining():
            self._log.cues.append(Cue("praise", good.shop))
            return LIST_DONE
        if self._compares_prices and errand.saving_yen and not mistake:
            return GOOD_PRICE
        return ON_THE_LIST

    def put_back(self, good: Good, by: Chooser) -> Phrase:
        self._basket.put_back(good)
        self._log.note_good("undo", good, self._shops[good.shop], by=by)
        self._log.cues.append(Cue("undo", good.shop))
        return PUT_BACK

    def receipt(self, stamps: int, distance_m: float) -> Receipt:
        basket = self._basket
        praise = PRAISE_SOME if basket.goods else PRAISE_WALK
        not_found = tuple(errand.cheapest.name for errand in self._list.remaining())
        if found := len(self._list.errands) - len(not_found):
            praise = PRAISE_FOUND.format(count=found) if not_found else PRAISE_ALL
        new_stamp = distance_m >= STAMP_AFTER_M
        self._log.note(
            "receipt",
            f"{len(basket.goods)} bought for ¥{basket.spent_yen:,}",
            total_yen=basket.spent_yen,
            new_stamp=new_stamp,
        )
        self._log.cues.append(Cue("praise"))
        money = basket.spent_yen, basket.left_yen
        return Receipt(basket.lines(), *money, praise, stamps + new_stamp, new_stamp, not_found)


class Greeter:
    """Keepers know a regular, and each asks once after what they last sold them."""

    def __init__(self, history: History, shelves: dict[str, list[Good]], log: TripLog) -> None:
        self._regular, self._log = history.walks > 0, log
        self._last_sold = {
            good.shop: good
            for bought in reversed(history.bought)
            for good in shelves.get(bought.shop, ())
            if good.product == bought.product
        }

    def greet(self, shop: Shop, passing: bool, may_name_goods: bool) -> Phrase:
        self._log.cues.append(Cue("welcome-back" if self._regular else "greeting", shop.id))
        if may_name_goods and (good := self._last_sold.pop(shop.id, None)):
            return LAST_TIME.format(name=good.name)
        if passing:
            return HELD_OUT
        return WELCOME_BACK if self._regular else WELCOME
