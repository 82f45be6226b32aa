import numpy as np
import pytest

from vrwalk.runtime.histogram import Histogram


@pytest.mark.parametrize("percent", [50, 99, 100])
def test_percentiles_match_the_exact_ones(percent):
    durations_s, histogram = np.random.default_rng(0).lognormal(-7, 1, 5000), Histogram()
    for duration_s in durations_s:
        histogram.add(duration_s)
    exact_s = np.percentile(durations_s, percent, method="inverted_cdf")
    assert exact_s <= histogram.percentile_s(percent) <= exact_s * 1.024
