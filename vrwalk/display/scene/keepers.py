"""The shopkeepers, who work until a walker comes, and then attend to them."""

from collections import Counter
from math import atan2, degrees, hypot, inf, pi, sin

import numpy as np
from panda3d.core import GeomNode, NodePath, OmniBoundingVolume, TransparencyAttrib

from vrwalk.display.art.people import work
from vrwalk.display.art.people.cast import look_for
from vrwalk.display.art.people.look import Look
from vrwalk.display.art.people.skeleton import EYES_M, Joint, Pose, blend, joint_matrices
from vrwalk.display.bake.baked import vertices
from vrwalk.display.camera import KEEPER_RADIUS_M
from vrwalk.display.hud.atlas import DrawingAtlas
from vrwalk.display.hud.colours import LIT_PAPER, PAPER
from vrwalk.display.modelling.shapes import Array
from vrwalk.display.scene import geometry
from vrwalk.display.scene.figure import Figure
from vrwalk.display.scene.geometry import MeshBuilder, show_if
from vrwalk.display.scene.view_ahead import Cone
from vrwalk.market.street import Street
from vrwalk.values.shopping_view import Buy, Good, ShoppingView
from vrwalk.values.view import View

_GREETING_M = 6.5  # near enough to be meant for the walker, and far enough to be in view
_BEHIND_M = 9.0  # the far end of the widest shop can be used from this far past its keeper
_REACH_M = 0.8  # of a keeper's arms and tools, with the eyes' spacing
_AT_WORK_DEG = 35.0  # from facing up the street, towards its middle
_TURN_S = 0.9
_LIFT_S = 0.35
_BOW_S = 2.0
_NOD_DEG, _BOW_DEG = 8.0, 26.0
_NECK_DEG = 55.0
_BLINK_S, _BLINK_EVERY_S = 0.14, 4.3
_GOOD_M = 0.42  # far over life size, to be known from ten metres off
_HANDS = (Joint.RIGHT_HELD, Joint.LEFT_HELD)  # as the walker sees them, from the left
_ON_PALMS_M = np.array([[(-0.03, -0.05, 0)], [(0.03, -0.05, 0)]])
_CORNERS = np.array([(-0.5, 0, 0), (0.5, 0, 0), (0.5, 0, 1), (-0.5, 0, 1)])
_TURNS = np.arange(12) * pi / 6
_CIRCLE = np.stack([np.cos(_TURNS), np.sin(_TURNS), 0 * _TURNS], axis=-1)


def _towards(value: float, goal: float, step: float) -> float:
    return min(max(goal, value - step), value + step)


def _eased(share: float) -> float:
    return share * share * (3 - 2 * share)


