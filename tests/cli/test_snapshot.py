import numpy as np
import pytest
from PIL import Image

from tests.support.screens import eyes


def test_a_stereo_picture_is_written_at_the_size_asked_for(vrwalk, tmp_path):
    out = tmp_path / "歩行 データ" / "山田 é.png"
    outcome = vrwalk(
        "snapshot", "--at", 12, "--stereo", "side-by-side", "--size", "402x222", "--out", out
    )
    assert (outcome.status, outcome.err) == (0, "")
    with Image.open(out) as image:
        assert image.size == (402, 222)
        left, right = eyes(np.asarray(image).astype(int), "side-by-side")
    assert left.mean() == pytest.approx(right.mean(), rel=0.05)
    assert np.abs(left - right).mean() > 5


@pytest.mark.parametrize(
    ("option", "value", "remedy"),
    [
        ("--at", "-1", "0 metres or more"),
        ("--at", "nan", "0 metres or more"),
        ("--stereo", "3d", "side-by-side"),
        ("--season", "monsoon", "spring, summer"),
        ("--size", "big", "1280x720"),
        ("--street", "ginza", "festival"),
        ("--out", "frame.txt", ".png"),
    ],
)
def test_bad_options_get_one_sentence(vrwalk, tmp_path, option, value, remedy):
    options = {"--at": 1, "--out": tmp_path / "frame.png", option: value}
    outcome = vrwalk("snapshot", *(word for pair in options.items() for word in pair))
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert remedy in outcome.err


def test_a_picture_that_cannot_be_written_is_reported(vrwalk, tmp_path):
    (tmp_path / "taken.png").mkdir()
    options = ("--street", "corridor", "--size", "64x64", "--out", tmp_path / "taken.png")
    outcome = vrwalk("snapshot", "--at", 0, *options)
    assert outcome.status == 2
    assert "taken.png cannot be written" in outcome.err
