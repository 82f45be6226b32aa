"""A simulated walk stored in format 1. Every later version must open it: never make it anew."""

import json
import shutil
from pathlib import Path

import pytest

from vrwalk.records.reader import WalkRecord


@pytest.fixture
def walk(tmp_path):
    return shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "walk")


def test_it_opens_whole_and_is_left_unchanged(walk):
    before = (walk / "walk.sqlite").read_bytes()
    with WalkRecord(walk) as record:
        assert (record.info.format, record.settings["person"]["code"]) == (1, "F-1")
        assert record.forces().shape == (3959, 11)
        assert record.forces()[:, 3].sum() == pytest.approx(1033519.618)
        assert record.markers().positions_m.shape == (3959, 5, 3)
        assert record.belt()[-1, :3] == pytest.approx([39.59, 0.004, 23.80625])
        assert (len(record.commands()), len(record.steps()), len(record.events())) == (114, 49, 13)
        assert record.steps()[5].step_length_m == pytest.approx(0.5108387)
    assert (walk / "walk.sqlite").read_bytes() == before


@pytest.mark.parametrize(
    "command",
    ["report", "replay", "order", *(f"export --format {f}" for f in ("csv", "opensim", "c3d"))],
)
def test_every_command_takes_it(vrwalk, walk, tmp_path, command):
    out = ("--out", tmp_path / "out") if "export" in command else ()
    outcome = vrwalk(*command.split(), walk, *out)
    assert (outcome.status, outcome.err) == (0, "")


def test_it_is_analysed(vrwalk, walk):
    measures = json.loads(vrwalk("analyze", walk, "--json").out)
    assert measures["distance_m"] == pytest.approx(23.8, abs=0.5)
