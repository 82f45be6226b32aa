"""Each check takes the monitor's class, so that the same checks can be run on mutants of it."""

import inspect
import math
from itertools import accumulate

import numpy as np
import pytest

from vrwalk.control.loads import Loads, PlateLoad
from vrwalk.control.pacing.self_pacing import SelfPacing
from vrwalk.control.safety import monitor
from vrwalk.trial.scenarios import inject, under_way, walk_on
from vrwalk.values.belt import BeltCommand, BeltLimits

BELT_M_S, STEP_S, DOUBLE_S, WEIGHT_N = 0.6, 0.7, 0.16, 600.0
USUAL = (STEP_S, BELT_M_S * STEP_S)
SETTLED = [USUAL] * 10
LIMITS = BeltLimits()


def loads(time_s, right_share, places_m):
    shares = (1 - right_share, right_share)
    plates = [
        PlateLoad(0.0, 0.0, WEIGHT_N * share, x_m, y_m if share else math.nan)
        for share, x_m, y_m in zip(shares, (-0.1, 0.1), places_m, strict=True)
    ]
    return Loads(time_s, 1, *plates)


def after(make, steps, wait_s=STEP_S / 2, landing_m=0.25, last_share=1.0, limits=LIMITS):
    """The monitor, a while after the last of these steps (time, length) has touched the belt."""
    times_s = [0.0, *accumulate(time_s for time_s, _ in steps)]
    places_m = [landing_m - USUAL[1], *accumulate((m for _, m in steps), initial=landing_m)]
    under_test = make(limits)
    for time_s in np.arange(0.01, times_s[-1] + wait_s, 0.01).tolist():
        step = int(np.searchsorted(times_s, time_s)) - 1
        share = min((time_s - times_s[step]) / DOUBLE_S, last_share if step == len(steps) else 1)
        feet_m = [place_m - BELT_M_S * time_s for place_m in places_m[step : step + 2]]
        if step % 2:
            share, feet_m = 1 - share, feet_m[::-1]
        under_test.advance(loads(time_s, share, feet_m), BELT_M_S)
    return under_test


def check_a_regular_walker_is_allowed_their_speed_and_little_more(make):
    steady = after(make, SETTLED)
    assert not steady.irregular
    assert BELT_M_S < steady.allowed_m_s <= BELT_M_S + 0.05


def check_swaying_and_shifting_allow_nothing(make):
    under_test = make(LIMITS)
    for time_s in np.arange(0.01, 10, 0.01).tolist():
        share, sway_m = (1 + math.sin(2 * time_s)) / 2, 0.06 * math.sin(1.3 * time_s)
        under_test.advance(loads(time_s, share, (sway_m, sway_m)), 0.0)
        assert under_test.allowed_m_s == 0


def check_one_long_step_allows_no_more_but_several_do(make):
    longer = (STEP_S, 1.25 * USUAL[1])
    assert after(make, [*SETTLED, longer]).allowed_m_s <= BELT_M_S + 0.05
    assert after(make, [*SETTLED, *[longer] * 4]).allowed_m_s > BELT_M_S + 0.1


def check_a_step_out_of_pattern_allows_no_rise_for_three_steps(make):
    for odd in ((STEP_S, 1.8 * USUAL[1]), (STEP_S, 0.6 * USUAL[1]), (0.6 * STEP_S, USUAL[1])):
        for following in (0, 1):
            assert after(make, [*SETTLED, odd, *[USUAL] * following]).allowed_m_s <= BELT_M_S
        assert not after(make, [*SETTLED, odd, *[USUAL] * 6]).irregular


def check_a_step_that_does_not_land_brakes(make):
    assert not after(make, SETTLED, wait_s=STEP_S + 0.1).overdue_s
    assert after(make, SETTLED, wait_s=STEP_S + 0.25).overdue_s


def check_a_foot_that_does_not_lift_brakes_sooner(make):
    assert after(make, SETTLED, wait_s=0.45, last_share=0.6).overdue_s


