"""Times here are the simulation's own, so they do not depend on the machine."""

import numpy as np
import pytest

from tests.support.bench import Bench
from vrwalk.control.instructions import End, Halt, Pause, SetPace, Start
from vrwalk.values.belt import BeltCommand, BeltLimits, Intent, Pace
from vrwalk.values.person import Person
from vrwalk.values.signals import COP_Y, FY, FZ, LEFT, RIGHT
from vrwalk.values.status import Mode
from vrwalk.values.stops import STOP_TEXTS, StopReason


def setting(columns, change):
    def spoil(forces):
        forces[:, columns] = change(forces[:, columns])
        return forces

    return spoil


def frozen(columns):
    held = []
    return setting(columns, lambda values: (held or held.append(values[0].copy()) or held)[0])


EVERY_CHANNEL = slice(LEFT, None)
BAD_FORCES = {
    "missing": (lambda: lambda forces: forces[:0], StopReason.FORCES_STALE),
    "clock stuck": (lambda: frozen([0]), StopReason.FORCES_STALE),
    "NaN": (lambda: setting(EVERY_CHANNEL, lambda _: np.nan), StopReason.FORCES_NOT_NUMBERS),
    "one NaN": (lambda: setting([RIGHT + FY], lambda _: np.nan), StopReason.FORCES_NOT_NUMBERS),
    "infinite": (lambda: setting([LEFT + FZ], lambda _: np.inf), StopReason.FORCES_NOT_NUMBERS),
    "no place": (
        lambda: setting([LEFT + COP_Y, RIGHT + COP_Y], lambda _: np.nan),
        StopReason.FORCES_NOT_NUMBERS,
    ),
    "flat": (lambda: frozen(EVERY_CHANNEL), StopReason.FORCES_FLAT),
    "zeros": (lambda: setting(EVERY_CHANNEL, lambda _: 0), StopReason.NOBODY_ON_BELT),
    "saturated": (lambda: setting([LEFT + FZ], lambda _: 5000), StopReason.FORCES_IMPLAUSIBLE),
    "doubled": (
        lambda: setting([LEFT + FZ, RIGHT + FZ], lambda values: 2 * values),
        StopReason.EXTRA_LOAD,
    ),
    "pushed": (lambda: setting([LEFT + FY], lambda n: n + 300), StopReason.FORCES_IMPLAUSIBLE),
    "far away": (
        lambda: setting([LEFT + COP_Y, RIGHT + COP_Y], lambda m: m + 5),
        StopReason.FORCES_IMPLAUSIBLE,
    ),
}


def assert_stopped_for_good(bench, fault_s, reason, within_s=0.45):
    (stop,) = [event for event in bench.events if event.kind == "protective_stop"]
    assert stop.data == {"reason": reason.value}
    assert STOP_TEXTS[reason].why.en in stop.detail
    assert stop.time_s - fault_s <= within_s
    after = [each for each in bench.commands_after(fault_s) if each[0] >= stop.time_s]
    assert after[0][0] - stop.time_s <= 0.011
    assert all(each.speed_m_s == 0 and 1 <= each.acceleration_m_s2 <= 1.5 for _, each in after)
    assert bench.status.mode is Mode.STOPPED


@pytest.mark.parametrize("fault", BAD_FORCES)
def test_bad_forces_stop_the_belt_and_never_speed_it(fault):
    make_spoiler, reason = BAD_FORCES[fault]
    bench = Bench().walking().run(2)
    fault_s, speed_m_s = bench.now_s, bench.treadmill.belt_speed_m_s
    bench.spoil_forces = make_spoiler()
    fastest_m_s = max(bench.run(0.1).treadmill.belt_speed_m_s for _ in range(10))
    bench.spoil_forces = lambda forces: forces
    assert_stopped_for_good(bench.run(4), fault_s, reason)
    assert fastest_m_s < speed_m_s + 0.2
    assert bench.treadmill.belt_speed_m_s == 0


