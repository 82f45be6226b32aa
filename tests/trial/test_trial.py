import math
from dataclasses import replace

import pandas as pd
import pytest

from benchmarks.recordings import real
from vrwalk.errors import InputError
from vrwalk.trial.laws import built_in_laws
from vrwalk.trial.runs import Case, Run, Scores, run_trial
from vrwalk.trial.summary import summarise
from vrwalk.values.stops import StopReason

LAWS = "def slow(state):\n    return 0.3\n\ndef broken(state):\n    return 1 / 0\n"


@pytest.mark.slow
def test_laws_in_a_file_are_tried_in_other_processes_beside_the_built_in_ones(vrwalk, tmp_path):
    (file := tmp_path / "法則.py").write_text(LAWS, encoding="utf-8")
    narrowed = ("--walker", "handrail", "--scenario", "hold-rail", "--jobs", 2)
    status, out, err = vrwalk(
        "trial", f"{file}:slow", f"{file}:broken", *narrowed, "--out", tmp_path
    )
    assert (status, "failed in 2 of the runs" in err, "line 5 of 法則.py" in err) == (1, True, True)
    runs = pd.read_csv(tmp_path / "trial.csv", index_col="law")
    assert list(runs.index[-4:]) == ["default", "song", "dong", "canete"]
    assert all(f"  {law} " in out for law in runs.index)
    alone, assisted = runs.loc["法則.py:slow"], runs.loc["法則.py:slow, assisted"]
    assert alone["default_share"] < 0.3 < assisted["default_share"]
    assert alone["front_room_m"] < runs.loc["default", "front_room_m"]
    assert (runs["monitor_share"].iloc[-4:] > 0).all()  # it braked for the missing step
    assert (tmp_path / "trial.png").stat().st_size > 10_000


def test_a_recording_is_walked_by_each_law_that_can(data):
    whole = real(data, "four-speeds-0.85")
    rows = slice(round(9 * whole.rate_hz))
    short = replace(whole, forces=whole.forces[rows], belt_speed_m_s=whole.belt_speed_m_s[rows])
    progress = []
    laws = [law for law in built_in_laws() if law.name in ("default", "canete")]
    (run,) = run_trial(laws, [Case(short)], 1, lambda *done: progress.append(done))
    assert (run.law.name, run.case.group, progress) == ("default", "recordings", [(0, 1), (1, 1)])
    assert run.scores.mean_error_m_s < 0.05
    assert run.belt_m_s == pytest.approx([0.85] * len(run.belt_m_s), abs=0.1)
    with pytest.raises(InputError, match="8 s or more"):
        run_trial(
            laws,
            [
                Case(
                    replace(
                        short, forces=short.forces[:900], belt_speed_m_s=short.belt_speed_m_s[:900]
                    )
                )
            ],
            1,
        )


def test_the_table_has_the_worst_of_the_runs_and_nothing_from_one_that_failed():
    scores = [
        Scores(0.3, -0.1, 0.1, 0.0, None, None, 0.01, 0.05),
        Scores(0.2, 0.4, 0.3, 0.0, None, None, 0.02, 0.03),
        Scores(-1.0, -1.0, 1.0, 1.0, StopReason.USER_CODE_FAILED, "It raised"),
    ]
    (row,) = summarise([Run(built_in_laws()[0], Case("older"), each, [], []) for each in scores])
    assert math.isnan(row.gain_m_s)
    assert row._replace(gain_m_s=0) == (
        "steady",
        "default",
        3,
        0.02,
        0.05,
        0,
        0.2,
        -0.1,
        1,
        0.2,
        0,
        1,
    )


@pytest.mark.parametrize(
    "arguments",
    [["missing.py"], ["--walker", "nobody"], ["--scenario", "hop"], ["--recording", "no.c3d"]],
)
def test_bad_input_is_named(vrwalk, arguments):
    status, _, err = vrwalk("trial", *arguments)
    assert (status, arguments[-1] in err) == (2, True)
