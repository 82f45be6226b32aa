"""The report's table of phases, and its lists of results, shopping, ratings, stops and notes."""

import math
from collections.abc import Iterator

from vrwalk.market.score import TripScore
from vrwalk.report.headline import checked_measures
from vrwalk.report.page import Entry, Section, Words, clock
from vrwalk.report.visit import Visit, condition_name
from vrwalk.session.results import PhaseResult, Results
from vrwalk.stepping.scores import SteppingScore
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.observations import RAIL_USES, Observations
from vrwalk.values.stops import text_of_stop

_GAIT = {
    "cadence_steps_min": "{:.0f}",
    "step_length_m": "{:.2f}",
    "step_time_cv_percent": "{:.1f}",
}

_SCALES = {
    "exertion": Phrase("きつさ", "Exertion"),
    "sickness": Phrase("気分の悪さ", "Sickness"),
    "comfort": Phrase("歩きやすさ", "Comfort"),
}
_IN_DOUBT = Phrase("センサーの値が互いに合いません", "The sensors disagree with one another")


def phase_headings(say: Words, has_plates: bool) -> list[str]:
    headings = [
        say("区間", "Phase"),
        say("時間", "Time"),
        say("距離 m", "Distance m"),
        say("速度 ", "Speed ") + say.unit,
        say("歩行率 歩/分", "Steps/min"),
        say("歩幅 m", "Step m"),
        say("ばらつき %", "Variability %"),
    ]
    return headings if has_plates else headings[: -len(_GAIT)]


def phase_rows(visit: Visit, say: Words, at_most: int) -> list[list[str]]:
    """Of the phases walked. Where they are too many, those of one name share a row; and where
    they still are, the last row takes all the rest. Numbers are those over the speed chart.
    """
    walked = [n for n, phase in enumerate(visit.phases, start=1) if phase.mode != "rest"]
    if len(walked) < 2:
        return []  # a lone phase would repeat the figures above it
    groups = [(say.phrase(visit.name_of(visit.phases[number - 1])), [number]) for number in walked]
    if len(groups) > at_most:
        pooled: dict[str, list[int]] = {}
        for name, numbers in groups:
            pooled.setdefault(name, []).extend(numbers)
        groups = list(pooled.items())
    if len(groups) > at_most:
        rest = [number for _, numbers in groups[at_most - 1 :] for number in numbers]
        groups[at_most - 1 :] = [(say("その他の区間", "Other phases"), rest)]
    return [_row(visit, name, numbers, say) for name, numbers in groups]


def _row(visit: Visit, name: str, numbers: list[int], say: Words) -> list[str]:
    phases = [visit.phases[number - 1] for number in numbers]
    measures, doubtful = checked_measures(visit, numbers)
    gait = [say.speed_figure(measures["speed_m_s"], "speed_m_s" in doubtful)]
    if visit.has_plates:
        gait += [say.figure(measures[n], pattern, n in doubtful) for n, pattern in _GAIT.items()]
        if len(set(gait)) == 1:
            gait[1:] = ["", "", ""]  # "too few steps" is said once
    elif math.isnan(measures["speed_m_s"]):
        gait = ["–"]
    return [
        f"{numbers[0]}. {name}" if len(numbers) == 1 else f"{name} ×{len(numbers)}",
        clock(sum(phase.duration_s for phase in phases)),
        f"{sum(phase.distance_m for phase in phases):,.0f}",
        *gait,
    ]


def tests_section(visit: Visit, say: Words) -> Section:
    entries = [
        Entry(
            say.phrase(phase.name),
            text + say.cut_short(phase.completed),
        )
        for phase in visit.phases
        for text in _phase_results(phase, say)
    ]
    if visit.results:
        entries += _walk_results(visit, visit.results, say)
    return Section(say("テスト結果", "Test results"), entries, label_share=0.38)


