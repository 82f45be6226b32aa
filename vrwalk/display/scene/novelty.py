"""Puts the day's novelty beside the road, early in the lap, or in the sky ahead."""

from random import Random

from panda3d.core import NodePath, TransparencyAttrib

from vrwalk.display.art.novelties import BY_THE_ROAD, IN_THE_SKY
from vrwalk.display.art.plots import SIDES, gaps
from vrwalk.display.scene.geometry import MeshBuilder, show_if
from vrwalk.display.scene.people import ground_shadow
from vrwalk.market.day import Day
from vrwalk.market.street import GATEWAY_DEPTH_M, Street

_WITHIN_M = 150.0  # which even a short walk reaches
_ROOM_M = 2.5  # clear of shops, along the street
_FROM_EDGE_M = 0.95
_SIGHT_M, _BEHIND_M = 45.0, 5.0
_SKY_PLACE_M, _SKY_SIZE_M = (12, 400, 78), 50


def roadside_place_m(street: Street, seed: int) -> tuple[float, float]:
    """To the right of the way, and along it."""
    until_m, aside_m = min(street.length_m - 1, _WITHIN_M), street.width_m / 2 - _FROM_EDGE_M
    spots = [
        (aside_m if side == "right" else -aside_m, end - _ROOM_M / 2)
        for side in SIDES
        for start, end in gaps(street, side, until_m)
        if end - start >= _ROOM_M
    ]
    spots = spots or [(aside_m, GATEWAY_DEPTH_M)]
    return spots[int(Random(seed).random() * len(spots))]


class NoveltyModel:
    def __init__(
        self, roadside: NodePath, sky: NodePath, street: Street, day: Day, builder: MeshBuilder
    ) -> None:
        self._length_m = street.length_m
        self._at_m: float | None = None
        assert day.novelty is not None
        builder = builder._replace(high=True)  # there is only one, and it is there to be looked at
        if day.novelty in IN_THE_SKY:
            self.node = builder.make(IN_THE_SKY[day.novelty])
            self.node.reparent_to(sky)
            self.node.set_pos(*_SKY_PLACE_M)
            self.node.set_scale(_SKY_SIZE_M)
            self.node.set_fog_off()
            self.node.set_two_sided(True)
            if day.novelty == "rainbow":
                self.node.set_transparency(TransparencyAttrib.M_alpha)
                self.node.set_alpha_scale(0.5)
        else:
            right_m, self._at_m = roadside_place_m(street, day.seed)
            self.node = builder.make(BY_THE_ROAD[day.novelty], -20 if right_m > 0 else 20)
            ground_shadow().copy_to(self.node).set_scale(1.5, 1.5, 1)
            self.node.reparent_to(roadside)
            self.node.set_x(right_m)

    def update(self, at_m: float) -> None:
        if self._at_m is not None:
            ahead_m = (self._at_m - at_m + _BEHIND_M) % self._length_m - _BEHIND_M
            self.node.set_y(at_m + ahead_m)
            show_if(self.node, ahead_m < _SIGHT_M)
