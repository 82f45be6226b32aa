import numpy as np
import pytest

from benchmarks.closed_loop import ClosedLoop, hardest_m_s2
from tests.support.states import LEFT_STANCE, state
from vrwalk.control.safety.walker_watch import WalkerWatch
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.belt import BeltLimits, Pace
from vrwalk.values.person import Person
from vrwalk.values.stops import StopReason


def walking(mode, speed_m_s=0.8, walker="older", **options):
    treadmill = SimulatedTreadmill(walker, initial_speed_m_s=speed_m_s, yielding=False)
    walk = ClosedLoop(treadmill, pace=Pace(mode, speed_m_s), **options)
    walk.run(4)
    assert walk.stop_reason is None
    return walk


@pytest.mark.parametrize("mode", ["self-paced", "fixed"])
@pytest.mark.parametrize(
    ("mishap", "reason", "within_s"),
    [
        ("step-off", StopReason.NOBODY_ON_BELT, 0.5),
        ("fall", StopReason.FALL, 0.5),
        ("fall-into-harness", StopReason.FALL, 0.55),
        ("freeze", StopReason.FREEZING, 1.6),
    ],
)
def test_a_mishap_stops_the_belt_with_its_reason(mode, mishap, reason, within_s):
    walk = walking(mode, 0.5)
    walk.treadmill.inject(mishap)
    walk.run(within_s)
    assert walk.stop_reason is reason
    assert walk.run(1.2)[-1] == 0
    assert not walk.left_belt


@pytest.mark.parametrize("speed_m_s", [0.3, 0.8, 1.2, 1.5])
def test_someone_who_stops_on_a_fixed_belt_is_not_carried_off(speed_m_s):
    walk = walking("fixed", speed_m_s)
    belt_m_s = walk.run(4, 0.0)
    assert walk.stop_reason in (StopReason.REAR_EDGE, StopReason.FREEZING)
    assert belt_m_s[-1] == 0
    assert not walk.left_belt


def test_someone_who_cannot_keep_up_is_stopped_at_the_rear_edge():
    walk = walking("fixed", 1.0)
    while walk.stop_reason is None:
        assert walk.run(0.1, 0.85).size
        assert not walk.left_belt
    assert walk.stop_reason is StopReason.REAR_EDGE
    assert walk.truth.position_m < -0.3


def test_a_belt_limited_to_gentle_changes_still_stops_in_time():
    walk = walking("self-paced", 1.1, person=Person(max_acceleration_m_s2=0.4))
    assert walk.run(4, 0.0)[-1] == 0
    assert walk.stop_reason is StopReason.REAR_EDGE
    assert not walk.left_belt


def test_the_stop_is_harder_than_usual_only_near_the_rear():
    middle = walking("fixed", 0.6)
    middle.treadmill.inject("step-off")
    assert hardest_m_s2(middle.run(2)) == pytest.approx(1.0, abs=0.06)
    carried = walking("fixed", 1.4)
    assert hardest_m_s2(carried.run(3, 0.0)) == pytest.approx(1.5, abs=0.08)


@pytest.mark.parametrize(
    ("walker", "speed_m_s"), [("young", 1.8), ("handrail", 0.6), ("shuffling", 0.3)]
)
def test_ordinary_walking_on_a_fixed_belt_is_no_hazard(walker, speed_m_s):
    treadmill = SimulatedTreadmill(walker, initial_speed_m_s=speed_m_s)
    walk = ClosedLoop(treadmill, pace=Pace("fixed", speed_m_s))
    walk.run(12)
    assert walk.stop_reason is None


def reasons(frames, mode="self-paced"):
    watch = WalkerWatch(BeltLimits())
    return {watch.update([frame], Pace(mode, 0.5)) for frame in frames}


def test_standing_at_the_rear_of_a_still_belt_is_no_hazard():
    frame = state(position_m=-0.75, left_cop_y_m=-0.8, right_cop_y_m=-0.7)
    assert reasons([frame] * 100) == {None}


def test_trembling_on_a_belt_long_at_rest_is_no_hazard():
    shares = 0.5 + 0.25 * np.sin(np.arange(200) * 0.3)
    for belt_m_s, expected in ((0.0, {None}), (0.2, {None, StopReason.FREEZING})):
        common = {"belt_speed_m_s": belt_m_s, "velocity_m_s": -belt_m_s}
        frames = [
            state(time_s=tick / 100, left_load=share, right_load=1 - share, **common)
            for tick, share in enumerate(shares)
        ]
        assert reasons(frames) == expected


def test_leaning_hard_on_the_rails_or_a_moment_without_load_is_no_fall():
    leaning = [state(belt_speed_m_s=0.5, **(LEFT_STANCE | {"left_load": 0.6}))] * 200
    blank = [state(belt_speed_m_s=0.5, left_load=0.0, right_load=0.0)] * 8
    assert reasons(leaning + blank + leaning) == {None}


def test_a_start_forgets_the_last_hazard():
    watch, pace = WalkerWatch(BeltLimits()), Pace("self-paced")
    sunk = state(left_load=0.15, right_load=0.15)
    assert watch.update([sunk] * 40, pace) is StopReason.FALL
    watch.reset()
    assert watch.update([sunk], pace) is None
