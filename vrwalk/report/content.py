"""Decides what goes on the therapist's page."""

from dataclasses import replace

from vrwalk.report import sections
from vrwalk.report.headline import Headline, headline_of
from vrwalk.report.page import Page, Tile, Words, clock
from vrwalk.report.pdf import TITLE_LINES, clip, fit_column, height
from vrwalk.report.sections import phase_headings, phase_rows, tests_section
from vrwalk.report.visit import Visit
from vrwalk.session.protocol import as_phrase

LINES = 25  # between the charts and the footer, for the phases and the lists together
_PHASE_ROWS = (2, 10)  # the fewest that it may be squeezed to, and the most
_MOST_STOP_LINES = LINES - 2 * TITLE_LINES - 2  # of one column, which leaves room for a note


def tiles(figures: Headline, doubtful: list[str], say: Words) -> list[Tile]:
    def gait(label: str, name: str, pattern: str, unit: str, detail: str = "") -> Tile:
        value, in_doubt = getattr(figures, name), name in doubtful
        text = say.figure(value, pattern, in_doubt)
        if value is None:
            return Tile(label, text, measured=False)
        return Tile(label, text, unit, detail, urgent=in_doubt)

    steps, counted = figures.steps, figures.variability_steps
    speed_detail = say("立ち止まりを除く", "stops left out")
    own = say.figure(figures.self_paced_speed_m_s, "{:.2f}")
    if figures.self_paced_speed_m_s and own != say.figure(figures.speed_m_s, "{:.2f}"):
        speed_detail = say(f"停止を除く／自由歩行 {own}", f"no stops; self-paced {own}")
    variability = gait(say("ばらつき", "Variability"), "step_time_cv_percent", "{:.1f}", "%")
    return [
        Tile(
            say("時間", "Time"),
            clock(figures.duration_s),
            say("分:秒", "min:s"),
            say("休憩を含む", "rests included"),
        ),
        Tile(
            say("距離", "Distance"),
            say.figure(figures.distance_m, "{:,.0f}", "distance_m" in doubtful),
            "m",
            say(f"{steps:,}歩", f"{steps:,} step{'' if steps == 1 else 's'}"),
        ),
        gait(say("歩行速度", "Walking speed"), "speed_m_s", "{:.2f}", "m/s", speed_detail),
        gait(say("歩行率", "Cadence"), "cadence_steps_min", "{:.0f}", say("歩/分", "steps/min")),
        gait(say("歩幅", "Step length"), "step_length_m", "{:.2f}", "m"),
        gait(
            say("左右対称性（左÷右）", "Symmetry, left ÷ right"),
            "step_length_ratio",
            "{:.2f}",
            say("歩幅", "step length"),
            say("一歩時間 ", "step time ")
            + say.figure(figures.step_time_ratio, "{:.2f}", "step_time_ratio" in doubtful),
        ),
        variability._replace(
            detail=say(f"一歩時間の変動係数、{counted:,}歩", f"step time CV, n = {counted:,} steps")
        ),
        _errands(figures, say) if figures.errands else _stops(figures, say),
    ]


def _errands(figures: Headline, say: Words) -> Tile:
    cost = figures.dual_task_cost_percent
    return Tile(
        say("おつかいの正答率", "Errand accuracy"),
        f"{figures.errand_accuracy_percent:.0f}",
        f"% ({figures.errands_done}/{figures.errands})",
        say("二重課題コスト ", "dual-task cost ")
        + (say("未測定", "not measured") if cost is None else f"{cost:z.1f}%"),
    )


def _stops(figures: Headline, say: Words) -> Tile:
    return Tile(
        say("保護停止", "Protective stops"),
        str(figures.protective_stops),
        say("回", ""),
        say(f"一時停止 {figures.pauses}回", f"pauses: {figures.pauses}"),
        urgent=figures.protective_stops > 0,
    )


def build_page(visit: Visit, say: Words, name: str | None) -> Page:
    left = [
        tests_section(visit, say),
        sections.shopping_section(visit, say),
        sections.ratings_section(visit, say),
    ]
    stops = sections.stops_section(visit, say)
    if overflow := stops.entries[_MOST_STOP_LINES:]:
        left.insert(0, replace(stops, entries=overflow))
        stops = replace(stops, entries=stops.entries[:_MOST_STOP_LINES])
    right = [stops, sections.notes_section(visit, say)]
    stop_lines = height(right[:1]) + (TITLE_LINES + 2 if right[1].entries else 0)
    needed = max(height([section for section in left if section.entries]), stop_lines)
    fewest, most = _PHASE_ROWS
    rows = phase_rows(visit, say, min(max(LINES - TITLE_LINES - needed, fewest), most))
    if stop_lines + len(rows) + TITLE_LINES > LINES:
        rows = []  # every reason for a stop comes before the phases
    lines = LINES - (len(rows) + TITLE_LINES if rows else 0)

    code = clip(visit.person.code, 14)
    protocol = clip(say.phrase(as_phrase(visit.protocol.name)), 18)
    return Page(
        language=say.language,
        title=say("歩行レポート", "Walk report"),
        subtitle=" · ".join([protocol, *_circumstances(visit, say)]),
        who=" · ".join(filter(None, [clip(name or "", 25 - len(code) * 0.7), code])),
        when=say.day_and_time(visit.started_at),
        tiles=tiles(headline_of(visit), visit.summary.whole.doubtful, say),
        phase_headings=phase_headings(say),
        phase_rows=[[clip(first, 20), *others] for first, *others in rows],
        left=fit_column(left, lines, say, keep_first=bool(overflow)),
        right=fit_column(right, lines, say, keep_first=True),
        footer=[
            say(
                "歩行の指標は、歩き始め・立ち止まり・休憩を除いて求めています。"
                "ベルト上の速度は床での速度と異なるため、同じ条件の歩行どうしで比べてください。",
                "Gait figures leave out starts, stops and rests. Speed on a belt differs from "
                "speed on the floor: compare only walks of one protocol and controller.",
            ),
            f"vrwalk {visit.software_version} · {visit.estimator} · "
            + say(
                "認証された医療機器ではありません。歩幅の左右比には0.1程度の誤差がありえます。",
                "Not a certified medical device. Step-length symmetry can be off by 0.1.",
            ),
        ],
    )


def _circumstances(visit: Visit, say: Words) -> list[str]:
    if not visit.of_kind("started"):
        outcome = say("開始されず", "never started")
    elif not visit.of_kind("ended"):
        outcome = say("記録は途中まで", "record unfinished")
    elif visit.results and visit.results.completed:
        outcome = say("完了", "completed")
    else:
        outcome = say("途中で終了", "ended early")
    simulated = say("シミュレーション", "simulated walker") if visit.simulated else ""
    return [part for part in (outcome, _support(visit, say), simulated) if part]


def _support(visit: Visit, say: Words) -> str:
    least, most = (round(100 * pick(visit.supports)) for pick in (min, max))
    percent = f"{most}%" if least == most else say(f"{least}〜{most}%", f"{least}–{most}%")
    return say(f"免荷 {percent}", f"support {percent}") if most else ""
