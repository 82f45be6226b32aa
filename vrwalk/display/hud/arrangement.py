"""Decides which panels a view needs, and where each goes.

The list, purse and basket go in the top corners. All else is stacked from the bottom, over the
paving, so that the shops and the way ahead stay clear. An open shop's counter goes beside its
keeper. A stepping task needs the paving, so there a message goes at the top, and the progress track
is left out.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, ParamSpec

from vrwalk.display.hud.layout import Box, PanelLayout, TextStyle
from vrwalk.display.hud.panels import counter, errands, gauges, journey, messages, receipt
from vrwalk.market.street import Side
from vrwalk.values.history import Journey
from vrwalk.values.shopping_view import Counter, Receipt, ShoppingView
from vrwalk.values.view import SpeedTarget, View

P = ParamSpec("P")

GAP = 0.5
_ACROSS = {"left": 0.0, "centre": 0.5, "right": 1.0}
_OTHER_SIDE: dict[Side, Side] = {"left": "right", "right": "left"}
_COUNTER_SHARE = 0.7  # of the width: the rest is kept for the keeper, who may still be out of view
_KEEPER_GAP = 0.3
_SLACK = 2.0  # the counter grows or changes sides only with this much to spare, so never to and fro
_LEAST_LIST_HEIGHT = 6.0
_NOTICE_WIDTH, _NOTICE_HEIGHT = 30.0, 4.4  # that a notice needs


class Placed(NamedTuple):
    layout: PanelLayout
    box: Box


class _Room(NamedTuple):
    """What an open shop's counter has been given."""

    shop_id: str
    side: Side
    places: int  # for cards
    keeper_top: float  # the highest that they have stood


