"""Agreement between tests of walking speed: the fitted line, and Bland and Altman's plot."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from vrwalk.analysis.agreement import pair_trials
from vrwalk.analysis.tables import Tables
from vrwalk.report.style import INK, MUTED, panels


def plot_study(tables: Tables, out: Path) -> None:
    compared = tables["agreement"].dropna(subset="slope").to_dict("records")
    if not compared:
        return
    with panels(out / "agreement", len(compared), 2, (4.4, 3.6)) as grid:
        for fit, differences, figures in zip(grid[::2], grid[1::2], compared, strict=True):
            pairs = pair_trials(tables["tests"], figures["test"], figures["reference"])
            _draw_fit(fit, pairs, figures)
            _draw_differences(differences, pairs, figures)


def _draw_fit(axes: Axes, pairs: pd.DataFrame, figures: dict[Any, Any]) -> None:
    for _, person in pairs.groupby("person"):
        axes.plot(person["reference_m_s"], person["speed_m_s"], "o-", ms=4, lw=0.6)
    span_m_s = np.array([pairs["reference_m_s"].min(), pairs["reference_m_s"].max()])
    slope, intercept_m_s = figures["slope"], figures["intercept_m_s"]
    label = f"{slope:.2f} x {intercept_m_s:+.2f}, R = {figures['r']:.2f}, p = {figures['p']:.1g}"
    axes.plot(span_m_s, slope * span_m_s + intercept_m_s, c=INK, lw=1.2, label=label)
    axes.plot(span_m_s, span_m_s, ":", c=MUTED, lw=1, label="the same speed")
    axes.set(xlabel=f"{figures['reference']} (m/s)", ylabel=f"{figures['test']} (m/s)")
    axes.set_title(f"{figures['test']}: {len(pairs)} pairs")
    axes.legend(fontsize=8)


def _draw_differences(axes: Axes, pairs: pd.DataFrame, figures: dict[Any, Any]) -> None:
    for _, person in pairs.groupby("person"):
        tested, standard = person["speed_m_s"], person["reference_m_s"]
        axes.plot((tested + standard) / 2, tested - standard, "o", ms=4)
    for name, dashes in (("upper_limit_m_s", "--"), ("bias_m_s", "-"), ("lower_limit_m_s", "--")):
        level = figures[name]
        axes.axhline(level, c=INK, ls=dashes, lw=0.8)
        axes.text(1.01, level, f"{level:+.2f}", transform=axes.get_yaxis_transform(), va="center")
    axes.set(title="Bias and 95% limits of agreement", xlabel="Mean of the two (m/s)")
    axes.set_ylabel(f"Difference from {figures['reference']} (m/s)")
