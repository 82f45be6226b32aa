"""All that a stepping task adds to a street."""

from math import inf

import numpy as np
from panda3d.core import NodePath

from vrwalk.display.art.people.cast import passer_by
from vrwalk.display.modelling.course import Course
from vrwalk.display.scene.geometry import Fade, MeshBuilder, show_if
from vrwalk.display.scene.ground_marks import GroundMarks, Place
from vrwalk.display.scene.people import CyclingFigure, WalkingFigure
from vrwalk.display.scene.signals import Signals
from vrwalk.market.street import Street
from vrwalk.values.stepping_view import FEET_AHEAD_M, Footprint, Mark, Passer, Signal, SteppingView
from vrwalk.values.view import View

# They come on close to the walker's line, and always bear away in time: nobody is ever bumped.
_AHEAD_M, _ASIDE_M = (-2.5, 0.0, 3.0), (1.15, 0.72, 0.42)
_PEOPLE = 3


def everything_at(route_m: float) -> SteppingView:
    """One of each thing, to be drawn before the walk, since a first drawing is slow."""
    along_m = route_m + FEET_AHEAD_M
    return SteppingView(
        (Footprint(-inf, "left", along_m, 0),),
        tuple(Mark(kind, None, along_m, 0, 1, 1, -inf) for kind in ("stone", "lane", "puddle")),
        Passer("bicycle", "left", along_m, 0, 0),
        Signal(along_m, along_m + 1),
    )


class Passers:
    def __init__(self, parent: NodePath, street: Street, builder: MeshBuilder) -> None:
        self._root = parent.attach_new_node("passers")
        self._fade = Fade(self._root)
        first = street.seed + street.passers_by
        looks = (passer_by(first + n, festive=street.scenery != "market") for n in range(_PEOPLE))
        self._people = [WalkingFigure(self._root, look, builder, away=False) for look in looks]
        rider = passer_by(first + _PEOPLE, festive=False)
        self._cyclist = CyclingFigure(self._root, rider, builder, away=False)

    def update(
        self, passer: Passer | None, time_s: float, elapsed_s: float, route_m: float, place: Place
    ) -> None:
        self._fade.update(passer is not None, elapsed_s)
        if passer is None:
            return
        along_m = passer.along_m(time_s)
        aside_m = float(np.interp(along_m - route_m - FEET_AHEAD_M, _AHEAD_M, _ASIDE_M))
        place(self._root, along_m, aside_m if passer.side == "right" else -aside_m)
        on_foot = self._people[int(passer.from_s) % _PEOPLE]
        coming = self._cyclist if passer.kind == "bicycle" else on_foot
        for figure in (*self._people, self._cyclist):
            show_if(figure.node, figure is coming)
        coming.pose(0, 0, passer.from_m - along_m, ahead_m=along_m - route_m)


class SteppingScene:
    def __init__(
        self, parent: NodePath, street: Street, course: Course, builder: MeshBuilder
    ) -> None:
        self._root, self._course = parent.attach_new_node("stepping"), course
        self._fade = Fade(self._root)
        self._marks = GroundMarks(self._root)
        self._signals = Signals(self._root, street, builder)
        self._passers = Passers(self._root, street, builder)

    def update(self, view: View, route_m: float, elapsed_s: float) -> None:
        self._fade.update(view.stepping is not None, elapsed_s)
        shown = view.stepping or SteppingView()

        def place(node: NodePath, along_m: float, across_m: float) -> None:
            at_m = route_m % self._course.length_m + along_m - route_m
            node.set_pos(*self._course.place(at_m, across_m), 0)
            node.set_h(self._course.heading_deg(at_m))

        self._marks.update(shown, view.time_s, elapsed_s, route_m, place)
        self._signals.update(shown.signal, view.time_s, elapsed_s, place)
        self._passers.update(shown.passer, view.time_s, elapsed_s, route_m, place)
