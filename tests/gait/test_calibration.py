from dataclasses import replace

import msgspec
import numpy as np
import pytest
from scipy import stats

from benchmarks.recordings import FOUR_SEGMENTS, real
from tests.support.gait_checks import column, rms, with_offsets
from tests.support.sketch_walker import walk
from vrwalk.errors import InputError
from vrwalk.gait.calibration import Segment, fit_calibration, steps_at_known_speed
from vrwalk.gait.replay import check_direction, replay
from vrwalk.values.person import Person, RatioCalibration, RatioLine
from vrwalk.values.signals import COP_Y, FY, LEFT, RIGHT
from vrwalk.values.walker import Step

SPEEDS_M_S = np.repeat([0.4, 0.6, 0.8, 1.0, 1.2], 12)


def steps_with(ratios):
    feet = ("left", "right")
    return [Step(i, feet[i % 2], 0.6, 0.5, 1, 0, False, ratio) for i, ratio in enumerate(ratios)]


def noise(spread):
    return np.random.default_rng(1).normal(0, spread, len(SPEEDS_M_S))


def test_the_statistics_are_those_of_least_squares():
    ratios = 0.02 + 0.15 * SPEEDS_M_S + noise(0.01)
    result = fit_calibration(steps_with(ratios), SPEEDS_M_S)
    expected, line = stats.linregress(SPEEDS_M_S, ratios), result.polynomials[0]
    assert line.coefficients == pytest.approx((expected.intercept, expected.slope))
    assert line.r_squared == pytest.approx(expected.rvalue**2)
    assert line.t == pytest.approx(expected.slope / expected.stderr)
    assert line.f == pytest.approx(line.t**2)
    assert result.polynomials[3].coefficients == pytest.approx(
        np.polyfit(SPEEDS_M_S, ratios, 4)[::-1]
    )
    assert result.calibration.left == result.calibration.right


def test_a_weak_leg_gets_its_own_line():
    slopes = np.tile([0.08, 0.18], 30)  # a left strike ends the right leg's push
    lines = fit_calibration(steps_with(slopes * SPEEDS_M_S + noise(0.004)), SPEEDS_M_S).calibration
    assert (lines.right.slope_s_m, lines.left.slope_s_m) == pytest.approx((0.08, 0.18), abs=0.01)


def test_crossovers_and_first_steps_are_left_out():
    steps = steps_with(0.15 * SPEEDS_M_S + noise(0.002))
    steps[3] = msgspec.structs.replace(steps[3], crossover=True, force_ratio=0.9)
    steps[9] = msgspec.structs.replace(steps[9], first=True, force_ratio=0.9)
    assert fit_calibration(steps, SPEEDS_M_S).r_squared > 0.99


@pytest.mark.parametrize(
    ("ratios", "speeds_m_s", "reason"),
    [
        ([], [], "Only 0 clean steps"),
        (0.15 + noise(0.01), np.ones(60), "all near 1.00 m/s"),
        (0.1 * SPEEDS_M_S + noise(0.05), SPEEDS_M_S, "too loosely"),
        (0.3 - 0.1 * SPEEDS_M_S + noise(0.005), SPEEDS_M_S, "does not rise"),
        (np.full(60, 0.1), SPEEDS_M_S, "does not rise"),
        (3 * SPEEDS_M_S, SPEEDS_M_S, "not that of walking"),
    ],
)
def test_a_poor_fit_is_refused_with_the_reason(ratios, speeds_m_s, reason):
    with pytest.raises(InputError, match=reason):
        fit_calibration(steps_with(ratios), speeds_m_s)


def test_one_line_explains_four_real_speeds_and_predicts_steps_it_has_not_seen(data):
    recording = real(data, "four-speeds")
    steps = steps_at_known_speed(recording, [Segment(*each) for each in FOUR_SEGMENTS], Person())
    assert fit_calibration(steps, column(steps, "belt_speed_m_s")).r_squared > 0.95
    seen = [step for step in steps if step.time_s < 104]
    lines = fit_calibration(seen, column(seen, "belt_speed_m_s")).calibration
    later = replay(recording, "force-ratio", Person(force_ratio=lines))
    assert not later.notes
    assert rms([step.speed_m_s - 0.85 for step in later.steps if 113 < step.time_s < 140]) < 0.1


def test_each_legs_line_turns_its_own_push_into_speed():
    lines = RatioCalibration(left=RatioLine(0.1, 0.0), right=RatioLine(0.2, 0.01))
    steps = replay(walk(duration_s=4).recording, "force-ratio", Person(force_ratio=lines)).steps
    assert len(steps) > 4
    for step in steps:
        ratio = step.force_ratio
        expected_m_s = ratio / 0.1 if step.foot == "right" else (ratio - 0.01) / 0.2
        assert step.speed_m_s == pytest.approx(expected_m_s)


def test_the_default_line_is_stated():
    (note,) = replay(walk(duration_s=2).recording, "force-ratio").notes
    assert "default line" in note
    assert "0.13" in note


@pytest.mark.parametrize("trouble", [{"incline_deg": 4}, {"rail_share": 0.2}])
def test_offsets_a_slope_or_weight_on_the_rail_hardly_change_the_ratio(trouble):
    plain, irregular = (
        column(replay(recording).steps[8:], "force_ratio")
        for recording in (walk().recording, with_offsets(walk(**trouble).recording, 0, 0, 20, -8))
    )
    carried = 1 - trouble.get("rail_share", 0)
    assert irregular * carried == pytest.approx(plain, abs=0.012)


@pytest.mark.parametrize("channels", [(FY,), (COP_Y,), (FY, COP_Y)])
@pytest.mark.parametrize("name", ["slow-walk", "crossover"])
def test_a_reversed_fore_aft_axis_is_caught(data, name, channels):
    recording = real(data, name)
    check_direction(recording, replay(recording).steps)
    forces = recording.forces.copy()
    forces[:, [plate + channel for plate in (LEFT, RIGHT) for channel in channels]] *= -1
    with pytest.raises(InputError, match="reversed"):
        steps_at_known_speed(replace(recording, forces=forces), [], Person())