def _phase_results(phase: PhaseResult, say: Words) -> Iterator[str]:
    if test := phase.speed_test:
        text = say.speed(test.speed_m_s)
        if (after_s := test.convergence_s) is not None:
            text += say(f"、{after_s:.0f}秒で安定", f", settled in {after_s:.0f} s")
        yield text
    if walked := phase.distance_test:
        minutes = say.joined([f"{distance_m:.0f}" for distance_m in walked.minute_distances_m])
        by_minute = say(f"（1分ごと {minutes}）", f"; by minute {minutes}") if minutes else ""
        yield f"{walked.distance_m:.0f} m{by_minute}"
    if sweep := phase.sweep:
        marks = len(sweep.too_fast_m_s) + len(sweep.too_slow_m_s)
        if sweep.speed_m_s is None:
            yield say("申告不足", "too few marks")
        else:
            yield say.speed(sweep.speed_m_s) + say(f"（申告{marks}回）", f", from {marks} marks")
    if target := phase.target:
        goal, steps = say.speed(target.target_m_s), target.steps_to_reach
        error = say.figure(target.steady_error_percent, "{:+z.1f}%")
        if steps is None:
            yield say(f"{goal} に届かず", f"{goal} not reached")
        else:
            yield say(
                f"{goal} に{steps}歩、誤差 {error}", f"{goal} in {steps} steps, error {error}"
            )
    if pacer := phase.pacer:
        error = say.speed(pacer.speed_error_m_s)
        yield say(f"先導との速度差 {error}", f"{error} from the pacer (RMS)")


def _walk_results(visit: Visit, results: Results, say: Words) -> Iterator[Entry]:
    if floor := results.overground:
        trials = len(floor.trial_speeds_m_s)
        mean_of = say(f"（{trials}回の平均）", f", mean of {trials}") if trials > 1 else ""
        yield Entry(
            say("床での歩行テスト", "Overground test"), say.speed(floor.speed_m_s) + mean_of
        )
    for condition in results.conditions:
        text, cost = say.speed(condition.speed_m_s), condition.speed_cost_percent
        text += say("（中央値）", " median")
        if cost is not None and condition.condition != visit.protocol.compare_with:
            text += say(f"、コスト {cost:z.1f}%", f", cost {cost:z.1f}%")
        names = {phase.name for phase in visit.phases if phase.condition == condition.condition}
        shared = any(p.name in names and p.condition != condition.condition for p in visit.phases)
        name = condition_name(condition.condition) if shared or len(names) > 1 else names.pop()
        yield Entry(say.phrase(name), text)
    if (place_m := results.baseline_position_m) is not None:
        yield Entry(say("ベルト上の基準位置", "Usual place on belt"), f"{place_m:+z.2f} m")
    if calibration := results.calibration:
        fitted = calibration.lines is not None
        outcome = say("完了", "fitted") if fitted else say("算出できず", "could not be fitted")
        yield Entry(say("較正", "Calibration"), outcome)


def shopping_section(visit: Visit, say: Words) -> Section:
    entries = [
        Entry(say.phrase(phase.name), _trip(phase.shopping, say) + say.cut_short(phase.completed))
        for phase in visit.phases
        if phase.shopping
        and (phase.shopping.errands or phase.shopping.visits or phase.shopping.offers)
    ]
    return Section(say("買い物", "Shopping"), entries, label_share=0.38)


def _trip(trip: TripScore, say: Words) -> str:
    done, mistakes = f"{trip.errands_done}/{len(trip.errands)}", sum(trip.mistakes.values())
    parts = [say(f"購入 {trip.purchases}点", f"bought {trip.purchases}")]
    if trip.errands:
        parts = [
            say(f"正答 {done}", f"{done} right"),
            say(f"間違い {mistakes}", f"mistakes {mistakes}"),
            say(f"メモ確認 {trip.peeks}", f"peeks {trip.peeks}"),
        ]
    if trip.stops:
        stood = clock(trip.stopped_s)
        parts.append(say(f"立ち止まり{trip.stops}回 {stood}", f"stops {trip.stops} for {stood}"))
    if helped := trip.therapist_choices:
        parts.append(say(f"代理操作 {helped}", f"chosen for them {helped}"))
    return say.joined(parts)


def stepping_section(visit: Visit, say: Words) -> Section:
    scored = [(phase, phase.stepping) for phase in visit.phases if phase.stepping]
    entries = [
        Entry(say.phrase(phase.name), _stepping(score, say) + say.cut_short(phase.completed))
        for phase, score in scored
    ]
    if any(score.task == "puddles" for _, score in scored):
        only = say("足の位置のみ（高さは測れません）", "placement only, not foot height")
        entries.append(Entry(say("水たまりの評価", "Puddles score"), only))
    return Section(say("ステップ課題", "Stepping tasks"), entries, label_share=0.38)


