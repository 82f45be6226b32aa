"""Simulated people, under the real control loop. `benchmarks.stepping` has many more."""

import json
from dataclasses import replace

import pandas as pd
import pytest

from benchmarks.stepping_trials import SteppingWalk, hard_walk
from tests.support.ideal_walk import protocol_of
from tests.support.stepped_walk import stepped_walk
from vrwalk.console.worker_process import read_figures
from vrwalk.report.content import build_page
from vrwalk.report.page import Words
from vrwalk.report.visit import read_visit
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.stepping.settings import SteppingSettings


@pytest.mark.parametrize("error_m", [0.02, 0.07])
def test_a_known_aiming_error_comes_back(error_m):
    profile = replace(WALKERS["older"], aiming_error_m=error_m)
    score = SteppingWalk(profile, SteppingSettings(task="stepping-stones")).run(36).score
    assert score.challenges > 20
    assert score.placement_error_m == pytest.approx(error_m, abs=0.02)


def test_a_known_response_time_comes_back():
    walk = SteppingWalk(
        replace(WALKERS["older"], response_s=0.9), SteppingSettings(task="crossing")
    )
    (crossed,) = walk.run(38).challenges
    assert crossed.start_delay_s == pytest.approx(0.9, abs=0.1)
    assert crossed.success


def test_each_challenge_reaches_the_tables_the_report_and_the_clinic(vrwalk, tmp_path):
    folder = tmp_path / "walk"
    with stepped_walk(folder, protocol="puddles") as walk:
        walk.until(lambda state: (score := state.progress.stepping) and score.challenges == 3)
        score = walk.state.progress.stepping
    printed = json.loads(vrwalk("analyze", folder, "--json").out)
    assert [row["task"] for row in printed["challenges"]] == ["puddles"] * 3
    assert sum(row["success"] for row in printed["challenges"]) == score.successes
    assert printed["placement_error_m"] == pytest.approx(score.placement_error_m, abs=1e-3)
    table = pd.DataFrame(printed["challenges"])
    assert table["start_delay_s"].isna().all()
    assert set(table["phase"]) == {1}
    figures = read_figures(folder)
    assert figures.stepping_success_percent == pytest.approx(100 * score.successes / 3)
    assert figures.stepping_level == score.level
    page = build_page(read_visit(folder), Words("en"), None)
    text = " ".join(entry.text for section in page.left for entry in section.entries)
    assert f"({score.successes}/3)" in text
    assert "not foot height" in text


@pytest.mark.slow
@pytest.mark.parametrize("task", ["stepping-stones", "crossing"])
def test_errands_get_done_beside_a_task(task, tmp_path):
    errands = {"level": "memory", "count": 2}
    phase = {"mode": "self-paced", "until": "station", "errands": errands}
    with stepped_walk(tmp_path, protocol=protocol_of(phase | {"stepping": {"task": task}})) as walk:
        while not walk.state.progress.finished:
            view = walk.go_on(0.1).view
            assert view.time_s < 240
            if view.stepping and view.shopping and view.shopping.open_shop:
                assert not (view.stepping.marks)
                assert not (view.stepping.signal)
        (result,) = walk.supervisor.session.results().phases
    assert result.shopping.errands_done == 2
    assert result.stepping.successes >= (1 if task == "crossing" else 30)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 4, 8, 15])
def test_the_hardest_level_keeps_the_walker_on_the_belt(seed):
    walk = hard_walk(seed)
    assert walk.challenges
    assert (walk.in_task.off_belt, walk.in_task.stop_reason) == (False, None)
