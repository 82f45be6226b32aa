"""The scripts in examples/, run as their first lines say."""

import re
import runpy
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from tests.support.console import served
from tests.support.launched import PATIENCE_S
from vrwalk.api import read_walk

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


@pytest.fixture
def run(monkeypatch, capsys):
    def script(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *map(str, arguments)])
        runpy.run_path(str(EXAMPLES / name), run_name="__main__")
        return capsys.readouterr().out

    return script


@pytest.mark.slow
def test_a_law_of_ones_own_is_compared_with_songs(run, tmp_path):
    found = re.findall(r"(\w+): ([\d.]+) m/s, position SD (\d+)", run("own_law.py", tmp_path))
    (own, song) = ({"m_s": float(speed), "mm": int(spread)} for _, speed, spread in found)
    assert (own["m_s"], song["m_s"]) == pytest.approx((0.95, 0.95), abs=0.05)
    assert own["mm"] < song["mm"]


@pytest.mark.slow
def test_a_study_goes_from_a_protocol_to_a_figure(run, tmp_path):
    run("study.py", tmp_path, "older")
    speeds = pd.read_csv(tmp_path / "speeds.csv", index_col="condition")["older"]
    assert speeds["gain 2"] / speeds["gain 1"] == pytest.approx(0.87, abs=0.04)
    assert (tmp_path / "speeds.png").stat().st_size > 5000


@pytest.mark.realtime
def test_a_listener_hears_the_steps_and_its_marker_ends_the_phase(tmp_path):
    phase = {"name": "a", "mode": "self-paced", "duration_s": 600, "until_marker": "four steps"}
    with served(tmp_path) as (services, client):
        key = client.ok("POST", "/protocols", {"name": "Marked", "phases": [phase]})["key"]
        walk_id = client.prepare(protocol=key, street="corridor")["walk_id"]
        command = [sys.executable, EXAMPLES / "listener.py", str(client.base_url)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as listener:
            try:
                assert listener.stdout.readline() == "Listening.\n"
                client.start()
                heard = listener.communicate(timeout=PATIENCE_S)[0].splitlines()
            finally:
                listener.kill()
        assert (listener.returncode, "ended" in heard[-1]) == (0, True)
        assert client.ok("GET", f"/walks/{walk_id}")["ending"] == "completed"
        tables = read_walk(services.clinic.folder.walk(walk_id))
    steps = tables["steps"].head(4)
    assert [line.split()[:2] for line in heard[:4]] == [
        [step.foot, f"{step.step_length_m:.2f}"] for step in steps.itertuples()
    ]
    markers = tables["events"].query("kind == 'marker'")
    assert set(markers["detail"]) == {"four steps"}
    assert markers["time_s"].min() > steps["time_s"].max()
