"""Decides what goes on the therapist's page."""

from dataclasses import replace

from vrwalk.report import sections
from vrwalk.report.headline import Headline, headline_of
from vrwalk.report.page import Page, Tile, Words, clock
from vrwalk.report.pdf import TITLE_LINES, clip, fit_column, height
from vrwalk.report.sections import phase_headings, phase_rows, tests_section
from vrwalk.report.visit import Visit
from vrwalk.session.protocol import as_phrase
from vrwalk.values.observations import Observations

LINES = 25  # between the charts and the footer, for the phases and the lists together
_PHASE_ROWS = (2, 10)  # the fewest that it may be squeezed to, and the most
_MOST_STOP_LINES = LINES - 2 * TITLE_LINES - 2  # of one column, which leaves room for a note
_ESTIMATORS_JA = {
    "kalman": "標準の推定",
    "kalman-song": "論文どおりの推定",
    "force-ratio": "力の比による推定",
    "push-off": "蹴り出しによる推定",
}


def tiles(figures: Headline, doubtful: list[str], say: Words) -> list[Tile]:
    def gait(label: str, name: str, pattern: str, unit: str, detail: str = "") -> Tile:
        value, in_doubt = getattr(figures, name), name in doubtful
        text = say.figure(value, pattern, in_doubt)
        if value is None:
            return Tile(label, text, measured=False)
        return Tile(label, text, unit, detail, urgent=in_doubt)

    steps, counted = figures.steps, figures.variability_steps
    speed_detail = say("立ち止まりを除く", "stops left out")
    own = say.speed_figure(figures.self_paced_speed_m_s)
    if figures.self_paced_speed_m_s and own != say.speed_figure(figures.speed_m_s):
        speed_detail = say(f"停止を除く／自由歩行 {own}", f"no stops; self-paced {own}")
    variability = gait(say("ばらつき", "Variability"), "step_time_cv_percent", "{:.1f}", "%")
    speed = gait(say("歩行速度", "Walking speed"), "speed_m_s", "{}", say.unit, speed_detail)
    counted_steps = say(f"{steps:,}歩", f"{steps:,} step{'' if steps == 1 else 's'}")
    time, distance = _time_and_distance(figures, "distance_m" in doubtful, say)
    return [
        time,
        distance._replace(detail=counted_steps),
        speed._replace(value=say.speed_figure(figures.speed_m_s, "speed_m_s" in doubtful)),
        gait(say("歩行率", "Cadence"), "cadence_steps_min", "{:.0f}", say("歩/分", "steps/min")),
        gait(say("歩幅", "Step length"), "step_length_m", "{:.2f}", "m"),
        gait(
            say("左右対称性（左÷右）", "Symmetry, left ÷ right"),
            "step_length_ratio",
            "{:.2f}",
            say("歩幅", "step length"),
            say("ステップ時間 ", "step time ")
            + say.figure(figures.step_time_ratio, "{:.2f}", "step_time_ratio" in doubtful),
        ),
        variability._replace(
            detail=say(f"ステップ時間、{counted:,}歩", f"step time CV, n = {counted:,} steps")
        ),
        _errands(figures, say) if figures.errands else _stops(figures, say),
    ]


def _time_and_distance(figures: Headline, in_doubt: bool, say: Words) -> tuple[Tile, Tile]:
    rests = say("休憩を含む", "rests included")
    return (
        Tile(say("時間", "Time"), clock(figures.duration_s), say("分:秒", "min:s"), rests),
        Tile(say("距離", "Distance"), say.figure(figures.distance_m, "{:,.0f}", in_doubt), "m"),
    )


