"""A trial's picture: the belt under one walker, and every run's figures."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from vrwalk.report.plots.estimators import save_figure
from vrwalk.report.style import house_style
from vrwalk.trial.runs import TRACE_EVERY_S, Run, Scores

_FIGURES: dict[str, Callable[[Scores], float]] = {
    "Mean speed error (m/s)": lambda scores: scores.mean_error_m_s,
    "RMS acceleration (m/s²)": lambda scores: scores.acceleration_rms_m_s2,
    "Room left, rear (m)": lambda scores: scores.rear_room_m,
    "Room left, front (m)": lambda scores: scores.front_room_m,
    "Monitor (% of time)": lambda scores: 100 * scores.monitor_share,
}
_MARKERS = {"steady": "o", "stop-and-go": "s", "mishaps": "x", "recordings": "^"}


def plot_trial(runs: Sequence[Run], path: Path) -> None:
    laws = list(dict.fromkeys(run.law.name for run in runs))
    with house_style():
        figure = Figure(figsize=(12, 8), layout="constrained")
        rows = figure.add_gridspec(2)
        above, below = figure.add_subfigure(rows[0]), figure.add_subfigure(rows[1])
        _plot_belts(above.subplots(), runs, laws)
        panels = below.subplots(1, len(_FIGURES), sharey=True)
        for axes, (label, value) in zip(panels, _FIGURES.items(), strict=True):
            _plot_figures(axes, runs, laws, value)
            axes.set_xlabel(label)
            axes.locator_params(axis="x", nbins=4)
        panels[0].set_yticks(range(len(laws)), laws)
        panels[0].set_ylim(len(laws) - 0.5, -0.5)
        for group in dict.fromkeys(run.case.group for run in runs):
            panels[0].scatter([], [], c="0.3", marker=_MARKERS[group], label=group)
        below.legend(loc="outside lower center", ncols=len(_MARKERS), frameon=False)
        save_figure(figure, path)


def _plot_belts(axes: Axes, runs: Sequence[Run], laws: list[str]) -> None:
    """Starts and stops tell laws apart best, and the older walker is whom vrwalk is for."""
    case = max(
        (run.case for run in runs), key=lambda c: (c.scenario == "stop-and-go", c.name == "older")
    )
    shown = [run for run in runs if run.case is case]
    for run in shown:
        times_s = TRACE_EVERY_S * np.arange(len(run.belt_m_s))
        axes.plot(times_s, run.belt_m_s, f"C{laws.index(run.law.name)}", lw=1.2, label=run.law.name)
        if run.law.name == "default":
            axes.plot(times_s, run.walker_m_s, "k:", label="the walker, under default")
    axes.set(xlabel="Time (s)", ylabel="Belt speed (m/s)", title=f"{case.name}: {case.scenario}")
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)


def _plot_figures(
    axes: Axes, runs: Sequence[Run], laws: list[str], value: Callable[[Scores], float]
) -> None:
    axes.axvline(0, color="0.5", lw=0.8)
    for offset, (group, marker) in zip((-0.24, -0.08, 0.08, 0.24), _MARKERS.items(), strict=True):
        if own := [run for run in runs if run.case.group == group and not run.scores.failure]:
            rows = [laws.index(run.law.name) for run in own]
            values, colours = [value(run.scores) for run in own], [f"C{row}" for row in rows]
            axes.scatter(values, np.add(rows, offset), s=16, c=colours, marker=marker, alpha=0.7)
