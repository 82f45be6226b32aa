import math

import pytest

from tests.support.states import LEFT_STANCE, state
from vrwalk.control.pacing.pacer import Pacer
from vrwalk.control.pacing.room import REACTION_S, carried_back_m, fastest_belt_m_s
from vrwalk.presets.pacing import load_pacing
from vrwalk.values.belt import BeltLimits, Pace
from vrwalk.values.walker import Step

PRESETS = ["default", "song", "dong", "canete"]


def commands(preset, frames, belt_m_s=0.0):
    pacer = Pacer(load_pacing(preset), BeltLimits(max_speed_m_s=1.5))
    pacer.take_over(belt_m_s)
    return [pacer.update([frame], Pace("self-paced")) for frame in frames]


def swaying(centre_m, reach_m, period_s):
    """While shifting all their weight from foot to foot, each time taken for a step."""
    for tick in range(2000):
        time_s, rad_s = tick / 100, 2 * math.pi / period_s
        position_m = centre_m + reach_m * math.sin(rad_s * time_s)
        left = (1 + math.sin(1.7 * time_s)) / 2
        step = Step(time_s, "left", 0.6, 0.3, 0.5, position_m, False, belt_speed_m_s=0.0)
        yield state(
            time_s=time_s,
            position_m=position_m,
            velocity_m_s=reach_m * rad_s * math.cos(rad_s * time_s),
            left_load=left,
            right_load=1 - left,
            left_cop_y_m=position_m,
            right_cop_y_m=position_m,
            landed=step if tick % 185 == 0 else None,
        )


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize(
    ("centre_m", "reach_m", "period_s"), [(0, 0.08, 3), (0.55, 0.05, 2), (-0.5, 0.1, 6)]
)
def test_swaying_never_starts_the_belt_wherever_they_stand(preset, centre_m, reach_m, period_s):
    assert {c.speed_m_s for c in commands(preset, swaying(centre_m, reach_m, period_s))} == {0}


def test_feet_that_only_drag_still_start_it():
    places_m = [tick * 0.003 - 0.3 for tick in range(240)]
    frames = [
        state(position_m=y, velocity_m_s=0.3, left_cop_y_m=y, right_cop_y_m=y) for y in places_m
    ]
    speeds_m_s = [command.speed_m_s for command in commands("default", frames)]
    assert speeds_m_s[100] == 0
    assert speeds_m_s[-1] > 0.2


@pytest.mark.parametrize("preset", PRESETS)
def test_taking_over_a_moving_belt_does_not_jolt_it(preset):
    frames = [state(speed_m_s=0.8, belt_speed_m_s=0.8, **LEFT_STANCE)] * 50
    assert all(abs(c.speed_m_s - 0.8) < 0.03 for c in commands(preset, frames, belt_m_s=0.8))


@pytest.mark.parametrize("preset", ["song", "dong", "canete"])
@pytest.mark.parametrize("estimate_m_s", [math.nan, 99.0, -3.0])
def test_a_wild_estimate_makes_no_wild_command(preset, estimate_m_s):
    step = Step(0.0, "left", 0.6, 0.3, estimate_m_s, 0.0, False, belt_speed_m_s=0.8)
    frame = state(speed_m_s=0.8, belt_speed_m_s=0.8, landed=step, **LEFT_STANCE)
    (command,) = commands(preset, [frame], belt_m_s=0.8)
    assert 0 <= command.speed_m_s <= 1.5
    assert 0 <= command.acceleration_m_s2 <= 1


def test_the_fastest_safe_belt_uses_up_just_the_room():
    belt_m_s = fastest_belt_m_s(1.0, room_m=0.5, deceleration_m_s2=1.2)
    assert carried_back_m(1.0, belt_m_s, REACTION_S, 1.2) == pytest.approx(0.5)
