"""Speed from how fast the foot swings."""

from math import pi

from vrwalk.gait.estimators.marked import MarkerEstimator
from vrwalk.values.walker import Step

_SPAN_FRAMES = 3
_LEAST_FRAMES = 8


class LegSwing(MarkerEstimator):
    """A half-sine swing that lasts one step and covers a stride peaks at π times walking speed."""

    def step_length_m(self, step: Step) -> float | None:
        swing = self.heels[step.foot].between(step.time_s - step.step_time_s, step.time_s)
        if len(swing) < _LEAST_FRAMES or self.place(self.heels[step.foot], step.time_s) is None:
            return None
        spans = zip(swing, swing[_SPAN_FRAMES:], strict=False)
        speeds_m_s = [(b[1] - a[1]) / (b_s - a_s) for (a_s, a), (b_s, b) in spans if b_s > a_s]
        return (max(speeds_m_s, default=0.0) + step.belt_speed_m_s) / pi * step.step_time_s
