"""The large figures at the top of the report."""

from vrwalk.report.headline import Headline
from vrwalk.report.page import Tile
from vrwalk.report.wording import Words, clock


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
