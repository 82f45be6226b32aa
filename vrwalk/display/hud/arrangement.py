"""Decides which panels a view needs, and where each goes.

The list, purse and basket go in the top corners. All else is stacked from the bottom, over the
paving, so that the shops and the way ahead stay clear.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, ParamSpec

from vrwalk.display.hud.layout import Box, PanelLayout, TextStyle
from vrwalk.display.hud.panels import counter, errands, gauges, journey, messages, receipt
from vrwalk.values.history import Journey
from vrwalk.values.shopping_view import Receipt, ShoppingView
from vrwalk.values.view import SpeedTarget, View

P = ParamSpec("P")

GAP = 0.5
_ACROSS = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Placed(NamedTuple):
    layout: PanelLayout
    box: Box


class Arranger:
    """A panel whose contents have not changed comes back as the same layout object."""

    def __init__(self, style: TextStyle) -> None:
        self._style = style
        self._layouts: dict[str, tuple[object, PanelLayout]] = {}
        self._placed: dict[str, Placed] = {}
        self._floor = style.height

    def arrange(self, view: View) -> dict[str, Placed]:
        """By the panels' names."""
        style = self._style
        self._placed, self._floor = {}, style.height
        if view.notice and view.notice.urgent:
            name, layout = self._layout(messages.notice_panel, style, view.notice, style.height)
            self._place(name, layout, "centre", (style.height - layout.height) / 2)
            return self._placed
        shopping = None if view.question else view.shopping
        if view.question:
            self._stack(self._layout(messages.question_panel, style, view.question))
        elif shopping and shopping.counter:
            shown = shopping.counter, shopping.highlighted, shopping.message
            self._stack(self._layout(counter.counter_panel, style, *shown))
        elif not (shopping and shopping.receipt):
            self._walking(view)
        if view.notice:
            room = self._floor - (
                receipt.LEAST_HEIGHT + GAP if shopping and shopping.receipt else 0
            )
            self._stack(self._layout(messages.notice_panel, style, view.notice, room))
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

    def _carried(self, shopping: ShoppingView) -> None:
        style = self._style
        purse = shopping.purse_yen, shopping.basket, shopping.compare_prices
        corners = {"right": self._layout(errands.purse_panel, style, *purse)}
        if shopping.errands:
            corners["left"] = self._layout(errands.list_panel, style, shopping.errands, self._floor)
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
