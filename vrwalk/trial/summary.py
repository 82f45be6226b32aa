"""A trial's runs as one table, and as a row each."""

import math
from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import NamedTuple

from vrwalk.trial.runs import Run, Scores

RUN_COLUMNS = ("law", "estimator", "walker", "speed_m_s", "scenario", "seed", *Scores._fields)


class Summary(NamedTuple):
    """Of one law in one group of cases: the worst of its runs, but the mean of its shares."""

    group: str
    law: str
    runs: int
    mean_error_m_s: float
    acceleration_rms_m_s2: float
    gain_m_s: float
    rear_room_m: float
    front_room_m: float
    over_an_end: int
    monitor_share: float
    default_share: float
    stops: int


def summarise(runs: Sequence[Run]) -> list[Summary]:
    """A run in which the user's code failed counts as a stop, and gives no figures."""
    grouped: dict[str, dict[str, list[Scores]]] = {}
    for run in runs:
        grouped.setdefault(run.case.group, {}).setdefault(run.law.name, []).append(run.scores)
    return [
        _summary(group, law, scores)
        for group, laws in grouped.items()
        for law, scores in laws.items()
    ]


def run_row(run: Run) -> tuple[object, ...]:
    law, case = run.law, run.case
    speed_m_s = case.speed_m_s or None
    return (law.name, law.estimator, case.name, speed_m_s, case.scenario, case.seed, *run.scores)


def _summary(group: str, law: str, every: list[Scores]) -> Summary:
    scores = [each for each in every if not each.failure]
    return Summary(
        group,
        law,
        len(every),
        _largest(each.mean_error_m_s for each in scores),
        _largest(each.acceleration_rms_m_s2 for each in scores),
        _largest(each.gain_m_s for each in scores),
        -_largest(-each.rear_room_m for each in scores),
        -_largest(-each.front_room_m for each in scores),
        sum(min(each.rear_room_m, each.front_room_m) < 0 for each in scores),
        fmean([each.monitor_share for each in scores] or [math.nan]),
        fmean([each.default_share for each in scores] or [math.nan]),
        sum(each.stop_reason is not None for each in every),
    )


def _largest(values: Iterable[float]) -> float:
    return max((value for value in values if not math.isnan(value)), default=math.nan)