class Arranger:
    """A panel whose contents have not changed comes back as the same layout object."""

    def __init__(self, style: TextStyle) -> None:
        self._style = style
        self._layouts: dict[str, tuple[object, PanelLayout]] = {}
        self._placed: dict[str, Placed] = {}
        self._floor = style.height
        self._room: _Room | None = None

    def arrange(self, view: View, keeper: Box | None = None) -> dict[str, Placed]:
        """By the panels' names. `keeper` is what the open shop's keeper covers."""
        style = self._style
        self._placed, self._floor = {}, style.height
        if view.notice and view.notice.urgent:
            name, layout = self._layout(messages.notice_panel, style, view.notice, style.height)
            self._place(name, layout, "centre", (style.height - layout.height) / 2)
            return self._placed
        shopping = None if view.question else view.shopping
        before, self._room = self._room, None
        notice_style, notice_side = style, "centre"
        if view.stepping and not (shopping and (shopping.counter or shopping.signpost)):
            self._stepping(view)
            return self._placed
        if view.question:
            self._stack(self._layout(messages.question_panel, style, view.question))
        elif shopping and shopping.counter:
            self._room = room = self._room_for(shopping.counter, keeper, before)
            width = self._counter(shopping, shopping.counter, room, view.notice is not None)
            if width >= _NOTICE_WIDTH:
                notice_style, notice_side = replace(style, width=width), room.side
        elif not (shopping and shopping.receipt):
            self._walking(view)
        if view.notice:
            height = self._floor - (
                receipt.LEAST_HEIGHT + GAP if shopping and shopping.receipt else 0
            )
            notice = self._layout(messages.notice_panel, notice_style, view.notice, height)
            self._stack(notice, notice_side)
        if shopping and not shopping.receipt:
            self._carried(shopping)
        else:
            self._ending(shopping.receipt if shopping else None, view.journey)
        return self._placed

    def _ending(self, slip: Receipt | None, so_far: Journey | None) -> None:
        """On the lowest screens the map gives way to the receipt."""
        style, room = self._style, self._floor
        if so_far and room >= journey.LEAST_HEIGHT + (receipt.LEAST_HEIGHT + GAP if slip else 0):
            spare = room - (receipt.USUAL_HEIGHT + GAP if slip else 0)
            name, layout = self._layout(journey.journey_panel, style, so_far, spare)
            self._place(name, layout, "centre", 0.0)
            room -= layout.height + GAP
        if slip:
            self._stack(self._layout(receipt.receipt_panel, style, slip, room))

    def _room_for(self, shop_counter: Counter, keeper: Box | None, before: _Room | None) -> _Room:
        shop, width = shop_counter.shop, self._style.width
        most = counter.places_in(width * _COUNTER_SHARE)
        if before is None or before.shop_id != shop.id:
            before = _Room(shop.id, _OTHER_SIDE[shop.side], most, math.inf)
        if keeper is None:
            return before
        free = {"left": keeper.x - _KEEPER_GAP, "right": width - keeper.right - _KEEPER_GAP}
        other = _OTHER_SIDE[before.side]
        side = other if free[other] > free[before.side] + _SLACK else before.side
        least = min(counter.places_in(free[side] - _SLACK), most)
        places = min(max(before.places, least), counter.places_in(free[side]))
        in_view = keeper.right > 0 and keeper.x < width
        top = min(before.keeper_top, math.floor(keeper.y)) if in_view else before.keeper_top
        return _Room(shop.id, side, places, top)

    def _counter(
        self, shopping: ShoppingView, shop_counter: Counter, room: _Room, with_notice: bool
    ) -> float:
        """Returns its width."""
        style, places = self._style, room.places
        if shopping.passing:  # the keeper comes from the middle, and the cards stay near it
            places = min(places, max(counter.places_in(style.width / 2), len(shop_counter.choices)))
        height = style.height - _NOTICE_HEIGHT * with_notice
        shown = shop_counter, shopping.highlighted, shopping.message
        name, layout = self._layout(
            counter.counter_panel, style, *shown, places, height, room.side == "right"
        )
        self._stack((name, layout), room.side)
        if shopping.passing and places < room.places:
            box, middle = self._placed[name].box, style.width / 2
            spare = (room.places - places) * (counter.CARD_WIDTH + counter.GAP)
            shift = min(max(middle - box.width, 0), spare)
            moved = box._replace(x=box.x + (shift if room.side == "left" else -shift))
            self._placed[name] = Placed(layout, moved)
        return layout.width

    def _walking(self, view: View) -> None:
        style, shopping = self._style, view.shopping
        if (figures := progress_figures(view)) != (0, None, None):
            self._stack(self._layout(gauges.progress_panel, style, *figures))
        if view.speed_target:
            self._stack(self._layout(gauges.speed_panel, style, gauge_step(view.speed_target)))
        if shopping and shopping.signpost:
            sign = shopping.signpost
            panel = self._layout(messages.signpost_panel, style, sign, shopping.passing)
            self._stack(panel, sign.side)
        elif shopping and shopping.message:
            self._stack(self._layout(messages.hint_panel, style, shopping.message))

    def _stepping(self, view: View) -> None:
        """A message takes the place of the list and the purse, for as long as it is up."""
        style, shopping = self._style, view.shopping
        if view.notice:
            message = self._layout(messages.notice_panel, style, view.notice, style.height / 2)
            # The signal stands on the right.
            self._place(
                *message, "left" if view.stepping and view.stepping.signal else "centre", 0.0
            )
        elif shopping and shopping.message:
            self._place(*self._layout(messages.hint_panel, style, shopping.message), "centre", 0.0)
        elif shopping:
            self._carried(shopping)

    def _carried(self, shopping: ShoppingView) -> None:
        style = self._style
        purse = shopping.purse_yen, shopping.basket, shopping.compare_prices
        corners = {"right": self._layout(errands.purse_panel, style, *purse)}
        if shopping.errands:
            height = self._floor
            if self._room and self._room.side == "right":  # so the keeper is under the list
                height = min(height, max(self._room.keeper_top, _LEAST_LIST_HEIGHT))
            corners["left"] = self._layout(errands.list_panel, style, shopping.errands, height)
        elif shopping.list_hidden:
            at_counter = shopping.counter is not None
            corners["left"] = self._layout(errands.hidden_list_panel, style, at_counter)
        for side, (name, layout) in corners.items():
            if layout.height <= self._floor + GAP:
                self._place(name, layout, side, 0.0)

    def _layout(
        self, lay_out: Callable[P, PanelLayout], *contents: P.args, **options: P.kwargs
    ) -> tuple[str, PanelLayout]:
        name = lay_out.__name__
        if name not in self._layouts or self._layouts[name][0] != (contents, options):
            self._layouts[name] = (contents, options), lay_out(*contents, **options)
        return name, self._layouts[name][1]

    def _stack(self, named: tuple[str, PanelLayout], side: str = "centre") -> None:
        name, layout = named
        self._place(name, layout, side, max(0.0, self._floor - layout.height))
        self._floor -= layout.height + GAP

    def _place(self, name: str, layout: PanelLayout, side: str, y: float) -> None:
        x = (self._style.width - layout.width) * _ACROSS[side]
        self._placed[name] = Placed(layout, Box(x, y, layout.width, layout.height))


def progress_figures(view: View) -> tuple[int, int | None, int | None]:
    """Rounded as they are shown, so that the panel changes only when it looks different."""
    return (
        int(view.walked_m),
        None
        if view.progress is None
        else round(min(max(view.progress, 0), 1) * gauges.TRACK_STEPS),
        None if view.remaining_s is None else max(0, math.ceil(view.remaining_s)),
    )


def gauge_step(target: SpeedTarget) -> int:
    error = (target.speed_m_s - target.target_m_s) / max(4 * target.tolerance_m_s, 1e-3)
    if not math.isfinite(error):
        return 0
    # Away from zero, so that the advice changes exactly at the tolerance.
    return int(math.copysign(math.ceil(min(abs(error), 1) * gauges.GAUGE_STEPS), error))
