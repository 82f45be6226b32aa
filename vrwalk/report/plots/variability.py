"""Stride length against speed and period, and the scatter of foot placement."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from vrwalk.analysis.sample import LEAST_FOR_SPREAD, mean
from vrwalk.analysis.summary import Part, Summary
from vrwalk.analysis.variability import placements
from vrwalk.report.plots.saving import panels
from vrwalk.report.style import INK, SERIES_COLOURS, printable


def plot_variability(summary: Summary, path: Path) -> None:
    whole = summary.whole.sample
    if "stride_length_m" not in whole.columns:
        return
    if np.isfinite(whole.clean("stride_length_m")).sum() < LEAST_FOR_SPREAD:
        return
    parts = [part for part in summary.parts if part.scope == "condition"]
    parts = parts or [part for part in summary.parts if part.scope == "phase"] or [summary.whole]
    angular = "angle_deg" in whole.columns
    with panels(path, 2 if angular else 1, 2 if angular else 3, (4, 3.5)) as grid:
        for index, part in enumerate(parts):
            _draw_part(grid, part, summary, SERIES_COLOURS[index % len(SERIES_COLOURS)])
        if curve := summary.curve:
            speeds_m_s = whole.clean("stride_speed_m_s")
            span_m_s = np.linspace(np.nanmin(speeds_m_s), np.nanmax(speeds_m_s))
            label = f"s = {curve.a_m:.2f} v^{curve.b:.2f}"
            grid[0].plot(span_m_s, curve.length_m(span_m_s), c=INK, lw=1, label=label)
        grid[0].set(title="Length and speed", xlabel="Speed (m/s)", ylabel="Stride length (m)")
        grid[0].legend(fontsize=8)
        grid[1].set(title="Length and period; dashed, one speed", xlabel="Stride time (s)")
        grid[1].set_ylabel("Stride length (m)")
        grid[2].set(title="Foot placement", xlabel="Lateral (m)", ylabel="Forward, detrended (m)")
        grid[2].set_aspect("equal", adjustable="datalim")
        if angular:
            grid[3].set(title="Foot angle", xlabel="Lateral (m)", ylabel="Clockwise (°)")


def _draw_part(grid: list[Axes], part: Part, summary: Summary, colour: str) -> None:
    sample = part.sample
    lengths_m, periods_s = sample.clean("stride_length_m"), sample.clean("stride_time_s")
    placed = {n: sample.departures(v) for n, v in placements(sample, summary.curve).items()}
    pairs = [
        (sample.clean("stride_speed_m_s"), lengths_m),
        (periods_s, lengths_m),
        (placed["lateral"], placed["forward"]),
        *([(placed["lateral"], placed["angle"])] if "angle" in placed else []),
    ]
    label = printable(part.name)[:30] or "strides"
    for axes, (x, y) in zip(grid, pairs, strict=True):
        axes.scatter(x, y, s=9, color=colour, alpha=0.6, linewidths=0, label=label)
    reach = 1 + np.array([-3, 3]) * sample.sd(periods_s) / mean(periods_s)
    grid[1].plot(mean(periods_s) * reach, mean(lengths_m) * reach, "--", c=colour, lw=1)
