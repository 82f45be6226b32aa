"""Footprints, stones, lanes and puddles on the ground ahead.

Each differs from what is round it in lightness and in shape, so none needs colour or depth.
"""

from collections.abc import Callable
from math import tau
from typing import TypeVar

import numpy as np
from panda3d.core import NodePath, TransparencyAttrib

from vrwalk.display.bake.baked import vertices
from vrwalk.display.modelling.colour import Colour, channels
from vrwalk.display.modelling.shapes import Array
from vrwalk.display.scene.geometry import Fade, show_if, simple_node
from vrwalk.values.stepping_view import FEET_AHEAD_M, Footprint, Mark, SteppingView

T = TypeVar("T")
# Puts a node at a distance along the route and an offset across the street.
Place = Callable[[NodePath, float, float], None]

# Seen from behind, a few centimetres sideways would hardly show. Lengths have to stay true, or
# the marks would slide over the paving.
WIDENING = 2.0

_DARK, _WHITE = 0x14161C, 0xFFFFFF
_MOSS, _STONE, _GOLD, _WATER, _SOLE = 0x1F3A2A, 0xF4F1E8, 0xFFD23C, 0x17407C, 0x9A1F10
_ABOVE_GROUND_M = 0.02
_SOLE_WIDTH_M = 0.125
_MOSS_M = (-1.5, 5.2)  # from the middle of the belt
_EDGES_M = (-1.5, 1.2)
_APPEARING_S, _RIPPLE_S = 0.15, 0.7
_MOST = {"stone": 14, "lane": 2, "puddle": 2}
_MOST_PRINTS = 6

_TURN = np.linspace(0, tau, 32, endpoint=False)
_OVAL = np.column_stack([np.cos(_TURN), np.sin(_TURN)]) / 2
_SLAB = np.sign(_OVAL) * np.abs(2 * _OVAL) ** 0.5 / 2
_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])
_POOL = _SLAB * (1 + 0.06 * np.sin(5 * _TURN + 1) + 0.04 * np.sin(9 * _TURN))[:, None]
_GLINTS = [(_OVAL * (0.16, 0.12) + at, 0x9CCBF0) for at in ((-0.22, 0.12), (0.18, -0.14))]


def _flat(*layers: tuple[Array, Colour]) -> NodePath:
    """Outlines that are filled in turn, each over the last."""
    tables, triangles, first = [], [], 0
    for outline, colour in layers:
        points = np.pad(np.vstack([outline.mean(axis=0), outline]), ((0, 0), (0, 1)))
        tables.append(vertices(points, np.array(channels(colour)) / 255))
        rim = np.arange(len(outline))
        triangles.append(first + np.column_stack([0 * rim, rim + 1, (rim + 1) % len(rim) + 1]))
        first += len(points)
    return simple_node(np.concatenate(tables), np.vstack(triangles))


def _ring() -> NodePath:
    points = np.pad(np.vstack([_OVAL, 0.8 * _OVAL]), ((0, 0), (0, 1)))
    outer = np.arange(len(_OVAL))
    after, count = np.roll(outer, -1), len(_OVAL)
    corners = np.column_stack([outer, after, after + count, outer, after + count, outer + count])
    return simple_node(vertices(points, np.ones(3)), corners.reshape(-1, 3))


def _sole() -> NodePath:
    """A right foot's: a ball that leans to the big toe, and a heel."""
    parts = ((_OVAL * (1, 0.62) + (-0.03, 0.19)), (_OVAL * (0.72, 0.36) + (0.04, -0.32)))
    rims = [((part - part.mean(axis=0)) * 1.32 + part.mean(axis=0), _WHITE) for part in parts]
    return _flat(*rims, *((part, _SOLE) for part in parts))


