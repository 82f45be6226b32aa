"""How well tests of walking speed agree, after Song et al. (2020)."""

import math

import numpy as np
import pandas as pd
from scipy.special import stdtr

from vrwalk.analysis.walking import OVERGROUND

LEAST_PEOPLE = 3
_LIMITS_SD = 1.96
COLUMNS = (
    "test",
    "reference",
    "people",
    "pairs",
    "slope",
    "intercept_m_s",
    "r",
    "p",
    "bias_m_s",
    "lower_limit_m_s",
    "upper_limit_m_s",
    "within_person_sd_m_s",
)


def reference_test(tests: pd.DataFrame) -> str:
    """The test on the floor or, without one, the test with the most trials."""
    counts = tests["test"].value_counts().sort_index()
    return OVERGROUND if OVERGROUND in counts.index else str(counts.idxmax())


def pair_trials(tests: pd.DataFrame, test: str, reference: str) -> pd.DataFrame:
    """A person's first trial of one test goes with their first of the other, and so on."""
    theirs = tests[tests["test"] == reference].rename(columns={"speed_m_s": "reference_m_s"})
    return tests[tests["test"] == test].merge(
        theirs[["person", "trial", "reference_m_s"]], on=["person", "trial"]
    )


def agreement(tests: pd.DataFrame) -> pd.DataFrame:
    """`tests` has a row for each trial: person, test, trial and speed_m_s."""
    rows: list[dict[str, object]] = []
    for test, trials in tests.groupby("test"):
        reference = reference_test(tests)
        row: dict[str, object] = {
            "test": test,
            "reference": reference,
            "people": trials["person"].nunique(),
            "within_person_sd_m_s": trials.groupby("person")["speed_m_s"].std().mean(),
        }
        if test != reference:
            row |= _compare(pair_trials(tests, str(test), reference))
        rows.append(row)
    return pd.DataFrame(rows, columns=list(COLUMNS))


def _compare(pairs: pd.DataFrame) -> dict[str, float]:
    if pairs["person"].nunique() < LEAST_PEOPLE:
        return {"pairs": len(pairs)}
    x, y = pairs["reference_m_s"].to_numpy(), pairs["speed_m_s"].to_numpy()
    bias_m_s, reach_m_s = (y - x).mean(), _LIMITS_SD * (y - x).std(ddof=1)
    figures = {
        "pairs": len(pairs),
        "bias_m_s": bias_m_s,
        "lower_limit_m_s": bias_m_s - reach_m_s,
        "upper_limit_m_s": bias_m_s + reach_m_s,
    }
    if np.ptp(x) == 0 or np.ptp(y) == 0:
        return figures
    slope, intercept_m_s = np.polyfit(x, y, 1)
    r, freedom = float(np.corrcoef(x, y)[0, 1]), len(pairs) - 2
    t = abs(r) * math.sqrt(freedom / (1 - r**2)) if abs(r) < 1 else math.inf
    return figures | {
        "slope": slope,
        "intercept_m_s": intercept_m_s,
        "r": r,
        "p": 2 * float(stdtr(freedom, -t)),
    }
