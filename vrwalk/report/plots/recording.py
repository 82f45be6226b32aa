"""The plots of one recording. A plot with too few strides is not written."""

import math
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from vrwalk.analysis.cycles import CYCLE_PHASES
from vrwalk.analysis.fluctuation import default_boxes, fluctuations
from vrwalk.analysis.gait_measures import LEAST_FOR_MEAN, LEAST_FOR_SPREAD, mean
from vrwalk.analysis.summary import Part, Summary
from vrwalk.analysis.variability import placements
from vrwalk.analysis.walking import Span, Walking
from vrwalk.report.pdf import clip
from vrwalk.report.style import (
    ACCENT,
    FOOT_COLOURS,
    INK,
    PAPER,
    RULE,
    SERIES_COLOURS,
    panels,
    printable,
)

_OVER_TIME = {
    "stride_speed_m_s": "Stride speed (m/s)",
    "stride_length_m": "Stride length (m)",
    "stride_time_s": "Stride time (s)",
    "step_width_m": "Step width (m)",
    "stance_percent": "Stance (%)",
    "propulsion_bw": "Propulsion (BW)",
}
_PLOT_WIDTH_EM = 84.0  # in the type of the phases' names
_CHANNELS_PER_PAGE, _CHANNELS_ACROSS = 16, 4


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


def plot_recording(walking: Walking, summary: Summary, cycles: pd.DataFrame, out: Path) -> None:
    if "x_m" in walking.strides:
        _plot_path(walking, out / "path")
    if len(summary.whole.sample) < LEAST_FOR_MEAN:
        return
    _plot_strides(walking, out / "strides")
    plot_variability(summary, out / "variability")
    if math.isfinite(summary.whole.measures["stride_time_dfa_alpha"]):
        _plot_fluctuation(summary, out / "dfa")
    channels = [rows for _, rows in cycles[cycles["scope"] == "whole"].groupby("channel")]
    for page, first in enumerate(range(0, len(channels), _CHANNELS_PER_PAGE), start=1):
        _plot_cycles(channels[first : first + _CHANNELS_PER_PAGE], out / f"cycles-{page}")


def _colour(foot: object) -> str:
    return FOOT_COLOURS.get(str(foot), ACCENT)


def _plot_strides(walking: Walking, path: Path) -> None:
    strides = walking.strides
    names = [name for name in _OVER_TIME if name in strides and np.isfinite(strides[name]).any()]
    times_s, steady = strides["time_s"], strides["steady"]
    with panels(path, len(names), 1, (9, 1.5 if len(names) > 1 else 3), share_x=True) as grid:
        for axes, name in zip(grid, names, strict=True):
            for span in walking.spans[1::2]:
                axes.axvspan(span.start_s, span.end_s, color=PAPER, zorder=0)
            for foot in np.unique(strides["foot"]):
                rows = steady & (strides["foot"] == foot)
                label = printable(foot) or "strides"
                axes.plot(
                    times_s[rows], strides[name][rows], ".", c=_colour(foot), ms=4, label=label
                )
            if not steady.all():
                left_out = strides[name][~steady]
                axes.plot(
                    times_s[~steady], left_out, "x", c="0.6", ms=3, label="start, stop or turn"
                )
            axes.set_ylabel(_OVER_TIME[name])
            axes.grid(axis="y")
        _name_phases(grid[0], walking.spans)
        grid[0].figure.legend(
            *grid[0].get_legend_handles_labels(), loc="outside upper right", ncols=4
        )
        grid[-1].set_xlabel("Time (s)")


