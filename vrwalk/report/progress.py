"""One printable page of a person's progress: all their walking, and first against latest."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from vrwalk import __version__
from vrwalk.report.charts import add_chart, legend, say_instead
from vrwalk.report.page import Entry, Page, Section, Tile, Words, clock
from vrwalk.report.pdf import clip, fit_column
from vrwalk.report.style import ACCENT, MUTED, RULE
from vrwalk.values.observations import RAIL_USES, Observations
from vrwalk.values.speed import in_unit, speed_pattern

_LIST_LINES = 5


@dataclass(frozen=True)
class PastWalk:
    started_at: datetime
    protocol: str
    comparable: bool  # with the others of which this is true
    # By the names of a walk's figures. What was not measured is left out.
    figures: dict[str, float]
    doubtful: list[str] = field(default_factory=list)
    observations: Observations = field(default_factory=Observations)


@dataclass(frozen=True)
class PastWalks:
    who: str
    walks: list[PastWalk]  # oldest first, and one at least
    visits: int
    simulated: bool
    self_paced: bool  # if not, the comparable walks' speeds were set for the walker


def progress_page(history: PastWalks, say: Words) -> Page:
    walks, alike = history.walks, [walk for walk in history.walks if walk.comparable]
    first, latest = (say.day(walk.started_at.isoformat()) for walk in (walks[0], walks[-1]))
    rows = [
        [say("■ すべての歩行", "■ All walks"), *_days(walks)],
        *_rows(walks, _amounts(say)),
        *_observed_rows(walks, say),
        [say("■ 同じ条件の歩行：", "■ Like walks: ") + clip(alike[-1].protocol, 22), *_days(alike)],
        *_rows(alike, _gait(history, say)),
    ]
    therapists = dict.fromkeys(filter(None, (walk.observations.therapist for walk in walks)))
    staff = Section(say("担当", "Therapists"), [Entry("", say.joined(list(therapists)))], 0.02)
    simulated = [say("シミュレーション", "simulated walker")] * history.simulated
    return Page(
        language=say.language,
        title=say("経過レポート", "Progress report"),
        subtitle=" · ".join([first + say(" 〜 ", " to ") + latest, *simulated]),
        who=history.who,
        when="",
        tiles=list(_tiles(history, alike, say)),
        phase_headings=["", say("初回", "First"), say("最新", "Latest"), say("変化", "Change")],
        phase_rows=rows,
        left=fit_column([staff] * bool(therapists), _LIST_LINES, say, keep_first=True),
        right=[],
        footer=[
            say(
                "速さは、プログラム・機器・免荷率が同じ歩行どうしでだけ比べています。"
                "ベルト上の速さは床での速さと異なります。",
                "Speeds are compared only between walks of one protocol, rig and support. Speed "
                "on a belt differs from speed on the floor.",
            ),
            f"vrwalk {__version__} · "
            + say(
                "認証された医療機器ではありません。? は信頼できない値です。",
                "Not a certified medical device. ? marks a figure in doubt.",
            ),
        ],
    )


def _tiles(history: PastWalks, alike: list[PastWalk], say: Words) -> Iterator[Tile]:
    walks = history.walks
    total_s, total_m = (
        sum(w.figures[name] for w in walks) for name in ("duration_s", "distance_m")
    )
    days = (walks[-1].started_at.date() - walks[0].started_at.date()).days + 1
    counted = say(f"歩行 {len(walks)}回", f"walks: {len(walks)}")
    yield Tile(say("利用日数", "Visits"), str(history.visits), say("日", ""), counted)
    yield Tile(say("合計時間", "Time in all"), f"{total_s / 60:,.0f}", say("分", "min"))
    yield Tile(say("合計距離", "Distance in all"), *say.distance(total_m))
    yield Tile(say("期間", "Over"), f"{days:,}", say("日間", "day" if days == 1 else "days"))
    for label, walk in ((say("初回", "First"), walks[0]), (say("最新", "Latest"), walks[-1])):
        title = label + say("の距離", " distance")
        yield Tile(title, *say.distance(walk.figures["distance_m"]), _day(walk))
    name = _speed_name(history)
    timed = [walk for walk in alike if name in walk.figures]
    for label, walk in zip(
        (say("初回", "First"), say("最新", "Latest")), _ends(timed), strict=False
    ):
        speed = say.speed_figure(walk.figures[name], name in walk.doubtful)
        yield Tile(label + say("の速さ", " speed"), speed, say.unit, _day(walk))


# A row's title, the name of its figure, and how a value and a change in it are written.
_Measure = tuple[str, str, Callable[[float], float], str]


def _amounts(say: Words) -> list[_Measure]:
    return [
        (say("時間（分）", "Time, min"), "duration_s", lambda s: s / 60, "{:z.1f}"),
        (say("距離（m）", "Distance, m"), "distance_m", float, "{:z,.0f}"),
        (say("きつさ（0〜10）", "Effort, 0 to 10"), "highest_exertion", float, "{:z.0f}"),
        (
            say(f"平地の歩行速度（{say.unit}）", f"Overground speed, {say.unit}"),
            "overground_speed_m_s",
            partial(in_unit, unit=say.unit),
            speed_pattern(say.unit),
        ),
    ]


def _gait(history: PastWalks, say: Words) -> list[_Measure]:
    speed = say(f"歩行速度（{say.unit}）", f"Walking speed, {say.unit}")
    if not history.self_paced:
        speed = say(f"設定したベルトの速さ（{say.unit}）", f"Speed set for them, {say.unit}")
    return [
        (speed, _speed_name(history), partial(in_unit, unit=say.unit), speed_pattern(say.unit)),
        (say("歩行率（歩/分）", "Cadence, steps/min"), "cadence_steps_min", float, "{:z.0f}"),
        (say("歩幅（m）", "Step length, m"), "step_length_m", float, "{:z.2f}"),
        (say("歩幅の左右比", "Symmetry, left ÷ right"), "step_length_ratio", float, "{:z.2f}"),
        (
            say("ばらつき（%）", "Step time variability, %"),
            "step_time_cv_percent",
            float,
            "{:z.1f}",
        ),
        (say("お買い物の正答率（%）", "Errand accuracy, %"), "errand_percent", float, "{:z.0f}"),
        (
            say("ステップ課題の成功率（%）", "Stepping success, %"),
            "stepping_success_percent",
            float,
            "{:z.0f}",
        ),
        (say("到達レベル（1〜10）", "Level reached, 1 to 10"), "stepping_level", float, "{:z.1f}"),
        (
            say("足の位置のずれ（cm）", "Placement error, cm"),
            "placement_error_m",
            lambda m: 100 * m,
            "{:z.1f}",
        ),
    ]


def _speed_name(history: PastWalks) -> str:
    return "self_paced_speed_m_s" if history.self_paced else "speed_m_s"


def _rows(walks: list[PastWalk], measures: list[_Measure]) -> Iterator[list[str]]:
    """Of the first and the latest walk that have each figure."""
    for title, name, convert, pattern in measures:
        if not (ends := _ends([walk for walk in walks if name in walk.figures])):
            continue
        shown = [pattern.format(convert(walk.figures[name])) for walk in ends]
        marks = ["?" * (name in walk.doubtful) for walk in ends]
        cells = [text + mark for text, mark in zip(shown, marks, strict=True)]
        if len(ends) == 2:
            # Of the figures as they are printed, so that the three agree.
            first, latest = (float(text.replace(",", "")) for text in shown)
            cells.append(pattern.replace(":", ":+").format(latest - first) + max(marks))
        yield [title, *cells, *[""] * (3 - len(cells))]


def _observed_rows(walks: list[PastWalk], say: Words) -> Iterator[list[str]]:
    seen = [walk.observations for walk in walks]
    before = [str(each.pressure_before) for each in seen if each.pressure_before]
    after = [str(each.pressure_after) for each in seen if each.pressure_after]
    rails = [say.phrase(RAIL_USES[each.rail]) for each in seen if each.rail]
    for title, values in (
        (say("手すり", "Rail"), rails),
        (say("歩行前の血圧（mmHg）", "Blood pressure before, mmHg"), before),
        (say("歩行後の血圧（mmHg）", "Blood pressure after, mmHg"), after),
    ):
        if values:
            yield [title, values[0], values[-1] * (len(values) > 1), ""]


def _ends(walks: list[PastWalk]) -> list[PastWalk]:
    return [walks[0], walks[-1]] if len(walks) > 1 else walks


def _day(walk: PastWalk) -> str:
    return f"{walk.started_at:%Y-%m-%d}"


def _days(walks: list[PastWalk]) -> list[str]:
    return [_day(walks[0]), _day(walks[-1]) * (len(walks) > 1), ""]


def draw_progress(history: PastWalks, say: Words, figure: Figure, left: float, top: float) -> None:
    """`left` and `top` are in millimetres."""
    walks, name = history.walks, _speed_name(history)
    title = say("歩行ごとの時間（分:秒）", "Time of each walk (min:s)")
    times = add_chart(figure, (left + 9, top + 6, 169, 25), title)
    times.bar(range(len(walks)), [walk.figures["duration_s"] for walk in walks], 0.6, fc=ACCENT)
    times.yaxis.set_major_locator(MaxNLocator(4, steps=[1.2, 3, 6], integer=True))
    times.yaxis.set_major_formatter(FuncFormatter(lambda seconds, _: clock(seconds)))
    speeds = add_chart(
        figure, (left + 9, top + 45, 169, 24), say(f"速さ（{say.unit}）", f"Speed ({say.unit})")
    )
    for comparable, figure_name, style, label in (
        (True, name, {"c": ACCENT, "lw": 1.0}, say(" 同じ条件", " like walks")),
        (False, "speed_m_s", {"c": MUTED, "mfc": RULE, "lw": 0}, say("その他", "others")),
    ):
        points = [
            (place, in_unit(walk.figures[figure_name], say.unit))
            for place, walk in enumerate(walks)
            if walk.comparable == comparable and figure_name in walk.figures
        ]
        if points:
            (line,) = speeds.plot(*zip(*points, strict=True), marker="o", ms=3.5, label=label)
            line.set(**style)
    if speeds.has_data():
        speeds.set_ylim(0, 1.2 * speeds.dataLim.ymax)
        legend(speeds)
    else:
        say_instead(speeds, say("速さの記録はありません", "no speed was measured"))
    for axes in (times, speeds):
        _date_axis(axes, walks)


def _date_axis(axes: Axes, walks: list[PastWalk]) -> None:
    places = range(0, len(walks), len(walks) // 12 + 1)
    axes.set_xticks(places, [f"{walks[at].started_at:%m-%d}" for at in places])
    axes.set_xlim(-0.6, max(len(walks), 6) - 0.4)