def test_a_brief_glitch_or_a_burst_is_ridden_out():
    bench, held = Bench().walking(), []

    def in_bursts(forces):
        held.append(forces)
        if len(held) < 10:
            return forces[:0]
        burst = np.concatenate(held)
        held.clear()
        burst[:, 0] = burst[-1, 0]
        burst[3, LEFT + FZ], burst[20, RIGHT + FY] = np.nan, 1e6
        return burst

    bench.spoil_forces = in_bursts
    speeds_m_s = [bench.run(0.1).treadmill.belt_speed_m_s for _ in range(80)]
    assert bench.status.mode is Mode.RUNNING
    assert speeds_m_s == pytest.approx([0.95] * 80, abs=0.2)


@pytest.mark.parametrize("silence", [None, np.nan])
def test_lost_feedback_stops_belt_and_street_and_nothing_resumes(silence):
    bench = Bench().walking()
    fault_s = bench.now_s
    bench.spoil_speed = lambda _: silence
    halted_m = bench.run(0.5).status.belt_distance_m
    assert bench.run(1).status.belt_distance_m == halted_m
    bench.spoil_speed = lambda speed: speed
    assert_stopped_for_good(bench.run(5), fault_s, StopReason.BELT_FEEDBACK_LOST)


def test_a_belt_that_runs_faster_than_told_is_stopped():
    bench = Bench().walking(Pace("fixed", 0.6))
    fault_s = bench.now_s
    bench.treadmill.command(BeltCommand(0.8, 1.0))
    assert_stopped_for_good(bench.run(3), fault_s, StopReason.BELT_NOT_FOLLOWING, within_s=0.7)


def test_a_deaf_belt_is_noticed_and_the_end_says_so():
    bench = Bench().walking(Pace("fixed", 0.6))
    bench.belt_obeys = False
    bench.loop.apply(End())
    assert bench.run(6).status.mode is Mode.ENDED
    assert bench.kinds()[-3:] == ["protective_stop", "belt_not_stopped", "ended"]


@pytest.mark.parametrize("reason", StopReason)
def test_every_reason_has_words(reason):
    assert all(phrase.ja and phrase.en for phrase in STOP_TEXTS[reason])


def test_only_the_operator_restarts_and_only_under_someone_standing():
    bench = Bench().walking()
    fault_s = bench.now_s
    bench.loop.apply(Halt(StopReason.STOP_BUTTON))
    bench.treadmill.intend(Intent(0.0))
    bench.loop.apply(Start())
    bench.run(0.3).loop.apply(Start())
    assert_stopped_for_good(bench.run(6), fault_s, StopReason.STOP_BUTTON)
    assert bench.start().run(6).treadmill.belt_speed_m_s > 0.7
    assert (bench.status.mode, bench.status.stop_reason) == (Mode.RUNNING, None)


@pytest.mark.parametrize("instruction", [Pause(), End(), SetPace(Pace("rest", 0, 0.15))])
def test_a_gentle_stop_firms_up_under_a_walker_who_has_already_stopped(instruction):
    bench = Bench(yielding=False).walking()
    bench.loop.apply(instruction)
    bench.treadmill.intend(Intent(0.0))
    bench.run(4)
    assert bench.treadmill.belt_speed_m_s == 0
    assert bench.treadmill.truth.rearmost_foot_m > -0.7
    assert "protective_stop" not in bench.kinds()


@pytest.mark.parametrize("instruction", [Pause(), End()])
def test_a_gentle_stop_eases_under_a_walker_who_is_slow_to_slow_down(instruction):
    bench = Bench(yielding=False).walking()
    began_m, began_m_s = bench.treadmill.truth.position_m, bench.treadmill.belt_speed_m_s
    bench.loop.apply(instruction)
    for tenths in range(1, 50):
        bench.treadmill.intend(Intent(max(began_m_s - 0.3 * tenths / 10, 0.0)))
        bench.run(0.1)
    assert bench.treadmill.belt_speed_m_s == 0
    assert bench.treadmill.truth.position_m - began_m < 0.4  # a steady ramp gives 0.55
    assert not {"protective_stop", "belt_not_stopped"} & set(bench.kinds())


@pytest.mark.parametrize("seed", range(3))
def test_a_trip_in_a_gentle_stop_is_still_braked_for(seed):
    bench = Bench(seed=seed).walking()
    bench.loop.apply(Pause())
    bench.treadmill.inject("trip-and-fall")
    paused_s = bench.now_s
    bench.run(2)  # as long as a pause that is not eased takes
    assert bench.treadmill.belt_speed_m_s < 0.05
    assert {command.speed_m_s for _, command in bench.commands_after(paused_s)} == {0}


