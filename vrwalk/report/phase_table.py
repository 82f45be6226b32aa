"""The report's table of phases."""

from vrwalk.report.headline import checked_measures
from vrwalk.report.visit import Visit
from vrwalk.report.wording import Words, clock

_GAIT = {
    "speed_m_s": "{:.2f}",
    "cadence_steps_min": "{:.0f}",
    "step_length_m": "{:.2f}",
    "step_time_cv_percent": "{:.1f}",
}


def phase_headings(say: Words) -> list[str]:
    return [
        say("区間", "Phase"),
        say("時間", "Time"),
        say("距離 m", "Distance m"),
        say("速度 m/s", "Speed m/s"),
        say("歩行率 歩/分", "Steps/min"),
        say("歩幅 m", "Step m"),
        say("ばらつき %", "Variability %"),
    ]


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
    gait = [
        say.figure(measures[name], pattern, name in doubtful) for name, pattern in _GAIT.items()
    ]
    if len(set(gait)) == 1:
        gait[1:] = ["", "", ""]  # "too few steps" is said once
    return [
        f"{numbers[0]}. {name}" if len(numbers) == 1 else f"{name} ×{len(numbers)}",
        clock(sum(phase.duration_s for phase in phases)),
        f"{sum(phase.distance_m for phase in phases):,.0f}",
        *gait,
    ]
