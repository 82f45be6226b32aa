import json
import os
import shutil
import sqlite3
from contextlib import closing

import numpy as np
import pandas as pd
import pytest
from scipy.stats import linregress

from tests.support.ideal_walk import protocol_of
from tests.support.saved_walk import SavedWalk
from vrwalk.analysis import study
from vrwalk.analysis.agreement import agreement
from vrwalk.analysis.options import AnalysisOptions
from vrwalk.api import InputError, analyze
from vrwalk.session.actions import Overground
from vrwalk.values.person import Person

FLOOR_M_S = {"A": 0.9, "B": 1.1, "=1+1": 1.3}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Each person walks 0.09 m/s slower on the belt than on the floor, twice."""
    folder = tmp_path_factory.mktemp("研究 é")
    protocol = protocol_of({"mode": "self-paced", "duration_s": 60, "measure": "speed-test"})
    for number, (code, floor_m_s) in enumerate(FLOOR_M_S.items()):
        for trial, change_m_s in enumerate((-0.02, 0.02)):
            belt_m_s = floor_m_s + change_m_s - 0.09
            walk = SavedWalk(protocol, person=Person(code=code), speed_m_s=belt_m_s).run(1)
            walk.act(Overground(10 / floor_m_s))
            walk.finish()
            walk.save(folder / f"person {number}" / f"walk {trial}")
    (folder / "broken.c3d").write_bytes(b"\x02\x50" + bytes(100))
    np.savetxt(folder / "strides.txt", np.random.default_rng(0).normal(1.1, 0.02, 50))
    return folder


def test_a_study_goes_on_past_a_bad_file_and_finds_the_agreement(folder):
    tables = analyze(folder)
    assert tables["failures"]["source"].tolist() == ["broken.c3d"]
    assert (tables["measures"]["scope"] == "whole").sum() == 7
    figures = tables["agreement"].set_index("test").loc["self-paced 60 s"]
    assert (figures["reference"], figures["people"], figures["pairs"]) == ("overground", 3, 6)
    assert figures[["slope", "intercept_m_s", "bias_m_s", "within_person_sd_m_s"]].tolist() == (
        pytest.approx([1, -0.09, -0.09, 0.04 / 2**0.5], abs=0.002)
    )


def test_the_command_in_parallel_writes_what_one_process_finds(folder, vrwalk):
    status, out, _ = vrwalk("analyze", folder, "--jobs", 2, "--json", "--out", folder / "results")
    assert status == 0
    assert len(json.loads(out, parse_constant=pytest.fail)["failures"]) == 1
    written = pd.read_csv(folder / "results" / "measures.csv")
    again = analyze(folder)  # which must pass over the tables just written
    assert written["source"].tolist() == again["measures"]["source"].tolist()
    assert np.allclose(written["speed_m_s"], again["measures"]["speed_m_s"], equal_nan=True)
    assert len(again["failures"]) == 1
    assert "'=1+1" in set(written["person"])
    assert (folder / "results" / "agreement.png").stat().st_size > 10_000


def test_the_printed_study_names_what_was_left_out(folder, vrwalk):
    status, out, _ = vrwalk("analyze", folder, "--jobs", 1)
    assert status == 0
    assert "Agreement with the test 'overground'" in out
    assert "Left out" in out
    assert "broken.c3d" in out


class KillsItsReader(type(study.Path())):
    def __reduce__(self):
        return os._exit, (1,)


def test_a_file_that_kills_its_process_costs_only_itself(folder, monkeypatch):
    sources = [KillsItsReader(folder / "broken.c3d"), folder / "strides.txt"]
    monkeypatch.setattr(study, "find_sources", lambda _: sources)
    tables = study.analyse_study(folder, AnalysisOptions(), jobs=2)
    assert tables["measures"]["source"].tolist() == ["strides.txt"]
    assert "crashed its reader" in tables["failures"]["problem"][0]


def test_trials_go_by_real_time_and_a_copied_walk_counts_once(folder, tmp_path):
    # The clocks went back between the two.
    for trial, started_at in enumerate(("2026-11-01T01:50:00-04:00", "2026-11-01T01:10:00-05:00")):
        walk = shutil.copytree(folder / "person 0" / f"walk {trial}", tmp_path / f"walk {trial}")
        with closing(sqlite3.connect(walk / "walk.sqlite")) as record, record:
            record.execute(
                "UPDATE about SET json = json_set(json, '$.started_at', ?) WHERE name = 'info'",
                [started_at],
            )
    shutil.copytree(tmp_path / "walk 1", tmp_path / "copy of walk 1")
    tables = analyze(tmp_path)
    trials = tables["tests"].query("test == 'overground'")
    assert trials[["source", "trial"]].to_numpy().tolist() == [["walk 0", 1], ["walk 1", 2]]
    assert "is a copy of the walk walk 1" in tables["failures"]["problem"][0]


def test_a_folder_with_nothing_usable_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no walks"):
        analyze(tmp_path)
    (tmp_path / "empty.csv").touch()
    with pytest.raises(InputError, match=r"empty\.csv"):
        analyze(tmp_path)


def trials(people):
    rng = np.random.default_rng(0)
    floor = pd.DataFrame(
        {"person": np.repeat(range(people), 3), "trial": [1, 2, 3] * people, "test": "overground"}
    ).assign(speed_m_s=rng.normal(1.3, 0.2, 3 * people))
    belt_m_s = 0.9 * floor["speed_m_s"] + rng.normal(0, 0.15, 3 * people)
    return floor, floor.assign(test="belt", speed_m_s=belt_m_s)


def test_agreement_equals_scipys_regression():
    floor, belt = trials(10)
    figures = agreement(pd.concat([floor, belt[::-1]])).set_index("test").loc["belt"]
    line = linregress(floor["speed_m_s"], belt["speed_m_s"])
    assert figures[["slope", "intercept_m_s", "r", "p"]].tolist() == pytest.approx(line[:4])
    spread_m_s = (belt["speed_m_s"] - floor["speed_m_s"]).std()
    assert figures["upper_limit_m_s"] - figures["bias_m_s"] == pytest.approx(1.96 * spread_m_s)


def test_two_people_are_too_few_for_a_fit():
    assert agreement(pd.concat(trials(2)))[["slope", "r", "bias_m_s"]].isna().all(axis=None)
