"""The people who move along the street: passers-by and the pacer."""

from math import inf
from random import Random

import numpy as np
from panda3d.core import NodePath, TransparencyAttrib

from vrwalk.display.art.people import gaits
from vrwalk.display.art.people.cast import PACER, passer_by
from vrwalk.display.art.people.look import Look
from vrwalk.display.art.people.skeleton import Pose
from vrwalk.display.art.people.whole import Belonging, proportions
from vrwalk.display.bake.baked import PROBE_SPACING_M, lanes_m, vertices
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.shapes import Array
from vrwalk.display.scene.figure import Figure
from vrwalk.display.scene.geometry import MeshBuilder, show_if, simple_node
from vrwalk.market.street import Street

# Few enough to be worked out once. Those of a person who is near outnumber a stride's frames.
_NEAR_POSES, _FAR_POSES = 96, 24
_PEDAL_TURN_M = 3.0
_SMOOTH_M, _SHADOW_SEEN_M = 9.0, 14.0  # at low quality

_BEHIND_M = 6.0
_SEEN_BEHIND_M = 1.5  # by a view that is turned as far as it goes
# One speed for each lane, so that nobody walks through anybody. People keep left, as in Japan.
_LANE_SPEEDS_M_S = {0: 0.55, 2: -0.7}
_PACER_ASIDE_M = 0.62


def shade(node: NodePath, sunshine: float) -> None:
    node.set_color_scale(0.84 + 0.16 * sunshine, 0.84 + 0.16 * sunshine, 0.92 + 0.08 * sunshine, 1)


class _MovingFigure:
    def __init__(
        self,
        parent: NodePath,
        look: Look,
        belongings: list[Belonging],
        usual: Pose,
        builder: MeshBuilder,
        away: bool,
    ) -> None:
        self.node = parent.attach_new_node("person")
        self.figure = Figure(self.node, look, belongings, usual, builder, away)
        self._smooth_m = inf if builder.high else _SMOOTH_M
        self._shadow, self._shadow_m = ground_shadow(), inf if builder.high else _SHADOW_SEEN_M
        self._shadow.reparent_to(self.node)

    def _phase(self, strides: float, ahead_m: float) -> float:
        poses = _NEAR_POSES if ahead_m < self._smooth_m else _FAR_POSES
        return round(strides * poses) % poses / poses

    def _show(self, pose: Pose, x_m: float, y_m: float, ahead_m: float) -> None:
        self.figure.show(pose, ahead_m)
        show_if(self._shadow, ahead_m < self._shadow_m)
        self.node.set_pos(x_m, y_m, 0)


class WalkingFigure(_MovingFigure):
    """Somebody on foot, going `away` from the walker or coming towards them."""

    def __init__(self, parent: NodePath, look: Look, builder: MeshBuilder, away: bool) -> None:
        super().__init__(
            parent, look, gaits.carried(look), gaits.walking(look, 0, 0), builder, away
        )
        self._look, self._stride_m = look, gaits.stride_m(look) * proportions(look.body)[1]

    def pose(
        self, x_m: float, y_m: float, walked_m: float, vigour: float = 1, ahead_m: float = 0
    ) -> None:
        """With no `vigour` they stand. From far `ahead_m` of the walker, they are drawn simply."""
        phase = self._phase(walked_m / self._stride_m, ahead_m)
        self._show(gaits.walking(self._look, phase, round(vigour, 2)), x_m, y_m, ahead_m)


class CyclingFigure(_MovingFigure):
    """Somebody on a bicycle."""

    def __init__(self, parent: NodePath, look: Look, builder: MeshBuilder, away: bool) -> None:
        super().__init__(parent, look, gaits.BICYCLE, gaits.cycling(0), builder, away)

    def pose(self, x_m: float, y_m: float, ridden_m: float, ahead_m: float = 0) -> None:
        phase = self._phase(ridden_m / _PEDAL_TURN_M, ahead_m)
        self._show(gaits.cycling(phase), x_m, y_m, ahead_m)


def ground_shadow() -> NodePath:
    shape = shapes.lathe(((0.42, 0.015), (0.2, 0.015), (0, 0.015)), 10)
    table = vertices(shape.points, np.array((0.14, 0.1, 0.22)))
    table["colour"][:, 3] = np.interp(np.hypot(*shape.points.T[:2]), (0, 0.2, 0.42), (110, 85, 0))
    node = simple_node(table, shape.triangles)
    node.set_transparency(TransparencyAttrib.M_alpha)
    node.set_depth_write(False)
    return node


def _sunshine(probes: Array, at_m: float) -> float:
    return float(np.interp(at_m / PROBE_SPACING_M, np.arange(len(probes)), probes))


class Crowd:
    def __init__(
        self, parent: NodePath, street: Street, builder: MeshBuilder, sunshine: Array
    ) -> None:
        self._sight_m = 120 if builder.high else 50
        self._length_m, self._lanes_m, self._sunshine = street.length_m, lanes_m(street), sunshine
        random = Random(street.seed)
        self._people = []
        for index in range(street.passers_by):
            lane = 2 * (index % 2)
            look = passer_by(index + street.seed, festive=street.scenery != "market")
            start_m = (index + random.uniform(0.6, 0.9)) / street.passers_by * street.length_m
            self._people.append((WalkingFigure(parent, look, builder, lane == 0), lane, start_m))

    def update(self, time_s: float, route_m: float) -> None:
        for figure, lane, start_m in self._people:
            walked_m = start_m + _LANE_SPEEDS_M_S[lane] * time_s
            ahead_m = (walked_m - route_m + _BEHIND_M) % self._length_m - _BEHIND_M
            if not -_SEEN_BEHIND_M < ahead_m < self._sight_m:
                figure.node.hide()
                continue
            figure.node.show()
            y_m, way = route_m % self._length_m + ahead_m, 1 if lane == 0 else -1
            figure.pose(self._lanes_m[lane], y_m, way * walked_m, ahead_m=ahead_m)
            shade(figure.node, _sunshine(self._sunshine[lane], walked_m % self._length_m))


class PacerModel:
    def __init__(
        self, parent: NodePath, street: Street, builder: MeshBuilder, sunshine: Array
    ) -> None:
        self._length_m, self._sunshine = street.length_m, sunshine[1]
        self._figure = WalkingFigure(parent, PACER, builder, away=True)
        self._at_m = self._speed_m_s = 0.0

    def update(self, elapsed_s: float, route_m: float, lead_m: float | None) -> None:
        node = self._figure.node
        if lead_m is None:
            node.hide()
            return
        node.show()
        at_m = route_m + lead_m
        if elapsed_s > 0:
            speed_m_s = min(abs(at_m - self._at_m) / elapsed_s, 2)
            self._speed_m_s += (speed_m_s - self._speed_m_s) * min(1, elapsed_s * 3)
        self._at_m = at_m
        # She steps aside for a walker who catches up, so as never to be walked through.
        aside_m = float(np.interp(lead_m, (0.8, 2.2), (_PACER_ASIDE_M, 0)))
        vigour = min(1, self._speed_m_s / 0.5)
        self._figure.pose(-aside_m, route_m % self._length_m + lead_m, at_m, vigour, lead_m)
        shade(node, _sunshine(self._sunshine, at_m % self._length_m))
