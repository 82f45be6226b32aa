import math

import numpy as np
import pytest

from benchmarks.imu import DFA_REFERENCES
from tests.support.noise import power_law_noise
from vrwalk.analysis.fluctuation import default_boxes, dfa_alpha
from vrwalk.api import analyze


@pytest.mark.parametrize(("name", "reference"), DFA_REFERENCES.items())
def test_real_stride_series_match_their_references(data, name, reference):
    measures = analyze(data / "stride-times" / name)["measures"]
    assert measures["stride_time_dfa_alpha"][0] == pytest.approx(reference, abs=0.02)


@pytest.mark.parametrize("alpha", [0.3, 0.5, 0.75, 1.0, 1.5])
def test_noise_of_known_exponent(alpha):
    found = [dfa_alpha(power_law_noise(alpha, 2048, seed)) for seed in range(12)]
    assert np.mean(found) == pytest.approx(alpha, abs=0.05)


def test_boxes_run_from_four_to_a_quarter_of_the_series():
    boxes = default_boxes(600)
    assert (boxes[0], boxes[-1], len(boxes)) == (4, 150, 20)


def test_chosen_boxes_see_only_their_own_scales():
    # Smooth over a few strides, and uncorrelated beyond them.
    series = np.convolve(np.random.default_rng(0).normal(size=8000), np.ones(8))
    assert dfa_alpha(series, (4, 6, 8)) > 1.3
    assert dfa_alpha(series, (100, 200, 400)) == pytest.approx(0.5, abs=0.15)


@pytest.mark.parametrize(
    ("series", "boxes"),
    [
        (power_law_noise(0.8, 99, 0), None),
        (np.full(600, 1.1), None),
        (power_law_noise(0.8, 300, 0), (16, 200)),
    ],
    ids=["short", "constant", "boxes too large"],
)
def test_no_exponent_is_invented(series, boxes):
    assert math.isnan(dfa_alpha(series, boxes))


@pytest.mark.parametrize(("count", "given"), [(249, False), (250, True)])
def test_an_exponent_needs_enough_strides_and_comes_with_its_boxes(tmp_path, count, given):
    np.savetxt(tmp_path / "strides.txt", 1.1 + 0.02 * power_law_noise(0.8, count, 0))
    tables = analyze(tmp_path / "strides.txt", dfa_boxes=[8, 16, 32])
    assert tables["measures"]["stride_time_dfa_alpha"].notna()[0] == given
    assert tables["notes"]["note"].str.contains("8, 16, 32").any() == given