class Keeper:
    def __init__(
        self,
        parent: NodePath,
        role: str,
        look: Look,
        shop_id: str | None,
        place: tuple[float, float, float],
        builder: MeshBuilder,
    ) -> None:
        self.shop_id, self.x_m, self.at_m = shop_id, place[0], place[1]
        self.ahead_m = inf
        self._body, self._work = look.body, work.WORK[role]
        self._moving_m, self._sight_m = (25.0, 90.0) if builder.high else (7.5, 25.0)
        self._work_deg = _AT_WORK_DEG if self.x_m < 0 else -_AT_WORK_DEG
        self.pose = self._usual = self._upright(self._work.pose(self.at_m))
        self.figure = Figure(parent, look, self._work.belongings, self._usual, builder)
        self.node = self.figure.node
        self.node.name = "keeper"
        self.node.set_pos(*place)
        self.node.set_h(self._work_deg)
        self._bowed_at_s, self._bow_deg = -inf, 0.0
        self._near = self._greeted = False
        self._seen, self._attention = True, 0.0
        self._lifts: list[float] = []  # of each good that is held out

    def place(self, route_m: float, length_m: float, serving: bool, across: float | None) -> bool:
        """On the lap that the walker meets next. Says whether they can be seen.

        A view straight ahead takes in `across` metres aside for each metre forward.
        """
        self.ahead_m = (self.at_m - route_m + _BEHIND_M) % length_m - _BEHIND_M
        passed = across is not None and self.ahead_m * across < abs(self.x_m) - _REACH_M
        # The walk starts with no gateway, so the gateway's staff are hidden there too.
        seen = serving or (
            self.ahead_m < self._sight_m and not passed and route_m + self.ahead_m > self.at_m - 1
        )
        if seen != self._seen:
            self._seen, self._attention, self._greeted, self._lifts = seen, 0.0, False, []
            show_if(self.node, seen)
        if seen:
            self.node.set_y(route_m % length_m + self.ahead_m)
        return seen

    def act(
        self, time_s: float, elapsed_s: float, eye_height_m: float, customer: ShoppingView | None
    ) -> None:
        if self.ahead_m > self._moving_m and customer is None and not self._attention:
            if self.pose is not self._usual:
                self.pose, self._near = self._usual, False
                self.node.set_h(self._work_deg)
            self.figure.show(self.pose, self.ahead_m)
            return
        self._attend(time_s, elapsed_s, customer)
        own_s, attention = time_s + self.at_m, _eased(self._attention)
        to_walker_deg = degrees(atan2(-self.x_m, self.ahead_m))
        heading_deg = self._work_deg + (to_walker_deg - self._work_deg) * attention
        self.node.set_h(heading_deg)
        pose = self._work.pose(own_s)
        if attention:
            pose = blend(pose, self._serving_pose(own_s), attention)
        greeting = sin(pi * min(max((time_s - self._bowed_at_s) / _BOW_S, 0), 1))
        if watching := max(attention, min(2 * greeting, 1)):
            below_m = EYES_M * self.node.get_sz() - eye_height_m
            bow_deg = self._bow_deg * greeting**4
            look_deg = _towards(0, to_walker_deg - heading_deg, _NECK_DEG)
            nod_deg = degrees(atan2(below_m, hypot(self.x_m, self.ahead_m))) + 1.4 * bow_deg
            pose = pose._replace(
                look_deg=pose.look_deg + (look_deg - pose.look_deg) * watching,
                nod_deg=pose.nod_deg + (nod_deg - pose.nod_deg) * watching,
                lean_deg=pose.lean_deg + bow_deg,
            )
        self.pose = self._upright(pose)
        eyes_shut = greeting > 0.9 or own_s % _BLINK_EVERY_S < _BLINK_S
        self.figure.show(
            self.pose, 0 if attention else self.ahead_m, eyes_shut, relit=attention > 0
        )

    def greet(self, time_s: float) -> None:
        """Bows once to each customer. To be called whenever the customer can see it."""
        if not self._greeted and not self._lifts:
            self._greeted = self._bow(time_s, _BOW_DEG)

    def good_corners(self) -> Array:
        """Of each good that is held out, in the keeper's own frame. They come once the hands do."""
        palms = joint_matrices(self.pose)[[4 * hand + 3 for hand in _HANDS]]
        size_m = _GOOD_M * max(2 * self._attention - 1, 0)
        corners = palms[:, None] + _ON_PALMS_M + _CORNERS * size_m
        return np.asarray(corners[: len(self._lifts)])

    def outline(self, viewer: NodePath) -> Array:
        """Points that hem in the keeper and all that they hold, in the viewer's frame."""
        own = np.concatenate([self.figure.points(), self.good_corners().reshape(-1, 3)])
        matrix = np.array(self.node.get_mat(viewer))
        # The room that they stand in too, so that the outline keeps still while they move.
        room = _CIRCLE * KEEPER_RADIUS_M + (0, 0, self._body.height_m)
        return np.asarray(np.concatenate([own @ matrix[:3, :3], room]) + matrix[3, :3])

    def _attend(self, time_s: float, elapsed_s: float, customer: ShoppingView | None) -> None:
        near, serving = 0 < self.ahead_m < _GREETING_M, customer is not None
        if customer is not None:
            count = len(held_out(customer))
            self._lifts = [
                _towards(lift, index == customer.highlighted, elapsed_s / _LIFT_S)
                for index, lift in enumerate([*self._lifts, 0, 0][:count])
            ]
        if near and not self._near and not serving:
            self._bow(time_s, _NOD_DEG)
        self._near, self._greeted = near, self._greeted and serving
        self._attention = _towards(self._attention, serving, elapsed_s / _TURN_S)
        if not (serving or self._attention):
            self._lifts = []

    def _bow(self, time_s: float, bow_deg: float) -> bool:
        """Says whether it has begun, which it cannot in the middle of another."""
        free = not 0 <= time_s - self._bowed_at_s < _BOW_S
        if free:
            self._bowed_at_s, self._bow_deg = time_s, bow_deg
        return free

    def _serving_pose(self, own_s: float) -> Pose:
        if self._lifts:
            return work.holding_out(own_s, *map(_eased, self._lifts))
        return work.attending(own_s, self._body.woman)

    def _upright(self, pose: Pose) -> Pose:
        """As far as their age allows."""
        return pose._replace(stoop_deg=pose.stoop_deg + self._body.stoop_deg)