def _stepping(score: SteppingScore, say: Words) -> str:
    if not score.challenges:
        return say("課題は出ませんでした", "no challenge was set")
    share = f"{score.successes / score.challenges:.0%} ({score.successes}/{score.challenges})"
    parts = [say("成功 ", "success ") + share, say("レベル ", "level ") + f"{score.level:.1f}"]
    if score.placement_error_m is not None:
        parts.append(say("ずれ ", "error ") + f"{100 * score.placement_error_m:.1f} cm")
    for label, time_s in (
        (say("歩き出しまで ", "start delay "), score.start_delay_s),
        (say("余裕 ", "to spare "), score.time_to_spare_s),
    ):
        if time_s is not None:
            parts.append(f"{label}{time_s:z.1f}" + say("秒", " s"))
    return say.joined(parts)


def observations_section(seen: Observations, say: Words) -> Section:
    pressures = [
        f"{when} {pressure}"
        for when, pressure in (
            (say("前", "before"), seen.pressure_before),
            (say("後", "after"), seen.pressure_after),
        )
        if pressure
    ]
    entries = [
        Entry(say("担当", "Therapist"), seen.therapist),
        Entry(say("血圧（mmHg）", "Blood pressure, mmHg"), say.joined(pressures)),
        Entry(say("手すり", "Rail"), say.phrase(RAIL_USES[seen.rail]) if seen.rail else ""),
    ]
    return Section(say("担当者の記録", "Observations"), [e for e in entries if e.text], 0.38)


def ratings_section(visit: Visit, say: Words) -> Section:
    entries = []
    for scale, name in _SCALES.items():
        values = (
            [r.value for r in visit.results.ratings if r.scale == scale] if visit.results else []
        )
        answers = [say("無回答", "no answer") if value is None else str(value) for value in values]
        if answers:
            entries.append(Entry(say.phrase(name), " → ".join(answers)))
    if pulses := [event.data["bpm"] for event in visit.of_kind("pulse")]:
        highest = say(f"最高 {max(pulses)} 拍/分", f"highest {max(pulses)} bpm")
        entries.append(Entry(say("脈拍", "Pulse"), highest))
    return Section(say("自己評価（0〜10）", "Ratings, 0 to 10"), entries, label_share=0.38)


def stops_section(visit: Visit, say: Words) -> Section:
    """A line for each reason, so that every stop is counted however many there were."""
    groups: dict[tuple[str, bool], list[Event]] = {}
    for stop in visit.of_kind("protective_stop"):
        known = text_of_stop(stop)
        groups.setdefault((say.phrase(known.why) if known else stop.detail, True), []).append(stop)
    for events, reason, urgent in (
        (
            visit.of_kind("belt_not_stopped"),
            say("ベルトの停止を確認できず", "The belt was not seen to stop"),
            True,
        ),
        (visit.pauses, say("一時停止", "Paused"), False),
    ):
        if events:
            groups[reason, urgent] = events
    entries = [
        Entry(reason, _times(events, visit.start_s), urgent)
        for (reason, urgent), events in groups.items()
    ]
    none = Entry(say("停止・一時停止はありません", "No protective stops or pauses"), "")
    return Section(say("停止", "Stops"), entries or [none], label_share=0.71)


def _times(events: list[Event], start_s: float) -> str:
    count = f"×{len(events)}: " if len(events) > 1 else ""
    return count + ", ".join(clock(event.time_s - start_s) for event in events)


def notes_section(visit: Visit, say: Words) -> Section:
    """Warnings come first, since a long list loses its end."""
    warnings = (say.phrase(doubt.brief or _IN_DOUBT) for doubt in visit.summary.doubts)
    entries = [Entry("?", text, urgent=True) for text in dict.fromkeys(warnings)]
    for event in visit.events:
        if event.kind == "note":
            text = event.detail
        elif event.kind == "speed_limit":
            limit_m_s = event.data["max_speed_m_s"]
            text = say("速度の上限 ", "Speed limit ") + (
                say("解除", "lifted") if limit_m_s is None else say.speed(limit_m_s)
            )
        elif event.kind == "support" and event.time_s > visit.start_s:
            text = say("免荷率 ", "Body-weight support ") + event.detail
        else:
            continue
        entries.append(Entry(clock(event.time_s - visit.start_s), text))
    return Section(say("メモ", "Notes"), entries, label_share=0.12)
