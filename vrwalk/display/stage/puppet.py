"""A person jointed to walk."""

from collections.abc import Callable
from math import cos, pi, sin

import numpy as np
from panda3d.core import LODNode, NodePath, TransparencyAttrib

from vrwalk.display.art import people
from vrwalk.display.bake.baked import VIEW_M, vertices
from vrwalk.display.craft import shapes
from vrwalk.display.craft.model import Model
from vrwalk.display.stage.geometry import simple_node
from vrwalk.display.stage.workshop import Workshop

_STRIDE_M = 1.0


def shade(node: NodePath, sunshine: float) -> None:
    node.set_color_scale(0.84 + 0.16 * sunshine, 0.84 + 0.16 * sunshine, 0.92 + 0.08 * sunshine, 1)


class Puppet:
    def __init__(self, parent: NodePath, look: people.Look, workshop: Workshop, away: bool) -> None:
        self.node = parent.attach_new_node("person")
        close_m = 40 if workshop.high else 11
        self._way = 1 if away else -1
        self._swing_deg = 12 if look.robe else 19 if look.skirt else 24

        def part(build: Callable[[Model], None], owner: NodePath, x: float, z: float) -> NodePath:
            node = workshop.make(build, 180 * away)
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
