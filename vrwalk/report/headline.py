"""The few figures of a walk that a therapist looks at first. No plotting code is imported."""

import math
from statistics import fmean

import msgspec
import numpy as np

from vrwalk.analysis.gait_measures import gait_measures
from vrwalk.analysis.plausibility import checked, named
from vrwalk.analysis.summary import steady_sample
from vrwalk.report.visit import Visit
from vrwalk.stepping.scores import placement_error_m, success_percent


class Headline(msgspec.Struct, frozen=True, kw_only=True):
    """A figure is None where there were too few steps, or nothing of its kind in the walk."""

    duration_s: float
    distance_m: float
    steps: int
    # From here to the variability, of steady walking: without starts, stops and rests.
    speed_m_s: float | None
    self_paced_speed_m_s: float | None  # also without the phases in which the belt led
    cadence_steps_min: float | None
    step_length_m: float | None
    step_length_ratio: float | None  # left over right
    step_time_ratio: float | None
    step_time_cv_percent: float | None
    variability_steps: int
    errands: int  # of the trips that were walked to their end
    errands_done: int
    errand_accuracy_percent: float | None
    dual_task_cost_percent: float | None
    shop_stops: int
    pauses: int
    protective_stops: int
    manual_stops: int  # of those
    has_plates: bool
    body_weight_support: float  # at Start
    # Over all the walk's challenges. The level is the mean of those that its phases reached.
    stepping_success_percent: float | None
    stepping_level: float | None
    placement_error_m: float | None


def headline_of(visit: Visit) -> Headline:
    whole, trips = visit.summary.whole, visit.trips
    self_paced = [n for n, phase in enumerate(visit.phases, start=1) if phase.mode == "self-paced"]
    # A list that the walker had no chance to finish says nothing of their accuracy.
    scored = [phase.shopping for phase in visit.phases if phase.shopping and phase.completed]
    errands, done = sum(len(trip.errands) for trip in scored), sum(t.errands_done for t in scored)
    own_m_s = checked_measures(visit, self_paced)[0]["speed_m_s"]
    challenges = [challenge for _, challenge in visit.walking.challenges]
    levels = [p.stepping.level for p in visit.phases if p.stepping and p.stepping.challenges]
    return Headline(
        duration_s=whole.measures["duration_s"],
        distance_m=visit.walking.totals["distance_m"],
        steps=int(whole.measures["strides"]),
        speed_m_s=_known(whole.measures["speed_m_s"]),
        self_paced_speed_m_s=_known(own_m_s) if visit.has_plates else None,
        cadence_steps_min=_known(whole.measures["cadence_steps_min"]) or _pod_cadence(visit),
        step_length_m=_known(whole.measures["step_length_m"]),
        step_length_ratio=_known(whole.measures["step_length_ratio"]),
        step_time_ratio=_known(whole.measures["step_time_ratio"]),
        step_time_cv_percent=_known(whole.measures["step_time_cv_percent"]),
        variability_steps=int(np.isfinite(whole.sample.clean("step_time_s")).sum()),
        errands=errands,
        errands_done=done,
        errand_accuracy_percent=100 * done / errands if errands else None,
        dual_task_cost_percent=_known(whole.measures.get("dual_task_cost_percent", math.nan)),
        shop_stops=sum(trip.stops for trip in trips),
        pauses=len(visit.pauses),
        protective_stops=len(visit.of_kind("protective_stop")),
        manual_stops=len(visit.manual_stops),
        has_plates=visit.has_plates,
        body_weight_support=visit.supports[0],
        stepping_success_percent=success_percent(challenges),
        stepping_level=fmean(levels) if levels else None,
        placement_error_m=placement_error_m(challenges),
    )


def checked_measures(visit: Visit, phases: list[int]) -> tuple[dict[str, float], list[str]]:
    """Of these phases together, with the names of those that are in doubt or withheld."""
    measures = gait_measures(steady_sample(visit.walking, phases))
    measures |= visit.walking.belt_speed_m_s(phases)
    return measures, named(checked(measures, visit.walking.doubts), measures)


def _pod_cadence(visit: Visit) -> float | None:
    counted = [rate for e in visit.of_kind("cadence") if (rate := e.data["cadence_steps_min"])]
    return float(np.median(counted)) if counted else None


def _known(value: float) -> float | None:
    return value if math.isfinite(value) else None
