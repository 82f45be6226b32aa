"""`simulate`, `replay` and `read_walk`, and a user's own functions in them."""

import hashlib
import inspect
import math
import sys
import threading
import time

import numpy as np
import pandas as pd
import pytest

from tests.support.waiting import wait_for
from vrwalk.api import InputError, read_walk, replay, simulate

ROLLING = {"initial_speed_m_s": 0.9, "duration_s": 4}


@pytest.fixture(scope="module")
def held(tmp_path_factory):
    """A walk under a closure that holds the belt back, and the states that it was given."""
    states = []

    def law(state):
        states.append(state)
        return np.float32(0.5)

    out = tmp_path_factory.mktemp("api") / "歩行"
    return simulate(out, duration_s=np.int64(12), law=law), law, states


def test_a_closure_is_called_for_every_frame_and_gets_the_speed_it_wants(held):
    walk, law, states = held
    tables = read_walk(walk)
    belt_m_s = np.array([state.belt_speed_m_s for state in states])
    assert belt_m_s.max() < 0.51
    assert belt_m_s[900:1200] == pytest.approx(0.5, abs=0.01)
    assert np.diff([state.time_s for state in states]) == pytest.approx(0.01, abs=1e-3)
    assert (states[600].self_paced, states[-1].self_paced) == (True, False)
    landed_s = [state.step.time_s for state in states if state.step]
    assert landed_s[:10] == tables["steps"]["time_s"][:10].tolist()
    digest = hashlib.sha256(inspect.getsource(law).encode()).hexdigest()
    assert tables["settings"].loc["user_code.law.sha256", "value"] == digest


def test_the_tables_are_those_of_the_export(held, vrwalk, tmp_path):
    tables = read_walk(held[0])
    assert vrwalk("export", held[0], "--format", "csv", "--out", tmp_path).status == 0
    for name in ("steps", "belt", "commands", "forces"):
        exported = pd.read_csv(tmp_path / f"{name}.csv")
        pd.testing.assert_frame_equal(tables[name], exported, check_dtype=False, atol=1e-4)
    events = tables["events"].set_index("kind")
    assert events.loc["weighed", "data"]["mass_kg"] == pytest.approx(56, abs=1)


def test_replay_finds_the_walks_steps_and_takes_an_estimator(held):
    walk, _, states = held
    steps, live = replay(walk), read_walk(walk)["steps"]
    assert steps["speed_m_s"].tolist() == pytest.approx(live["speed_m_s"].tolist(), abs=1e-3)
    own = replay(walk, estimator=lambda state: state.step and state.step.step_length_m * 2)
    assert own["speed_m_s"].tolist() == (2 * steps["step_length_m"]).tolist()
    assert "not calibrated" in replay(walk, estimator="force-ratio").attrs["notes"][0]
    with pytest.raises(InputError, match=r"at \d.*estimator raised ZeroDivisionError"):
        replay(walk, estimator=lambda _: 1 / 0)
    # A foot brakes as it lands, and pushes as it leaves.
    walking = states[800:1200]
    assert (
        np.corrcoef(
            [(s.left_cop_y_m, s.left_push) for s in walking if s.left_load > 0.5], rowvar=False
        )[0, 1]
        < -0.5
    )


@pytest.mark.parametrize("pacing", ["dong", None])
def test_an_estimator_feeds_a_papers_law_and_a_users(tmp_path, pacing):
    law = None if pacing else lambda state: state.speed_m_s
    walk = simulate(tmp_path, estimator=lambda _: 0.87, law=law, pacing=pacing, **ROLLING)
    assert 0.87 in read_walk(walk)["commands"]["speed_m_s"].tolist()


def spin(_):
    while True:
        pass


@pytest.mark.parametrize(
    ("law", "told"),
    [
        (lambda _: math.nan, "The law returned nan, which is not a speed"),
        (lambda state: state.speed, r"raised AttributeError.* at line \d+ of test_api.py"),
        (lambda _: sys.exit(3), "raised SystemExit"),
        (lambda _: time.sleep(0.06), "fell 0.5 s behind"),
        (spin, "fell 0.5 s behind"),
    ],
    ids=["nan", "raises", "exits", "slow", "spins"],
)
def test_a_law_that_fails_stops_the_belt_gently_and_is_told(tmp_path, law, told):
    with pytest.warns(RuntimeWarning, match=told):
        tables = read_walk(simulate(tmp_path, law=law, **ROLLING))
    (stop,) = tables["events"].query("kind == 'protective_stop'").itertuples()
    assert stop.data == {"reason": "user_code_failed"}
    after = tables["commands"].query(f"time_s >= {stop.time_s}")
    assert (after["speed_m_s"].max(), after["acceleration_m_s2"].iloc[0]) == (0, 0.5)
    assert tables["belt"]["belt_speed_m_s"].iloc[-1] < 0.01
    wait_for(lambda: "user code" not in [thread.name for thread in threading.enumerate()])


@pytest.mark.parametrize(
    ("choices", "told"),
    [
        ({"law": 0.5}, "The law is 0.5"),
        ({"law": lambda: 0.5}, "one argument"),
        ({"estimator": "guess"}, "no estimator"),
        ({"walker": "nobody"}, "no walker"),
        ({"duration_s": -1}, "above 0"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tmp_path, choices, told):
    with pytest.raises(InputError, match=told):
        simulate(tmp_path / "walk", **choices)
    assert not (tmp_path / "walk").exists()
