"""Dong's estimator: speed from the peak propulsive force ratio, by a straight line."""

from math import isnan

from msgspec.structs import replace

from vrwalk.gait.estimators.estimator import Estimator
from vrwalk.values.person import RatioCalibration, RatioLine
from vrwalk.values.walker import Step

DEFAULT_LINE = RatioLine(slope_s_m=0.13, intercept=0.011)  # Dong et al., Table 1


class ForceRatio(Estimator):
    stepwise = True

    def __init__(self, calibration: RatioCalibration | None) -> None:
        super().__init__()
        self._lines = calibration or RatioCalibration(DEFAULT_LINE, DEFAULT_LINE)
        self._speed_m_s = 0.0
        if calibration is None:
            self.notes.append(
                "This person's force ratio is not calibrated, so the default line is in use "
                f"(ratio = {DEFAULT_LINE.intercept} + {DEFAULT_LINE.slope_s_m} × speed); "
                "`vrwalk calibrate` fits their own."
            )

    def revise(self, step: Step) -> Step:
        # The leg that pushed off is not the one that has just landed.
        line = self._lines.right if step.foot == "left" else self._lines.left
        if not isnan(step.force_ratio):
            self._speed_m_s = max(0.0, (step.force_ratio - line.intercept) / line.slope_s_m)
        elif step.first:
            self._speed_m_s = 0.0
        return replace(step, speed_m_s=self._speed_m_s)
