"""The signal of the crossing task, and the street's own signals, which have to agree with it."""

from functools import partial
from math import ceil, remainder

from panda3d.core import NodePath

from vrwalk.display.art import overhead
from vrwalk.display.art import palette as p
from vrwalk.display.modelling.model import Model
from vrwalk.display.scene.geometry import Fade, MeshBuilder, show_if
from vrwalk.display.scene.ground_marks import Place
from vrwalk.market.street import Street
from vrwalk.values.stepping_view import Signal

_ASIDE_M = 1.0
_SIZE = 2.2  # times a real one, so that the figure's posture can be made out from the other kerb
_BASE_M = 0.55  # low, since a small screen shows little above the horizon
_BARS = 8
_IN_FRONT_M = 0.04  # of the lamps that are baked into the street


def _post(m: Model) -> None:
    m.rod([(0, 0.3, 0), (0, 0.3, _BASE_M + 0.5)], 0.12, p.STEEL, 6)
    m.box((0.14, 0.1, _BASE_M - 0.06), (1.2, 0.1, 0.72 * _SIZE + 0.12), p.INK)


def _lamps(m: Model, green: bool) -> None:
    with m.at((0, 0, _BASE_M), scale=_SIZE):
        overhead.walking_lamps(m, green)


def _bar(m: Model) -> None:
    with m.finish(glow=1):
        m.box((0, 0, 0), (0.22, 0.02, 0.14), p.PAPER)


def _stop_line(m: Model) -> None:
    with m.finish(glow=1):
        m.box((0, -0.2, 0.01), (3.6, 0.46, 0.004), p.INK)
        m.box((0, -0.2, 0.02), (3.5, 0.3, 0.004), 0xFFD23C)


class Signals:
    """Time left is shown by a column of bars, as many Japanese signals do. Nothing flashes."""

    def __init__(self, parent: NodePath, street: Street, builder: MeshBuilder) -> None:
        self._street = street
        root = parent.attach_new_node("signals")
        self._fade = Fade(root)
        self._signal: Signal | None = None
        self._post, self._line = builder.make(_post), builder.make(_stop_line)
        self._red = builder.make(lambda m: _lamps(m, False))
        self._green = builder.make(lambda m: _lamps(m, True))
        self._bars = [builder.make(_bar) for _ in range(_BARS)]
        for node in (self._red, self._green, *self._bars):
            node.reparent_to(self._post)
        for index, bar in enumerate(self._bars):
            bar.set_pos(0.56, 0, _BASE_M + 0.04 + 0.195 * index)
        self._covers = []
        for x_m, y_m in overhead.signal_places_m(street.width_m):
            cover = builder.make(partial(overhead.signal_lamps, x=x_m, green=False))
            self._covers.append((cover, x_m, y_m))
        for node in (self._post, self._line, *(cover for cover, _, _ in self._covers)):
            node.reparent_to(root)

    def update(self, signal: Signal | None, time_s: float, elapsed_s: float, place: Place) -> None:
        self._fade.update(signal is not None, elapsed_s)
        signal = self._signal = signal or self._signal
        if signal is None:
            return
        red = signal.green_s is None
        place(self._post, signal.far_kerb_m + 0.4, _ASIDE_M)
        place(self._line, signal.near_kerb_m, 0)
        show_if(self._red, red)
        show_if(self._green, not red)
        left = 0.0 if signal.green_s is None else 1 - (time_s - signal.green_s) / signal.allowed_s
        for index, bar in enumerate(self._bars):
            show_if(bar, index < ceil(left * _BARS))
        middle_m, street = (signal.near_kerb_m + signal.far_kerb_m) / 2, self._street
        has_own = any(
            abs(remainder(at - middle_m, street.length_m)) < 1 for at in street.signals_at_m
        )
        for cover, x_m, y_m in self._covers:
            show_if(cover, red and has_own)
            place(cover, middle_m + y_m - _IN_FRONT_M, x_m)