class GroundMarks:
    def __init__(self, parent: NodePath) -> None:
        self._root = root = parent.attach_new_node("ground marks")
        root.set_z(_ABOVE_GROUND_M)
        root.set_two_sided(True)
        root.set_depth_write(False)
        root.set_transparency(TransparencyAttrib.M_alpha)
        self._layers = 0
        (self._moss,) = self._add(_flat((_SQUARE, _MOSS)), 1)
        self._moss_fade = Fade(self._moss)
        self._edges = self._add(_flat((_SQUARE, _DARK), (_SQUARE * (0.45, 1), _WHITE)), 3)
        shapes = {
            "lane": _flat((_SQUARE * (1.3, 1.04), _WHITE), (_SQUARE, _MOSS)),
            "stone": _flat((_SLAB * 1.1 - (0, 0.1), _DARK), (_SLAB, _STONE)),
            "puddle": _flat((_POOL * (1.04, 1.2), _WHITE), (_POOL, _WATER), *_GLINTS),
        }
        self._marks = {kind: self._add(shape, _MOST[kind]) for kind, shape in shapes.items()}
        self._ripples = self._add(_ring(), 2)
        self._prints = self._add(_sole(), _MOST_PRINTS)

    def update(
        self, view: SteppingView, time_s: float, elapsed_s: float, route_m: float, place: Place
    ) -> None:
        middle_m, width_m = route_m + FEET_AHEAD_M, WIDENING * view.belt_width_m

        def lay(
            node: NodePath, span_m: tuple[float, float], across_m: float, wide_m: float
        ) -> None:
            place(node, middle_m + sum(span_m) / 2, across_m)
            node.set_scale(wide_m, span_m[1] - span_m[0], 1)

        self._moss_fade.update(any(mark.kind == "stone" for mark in view.marks), elapsed_s)
        lay(self._moss, _MOSS_M, 0, width_m)
        # The belt's edges, and the gap between its plates.
        for edge, side in zip(self._edges, (-0.5, 0, 0.5), strict=True):
            lay(edge, _EDGES_M, side * width_m, 0.04 if side else 0.015)
        for kind, nodes in self._marks.items():
            marks = [mark for mark in view.marks if mark.kind == kind]
            for node, mark in _shown(nodes, marks):
                self._draw_mark(node, mark, time_s, place)
        self._draw_ripples(view, time_s, place)
        self._draw_prints(view.footprints, view.sole_m, place)

    def _add(self, shape: NodePath, count: int) -> list[NodePath]:
        self._layers += 1
        shape.set_bin("fixed", self._layers)
        return [shape.copy_to(self._root) for _ in range(count)]

    def _draw_mark(self, node: NodePath, mark: Mark, time_s: float, place: Place) -> None:
        place(node, mark.along_m, WIDENING * mark.across_m)
        node.set_scale(WIDENING * mark.width_m, mark.length_m, 1)
        # A miss changes nothing: it is not pointed out.
        tint = _GOLD if mark.success and mark.kind != "puddle" else _WHITE
        opacity = min(max((time_s - mark.shown_s) / _APPEARING_S, 0.0), 1.0)
        red, green, blue = (value / 255 for value in channels(tint))
        node.set_color_scale(red, green, blue, opacity)

    def _draw_ripples(self, view: SteppingView, time_s: float, place: Place) -> None:
        """A ring spreads from a stone that is hit, and from a foot that is in a puddle."""
        rings = []
        for mark in view.marks:
            spread = 1.0 if mark.scored_s is None else (time_s - mark.scored_s) / _RIPPLE_S
            if 0 <= spread < 1 and mark.success != (mark.kind == "puddle"):
                feet = view.footprints if mark.kind == "puddle" else ()
                at = min(feet, key=lambda foot: abs(foot.along_m - mark.along_m), default=mark)
                rings.append((at, spread))
        for node, (at, spread) in _shown(self._ripples, rings):
            place(node, at.along_m, WIDENING * at.across_m)
            node.set_scale(0.35 + 0.3 * spread)
            node.set_alpha_scale(1 - spread**2)

    def _draw_prints(self, prints: tuple[Footprint, ...], sole_m: float, place: Place) -> None:
        for age, (node, each) in enumerate(_shown(self._prints, list(reversed(prints)))):
            place(node, each.along_m, WIDENING * each.across_m)
            node.set_scale(_SOLE_WIDTH_M * (1 if each.foot == "right" else -1), sole_m, 1)
            node.set_alpha_scale(1.0 if age < 2 else 0.4)


def _shown(nodes: list[NodePath], things: list[T]) -> list[tuple[NodePath, T]]:
    """A node for each thing; the rest are hidden."""
    for index, node in enumerate(nodes):
        show_if(node, index < len(things))
    return list(zip(nodes, things, strict=False))