def held_out(shopping: ShoppingView) -> list[Good]:
    """To a walker who cannot stop."""
    choices = shopping.counter.choices if shopping.counter and shopping.passing else ()
    return [choice.good for choice in choices if isinstance(choice, Buy)][: len(_HANDS)]


class Keepers:
    """All of a street's."""

    def __init__(
        self,
        parent: NodePath,
        street: Street,
        marks: Array,
        builder: MeshBuilder,
        cone: Cone,
    ) -> None:
        self._length_m, self._cone = street.length_m, cone
        self.all: list[Keeper] = []
        earlier: Counter[str] = Counter()
        for role, shop, (x_m, at_m, z_m) in marks.tolist():
            look, shop_id = (
                look_for(role, earlier[role]),
                street.shops[shop].id if shop >= 0 else None,
            )
            self.all.append(
                Keeper(parent, role, look, shop_id, (float(x_m), float(at_m), float(z_m)), builder)
            )
            earlier[role] += 1
        self.goods = HeldGoods(parent)

    def of(self, shopping: ShoppingView | None) -> Keeper | None:
        """The keeper of the open shop."""
        shop_id = shopping.open_shop if shopping else None
        return (
            next((each for each in self.all if each.shop_id == shop_id), None) if shop_id else None
        )

    def update(self, view: View, route_m: float, elapsed_s: float, beyond_cone: bool) -> None:
        time_s, shopping = view.time_s, view.shopping
        serving, across = self.of(shopping), None if beyond_cone else self._cone.across
        for keeper in self.all:
            if keeper.place(route_m, self._length_m, keeper is serving, across):
                customer = shopping if keeper is serving else None
                keeper.act(time_s, elapsed_s, self._cone.eye_height_m, customer)
        self.goods.show(serving, shopping or ShoppingView())


class HeldGoods:
    """The drawings from the shop's cards, on discs that set them off from the stands behind."""

    def __init__(self, parent: NodePath) -> None:
        self._atlas: DrawingAtlas | None = None
        self._drawn = False
        self._table = vertices(np.zeros((8 * len(_HANDS), 3)), np.ones(3))
        self._data = geometry.vertex_data(self._table, changing=True)
        triangles = (np.arange(2 * len(_HANDS))[:, None] * 4 + (0, 1, 2, 0, 2, 3)).reshape(-1, 3)
        mesh, node = geometry.geom(self._data, triangles), GeomNode("goods")
        mesh.set_bounds(OmniBoundingVolume())
        node.add_geom(mesh)
        self.node = parent.attach_new_node(node)
        self.node.set_transparency(TransparencyAttrib.M_premultiplied_alpha)
        self.node.set_depth_write(False)
        self.node.set_fog_off()

    def draw_from(self, atlas: DrawingAtlas) -> None:
        self._atlas = atlas
        self.node.set_texture(atlas.texture)

    def show(self, keeper: Keeper | None, shopping: ShoppingView) -> None:
        goods = held_out(shopping)
        first, self._drawn = not self._drawn, True
        if keeper is None or self._atlas is None or not goods:
            # It is drawn once with nothing in it, since a driver compiles its shaders on first use.
            show_if(self.node, first)
            return
        self._table["point"] = 0
        for index, (good, corners) in enumerate(zip(goods, keeper.good_corners(), strict=True)):
            disc, drawing = self._table.reshape(-1, 2, 4)[index]
            disc["point"], drawing["point"] = corners, 0.86 * corners + 0.14 * corners.mean(axis=0)
            disc["colour"][:, :3] = LIT_PAPER if index == shopping.highlighted else PAPER
            for quad, name in ((disc, "disc"), (drawing, good.picture)):
                x, y, width, height = self._atlas.place(name)
                quad["uv"] = _CORNERS[:, ::2] * (width, -height) + (x + width / 2, y + height)
        geometry.set_vertices(self._data, self._table)
        self.node.set_transform(keeper.node.get_transform())
        self.node.show()
