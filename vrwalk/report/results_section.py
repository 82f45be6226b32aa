"""The report's list of test results."""

from collections.abc import Iterator

from vrwalk.report.page import Entry, Section
from vrwalk.report.visit import Visit
from vrwalk.report.wording import Words
from vrwalk.session.results import PhaseResult, Results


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
        text = f"{test.speed_m_s:.2f} m/s"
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
            yield f"{sweep.speed_m_s:.2f} m/s" + say(f"（申告{marks}回）", f", from {marks} marks")
    if target := phase.target:
        goal, steps = f"{target.target_m_s:.2f} m/s", target.steps_to_reach
        error = say.figure(target.steady_error_percent, "{:+z.1f}%")
        if steps is None:
            yield say(f"{goal} に届かず", f"{goal} not reached")
        else:
            yield say(
                f"{goal} に{steps}歩、誤差 {error}", f"{goal} in {steps} steps, error {error}"
            )
    if pacer := phase.pacer:
        error = f"{pacer.speed_error_m_s:.2f} m/s"
        yield say(f"先導との速度差 {error}", f"{error} from the pacer (RMS)")


def _walk_results(visit: Visit, results: Results, say: Words) -> Iterator[Entry]:
    if floor := results.overground:
        trials = len(floor.trial_speeds_m_s)
        mean_of = say(f"（{trials}回の平均）", f", mean of {trials}") if trials > 1 else ""
        yield Entry(
            say("床での歩行テスト", "Overground test"), f"{floor.speed_m_s:.2f} m/s{mean_of}"
        )
    for condition in results.conditions:
        text, cost = f"{condition.speed_m_s:.2f} m/s", condition.speed_cost_percent
        text += say("（中央値）", " median")
        if cost is not None and condition.condition != visit.protocol.compare_with:
            text += say(f"、コスト {cost:z.1f}%", f", cost {cost:z.1f}%")
        names = {phase.name for phase in visit.phases if phase.condition == condition.condition}
        shared = any(p.name in names and p.condition != condition.condition for p in visit.phases)
        yield Entry(condition.condition if shared or len(names) > 1 else say.phrase(*names), text)
    if (place_m := results.baseline_position_m) is not None:
        yield Entry(say("ベルト上の基準位置", "Usual place on belt"), f"{place_m:+z.2f} m")
    if calibration := results.calibration:
        fitted = calibration.lines is not None
        outcome = say("完了", "fitted") if fitted else say("算出できず", "could not be fitted")
        yield Entry(say("較正", "Calibration"), outcome)
