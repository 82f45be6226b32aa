"""The belt under someone who stands, or is in trouble."""

from collections import deque
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.pacing_trials import festination, mishap_at, random_walk
from benchmarks.recordings import real
from tests.support.gait_checks import on_one_plate
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.trial.closed_loop import ClosedLoop, at_rest_after_s
from vrwalk.trial.scenarios import TRIPS, under_way, walk_on
from vrwalk.values.recording import Recording
from vrwalk.values.signals import FORCE_COLUMNS, FY, LEFT
from vrwalk.values.stops import StopReason


def one_plate(forces):
    return on_one_plate(Recording("", forces, 200.0)).forces


@pytest.mark.parametrize("plates", [1, 2])
@pytest.mark.parametrize(
    "traits", [{}, {"standing_right_share": 0.9}, {"harness_share": 0.4, "cane_share": 0.2}]
)
def test_nothing_done_to_someone_standing_starts_the_belt(traits, plates):
    walk = walk_on("older", traits={"fidgets": False, **traits})
    walk.spoil = one_plate if plates == 1 else None
    walker = walk.treadmill.walker
    walk.run(1, 0.0)
    for force_n in (80, -80):
        for pull_n in (force_n, 0):
            walker.body.supports.pull(pull_n)
            walk.run(1.5)
    for mass_kg, ahead_m in ((20, 0.4), (65, 0.45), (30, -0.45)):
        for share in (*np.linspace(0.1, 1, 10), *[1] * 20, *np.linspace(1, 0, 10)):
            walker.helper_steps_on(mass_kg * share, ahead_m)
            walk.run(0.04)
    assert not any(walk.trace.belt_m_s)
    assert walk.stop_reason is None


@pytest.mark.parametrize(("name", "sign"), [("standing-one-plate", -1), ("standing-two-plates", 1)])
def test_real_standing_never_starts_the_belt(data, name, sign):
    forces = real(data, name).forces.copy()
    forces[:, LEFT + FY] *= sign  # the first holds the push on the plate, not on the person
    walk = ClosedLoop(SimulatedTreadmill(replace(real(data, name), forces=forces)))
    belt_m_s = walk.run(60)
    assert len(belt_m_s) > 5000
    assert not belt_m_s.any()
    assert walk.stop_reason is None


@pytest.mark.parametrize(
    ("walker", "seed"), [("older", 2), ("handrail", 3), ("shuffling", 2), ("hemiparetic", 14)]
)
@pytest.mark.slow
def test_fidgeting_at_a_shop_never_starts_the_belt(walker, seed):
    walk = walk_on(walker, seed)
    walk.run(7, 0.3 if walker == "shuffling" else 0.7)
    assert at_rest_after_s(walk.run(30, 0.0)) < 1.2 + 2
    assert walk.stop_reason is None


@pytest.mark.parametrize("seed", [277, 316, 379])
@pytest.mark.slow
def test_a_step_to_catch_their_balance_after_a_stop_does_not_restart_the_belt(seed):
    assert not random_walk(seed).false_start


@pytest.mark.parametrize("mishap", TRIPS)
@pytest.mark.parametrize(
    ("walker", "speed_m_s", "within_s"),
    # A shuffler's foot takes 0.1 s to show on the plates, so its absence does too.
    [("shuffling", 0.35, 0.5), ("hemiparetic", 0.5, 0.4), ("older", 0.7, 0.4)],
)
def test_a_trip_or_stopped_feet_brake_the_belt(walker, speed_m_s, within_s, mishap):
    outcome = mishap_at(walker, speed_m_s, mishap)
    assert outcome.gain_m_s <= 0.05
    assert outcome.braking_after_s <= within_s
    assert outcome.rearmost_heel_m > -0.9


@pytest.mark.parametrize("mishap", ["trip-and-fall", "hold-rail"])
@pytest.mark.parametrize(("walker", "speed_m_s"), [("older", 0.2), ("older", 1.0)])
def test_so_they_do_at_the_slowest_and_the_fastest(walker, speed_m_s, mishap):
    outcome = mishap_at(walker, speed_m_s, mishap)
    assert outcome.gain_m_s <= 0.05
    assert outcome.braking_after_s <= 0.4


def test_a_body_that_topples_once_the_belt_has_stopped_is_no_first_step():
    walk = under_way("shuffling", 0.35)
    walk.treadmill.inject("trip-and-fall")
    belt_m_s = walk.run(5)
    assert not belt_m_s[belt_m_s.argmin() :].any()
    assert walk.stop_reason is StopReason.FALL


@pytest.mark.parametrize(("walker", "speed_m_s"), [("freezing", 0.4), ("older", 0.9)])
def test_festination_is_not_amplified(walker, speed_m_s):
    lead_m_s, furthest_foot_m = festination(walker, speed_m_s)
    assert lead_m_s <= 0.05
    assert furthest_foot_m < 0.9


@pytest.mark.parametrize("share", [0.9, 0.97])
def test_forces_that_fall_behind_stop_the_belt_before_they_are_half_a_second_old(share):
    walk, queue, owed = under_way("older", 0.6), deque(), [0.0]

    def slowly(forces):
        queue.extend(forces)
        count, owed[0] = divmod(owed[0] + share * len(forces), 1)
        return np.reshape([queue.popleft() for _ in range(int(count))], (-1, len(FORCE_COLUMNS)))

    walk.spoil = slowly
    while not walk.stop_reason:
        walk.run(0.05)
        assert len(queue) / walk.treadmill.rate_hz < 0.5
    assert walk.stop_reason is StopReason.FORCES_LATE


def test_forces_held_for_half_a_second_do_not_speed_a_recorded_walker(data):
    recording = real(data, "four-speeds-0.85")
    forces = recording.forces.copy()
    forces[1600:1700, LEFT:] = forces[1600, LEFT:]
    walk = ClosedLoop(SimulatedTreadmill(replace(recording, forces=forces)))
    walk.run(8)
    assert walk.run(4).max() <= 0.85 + 0.05
