import inspect
import re
import shlex
from pathlib import Path

import pandas as pd

from tests.support.foot_sensor import straight, wear_sensor
from vrwalk.analysis.agreement import COLUMNS
from vrwalk.analysis.imu.feet import imu_walking
from vrwalk.analysis.summary import summarise
from vrwalk.api import analyze
from vrwalk.formats.imu.reader import ImuSignal

DOCS = Path(__file__).resolve().parents[2] / "docs"


def read(name):
    return (DOCS / name).read_text(encoding="utf-8")


def test_the_examples_run_and_every_measure_is_defined(vrwalk, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    manual = read("researchers.md")
    for language, example in re.findall(r"```(\w+)\n(.*?)```", manual, re.DOTALL):
        if language == "python":
            exec(example, {"__name__": "__main__"})
            assert "speed_m_s" in capsys.readouterr().out
            continue
        for line in example.splitlines():
            outcome = vrwalk(*shlex.split(line)[1:])
            assert outcome.status == 0, outcome.err
    assert Path("printed/take-home-ja.pdf").exists()
    assert all(f"| `{table.stem}` |" in manual for table in Path("study/results").glob("*.csv"))

    sensor = ImuSignal("left", "left", *wear_sensor(straight(8, 1.2)), 200)
    measures = {*pd.read_csv("results/measures.csv").columns[4:], *COLUMNS[4:]}
    measures |= set(summarise(imu_walking([sensor])).whole.measures)
    first_cells = "".join(re.findall(r"^\| (`.*?) \|", read("analysis.md"), re.MULTILINE))
    assert sorted(re.findall(r"`(\w+)`", first_cells)) == sorted(measures)


def test_every_keyword_of_the_api_is_documented():
    _, *keywords = inspect.signature(analyze).parameters
    assert [name for name in keywords if f"`{name}`" not in read("researchers.md")] == []
