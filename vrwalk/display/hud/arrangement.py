"""Decides which panels a view needs, and where each goes.

What the walker carries hangs in the top corners. All else is stacked from the bottom, over the
paving, so that the shops and the way ahead stay clear.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, ParamSpec

from vrwalk.display.hud.panels import counter, errands, gauges, messages, question, receipt
from vrwalk.display.hud.sheet import Box, Sheet, Style
from vrwalk.values.shopping_view import ShoppingView
from vrwalk.values.view import SpeedTarget, View

P = ParamSpec("P")

GAP = 0.5
_ACROSS = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Placed(NamedTuple):
    sheet: Sheet
    box: Box


class Arranger:
    """A panel whose contents have not changed comes back as the same sheet."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._sheets: dict[str, tuple[object, Sheet]] = {}
        self._placed: dict[str, Placed] = {}
        self._floor = style.height

    def arrange(self, view: View) -> dict[str, Placed]:
        """By the panels' names."""
        style = self._style
        self._placed, self._floor = {}, style.height
        if view.notice and view.notice.urgent:
            name, sheet = self._sheet(messages.notice_panel, style, view.notice, style.height)
            self._place(name, sheet, "centre", (style.height - sheet.height) / 2)
            return self._placed
        shopping = None if view.question else view.shopping
        if view.question:
            self._stack(self._sheet(question.question_panel, style, view.question))
        elif shopping and shopping.counter:
            shown = shopping.counter, shopping.highlighted, shopping.message
            self._stack(self._sheet(counter.counter_panel, style, *shown))
        elif not (shopping and shopping.receipt):
            self._walking(view)
        if view.notice:
            room = self._floor - (
                receipt.LEAST_HEIGHT + GAP if shopping and shopping.receipt else 0
            )
            self._stack(self._sheet(messages.notice_panel, style, view.notice, room))
        if shopping and shopping.receipt:
            self._stack(self._sheet(receipt.receipt_panel, style, shopping.receipt, self._floor))
        elif shopping:
            self._carried(shopping)
        return self._placed

    def _walking(self, view: View) -> None:
        style, shopping = self._style, view.shopping
        if (figures := progress_figures(view)) != (0, None, None):
            self._stack(self._sheet(gauges.progress_panel, style, *figures))
        if view.speed_target:
            self._stack(self._sheet(gauges.speed_panel, style, gauge_step(view.speed_target)))
        if shopping and shopping.signpost:
            sign = shopping.signpost
            self._stack(self._sheet(messages.signpost_panel, style, sign), sign.side)
        elif shopping and shopping.message:
            self._stack(self._sheet(messages.hint_panel, style, shopping.message))

    def _carried(self, shopping: ShoppingView) -> None:
        style = self._style
        purse = shopping.purse_yen, shopping.basket, shopping.compare_prices
        corners = {"right": self._sheet(errands.purse_panel, style, *purse)}
        if shopping.errands:
            corners["left"] = self._sheet(errands.list_panel, style, shopping.errands, self._floor)
        elif shopping.list_hidden:
            at_counter = shopping.counter is not None
            corners["left"] = self._sheet(errands.hidden_list_panel, style, at_counter)
        for side, (name, sheet) in corners.items():
            if sheet.height <= self._floor + GAP:
                self._place(name, sheet, side, 0.0)

    def _sheet(
        self, lay_out: Callable[P, Sheet], *contents: P.args, **options: P.kwargs
    ) -> tuple[str, Sheet]:
        name = lay_out.__name__
        if name not in self._sheets or self._sheets[name][0] != (contents, options):
            self._sheets[name] = (contents, options), lay_out(*contents, **options)
        return name, self._sheets[name][1]

    def _stack(self, named: tuple[str, Sheet], side: str = "centre") -> None:
        name, sheet = named
        self._place(name, sheet, side, max(0.0, self._floor - sheet.height))
        self._floor -= sheet.height + GAP

    def _place(self, name: str, sheet: Sheet, side: str, y: float) -> None:
        x = (self._style.width - sheet.width) * _ACROSS[side]
        self._placed[name] = Placed(sheet, Box(x, y, sheet.width, sheet.height))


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
