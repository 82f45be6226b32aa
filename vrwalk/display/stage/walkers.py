"""Passers-by, who keep to their own lanes, and the pacer, who walks ahead."""

from random import Random

import numpy as np
from panda3d.core import NodePath

from vrwalk.display.art.wardrobe import PACER, passer_by
from vrwalk.display.bake.baked import PROBE_SPACING_M, lanes_m
from vrwalk.display.craft.shapes import Array
from vrwalk.display.stage.puppet import Puppet, shade
from vrwalk.display.stage.workshop import Workshop
from vrwalk.market.street import Street

_BEHIND_M = 6.0
# One speed for each lane, so that nobody walks through anybody. People keep left, as in Japan.
_LANE_SPEEDS_M_S = {0: 0.55, 2: -0.7}
_PACER_ASIDE_M = 0.62


def _sunshine(probes: Array, at_m: float) -> float:
    return float(np.interp(at_m / PROBE_SPACING_M, np.arange(len(probes)), probes))


class Crowd:
    def __init__(
        self, parent: NodePath, street: Street, workshop: Workshop, sunshine: Array
    ) -> None:
        self._sight_m = 120 if workshop.high else 50
        self._length_m, self._lanes_m, self._sunshine = street.length_m, lanes_m(street), sunshine
        random = Random(street.seed)
        self._people = []
        for index in range(street.passers_by):
            lane = 2 * (index % 2)
            look = passer_by(index + street.seed, festive=street.scenery != "market")
            start_m = (index + random.uniform(0.6, 0.9)) / street.passers_by * street.length_m
            self._people.append((Puppet(parent, look, workshop, lane == 0), lane, start_m))

    def update(self, time_s: float, route_m: float) -> None:
        for puppet, lane, start_m in self._people:
            walked_m = start_m + _LANE_SPEEDS_M_S[lane] * time_s
            ahead_m = (walked_m - route_m + _BEHIND_M) % self._length_m - _BEHIND_M
            if ahead_m > self._sight_m:
                puppet.node.hide()
                continue
            puppet.node.show()
            puppet.pose(self._lanes_m[lane], route_m % self._length_m + ahead_m, abs(walked_m))
            shade(puppet.node, _sunshine(self._sunshine[lane], walked_m % self._length_m))


class Pacer:
    def __init__(
        self, parent: NodePath, street: Street, workshop: Workshop, sunshine: Array
    ) -> None:
        self._length_m, self._sunshine = street.length_m, sunshine[1]
        self._puppet = Puppet(parent, PACER, workshop, away=True)
        self._at_m = self._speed_m_s = 0.0

    def update(self, elapsed_s: float, route_m: float, lead_m: float | None) -> None:
        node = self._puppet.node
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
        self._puppet.pose(-aside_m, route_m % self._length_m + lead_m, at_m, vigour)
        shade(node, _sunshine(self._sunshine, at_m % self._length_m))
