from dataclasses import replace

import numpy as np
import pytest
from benchmarks.puppet import PuppetTreadmill

from benchmarks.closed_loop import ClosedLoop, Link, at_rest_after_s
from benchmarks.pacing_trials import random_walk, steady, stop_and_go, walk_on
from vrwalk.control.orders import SetPace
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording
from vrwalk.simulation.belt import Motor
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walkers import WALKERS
from vrwalk.values.belt import Pace
from vrwalk.values.signals import COP_X, FX, FZ, LEFT, RIGHT, Samples


def assert_safe(outcome, within_m=0.85):
    assert outcome.stop_reason is None
    assert outcome.furthest_foot_m < within_m
    assert outcome.at_rest_after_s < 2
    # The feedback's steps of 1 mm/s and the walker's uneven ticks blur it by 5%.
    assert outcome.hardest_m_s2 < 1.06


@pytest.mark.parametrize(
    ("walker", "speed_m_s", "within_m"),
    [
        ("young", 1.2, 0.7),
        ("shuffling", 0.3, 0.7),
        ("hemiparetic", 0.6, 0.7),
        ("crossover", 1.2, 0.85),
        ("handrail", 1.2, 0.85),
        ("puppet", 1.2, 0.85),
    ],
)
def test_an_unyielding_walker_starts_stops_and_restarts(walker, speed_m_s, within_m):
    assert_safe(stop_and_go(walk_on(walker), speed_m_s, walking_s=6), within_m)


@pytest.mark.parametrize(
    ("estimator", "pacing"),
    [
        ("force-ratio", "default"),
        ("kalman-song", "song"),
        ("force-ratio", "dong"),
        ("push-off", "canete"),
    ],
)
def test_the_guard_keeps_them_on_the_belt_under_any_law(estimator, pacing):
    assert_safe(stop_and_go(walk_on("older", 0, estimator, pacing), 1.2, walking_s=9))


@pytest.mark.parametrize(
    ("motor", "link"), [(Motor(0.0, 0.0), Link()), (Motor(0.08, 0.12), Link(10, 3, 2))]
)
def test_a_prompt_rig_and_a_late_one_both_do(motor, link):
    assert_safe(stop_and_go(ClosedLoop(PuppetTreadmill(3, motor), link=link), 1.2, walking_s=6))


def test_one_plate_under_both_feet_will_do():
    class OnePlate(SimulatedTreadmill):
        def advance(self, duration_s):
            forces = super().advance(duration_s).forces
            plates = np.nan_to_num(forces[:, LEFT:].reshape(-1, 2, 5))
            loads_n = np.where(plates[:, :, 4] != 0, plates[:, :, FZ], 0.0)[:, :, None]
            with np.errstate(invalid="ignore"):
                places_m = (plates[:, :, COP_X:] * loads_n).sum(axis=1) / loads_n.sum(axis=1)
            forces[:, LEFT + FX : LEFT + COP_X] = plates[:, :, :COP_X].sum(axis=1)
            forces[:, LEFT + COP_X : RIGHT] = places_m
            forces[:, RIGHT:] = (0, 0, 0, np.nan, np.nan)
            return Samples(forces)

    assert_safe(stop_and_go(ClosedLoop(OnePlate("older", yielding=False)), 1.0, walking_s=6))


@pytest.mark.parametrize(
    ("walker", "speed_m_s"), [("shuffling", 0.3), ("handrail", 0.6), ("young", 1.5)]
)
def test_steady_walking_is_followed_calmly(walker, speed_m_s):
    outcome = steady(walk_on(walker), speed_m_s, settling_s=9, scored_s=12)
    assert outcome.mean_error_m_s < 0.03
    assert outcome.acceleration_rms_m_s2 < 0.05


def test_a_stiff_walker_on_the_rail_does_not_set_the_belt_hunting():
    walk = walk_on("puppet", seed=4)
    assert steady(walk, 1.2, settling_s=12, scored_s=8).acceleration_rms_m_s2 < 0.15
    assert not walk.left_belt


@pytest.mark.parametrize("estimator", ["kalman", "force-ratio"])
@pytest.mark.parametrize(
    ("file", "speed_m_s"),
    [("slow-walk/WBDS01walkT01.c3d", 0.49), ("crossover/treadmill_events.c3d", 1.1)],
)
def test_a_real_person_is_caught_up_with_from_too_slow_a_belt(data, file, speed_m_s, estimator):
    recording = load_recording(data / file, ReadOptions(belt_speed_m_s=speed_m_s))
    walk = ClosedLoop(SimulatedTreadmill(recording, initial_speed_m_s=speed_m_s - 0.2), estimator)
    outcome = steady(walk, None, settling_s=6, scored_s=30)
    assert walk.stop_reason is None
    assert walk.furthest_foot_m < 0.7
    assert outcome.mean_error_m_s < 0.03
    assert outcome.acceleration_rms_m_s2 < 0.05


@pytest.mark.parametrize("walker", ["older", "handrail", "puppet"])
def test_fidgeting_at_a_shop_never_starts_the_belt(walker):
    walk = walk_on(walker, seed=2)
    walk.run(5, 0.7)
    assert at_rest_after_s(walk.run(40, 0.0)) < 1.2 + 2
    assert walk.stop_reason is None


def test_a_wary_walker_who_stands_near_the_front_can_set_off():
    walk = ClosedLoop(SimulatedTreadmill("older"), pace=Pace("rest"))
    walk.run(2.2, 0.2)
    walk.run(4, 0.0)
    assert walk.truth.position_m > 0.27
    walk.control.obey(SetPace(Pace("self-paced")))
    assert walk.run(6, 0.8)[-1] > 0.6


def test_someone_who_only_creeps_is_followed_before_they_reach_the_front():
    walk = walk_on("puppet", seed=3)
    assert walk.run(20, 0.07)[-300:].mean() > 0.06
    assert walk.furthest_foot_m < 0.85


def test_the_walker_is_kept_at_their_baseline_position():
    treadmill = SimulatedTreadmill(replace(WALKERS["older"], yielding=False), initial_speed_m_s=0.5)
    walk = ClosedLoop(treadmill, pace=Pace("self-paced", baseline_position_m=-0.2))
    walk.run(20)
    assert np.mean(walk.trace.position_m[-500:]) == pytest.approx(-0.2, abs=0.08)


@pytest.mark.parametrize("seed", range(14))
def test_a_random_walk_ends_with_the_walker_on_the_belt(seed):
    assert random_walk(seed)[:3] == (False, None, False)