def test_leaving_the_belt_in_a_rest_holds_the_next_phase_back():
    bench = Bench().run(6).start(Pace("rest")).run(1)
    bench.spoil_forces = setting(EVERY_CHANNEL, lambda _: 0)
    bench.run(3).spoil_forces = lambda forces: forces
    assert bench.run(3).status.mode is Mode.RUNNING
    bench.loop.apply(SetPace(Pace("fixed", 0.5)))
    assert (bench.run(2).status.mode, bench.commands) == (Mode.PAUSED, [])


@pytest.mark.parametrize(
    ("settings", "pace"),
    [
        ({"person": Person(max_speed_m_s=0.5)}, Pace("fixed", 1.0)),
        ({"rig_limits": BeltLimits(max_speed_m_s=0.5)}, Pace("self-paced")),
        ({}, Pace("self-paced", max_speed_m_s=0.5)),
    ],
)
def test_the_lowest_speed_limit_holds(settings, pace):
    bench = Bench(**settings).walking(pace)
    assert max(command.speed_m_s for _, command in bench.commands) == 0.5


def test_a_limit_lowered_in_mid_walk_slows_a_calm_belt():
    bench = Bench().walking().run(6)
    limit_m_s = bench.treadmill.belt_speed_m_s - 0.08
    bench.loop.apply(SetPace(Pace("self-paced", acceleration_m_s2=0.15, max_speed_m_s=limit_m_s)))
    assert bench.run(1).treadmill.belt_speed_m_s <= limit_m_s + 0.01


def stop_reasons(bench):
    return [event.data["reason"] for event in bench.events if event.kind == "protective_stop"]


def test_a_belt_that_ignores_a_stop_raises_its_own_alarm():
    bench = Bench().walking(Pace("fixed", 0.6))
    bench.belt_obeys = False
    bench.loop.apply(Halt(StopReason.STOP_BUTTON))
    assert stop_reasons(bench.run(3)) == ["stop_button", "belt_not_following"]


def test_the_belt_is_still_watched_after_a_resume():
    bench = Bench().run(6).start(Pace("rest")).run(0.1)
    bench.loop.apply(SetPace(Pace("self-paced")))
    bench.run(0.5).loop.apply(Halt(StopReason.STOP_BUTTON))
    bench.run(3).loop.apply(Start())
    bench.run(0.5).treadmill.command(BeltCommand(1.0, 0.5))
    assert stop_reasons(bench.run(1)) == ["stop_button", "belt_not_following"]


def test_a_belt_that_runs_backwards_is_stopped():
    bench = Bench()
    bench.spoil_speed = lambda speed: -speed
    assert stop_reasons(bench.walking(Pace("fixed", 0.6))) == ["belt_not_following"]


@pytest.mark.parametrize("clock", [lambda s: s - 0.9, lambda s: s + 30, lambda s: s * 1.08])
def test_a_senders_clock_that_jumps_or_gains_does_not_blind_the_checks(clock):
    bench = Bench().walking(Pace("fixed", 0.6))
    bench.spoil_forces = setting([0], clock)
    fault_s = bench.run(0.05).now_s
    bench.spoil_forces = lambda forces: setting([0], clock)(forces) * ([1] + [np.nan] * 10)
    assert_stopped_for_good(bench.run(2), fault_s, StopReason.FORCES_NOT_NUMBERS, within_s=0.15)


def test_a_rigs_own_gentler_stop_is_used():
    bench = Bench(rig_limits=BeltLimits(stop_deceleration_m_s2=0.3)).walking(Pace("fixed", 0.3))
    bench.loop.apply(Halt(StopReason.STOP_BUTTON))
    assert bench.run(0.1).commands[-1][1] == BeltCommand(0, 0.3)


@pytest.mark.parametrize("held_up", [True, False])
def test_a_stop_says_so_when_the_computer_was_too_busy(held_up):
    bench = Bench().walking()
    bench.spoil_forces = lambda forces: forces[:0]
    if held_up:
        bench.treadmill.advance(0.4)
    (stop,) = (event for event in bench.run(1).events if event.kind == "protective_stop")
    assert stop.data["reason"] == StopReason.FORCES_STALE
    assert ("too busy" in stop.detail) == bench.status.stopped_busy == held_up
