"""The people in the street: passers-by, the pacer and the shopkeepers."""

from collections.abc import Callable
from math import atan2, cos, degrees, inf, pi, sin
from random import Random

import numpy as np
from panda3d.core import LODNode, NodePath, TransparencyAttrib

from vrwalk.display.art import people
from vrwalk.display.art.people import PACER, look_for, passer_by
from vrwalk.display.bake.baked import PROBE_SPACING_M, VIEW_M, lanes_m, vertices
from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.model import Model
from vrwalk.display.modelling.shapes import Array
from vrwalk.display.scene.geometry import MeshBuilder, show_if, simple_node
from vrwalk.market.street import Street

_STRIDE_M = 1.0

_BEHIND_M = 6.0
# One speed for each lane, so that nobody walks through anybody. People keep left, as in Japan.
_LANE_SPEEDS_M_S = {0: 0.55, 2: -0.7}
_PACER_ASIDE_M = 0.62

GREETING_M = 6.5  # near enough to be meant for the walker, and far enough to be in view
_BOW_S = 2.2
_BOW_DEG = 32.0


def shade(node: NodePath, sunshine: float) -> None:
    node.set_color_scale(0.84 + 0.16 * sunshine, 0.84 + 0.16 * sunshine, 0.92 + 0.08 * sunshine, 1)


class WalkingFigure:
    """A person jointed to walk."""

    def __init__(
        self, parent: NodePath, look: people.Look, builder: MeshBuilder, away: bool
    ) -> None:
        self.node = parent.attach_new_node("person")
        close_m = 40 if builder.high else 11
        self._way = 1 if away else -1
        self._swing_deg = 12 if look.robe else 19 if look.skirt else 24

        def part(build: Callable[[Model], None], owner: NodePath, x: float, z: float) -> NodePath:
            node = builder.make(build, 180 * away)
            node.reparent_to(owner)
            node.set_pos(x, 0, z)
            return node

        self._trunk = self.node.attach_new_node("trunk")
        steps = LODNode("trunk")
        graded = self._trunk.attach_new_node(steps)
        part(lambda m: people.walking_trunk(m, look, fine=True), graded, 0, 0)
        steps.add_switch(close_m, 0)
        part(lambda m: people.walking_trunk(m, look, fine=False), graded, 0, 0)
        steps.add_switch(VIEW_M, close_m)
        self._legs = [
            part(lambda m: people.leg(m, look), self.node, side * people.HIP_SPAN_M, people.HIP_M)
            for side in (-1, 1)
        ]
        x, z = people.SHOULDER_M
        self._arms = [
            part(lambda m: people.arm(m, look, False), self._trunk, -x, z),
            part(lambda m: people.arm(m, look, True), self._trunk, x, z),
        ]
        _shadow().reparent_to(self.node)
        self.node.set_scale(look.stature)
        self._stride_m = _STRIDE_M * look.stature

    def pose(self, x_m: float, y_m: float, walked_m: float, vigour: float = 1) -> None:
        phase = 2 * pi * walked_m / self._stride_m
        swing = sin(phase) * self._swing_deg * vigour * self._way
        for side, leg, arm in zip((1, -1), self._legs, self._arms, strict=True):
            leg.set_p(side * swing)
            arm.set_hpr(0, -side * swing * 0.7, side * 9)
        self._trunk.set_z(people.HIP_M + 0.012 * cos(2 * phase) * vigour)
        self._trunk.set_r(1.3 * cos(phase) * vigour)
        self.node.set_pos(x_m, y_m, 0)


def _shadow() -> NodePath:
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
            if ahead_m > self._sight_m:
                figure.node.hide()
                continue
            figure.node.show()
            figure.pose(self._lanes_m[lane], route_m % self._length_m + ahead_m, abs(walked_m))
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
        self._figure.pose(-aside_m, route_m % self._length_m + lead_m, at_m, vigour)
        shade(node, _sunshine(self._sunshine, at_m % self._length_m))


class Keeper:
    """A shopkeeper, who turns to the walker and bows."""

    def __init__(
        self,
        parent: NodePath,
        role: str,
        shop_id: str | None,
        place: tuple[float, float, float],
        builder: MeshBuilder,
    ) -> None:
        self._shop_id, self._place = shop_id, place
        self._bowed_at_s = -inf
        self._near = self._serving = False
        look = look_for(role)
        close_m, self._sight_m = (40, 90) if builder.high else (11, 30)
        steps = LODNode("keeper")
        self._node = parent.attach_new_node(steps)
        self._node.set_scale(look.stature)

        def whole(model: Model) -> None:
            people.standing_legs(model, look, fine=False)
            with model.at((0, 0, people.HIP_M)):
                people.greeting_trunk(model, look, fine=False)

        legs = builder.make(lambda m: people.standing_legs(m, look), front=True)
        self.trunk = builder.make(lambda m: people.greeting_trunk(m, look), front=True)
        self.trunk.reparent_to(legs)
        self.trunk.set_z(people.HIP_M)
        legs.reparent_to(self._node)
        steps.add_switch(close_m, 0)
        builder.make(whole, front=True).reparent_to(self._node)
        steps.add_switch(self._sight_m, close_m)

    def update(self, time_s: float, route_m: float, length_m: float, open_shop: str | None) -> None:
        x_m, at_m, z_m = self._place
        ahead_m = (at_m - route_m + GREETING_M) % length_m - GREETING_M
        near = abs(ahead_m) < GREETING_M and ahead_m > 0
        serving = open_shop is not None and open_shop == self._shop_id
        arrived = (near and not self._near) or (serving and not self._serving)
        if arrived and not 0 <= time_s - self._bowed_at_s < _BOW_S:
            self._bowed_at_s = time_s
        self._near, self._serving = near, serving
        self._node.set_pos(x_m, route_m % length_m + ahead_m, z_m)
        # The walk starts with no gateway, so the gateway's staff are hidden there too.
        show_if(self._node, route_m + ahead_m > at_m - 1)
        if ahead_m < self._sight_m:
            self._node.set_h(degrees(atan2(-x_m, max(ahead_m, -1))))
            share = min(max((time_s - self._bowed_at_s) / _BOW_S, 0), 1)
            self.trunk.set_p(_BOW_DEG * sin(pi * share) ** 2 + sin(time_s * 1.4 + at_m))