def check_the_brake_stays_on_until_a_whole_step(make):
    late = [*SETTLED, (STEP_S + 0.5, USUAL[1])]
    assert after(make, late, wait_s=0.3, last_share=0.6).overdue_s
    assert not after(make, late, wait_s=0.3).overdue_s


def check_there_is_room_for_a_missed_step(make):
    assert after(make, SETTLED, landing_m=-0.2).allowed_m_s < BELT_M_S - 0.05


def check_the_stop_fits_at_the_rigs_latency_and_the_persons_deceleration(make):
    for limits in (BeltLimits(max_acceleration_m_s2=0.3), BeltLimits(latency_s=0.5)):
        speed_m_s = after(make, SETTLED, limits=limits).fixed_allowed_m_s
        braking_m = speed_m_s**2 / (2 * limits.max_acceleration_m_s2)
        assert speed_m_s * limits.latency_s + braking_m == pytest.approx(0.9 + 0.2, abs=0.05)


def check_a_belt_that_starts_by_itself_carries_nobody_far(make):
    under_test = make(LIMITS)
    for time_s in np.arange(0.01, 2.5, 0.01).tolist():
        under_test.advance(loads(time_s, 0.5, [-0.2 * time_s] * 2), 0.2)
    assert under_test.overdue_s


CHECKS = [check for name, check in globals().items() if name.startswith("check_")]
REMOVED_RULES = {
    "nothing without a step": ("self.allowed_m_s = 0.0  #", "self.allowed_m_s = 1.0  #"),
    "the envelope": ("= self._envelope_m_s(walker_m_s, belt_m_s)", "= math.inf"),
    "two steps agree": ("min(self._stride_m_s(2), walker_m_s)", "walker_m_s"),
    "both feet quicken": ("for foot in (-1, -2)", "for foot in (-1,)"),
    "the pattern of time": ("> _PATTERN * own.time_s", "> math.inf"),
    "the pattern of length": ("> _PATTERN * usual_m", "> math.inf * usual_m"),
    "no rise in a stumble": ("self._held_m_s if self._stumbling else math.inf", "math.inf"),
    "an overdue step": ("since_s > usual_s + _LATE_S - sooner_s", "False"),
    "an overdue toe-off": ("if feet.awaits_toe_off and since_s", "if False and since_s"),
    "a whole step ends the brake": ("self._stepped and not feet.awaits_toe_off", "True"),
    "room for a missed step": ("if roomy_m_s < TRIP_PROOF_M_S", "if False"),
    "room to stop": ("min(held_m_s, self._stoppable_m_s(room_m))", "held_m_s"),
    "the rig's latency": ("self._limits.latency_s + wait_s", "wait_s"),
    "the person's deceleration": ("min(limits.max_acceleration_m_s2,", "min(math.inf,"),
    "a first step on a fixed belt": ("carried_m > _FIRST_CARRY_M", "False"),
}


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.__name__)
def test_monitor(check):
    check(monitor.Monitor)


@pytest.mark.parametrize("rule", REMOVED_RULES)
def test_the_checks_notice_each_removed_rule(rule):
    source, mutant = inspect.getsource(monitor), {}
    assert source.count(REMOVED_RULES[rule][0]) == 1
    exec(source.replace(*REMOVED_RULES[rule]), mutant)

    def run_all():
        for each in CHECKS:
            each(mutant["Monitor"])

    with pytest.raises(AssertionError):
        run_all()


def test_a_law_that_always_wants_full_speed_does_no_harm(monkeypatch):
    def full_speed(pacing, *_):
        pacing.wanted = BeltCommand(2.0, 1.0)

    walk = under_way("older", 0.5)
    monkeypatch.setattr(SelfPacing, "update", full_speed)
    assert not walk_on("older").run(8, 0.0).any()
    assert walk.run(12).max() < 0.5 + 0.2
    assert inject(walk, "trip-and-fall").gain_m_s <= 0.05
    assert walk.treadmill.belt_speed_m_s == 0
    assert not walk.left_belt
