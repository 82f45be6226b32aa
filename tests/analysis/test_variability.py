import math

import numpy as np
import pytest

from tests.support.noise import power_law_noise
from vrwalk.analysis.summary import summarise
from vrwalk.analysis.walking import Span, Walking

COUNT = 4000


def strides(lengths_m, periods_s, phase=1):
    return {
        "time_s": np.cumsum(periods_s),
        "foot": np.full(len(lengths_m), "left"),
        "phase": np.full(len(lengths_m), phase),
        "steady": np.ones(len(lengths_m), dtype=bool),
        "stride_time_s": periods_s,
        "stride_length_m": lengths_m,
        "stride_speed_m_s": lengths_m / periods_s,
        "forward_m": lengths_m,
        "lateral_m": 0.02 * power_law_noise(0.7, len(lengths_m), 9),
    }


def measures_of(columns):
    return summarise(Walking("imu", columns, {})).whole.measures


def test_each_condition_is_set_against_the_self_varied_curve():
    rng = np.random.default_rng(0)

    def walked(speeds_m_s, shorter_m, phase):
        lengths_m = 1.2 * speeds_m_s**0.45 - shorter_m + rng.normal(0, 0.015, COUNT)
        return strides(lengths_m, lengths_m / speeds_m_s, phase)

    parts = {
        "self-varied": walked(rng.uniform(0.7, 1.8, COUNT), 0, 1),
        "fixed": walked(rng.normal(1.0, 0.02, COUNT), 0.1, 2),
        "externally-varied": walked(rng.uniform(0.6, 1.8, COUNT), 0.04, 3),
    }
    columns = {key: np.concatenate([p[key] for p in parts.values()]) for key in parts["fixed"]}
    summary = summarise(Walking("imu", columns, {}, tuple(Span(n, n, 0, 1) for n in parts)))
    assert summary.curve == pytest.approx((1.2, 0.45), abs=0.003)
    found = {part.name: part.measures for part in summary.parts if part.scope == "condition"}
    deviations_m = [measures["stride_length_deviation_m"] for measures in found.values()]
    assert deviations_m == pytest.approx([0, -0.1, -0.04], abs=0.003)
    assert [m["forward_sd_m"] for m in found.values()] == pytest.approx([0.015] * 3, rel=0.04)
    assert math.isnan(found["fixed"]["length_curve_b"])


def test_variability_along_and_across_the_line_of_constant_speed():
    along = 0.04 * power_law_noise(0.85, COUNT, 1)
    across = 0.02 * power_law_noise(0.35, COUNT, 2)
    measures = measures_of(
        strides(1.3 * (1 + (along + across) / 2**0.5), 1.1 * (1 + (along - across) / 2**0.5))
    )
    assert measures["along_speed_line_sd"] == pytest.approx(0.04, rel=0.01)
    assert measures["across_speed_line_sd"] == pytest.approx(0.02, rel=0.01)
    assert measures["along_speed_line_dfa_alpha"] == pytest.approx(0.85, abs=0.06)
    assert measures["across_speed_line_dfa_alpha"] == pytest.approx(0.35, abs=0.06)
    assert measures["lateral_sd_m"] == pytest.approx(0.02, rel=0.01)
    assert measures["lateral_dfa_alpha"] == pytest.approx(0.7, abs=0.06)


@pytest.mark.parametrize("slope_m_s", [1.2, -0.6, -2.5])
def test_the_slope_is_not_flattened_by_noise_in_the_period(slope_m_s):
    shared, first, second = np.random.default_rng(3).normal(0, 0.02, (3, COUNT))
    measures = measures_of(strides(1.3 + slope_m_s * shared + first / 2, 1.1 + shared + second / 2))
    assert measures["length_period_slope_m_s"] == pytest.approx(slope_m_s, rel=0.05)


def test_two_feet_with_the_same_noise_give_its_exponent():
    steps_s = 0.55 + 0.01 * np.random.default_rng(4).normal(size=2 * COUNT + 1)
    periods_s = steps_s[1:] + steps_s[:-1]
    columns = strides(periods_s, periods_s) | {"foot": np.tile(["left", "right"], COUNT)}
    assert measures_of(columns)["stride_time_dfa_alpha"] == pytest.approx(0.5, abs=0.04)
