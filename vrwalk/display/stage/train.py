"""The train, which draws in over the station as the walker comes near."""

from panda3d.core import NodePath

from vrwalk.display.art.train import RAIL_HEIGHT_M, TRACK_BEYOND_M, train
from vrwalk.display.stage.workshop import Workshop

_CALLED_M = 42.0
_ARRIVAL_S = 20.0
_RUN_IN_M = 62.0
_PACE_M_S = 0.9  # for a walker who is first seen already near, as in a snapshot


class Train:
    def __init__(self, parent: NodePath, length_m: float, workshop: Workshop) -> None:
        self._length_m = length_m
        self.node = workshop.make(train)
        self.node.reparent_to(parent)
        self.node.set_pos(0, length_m + TRACK_BEYOND_M, RAIL_HEIGHT_M)
        self._called: tuple[float, float] | None = None  # the lap, and the time

    def update(self, time_s: float, route_m: float) -> None:
        lap, at_m = divmod(route_m, self._length_m)
        overdue_m = _CALLED_M - (self._length_m - at_m)
        if overdue_m < 0:
            self.node.hide()
            return
        if self._called is None or self._called[0] != lap:
            self._called = lap, time_s - overdue_m / _PACE_M_S
        left = min(max(1 - (time_s - self._called[1]) / _ARRIVAL_S, 0), 1)
        self.node.set_x(_RUN_IN_M * left**2)  # even braking
        self.node.show()
