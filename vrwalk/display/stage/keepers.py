"""Shopkeepers, who turn to the walker and bow."""

from math import atan2, degrees, inf, pi, sin

from panda3d.core import LODNode, NodePath

from vrwalk.display.art import people
from vrwalk.display.art.wardrobe import look_for
from vrwalk.display.craft.model import Model
from vrwalk.display.stage.geometry import show_if
from vrwalk.display.stage.workshop import Workshop

GREETING_M = 6.5  # near enough to be meant for the walker, and far enough to be in view
_BOW_S = 2.2
_BOW_DEG = 32.0


class Keeper:
    def __init__(
        self,
        parent: NodePath,
        role: str,
        shop_id: str | None,
        place: tuple[float, float, float],
        workshop: Workshop,
    ) -> None:
        self._shop_id, self._place = shop_id, place
        self._bowed_at_s = -inf
        self._near = self._serving = False
        look = look_for(role)
        close_m, self._sight_m = (40, 90) if workshop.high else (11, 30)
        steps = LODNode("keeper")
        self._node = parent.attach_new_node(steps)
        self._node.set_scale(look.stature)

        def whole(model: Model) -> None:
            people.standing_legs(model, look, fine=False)
            with model.at((0, 0, people.HIP_M)):
                people.greeting_trunk(model, look, fine=False)

        legs = workshop.make(lambda m: people.standing_legs(m, look), front=True)
        self.trunk = workshop.make(lambda m: people.greeting_trunk(m, look), front=True)
        self.trunk.reparent_to(legs)
        self.trunk.set_z(people.HIP_M)
        legs.reparent_to(self._node)
        steps.add_switch(close_m, 0)
        workshop.make(whole, front=True).reparent_to(self._node)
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
        # Whoever works in the gateway is not there at the start, where the gateway is not.
        show_if(self._node, route_m + ahead_m > at_m - 1)
        if ahead_m < self._sight_m:
            self._node.set_h(degrees(atan2(-x_m, max(ahead_m, -1))))
            share = min(max((time_s - self._bowed_at_s) / _BOW_S, 0), 1)
            self.trunk.set_p(_BOW_DEG * sin(pi * share) ** 2 + sin(time_s * 1.4 + at_m))
