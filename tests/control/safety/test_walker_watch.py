import numpy as np
import pytest

from vrwalk.control.instructions import SetPace
from vrwalk.control.loads import Loads, PlateLoad
from vrwalk.control.safety.monitor import Monitor
from vrwalk.control.safety.walker_watch import WalkerWatch
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.trial.closed_loop import ClosedLoop, Deck, hardest_m_s2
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


@pytest.mark.parametrize("speed_m_s", [0.3, 0.8, 1.0])
def test_someone_who_stops_on_a_fixed_belt_is_not_carried_off(speed_m_s):
    walk = walking("fixed", speed_m_s)
    belt_m_s = walk.run(4, 0.0)
    assert walk.stop_reason in (StopReason.REAR_EDGE, StopReason.FEET_STOPPED)
    assert belt_m_s[-1] == 0
    assert not walk.left_belt


def test_someone_who_cannot_keep_up_is_stopped_at_the_rear_edge():
    walk = walking("fixed", 1.0)
    while walk.stop_reason is None:
        assert walk.run(0.1, 0.85).size
        assert not walk.left_belt
    assert walk.stop_reason is StopReason.REAR_EDGE
    assert walk.truth.position_m < -0.15


def test_a_personal_limit_on_acceleration_holds_in_an_ordinary_stop():
    walk = walking("self-paced", 0.7, person=Person(max_acceleration_m_s2=0.4))
    walk.run(6)
    belt_m_s = walk.run(5, 0.0)
    assert hardest_m_s2(belt_m_s) < 0.43
    assert (belt_m_s[-1], walk.stop_reason, walk.left_belt) == (0, None, False)


def test_a_gentle_ramp_to_rest_stays_gentle_behind_the_middle():
    walk = walking("fixed", 0.8)
    while walk.truth.position_m > -0.1:
        walk.run(0.1, 0.75)
    walk.control.apply(SetPace(Pace("rest", acceleration_m_s2=0.15)))
    belt_m_s = [walk.run(0.1, walk.treadmill.belt_speed_m_s) for _ in range(65)]
    assert hardest_m_s2(np.concatenate(belt_m_s)) < 0.17
    assert (belt_m_s[-1][-1], walk.stop_reason) == (0, None)


def test_a_protective_stop_is_no_harder_near_the_rear():
    assert hardest_m_s2(walking("fixed", 1.2).run(3, 0.0)) == pytest.approx(1.0, abs=0.06)


@pytest.mark.parametrize(
    ("walker", "speed_m_s"), [("young", 1.8), ("handrail", 0.6), ("shuffling", 0.3)]
)
def test_ordinary_walking_on_a_fixed_belt_is_no_hazard(walker, speed_m_s):
    treadmill = SimulatedTreadmill(walker, initial_speed_m_s=speed_m_s)
    walk = ClosedLoop(treadmill, pace=Pace("fixed", speed_m_s))
    walk.run(12)
    assert walk.stop_reason is None


def reasons(shares, belt_m_s=0.0, place_m=0.0, watch=None):
    """Of the left and right loads in each 10 ms, as shares of body weight."""
    monitor = Monitor(BeltLimits())
    monitor.walking = belt_m_s > 0
    watch = watch or WalkerWatch(BeltLimits(), monitor)
    watch.expect(600.0, 0.0)
    plates = [[PlateLoad(0, 0, 600 * share, 0, place_m) for share in each] for each in shares]
    return {watch.advance(Loads(n / 100, 1, *each), belt_m_s) for n, each in enumerate(plates)}


def test_standing_at_the_rear_is_a_hazard_only_on_a_moving_belt():
    assert reasons([(0.5, 0.5)] * 100, place_m=-0.8) == {None}
    assert StopReason.REAR_EDGE in reasons([(0.5, 0.5)] * 100, 0.3, place_m=-0.8)


def test_trembling_is_freezing_only_in_a_walk_and_a_tremor_never_is():
    def trembling(depth):
        return [(0.5 + each, 0.5 - each) for each in depth * np.sin(np.arange(200) * 0.3)]

    assert reasons(trembling(0.25)) == reasons(trembling(0.04), 0.2) == {None}
    assert reasons(trembling(0.25), 0.2) == {None, StopReason.FREEZING}


def test_a_rocking_deck_is_no_freezing():
    walk = walking("self-paced", 0.5, deck=Deck(rocking_n=40))
    assert walk.run(8)[-1] == pytest.approx(0.5, abs=0.1)
    assert walk.stop_reason is None


def test_leaning_hard_on_the_rails_or_a_moment_without_load_is_no_fall():
    leaning = [(0.6, 0.0)] * 200
    assert reasons([*leaning, *[(0.0, 0.0)] * 8, *leaning], 0.5) == {None}


def test_a_start_forgets_the_last_hazard():
    watch = WalkerWatch(BeltLimits(), Monitor(BeltLimits()))
    assert StopReason.FALL in reasons([(0.15, 0.15)] * 40, 0.5, watch=watch)
    watch.reset()
    assert watch.advance(Loads(0.41, 1, *[PlateLoad(0, 0, 90, 0, 0)] * 2), 0.5) is None
