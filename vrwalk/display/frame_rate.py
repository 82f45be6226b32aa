"""Keeps frames in step with the monitor, and trades resolution for frame rate."""

from collections.abc import Sequence
from statistics import median

# Shares of the full width and height. Each step has about three quarters of the last one's pixels.
RESOLUTIONS = (1.0, 0.85, 0.72, 0.6, 0.5)

_USUAL_REFRESH_S = 1 / 60
_FASTEST_REFRESH_S = 1 / 400
_EARLY = 0.8  # of a refresh: a frame that begins by then is still in time for the next

_REVIEW_S = 1.0
_LEAST_FRAMES = 5  # so that a single stall decides nothing
_TOO_SLOW, _ROOM_TO_SPARE = 1.1, 0.9  # shares of the longest frame allowed
_WORTHWHILE = 0.75  # of the time that a frame took with every pixel
_FIRST_WAIT_S, _LONGEST_WAIT_S = 2.0, 120.0


def shortest_frame_s(blank_frames_s: Sequence[float]) -> float:
    """Given how long blank frames took, which is one refresh if the driver waits for the monitor.

    The monitor then sets the pace, and this only keeps a hidden window from spinning.
    """
    refresh_s = median(blank_frames_s)
    if refresh_s < _FASTEST_REFRESH_S:
        return _USUAL_REFRESH_S
    return _EARLY * min(refresh_s, _USUAL_REFRESH_S)


class AdaptiveResolution:
    """Steps down while frames are too slow, and up when the next step would still be in time."""

    def __init__(self, least_rate_hz: float) -> None:
        self._longest_s = 1 / least_rate_hz
        self._step = 0
        self._frames_s: list[float] = []
        self._held_s = 0.0
        self._wait_s = _FIRST_WAIT_S
        self._full_load = 0.0
        self._raised = self._useless = False

    @property
    def share(self) -> float:
        return RESOLUTIONS[self._step]

    def count(self, drawing_s: float, period_s: float) -> None:
        """`drawing_s` leaves out the wait for the monitor, and `period_s` includes it."""
        self._frames_s.append(drawing_s)
        self._held_s += period_s
        if len(self._frames_s) < max(_LEAST_FRAMES, _REVIEW_S / max(period_s, _FASTEST_REFRESH_S)):
            return
        load = median(self._frames_s) / self._longest_s
        self._frames_s.clear()
        if not self._step:
            self._full_load = load
        if self._useless:
            return
        lowest = self._step + 1 == len(RESOLUTIONS)
        if lowest and load > max(_TOO_SLOW, _WORTHWHILE * self._full_load):
            self._step, self._useless = 0, True  # something other than pixels sets the pace
        elif load > _TOO_SLOW and not lowest:
            # A picture that keeps changing is worse than a soft one, so try less and less often.
            if self._raised and self._held_s < _LONGEST_WAIT_S:
                self._wait_s = min(2 * self._wait_s, _LONGEST_WAIT_S)
            self._move(1)
        elif self._step and self._held_s >= self._wait_s:
            growth = (RESOLUTIONS[self._step - 1] / self.share) ** 2
            if load * growth < _ROOM_TO_SPARE:
                self._move(-1)

    def _move(self, steps: int) -> None:
        self._step += steps
        self._held_s, self._raised = 0.0, steps < 0
