"""Each check takes the gate's class, so that the same checks can be run on mutants of it."""

import inspect
import itertools
import math

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from vrwalk.control.safety import gate
from vrwalk.values.belt import BeltCommand, BeltLimits
from vrwalk.values.status import Mode

LIMITS = BeltLimits(max_speed_m_s=1.4, max_acceleration_m_s2=0.8, command_interval_s=0.14)
RUNNING = Mode.RUNNING
numbers = st.floats(-3, 8) | st.sampled_from([0.0, math.nan, math.inf, -math.inf]) | st.floats()
requests = st.tuples(
    st.floats(0, 0.3), st.booleans(), st.sampled_from([RUNNING] * 5 + list(Mode)), *[numbers] * 3
)


def check_any_sequence_of_requests_stays_within_limits(make):
    @settings(max_examples=150, phases=[Phase.generate])
    @given(st.lists(requests, min_size=5, max_size=20))
    def holds(sequence):
        under_test, now_s, sent = make(LIMITS), 0.0, []
        for wait_s, is_stop, mode, speed, acceleration, ceiling in sequence:
            now_s += wait_s
            if is_stop:
                command = under_test.stop(now_s, acceleration, at_rest=False)
            else:
                command = under_test.drive(now_s, mode, BeltCommand(speed, acceleration), ceiling)
            if command is None:
                continue
            sent.append((now_s, command))
            assert 0 <= command.speed_m_s <= 1.4
            assert 0.001 <= command.acceleration_m_s2 <= 1.5
            if command.speed_m_s > 0:
                assert mode is RUNNING
                assert not is_stop
                assert command.speed_m_s <= min(speed, ceiling)
                assert command.acceleration_m_s2 <= 0.8
        for (before_s, _), (after_s, command) in itertools.pairwise(sent):
            assert command.speed_m_s == 0 or after_s - before_s >= 0.14

    holds()


def check_nonsense_becomes_a_stop(make):
    for speed in (-0.14, math.nan, math.inf, -math.inf, 99.0):
        assert make(LIMITS).drive(0, RUNNING, BeltCommand(speed, 0.5), 2).speed_m_s == 0
    for acceleration in (math.nan, math.inf):
        assert make(LIMITS).drive(0, RUNNING, BeltCommand(1, acceleration), 2) == BeltCommand(0, 1)
    assert make(LIMITS).drive(0, RUNNING, BeltCommand(1, 0.5), math.nan) == BeltCommand(0, 1)
    assert make(LIMITS).stop(0, math.nan, at_rest=False) == BeltCommand(0, 1)


def check_a_sound_wanted_passes_and_a_large_one_is_trimmed(make):
    assert make(LIMITS).drive(0, RUNNING, BeltCommand(1.1, 0.4), 2) == BeltCommand(1.1, 0.4)
    assert make(LIMITS).drive(0, RUNNING, BeltCommand(2.0, 7.0), 2) == BeltCommand(1.4, 0.8)
    assert make(LIMITS).drive(0, RUNNING, BeltCommand(1.1, 0.4), 0.6) == BeltCommand(0.6, 0.4)
    assert make(LIMITS).drive(0, RUNNING, BeltCommand(1.1, 0.0), 2).acceleration_m_s2 > 0


def check_a_stop_is_a_ramp(make):
    assert make(LIMITS).stop(0, 25.0, at_rest=False) == BeltCommand(0, 1.5)
    assert make(LIMITS).stop(0, 0.0, at_rest=False) == BeltCommand(0, 0.1)


def check_a_speed_waits_its_turn(make):
    under_test = make(LIMITS)
    assert under_test.drive(0.00, RUNNING, BeltCommand(0.5, 0.1), 2)
    assert under_test.drive(0.13, RUNNING, BeltCommand(0.6, 0.8), 2) is None
    assert under_test.drive(0.14, RUNNING, BeltCommand(0.6, 0.8), 2)


def check_only_a_running_walk_gets_a_speed(make):
    for mode in set(Mode) - {RUNNING}:
        assert make(LIMITS).drive(0, mode, BeltCommand(1.0, 0.5), 2) == BeltCommand(0, 1)


def check_a_stop_jumps_the_queue_once(make):
    under_test = make(LIMITS)
    under_test.drive(0.00, RUNNING, BeltCommand(1.0, 0.8), 2)
    assert under_test.stop(0.01, 0.5, at_rest=False) == BeltCommand(0, 0.5)
    assert under_test.stop(0.02, 0.45, at_rest=False) is None
    assert under_test.stop(0.03, 1.0, at_rest=False) == BeltCommand(0, 1.0)


def check_a_stop_is_repeated_until_the_belt_rests_and_a_speed_never(make):
    under_test = make(LIMITS)
    assert under_test.stop(0, 1.0, at_rest=True) is None
    assert under_test.drive(0, RUNNING, BeltCommand(1.0, 0.5), 2)
    assert under_test.drive(5, RUNNING, BeltCommand(1.0, 0.5), 2) is None
    # The belt may be at rest only because it has not yet begun to obey.
    assert under_test.stop(5.0, 1.0, at_rest=True)
    assert under_test.stop(5.3, 1.0, at_rest=False) is None
    assert under_test.stop(5.6, 1.0, at_rest=False)
    assert under_test.stop(9.0, 1.0, at_rest=True) is None


CHECKS = [check for name, check in globals().items() if name.startswith("check_")]


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.__name__)
def test_gate(check):
    check(gate.Gate)


REMOVED_CHECKS = [
    ("math.isfinite(wanted.acceleration_m_s2)", "True"),
    ("wanted.speed_m_s < ABSURD_SPEED_M_S", "True"),
    ("ceiling_m_s >= 0", "True"),
    ("mode is not Mode.RUNNING", "False"),
    ("max(0.0, min(wanted", "max(-9.0, min(wanted"),
    (", self._limits.max_speed_m_s", ""),
    (", ceiling_m_s))", "))"),
    ("LEAST_ACCELERATION_M_S2),", "0.0),"),
    ("self._limits.max_acceleration_m_s2", "math.inf"),
    ("not math.isfinite(deceleration_m_s2)", "False"),
    ("GENTLEST_STOP_M_S2)", "0.0)"),
    ("HARDEST_STOP_M_S2)", "math.inf)"),
    ("waited_s >= self._limits.command_interval_s", "True"),
    ("or _is_urgent(command, last)", ""),
    ("command.speed_m_s == 0 and", "True and"),
    ("or last.speed_m_s > 0", ""),
    ("command.acceleration_m_s2 > last.acceleration_m_s2", "True"),
    ("repeat and waited_s", "waited_s"),
    ("repeat=True", "repeat=False"),
    ("waited_s >= STOP_REPEAT_S", "True"),
    ("if at_rest and", "if False and"),
    ("(self._last is None or self._last.speed_m_s == 0)", "True"),
]


@pytest.mark.parametrize(("check", "replacement"), REMOVED_CHECKS)
def test_the_checks_notice_each_removed_guard(check, replacement):
    source, mutant = inspect.getsource(gate), {}
    assert source.count(check) == 1
    exec(source.replace(check, replacement), mutant)

    def run_all():
        for each in reversed(CHECKS):
            each(mutant["Gate"])

    with pytest.raises(AssertionError):
        run_all()
