"""What a simulated person does about the screen: the pace they choose, and what they press."""

import math
import random
from collections import deque
from statistics import median

from msgspec.structs import replace

from vrwalk.market.reach import ahead_m, is_within_reach
from vrwalk.market.street import Street
from vrwalk.session.notices import SLOWING
from vrwalk.session.phases.ratings import QUESTIONS
from vrwalk.session.phases.tasks import USUAL_LEAD_M
from vrwalk.simulation.stepping_behaviour import SteppingBehaviour
from vrwalk.simulation.walker.profiles import WalkerProfile
from vrwalk.values.belt import Intent
from vrwalk.values.shopping_view import Buy, Counter, ErrandLine, GoTo, More, ShoppingView
from vrwalk.values.view import Button, Question, View

STOPPING_S = 1.6  # the street runs on for about this long, at full speed, after they decide to stop
AIM_M = (1.5, 0.8)  # the mean and spread of how far short of the shop they mean to stop
REACTION_S = (0.35, 0.6)
LINGER_S = 1.2
PATIENCE_S = 8.0  # for a shop to open
FORGETS_AFTER_S = (25.0, 70.0)

# Shares of their comfortable speed.
BRISK_SHARE = 1.15
ERRAND_SHARE = 0.9  # with a list to keep in mind
VARIED_SWING = 0.2
SWEEP_MARGIN = 0.12  # either side of it, the belt is "too fast" or "too slow"
FLOW_EXPONENT = -0.2  # faster optic flow slows them: the share is the gain to this power
ANSWERS = {"exertion": 3, "sickness": 0, "comfort": 8}

_LOOKS_EVERY_S = 0.1
_VARIED_PERIOD_S = 30.0
_ANTICIPATION_S = 0.3
_LAST_STEP_M_S = 0.25  # on a belt that is stopping, they stop stepping below this speed
_GAP_CLOSING_PER_S = 0.25
_THINKING_S = (0.2, 0.6)
_WALKING_M_S = 0.1
_SPEED_SAMPLES = 200  # samples of their own speed, about twenty seconds' worth


class SimulatedShopper:
    """A simulated person doing their errands with the one button.

    Knows only what the screen and the street show.
    """

    def __init__(self, seed: int) -> None:
        self._rng = random.Random(seed)
        self._remembered: tuple[ErrandLine, ...] = ()
        self._unsure_at_s = 0.0
        self._given_up: set[str] = set()
        self._beside: set[str] = set()  # the shops in reach of where they stopped
        self._aim_m = self._rng.gauss(*AIM_M)
        self._stands_until_s: float | None = None
        self._press_at_s: float | None = None
        self._pressed_for: tuple[Counter, int | None] | None = None

    def react(self, view: View, street: Street) -> tuple[bool, list[Button]]:
        """Whether they want to stand still, and what they press."""
        shopping = view.shopping
        if shopping is None or shopping.receipt:
            self._remembered, self._stands_until_s, self._press_at_s = (), None, None
            self._given_up, self._unsure_at_s = set(), 0.0
            return False, []
        if shopping.errands:
            self._remembered = shopping.errands
            self._unsure_at_s = view.time_s + self._rng.uniform(*FORGETS_AFTER_S)
        bought = {line.good.product for line in shopping.basket}
        to_buy = [e for e in self._remembered if e.name.ja not in bought | self._given_up]
        if shopping.counter:
            looks_on = any(errand.shop.id in self._beside for errand in to_buy)
            wanted = self._wanted(shopping, shopping.counter, to_buy, looks_on)
            stands, buttons = self._at_counter(view.time_s, shopping, shopping.counter, wanted)
            return stands and not shopping.passing, buttons
        self._press_at_s = None
        self._beside = {
            shop.id
            for shop in street.shops
            if is_within_reach(shop, ahead_m(shop, view.route_m, street.length_m))
        }
        if not shopping.passing and self._stands(view, street, to_buy):
            return True, []
        unsure = (to_buy or not self._remembered) and view.time_s >= self._unsure_at_s
        if shopping.list_hidden and unsure:
            self._unsure_at_s = view.time_s + PATIENCE_S
            return False, [Button.CHOOSE]
        return False, []

    def _stands(self, view: View, street: Street, to_buy: list[ErrandLine]) -> bool:
        shops = {shop.id: shop for shop in street.shops}
        for errand in to_buy:
            shop = shops[errand.shop.id]
            ahead = ahead_m(shop, view.route_m, street.length_m)
            due = ahead <= STOPPING_S * view.route_speed_m_s + self._aim_m
            if not (is_within_reach(shop, ahead) and (due or self._stands_until_s)):
                continue
            if self._stands_until_s is None:
                self._stands_until_s = view.time_s + PATIENCE_S
                self._aim_m = self._rng.gauss(*AIM_M)
            if view.time_s < self._stands_until_s:
                return True
            self._given_up.add(errand.name.ja)
        self._stands_until_s = None
        return False

    def _at_counter(
        self, time_s: float, shopping: ShoppingView, counter: Counter, wanted: int | None
    ) -> tuple[bool, list[Button]]:
        if self._press_at_s is not None:
            if time_s < self._press_at_s:
                return True, []
            self._press_at_s = None
            return True, [Button.CHOOSE]
        if wanted is None:
            if self._stands_until_s is not None and time_s >= self._stands_until_s:
                self._stands_until_s = None
            return self._stands_until_s is not None, []
        self._stands_until_s = time_s + REACTION_S[1] + LINGER_S
        seen = (counter, shopping.highlighted)
        if seen != self._pressed_for:
            self._pressed_for = seen
            if shopping.highlighted == wanted:
                self._press_at_s = time_s + self._rng.uniform(*REACTION_S)
        return True, []

    def _wanted(
        self, shopping: ShoppingView, counter: Counter, to_buy: list[ErrandLine], looks_on: bool
    ) -> int | None:
        """The cheapest offer here; failing that, a neighbour on the list, or the other choices."""
        products = {errand.name.ja for errand in to_buy}
        offers, doors = [], []
        for index, choice in enumerate(counter.choices):
            match choice:
                case Buy(good) if good.product in products:
                    offers.append((good.price_yen, index, good.product))
                case GoTo(shop) if any(errand.shop == shop for errand in to_buy):
                    doors.append(index)
                case More() if looks_on:
                    doors.append(index)
        if not offers:
            return doors[0] if doors else None
        price_yen, index, product = min(offers)
        if price_yen > shopping.purse_yen:
            self._given_up.add(product)
            return None
        return index


