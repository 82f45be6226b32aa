"""What a simulated person does about a stepping task: what they see of it, and when they stand."""

from msgspec.structs import replace

from vrwalk.values.stepping_view import FEET_AHEAD_M, Mark
from vrwalk.values.view import View

_SHORT_OF_KERB_M = 0.3


class SteppingBehaviour:
    def __init__(self, response_s: float, stopping_s: float) -> None:
        """`response_s` passes between a change in the picture and their acting on it."""
        self._response_s, self._stopping_s = response_s, stopping_s
        self._waiting = False

    def marks(self, view: View) -> tuple[Mark, ...]:
        """Those that they have had time to see, placed on the belt's surface."""
        to_belt_m = view.walked_m - view.route_m - FEET_AHEAD_M
        return tuple(
            replace(mark, along_m=round(mark.along_m + to_belt_m, 4))
            for mark in (view.stepping.marks if view.stepping else ())
            if mark.success is None and view.time_s >= mark.shown_s + self._response_s
        )

    def waits(self, view: View) -> bool:
        signal = view.stepping.signal if view.stepping else None
        if signal is None:
            self._waiting = False
        elif signal.green_s is not None:
            self._waiting &= view.time_s < signal.green_s + self._response_s
        else:
            ahead_m = signal.near_kerb_m - view.route_m - FEET_AHEAD_M
            self._waiting |= ahead_m < self._stopping_s * view.route_speed_m_s + _SHORT_OF_KERB_M
        return self._waiting
