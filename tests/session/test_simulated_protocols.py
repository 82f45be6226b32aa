"""Every shipped protocol through the whole product, against the simulated walker's truth.

Each keeps all of its phases, but long ones are cut short; `benchmarks.protocols` walks them whole.
"""

import dataclasses
from statistics import fmean

import pytest
from msgspec.structs import replace

from benchmarks.protocols import RATE_HZ, checks
from vrwalk.presets.loaders import load_protocol
from vrwalk.presets.lookup import PROTOCOLS
from vrwalk.runtime import simulated_walk
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.simulation.treadmill import SimulatedTreadmill

LONGEST_S = {"rest": 8, "comfortable": 20, "target": 30, "brisk": 30, "varied": 66}
SHORT_STREET_M = 42.0


def shortened(phase, first):
    # One takes in the belt's rise from a slow start, and the other's slowest wave lasts 50 s.
    if phase.measure == "speed-test" or phase.task == "pacer":
        return phase
    longest_s = LONGEST_S["rest" if phase.mode == "rest" else phase.task]
    if phase.measure == "calibration":
        longest_s = 25  # its slowest speed has one step a second
    elif phase.stepping:
        longest_s = 45  # to reach the first crossing, and to cross it
    elif phase.optic_flow_gain != 1:
        longest_s = 30  # the belt takes up a small change of pace a step at a time
    elif phase.speed_m_s or (phase is first and phase.mode == "self-paced"):
        longest_s = 45  # for enough slow steps, or for the speed that later phases are set from
    return replace(
        phase,
        duration_s=phase.duration_s and min(phase.duration_s, 30 if phase.errands else longest_s),
        distance_m=phase.distance_m and min(phase.distance_m, 20),
        sweeps=1,
    )


def with_short_street(plan):
    market = plan.streets["market"]
    shops = tuple(shop for shop in market.shops if shop.at_m < SHORT_STREET_M - 5)
    short = replace(market, length_m=SHORT_STREET_M, shops=shops)
    return dataclasses.replace(plan, streets={"market": short})


@pytest.fixture
def true_positions(monkeypatch):
    """The walker's true place at each block of the simulation, with its time."""
    advance, seen = SimulatedTreadmill.advance, []

    def watched(treadmill, duration_s):
        seen.append((treadmill.time_s, treadmill.truth.position_m))
        return advance(treadmill, duration_s)

    monkeypatch.setattr(SimulatedTreadmill, "advance", watched)
    return seen


@pytest.mark.parametrize("name", PROTOCOLS.names())
@pytest.mark.slow
def test_a_protocol_runs_to_its_end_and_finds_the_truth(name, tmp_path, true_positions):
    whole = load_protocol(name)
    phases = tuple(shortened(phase, whole.phases[0]) for phase in whole.phases)
    protocol = replace(whole, phases=phases, answer_pace_s=1.0)
    plan = plan_walk(WalkOptions(protocol=protocol, rate_hz=RATE_HZ), always_simulated=True)
    if name != "errands" and any(phase.until for phase in protocol.phases):
        plan = with_short_street(plan)
    outcome = simulated_walk.simulate(plan, tmp_path / "walk")

    results = outcome.results
    assert (outcome.totals.stops, outcome.failure, results.completed) == ([], None, True)
    found = list(checks(protocol, results, "older"))
    assert len(found) > 1
    assert [check for check in found if not check.met] == []
    for phase, result in zip(protocol.ordered(0), results.phases, strict=True):
        if phase.measure == "baseline":
            steady = (result.start_s + 6, result.end_s - 3)
            true_m = fmean(
                at_m for time_s, at_m in true_positions if steady[0] < time_s < steady[1]
            )
            assert result.position_m == pytest.approx(true_m, abs=0.04)
            assert results.baseline_position_m == min(max(result.position_m, -0.1), 0.1)