def belt_tiles(visit: Visit, figures: Headline, say: Words) -> list[Tile]:
    """For a rig without plates, which leave out all that needs steps."""
    found = list(_time_and_distance(figures, False, say))
    if figures.speed_m_s is not None and (belt := visit.walking.moving_belt) is not None:
        source = say("ベルトの速さ", "of the belt")
        if visit.speed_is_entered:
            source = say("入力した速さから", "as entered by hand")
        found += [
            Tile(
                say("平均の速さ", "Mean speed"),
                say.speed_figure(figures.speed_m_s),
                say.unit,
                source,
            ),
            Tile(say("最高の速さ", "Top speed"), say.speed_figure(belt[:, 1].max()), say.unit),
        ]
    if cadence := figures.cadence_steps_min:
        found.append(Tile(say("歩行率", "Cadence"), f"{cadence:.0f}", say("歩/分", "steps/min")))
    return [*found, *([_errands(figures, say)] if figures.errands else []), _stops(figures, say)]


def _errands(figures: Headline, say: Words) -> Tile:
    cost = figures.dual_task_cost_percent
    return Tile(
        say("お買い物の正答率", "Errand accuracy"),
        f"{figures.errand_accuracy_percent:.0f}",
        f"% ({figures.errands_done}/{figures.errands})",
        "" if cost is None else say("二重課題コスト ", "dual-task cost ") + f"{cost:z.1f}%",
    )


def _stops(figures: Headline, say: Words) -> Tile:
    manual, pauses = figures.manual_stops, figures.pauses
    automatic = figures.protective_stops - manual
    others = say(
        f"手動停止 {manual}回、一時停止 {pauses}回", f"by hand: {manual}, pauses: {pauses}"
    )
    return Tile(
        say("保護停止", "Protective stops"),
        str(automatic),
        say("回", ""),
        others,
        urgent=automatic > 0,
    )


def build_page(
    visit: Visit, say: Words, name: str | None, observations: Observations | None = None
) -> Page:
    left = [
        sections.observations_section(observations or Observations(), say),
        tests_section(visit, say),
        sections.stepping_section(visit, say),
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

    figures, doubtful = headline_of(visit), visit.summary.whole.doubtful
    protocol = clip(say.phrase(as_phrase(visit.protocol.name)), 18)
    return Page(
        language=say.language,
        title=say("歩行レポート", "Walk report"),
        subtitle=" · ".join([protocol, *_circumstances(visit, say)]),
        who=who_line(name, visit.person.code),
        when=say.day_and_time(visit.started_at),
        tiles=tiles(figures, doubtful, say)
        if visit.has_plates
        else belt_tiles(visit, figures, say),
        phase_headings=phase_headings(say, visit.has_plates),
        phase_rows=[[clip(first, 20), *others] for first, *others in rows],
        left=fit_column(left, lines, say, keep_first=bool(overflow)),
        right=fit_column(right, lines, say, keep_first=True),
        footer=_footer(visit, say),
    )


def who_line(name: str | None, code: str) -> str:
    code = clip(code, 14)
    return " · ".join(filter(None, [clip(name or "", 25 - len(code) * 0.7), code]))


def _footer(visit: Visit, say: Words) -> list[str]:
    version = f"vrwalk {visit.software_version} · "
    uncertified = say("認証された医療機器ではありません。", "Not a certified medical device.")
    if not visit.has_plates:
        no_steps = say(
            "この機器では、歩幅や左右差は測れません。速さは、休憩を除いたベルトの速さです。",
            "This rig cannot measure steps. The speed is the belt's, without rests.",
        )
        return [no_steps, version + uncertified]
    return [
        say(
            "歩行の指標は、歩き始め・立ち止まり・休憩を除いて求めています。"
            "ベルト上の速度は床での速度と異なるため、同じ条件の歩行どうしで比べてください。",
            "Gait figures leave out starts, stops and rests. Speed on a belt differs from "
            "speed on the floor: compare only walks of one protocol and controller.",
        ),
        f"{version}{say(_ESTIMATORS_JA.get(visit.estimator, visit.estimator), visit.estimator)} · "
        + uncertified
        + say(
            "歩幅の左右比には0.1程度の誤差がありえます。",
            " Step-length symmetry can be off by 0.1.",
        ),
    ]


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
