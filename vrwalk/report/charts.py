"""The report's charts: the belt's speed through the walk, and each leg's steps."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, MultipleLocator

from vrwalk.analysis.gait_measures import LEAST_FOR_MEAN
from vrwalk.records.layout import BELT_COLUMNS
from vrwalk.report.page import TOO_FEW_STEPS, Words, clock
from vrwalk.report.style import ACCENT, FOOT_COLOURS, MUTED, PAPER, WARNING
from vrwalk.report.visit import Visit
from vrwalk.values.signals import Floats
from vrwalk.values.speed import in_unit

WIDTH_MM, HEIGHT_MM = 182.0, 74.0

_POINTS = 900  # more than the page can show only makes the files larger
_STEP_POINTS = 250
_TICKS_S = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200)
_LABEL_PT = 7.5


# Draws on a figure, from a left and a top edge in millimetres.
Charts = Callable[[Figure, float, float], None]


def add_chart(figure: Figure, box_mm: tuple[float, float, float, float], title: str) -> Axes:
    """The box is left, top, width and height."""
    page_width_mm, page_height_mm = figure.get_size_inches() * 25.4
    x_mm, y_mm, width_mm, height_mm = box_mm
    x, y = x_mm / page_width_mm, 1 - (y_mm + height_mm) / page_height_mm
    axes = figure.add_axes((x, y, width_mm / page_width_mm, height_mm / page_height_mm))
    title_x, title_y = (x_mm - 9) / page_width_mm, 1 - (y_mm - 2.5) / page_height_mm
    figure.text(title_x, title_y, title, size=8.5, color=ACCENT)
    axes.tick_params(labelsize=_LABEL_PT, length=2, width=0.5)
    axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    axes.grid(axis="y")
    return axes


def draw_charts(visit: Visit, say: Words, figure: Figure, left_mm: float, top_mm: float) -> None:
    times_s = visit.belt[:, 0] - visit.start_s
    end_s = max(float(times_s[-1]) if len(times_s) else 0.0, 5.0)
    title = say(f"ベルトの速度（{say.unit}）の経過", f"Belt speed ({say.unit}) through the walk")
    speed = add_chart(figure, (left_mm + 9, top_mm + 6, 169, 27 if visit.has_plates else 63), title)
    _draw_speed(speed, times_s, end_s, visit, say)
    if not visit.has_plates:
        return
    for x_mm, column, title in (
        (9, "step_length_m", say("歩幅（m）", "Step length (m)")),
        (103, "step_time_s", say("ステップ時間（秒）", "Step time (s)")),
    ):
        axes = add_chart(figure, (left_mm + x_mm, top_mm + 47, 75, 22), title)
        _draw_steps(axes, column, end_s, visit, say)


def _draw_speed(axes: Axes, times_s: Floats, end_s: float, visit: Visit, say: Words) -> None:
    speeds_m_s = visit.belt[:, BELT_COLUMNS.index("belt_speed_m_s")]
    times_s, speeds_m_s = _thinned(times_s[times_s >= 0], speeds_m_s[times_s >= 0], _POINTS)
    axes.plot(times_s, speeds_m_s * in_unit(1.0, say.unit), c=ACCENT, lw=0.9)
    axes.set_ylim(0, in_unit(1.25 * max(0.4, speeds_m_s.max(initial=0.0)), say.unit))
    _time_axis(axes, end_s, 12)
    if not speeds_m_s.any():
        say_instead(axes, say("ベルトは動いていません", "the belt did not move"))
    across = axes.get_xaxis_transform()
    walked = [(n, phase) for n, phase in enumerate(visit.phases, start=1) if phase.mode != "rest"]
    for number, phase in walked if len(walked) > 1 else []:
        start_s, stop_s = phase.start_s - visit.start_s, phase.end_s - visit.start_s
        axes.axvspan(start_s, stop_s, fc=PAPER, ec="white", lw=1.5, zorder=0)
        if stop_s - start_s > end_s / 45:
            middle_s = (start_s + stop_s) / 2
            axes.text(middle_s, 0.89, str(number), transform=across, ha="center", size=7, c=MUTED)
    automatic = [e for e in visit.of_kind("protective_stop") if e not in visit.manual_stops]
    for events, marker, colour, label in (
        (visit.of_kind("purchase"), "o", FOOT_COLOURS["right"], say("購入", "purchase")),
        (visit.pauses, "s", MUTED, say("一時停止", "pause")),
        (visit.manual_stops, "v", MUTED, say("手動停止", "STOP")),
        (automatic, "v", WARNING, say("保護停止", "protective stop")),
    ):
        if moments_s := [event.time_s - visit.start_s for event in events]:
            heights = np.full(len(moments_s), 0.07)
            axes.plot(moments_s, heights, marker, c=colour, ms=3.5, transform=across, label=label)
    legend(axes)


def _draw_steps(axes: Axes, column: str, end_s: float, visit: Visit, say: Words) -> None:
    sample = visit.summary.whole.sample
    values = sample.clean(column)
    _time_axis(axes, end_s, 6)
    if np.isfinite(values).sum() < LEAST_FOR_MEAN:
        say_instead(axes, say.phrase(TOO_FEW_STEPS))
        return
    for foot, marker, label in (
        ("left", "o", say("左", "left")),
        ("right", "^", say("右", "right")),
    ):
        rows = np.flatnonzero((sample.columns["foot"] == foot) & np.isfinite(values))
        rows = rows[:: len(rows) // _STEP_POINTS + 1]
        times_s = sample.columns["time_s"][rows] - visit.start_s
        axes.plot(times_s, values[rows], marker, c=FOOT_COLOURS[foot], ms=2, mew=0, label=label)
    # A scale fitted tightly to the data would make the steadiest walker look erratic.
    middle = float(np.nanmedian(values))
    low, high = axes.get_ylim()
    axes.set_ylim(min(low, 0.8 * middle), max(high, 1.2 * middle))
    legend(axes, marker_scale=2)


def say_instead(axes: Axes, words: str) -> None:
    axes.set_yticks([])
    axes.text(0.5, 0.45, words, transform=axes.transAxes, ha="center", color=MUTED)


def _time_axis(axes: Axes, end_s: float, most_ticks: int) -> None:
    axes.set_xlim(0, end_s)
    every_s = next((tick for tick in _TICKS_S if end_s / tick <= most_ticks), _TICKS_S[-1])
    axes.xaxis.set_major_locator(MultipleLocator(every_s))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda seconds, _: clock(seconds)))


def legend(axes: Axes, marker_scale: float = 1.0) -> None:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(
            loc="lower right",
            bbox_to_anchor=(1, 1),
            ncols=4,
            fontsize=_LABEL_PT,
            markerscale=marker_scale,
            handletextpad=0,
            columnspacing=0.8,
            borderaxespad=0.2,
        )


def _thinned(times_s: Floats, values: Floats, count: int) -> tuple[Floats, Floats]:
    each = len(values) // count + 1
    whole = len(values) // each * each
    return times_s[:whole].reshape(-1, each).mean(1), values[:whole].reshape(-1, each).mean(1)
