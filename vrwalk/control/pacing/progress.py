"""The walker's speed and place, without the ripple of each step.

A mean over the last stride has no ripple, but is half a stride late, and in that time someone who
stops is carried off the belt. So the ripple of one stride ago is subtracted from the newest speed.
"""

from collections import deque
from statistics import median

from vrwalk.control.pacing.hunting import Hunting
from vrwalk.gait.frames import FRAME_S
from vrwalk.values.walker import WalkerState

_SHORTEST_STRIDE_S, _USUAL_STRIDE_S, _LONGEST_STRIDE_S = 0.6, 1.2, 3.6
_KEPT_FRAMES = round(2 * _LONGEST_STRIDE_S / FRAME_S) + 2
_SMOOTHING_S = 0.05
_HUNTING_SMOOTHING_S = 0.45
_SLOW_M_S = 0.1
_FIRST_READINESS, _WARMING_S = 0.1, 1.3
_SAME_PACE_M_S = 0.15
_UNEVENNESS_S = 3.0
_MOST_UNEVENNESS_M_S = 0.12

# A frame keeps the speed and the place, then running sums of these and of the chosen speed.
_SPEED, _PLACE, _SPEEDS, _PLACES, _CHOSEN = range(5)


class Progress:
    def __init__(self) -> None:
        self.hunting = Hunting()
        self.stride_s = _USUAL_STRIDE_S
        self.belt_distance_m = 0.0
        self.readiness = 1.0  # from 0 to 1: low at first, if the walker was already in mid-stride
        # Now.
        self.speed_m_s = 0.0  # over the belt's surface
        self.place_m = 0.0  # on that surface
        self.position_m = 0.0  # in the room
        # Over the last stride.
        self.mean_speed_m_s = 0.0
        self.travel_speed_m_s = 0.0  # from the change of place: rougher, but never biased
        self.chosen_speed_m_s = 0.0  # as the chosen estimator has it
        self.steady_position_m = 0.0  # in the room, carried forward to now
        self.pace_change_m_s2 = 0.0  # from the stride before
        self.unevenness_m_s = 0.02  # how far the speed strays while the pace stays the same

        self._strikes_s: deque[float] = deque(maxlen=3)
        self._strides_s: deque[float] = deque(maxlen=3)
        self._frames: list[tuple[float, float, float, float, float]] = []

    def place_before_m(self, duration_s: float) -> float:
        return self._frames[-1 - round(duration_s / FRAME_S)][_PLACE]

    def advance(self, state: WalkerState) -> None:
        if state.landed:
            self._time_stride(state.landed.time_s)
        self._remember(state)
        self.readiness = min(self.readiness * (1 + FRAME_S / _WARMING_S), 1.0)
        count = round(self.stride_s / FRAME_S)
        now, then = self._frames[-1], self._frames[-1 - count]
        self.mean_speed_m_s = (now[_SPEEDS] - then[_SPEEDS]) / count
        self.travel_speed_m_s = (now[_PLACE] - then[_PLACE]) / (count * FRAME_S)
        self.chosen_speed_m_s = (now[_CHOSEN] - then[_CHOSEN]) / count
        mean_place_m = (now[_PLACES] - then[_PLACES]) / count
        since_m = self.travel_speed_m_s * (count - 1) * FRAME_S / 2
        self.steady_position_m = mean_place_m + since_m - self.belt_distance_m

        prompt_m_s = now[_SPEED] - self._ripple_m_s(count)
        self.hunting.advance(state.belt_speed_m_s)
        level = self.hunting.level
        smoothing_s = _SMOOTHING_S + level * _HUNTING_SMOOTHING_S
        self.speed_m_s += (prompt_m_s - self.speed_m_s) * FRAME_S / smoothing_s
        self.position_m = state.position_m + level * (self.steady_position_m - state.position_m)

        earlier_m_s = (then[_PLACE] - self._frames[-1 - 2 * count][_PLACE]) / (count * FRAME_S)
        self.pace_change_m_s2 = (self.travel_speed_m_s - earlier_m_s) / self.stride_s
        if earlier_m_s > _SLOW_M_S and abs(self.travel_speed_m_s - earlier_m_s) < _SAME_PACE_M_S:
            uneven_m_s = min(abs(self.speed_m_s - self.travel_speed_m_s), _MOST_UNEVENNESS_M_S)
            self.unevenness_m_s += (uneven_m_s - self.unevenness_m_s) * FRAME_S / _UNEVENNESS_S

    def _ripple_m_s(self, count: int) -> float:
        """The speed one stride ago, less the mean of the stride around that moment."""
        frames, half = self._frames, count // 2
        around_m_s = (frames[-1 - half][_SPEEDS] - frames[-1 - half - count][_SPEEDS]) / count
        # The ripple dies away with the speed.
        likeness = max(0.0, min(self.speed_m_s / max(around_m_s, _SLOW_M_S), 1.0))
        return likeness * (frames[-1 - count][_SPEED] - around_m_s)

    def _remember(self, state: WalkerState) -> None:
        frames = self._frames
        if not frames:
            self._assume_steady(state)
        self.belt_distance_m += state.belt_speed_m_s * FRAME_S
        self.place_m = place_m = state.position_m + self.belt_distance_m
        speed_m_s = state.belt_speed_m_s + state.velocity_m_s
        _, _, speeds, places, chosen = frames[-1]
        frames.append(
            (speed_m_s, place_m, speeds + speed_m_s, places + place_m, chosen + state.speed_m_s)
        )
        if len(frames) > 2 * _KEPT_FRAMES:
            del frames[:_KEPT_FRAMES]

    def _assume_steady(self, state: WalkerState) -> None:
        self.speed_m_s = speed_m_s = state.belt_speed_m_s
        if speed_m_s > _SLOW_M_S:
            self.readiness = _FIRST_READINESS
        places = 0.0
        for frame in range(1 - _KEPT_FRAMES, 1):
            place_m = state.position_m + speed_m_s * frame * FRAME_S
            places += place_m
            self._frames.append((speed_m_s, place_m, speed_m_s * frame, places, speed_m_s * frame))

    def _time_stride(self, strike_s: float) -> None:
        strikes_s = self._strikes_s
        strikes_s.append(strike_s)
        if len(strikes_s) == 3 and _SHORTEST_STRIDE_S < strike_s - strikes_s[0] < _LONGEST_STRIDE_S:
            self._strides_s.append(strike_s - strikes_s[0])
            self.stride_s = median(self._strides_s)