def _name_phases(axes: Axes, spans: tuple[Span, ...]) -> None:
    """Over the plot, by the numbers that the tables give them, and by name as far as it fits."""
    start_s, end_s = axes.get_xlim()
    middles_s, labels = [], []
    for number, span in enumerate(spans, start=1):
        first_s, last_s = max(span.start_s, start_s), min(span.end_s, end_s)
        room_em = _PLOT_WIDTH_EM * (last_s - first_s) / (end_s - start_s)
        if room_em >= 1:
            lines = dict.fromkeys(filter(None, (span.name, span.condition)))
            names = [clip(line, room_em - 0.5) for line in lines] if room_em > 3 else []
            middles_s.append((first_s + last_s) / 2)
            labels.append("\n".join([str(number), *map(printable, names)]))
    if labels:
        above = axes.secondary_xaxis("top")
        above.set_xticks(middles_s, labels, fontsize=7)
        above.tick_params(length=0)


def _plot_path(walking: Walking, path: Path) -> None:
    """A panel for each foot, because each sensor has a heading of its own."""
    strides, feet = walking.strides, np.unique(walking.strides["foot"])
    with panels(path, len(feet), 1, (8, 6 / len(feet))) as grid:
        for axes, foot in zip(grid, feet, strict=True):
            rows = strides["foot"] == foot
            places_m = np.concatenate([[0], strides["x_m"][rows] + 1j * strides["y_m"][rows]])
            places_m *= np.exp(-1j * np.angle(places_m[np.abs(places_m).argmax()]))
            axes.plot(places_m.real, places_m.imag, ".-", c=_colour(foot), lw=0.8)
            axes.plot(0, 0, "o", mfc="none", mec="k", ms=10, label="start")
            ending = f"ends {abs(places_m[-1]):.2f} m from its start"
            axes.set(title=f"Footfalls, {printable(foot)}: {ending}", xlabel="m", ylabel="m")
            axes.set_aspect("equal", adjustable="datalim")
            axes.grid()


def _plot_fluctuation(summary: Summary, path: Path) -> None:
    sample, alpha = summary.whole.sample, summary.whole.measures["stride_time_dfa_alpha"]
    series = max(sample.series(sample.clean("stride_time_s")), key=len)
    boxes = np.array(sample.dfa_boxes) if sample.dfa_boxes else default_boxes(len(series))
    sizes_s = fluctuations(series, boxes)
    with panels(path, 1, 1, (4.5, 3.6)) as (axes,):
        line = boxes**alpha
        axes.plot(np.log10(boxes), np.log10(sizes_s), "o", ms=4)
        axes.plot(np.log10(boxes), np.log10(line) + np.log10(sizes_s / line).mean())
        axes.set_title(f"Stride time: α = {alpha:.2f}, {len(series)} strides")
        axes.set(xlabel="log10 box size (strides)", ylabel="log10 fluctuation (s)")


def _plot_cycles(channels: list[pd.DataFrame], path: Path) -> None:
    across = min(len(channels), _CHANNELS_ACROSS)
    with panels(path, math.ceil(len(channels) / across), across, (4.0, 2.8)) as grid:
        for axes, channel in zip(grid, channels, strict=False):
            _draw_cycle(axes, channel)


def _draw_cycle(axes: Axes, channel: pd.DataFrame) -> None:
    for start, _ in CYCLE_PHASES.values():
        axes.axvline(start, color=RULE, lw=0.6)
    above = axes.secondary_xaxis("top")
    names = [name.replace("-", "-\n").replace(" ", "\n") for name in CYCLE_PHASES]
    above.set_xticks([sum(bounds) / 2 for bounds in CYCLE_PHASES.values()], names, fontsize=6)
    above.tick_params(length=0)
    for foot, rows in channel.groupby("foot"):
        percent, mean, sd = rows["percent"], rows["mean"], rows["sd"]
        axes.fill_between(percent, mean - sd, mean + sd, color=_colour(foot), alpha=0.2, lw=0)
        axes.plot(percent, mean, c=_colour(foot), label=f"{foot}, n = {rows['strides'].iloc[0]}")
    axes.set_title(printable(channel["channel"].iloc[0])[:36], fontsize=9)
    axes.set(xlabel="Gait cycle (%)", ylabel=printable(channel["unit"].iloc[0]), xlim=(0, 100))
    axes.legend(fontsize=7)
