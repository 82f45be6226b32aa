"""The walker's speed and place, without the ripple of each step.

A mean over the last stride has no ripple, but is half a stride late, and in that time someone who
stops is carried off the belt. So the ripple of one stride ago is subtracted from the newest speed.
"""

from collections import deque
from statistics import median

from vrwalk.gait.frames import FRAME_S
from vrwalk.values.walker import WalkerState

_SHORTEST_STRIDE_S, _USUAL_STRIDE_S, _LONGEST_STRIDE_S = 0.6, 1.2, 3.6
_KEPT_FRAMES = round(1.5 * _LONGEST_STRIDE_S / FRAME_S) + 2
_SMOOTHING_S = 0.05
_UNEVENNESS_S = 4.0
_MOST_UNEVENNESS_M_S = 0.06
_SLOW_M_S = 0.1


class Progress:
    def __init__(self) -> None:
        self.speed_m_s = 0.0  # over the belt's surface, now
        self.unevenness_m_s = 0.02  # how far it usually is from its mean
        self.place_m = 0.0  # on the belt's surface
        self.belt_distance_m = 0.0
        self.stride_s = _USUAL_STRIDE_S
        # Over the last stride.
        self.mean_speed_m_s = 0.0
        self.travel_speed_m_s = 0.0  # from the change of place: rougher, but never biased
        self.chosen_speed_m_s = 0.0  # as the chosen estimator has it
        self.steady_position_m = 0.0  # in the room, brought up to now
        self._strikes_s: deque[float] = deque(maxlen=3)
        self._strides_s: deque[float] = deque(maxlen=3)
        # A speed and a place, then running sums of the speed, the place and the chosen speed.
        self._frames: list[tuple[float, float, float, float, float]] = []

    def advance(self, state: WalkerState) -> None:
        if state.landed:
            self._time_stride(state.landed.time_s)
        frames = self._frames
        raw_m_s = state.belt_speed_m_s + state.velocity_m_s
        if not frames:
            self._assume_steady(state)
        self.belt_distance_m += state.belt_speed_m_s * FRAME_S
        self.place_m = place_m = state.position_m + self.belt_distance_m
        _, _, speeds, places, chosen = frames[-1]
        speeds, places, chosen = speeds + raw_m_s, places + place_m, chosen + state.speed_m_s
        frames.append((raw_m_s, place_m, speeds, places, chosen))
        if len(frames) > 2 * _KEPT_FRAMES:
            del frames[:_KEPT_FRAMES]

        count = round(self.stride_s / FRAME_S)
        then = frames[-1 - count]
        self.mean_speed_m_s = (speeds - then[2]) / count
        self.travel_speed_m_s = (place_m - then[1]) / (count * FRAME_S)
        self.chosen_speed_m_s = (chosen - then[4]) / count
        since_m = self.travel_speed_m_s * (count - 1) * FRAME_S / 2
        self.steady_position_m = (places - then[3]) / count + since_m - self.belt_distance_m

        half = count // 2
        mean_then_m_s = (frames[-1 - half][2] - frames[-1 - half - count][2]) / count
        # The ripple dies away with the speed.
        likeness = max(0.0, min(self.speed_m_s / max(mean_then_m_s, _SLOW_M_S), 1.0))
        speed_m_s = raw_m_s - likeness * (then[0] - mean_then_m_s)
        self.speed_m_s += (speed_m_s - self.speed_m_s) * FRAME_S / _SMOOTHING_S
        if self.mean_speed_m_s > _SLOW_M_S:
            # A real change of speed must not pass for unevenness, so large values are cut.
            uneven_m_s = min(abs(self.speed_m_s - self.mean_speed_m_s), _MOST_UNEVENNESS_M_S)
            self.unevenness_m_s += (uneven_m_s - self.unevenness_m_s) * FRAME_S / _UNEVENNESS_S

    def _assume_steady(self, state: WalkerState) -> None:
        self.speed_m_s = speed_m_s = state.belt_speed_m_s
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