class WalkerBehaviour:
    """A simulated person doing what the screen asks. Tests check results against these habits."""

    def __init__(self, seed: int, response_s: float = WalkerProfile.response_s) -> None:
        self._chance = random.Random(seed)
        self._stepping = SteppingBehaviour(response_s, STOPPING_S)
        self._shopper = SimulatedShopper(seed)
        self._own_speeds_m_s: deque[float] = deque(maxlen=_SPEED_SAMPLES)
        self._before = View()
        self._press_at_s: float | None = None

    def react(self, view: View, street: Street) -> tuple[Intent, list[Button]]:
        stands, buttons = self._shopper.react(view, street)
        if self._presses(view):
            buttons = [*buttons, Button.CHOOSE]
        stands |= self._stepping.waits(view)
        intent = Intent(speed_m_s=0.0) if stands else self._intent(view)
        if intent == Intent() and view.belt_speed_m_s > _WALKING_M_S:
            self._own_speeds_m_s.append(view.belt_speed_m_s)
        self._before = view
        return replace(intent, marks=self._stepping.marks(view)), buttons

    @property
    def next_look_s(self) -> float:
        """They watch a signal closely, so that only their response delays their start."""
        stepping = self._before.stepping
        return self._before.time_s + (0.0 if stepping and stepping.signal else _LOOKS_EVERY_S)

    def _intent(self, view: View) -> Intent:
        if view.prompt in ("follow-belt", "mark-fast", "mark-slow"):
            return Intent(speed_m_s=self._speed_with_belt(view))
        if view.speed_target:
            return Intent(speed_m_s=view.speed_target.target_m_s)
        if view.pacer_lead_m is not None:
            return Intent(speed_m_s=self._speed_behind_pacer(view, view.pacer_lead_m))
        share = BRISK_SHARE if view.prompt == "brisk" else 1.0
        if view.prompt == "varied":
            share += VARIED_SWING * math.sin(math.tau * view.time_s / _VARIED_PERIOD_S)
        if view.shopping and (view.shopping.errands or view.shopping.list_hidden):
            share *= ERRAND_SHARE
        if view.belt_speed_m_s > _WALKING_M_S and view.route_speed_m_s > 0:
            gain = min(max(view.route_speed_m_s / view.belt_speed_m_s, 0.5), 2.0)
            share *= gain**FLOW_EXPONENT
        return Intent(speed_share=share)

    def _speed_with_belt(self, view: View) -> float:
        """People hold their position through a steady ramp by anticipating the belt's speed."""
        if view.notice and view.notice.urgent:
            return 0.0
        if view.notice == SLOWING and view.belt_speed_m_s < _LAST_STEP_M_S:
            return 0.0
        if (elapsed_s := view.time_s - self._before.time_s) <= 0:
            return view.belt_speed_m_s
        slope_m_s2 = (view.belt_speed_m_s - self._before.belt_speed_m_s) / elapsed_s
        return max(0.0, view.belt_speed_m_s + _ANTICIPATION_S * slope_m_s2)

    def _speed_behind_pacer(self, view: View, lead_m: float) -> float:
        before = self._before
        pacer_m_s = view.belt_speed_m_s
        if before.pacer_lead_m is not None and view.time_s > before.time_s:
            moved_m = view.walked_m + lead_m - before.walked_m - before.pacer_lead_m
            pacer_m_s = moved_m / (view.time_s - before.time_s)
        return max(0.0, pacer_m_s + _GAP_CLOSING_PER_S * (lead_m - USUAL_LEAD_M))

    def _presses(self, view: View) -> bool:
        """They press a moment after they mean to, if they still mean to."""
        if not (_is_their_answer(view.question) or self._is_uncomfortable(view)):
            self._press_at_s = None
        elif self._press_at_s is None:
            self._press_at_s = view.time_s + self._chance.uniform(*_THINKING_S)
        elif view.time_s >= self._press_at_s:
            self._press_at_s = None
            return True
        return False

    def _is_uncomfortable(self, view: View) -> bool:
        if view.prompt not in ("mark-fast", "mark-slow") or not self._own_speeds_m_s:
            return False
        excess = view.belt_speed_m_s / median(self._own_speeds_m_s) - 1
        return excess > SWEEP_MARGIN if view.prompt == "mark-fast" else excess < -SWEEP_MARGIN


def _is_their_answer(question: Question | None) -> bool:
    if question is None or question.chosen:
        return False
    scale = next(scale for scale, words in QUESTIONS.items() if words[0] == question.text)
    return question.highlighted == ANSWERS[scale]
