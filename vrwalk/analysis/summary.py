"""Every measure, for a whole recording and for each of its phases and conditions."""

import math
from dataclasses import dataclass, replace

import numpy as np

from vrwalk.analysis.gait_measures import LEAST_FOR_MEAN, Sample, gait_measures, select
from vrwalk.analysis.plausibility import checked, named, warning
from vrwalk.analysis.variability import LengthCurve, fit_length_curve, variability_measures
from vrwalk.analysis.walking import Walking, phase_numbers
from vrwalk.stepping.scores import placement_error_m, success_percent
from vrwalk.values.recording import Doubt

REFERENCE_CONDITION = "self-varied"


@dataclass(frozen=True)
class Part:
    scope: str  # "whole", "phase" or "condition"
    phase: int | None
    name: str
    condition: str
    sample: Sample
    measures: dict[str, float]  # NaN where there were too few strides
    doubts: list[Doubt]  # each names the measures that it bears on

    @property
    def doubtful(self) -> list[str]:
        """The measures that are flagged or withheld."""
        return named(self.doubts, self.measures)


@dataclass(frozen=True)
class Summary:
    parts: list[Part]  # the whole comes first
    curve: LengthCurve | None  # what deviations and forward placement are taken against
    notes: list[str]  # with a warning for each doubt
    doubts: list[Doubt]  # of any part

    @property
    def whole(self) -> Part:
        return self.parts[0]


def steady_sample(
    walking: Walking, phases: list[int] | None = None, dfa_boxes: tuple[int, ...] | None = None
) -> Sample:
    rows = walking.strides["steady"]
    if phases is not None:
        rows = rows & np.isin(walking.strides["phase"], phases)
    return Sample(select(walking.strides, rows), dfa_boxes)


def preferred_curve(walking: Walking) -> LengthCurve | None:
    """From the self-varied condition, as Ojeda's is; without one, from all the steady strides."""
    if "stride_length_m" not in walking.strides:
        return None
    return fit_length_curve(steady_sample(walking, _conditions(walking).get(REFERENCE_CONDITION)))


def summarise(
    walking: Walking, reference: LengthCurve | None = None, dfa_boxes: tuple[int, ...] | None = None
) -> Summary:
    curve = reference or preferred_curve(walking)

    def part(scope: str, name: str, condition: str, phases: list[int] | None) -> Part:
        sample = steady_sample(walking, phases, dfa_boxes)
        measures = _totals(walking, phases) | {"steady_strides": len(sample)}
        measures |= gait_measures(sample) | variability_measures(sample, curve)
        measures |= walking.belt_speed_m_s(phases)
        measures |= _stepping(walking, phases)
        number = phases[0] if phases and scope == "phase" else None
        if scope == "condition":
            measures |= walking.condition_totals.get(name, {})
        if scope == "whole" and "stride_length_deviation_m" in measures and reference is None:
            measures["stride_length_deviation_m"] = math.nan  # it would be measured against itself
        doubts = checked(measures, walking.doubts)
        return Part(scope, number, name, condition, sample, measures, doubts)

    parts = [part("whole", "", "", None)]
    parts += [
        part("phase", span.name, span.condition, [number])
        for number, span in enumerate(walking.spans, start=1)
        if not span.resting
    ]
    parts += [
        part("condition", name, name, phases) for name, phases in _conditions(walking).items()
    ]
    whole = parts[0].measures
    notes = list(walking.notes)
    # A doubt may be the very reason why there is nothing to measure.
    doubts = {doubt.reason: replace(doubt, measures=()) for doubt in walking.doubts}
    doubts |= {doubt.reason: doubt for own in reversed(parts) for doubt in own.doubts}
    notes += map(warning, doubts.values())
    if walking.moving_belt is not None:
        notes.append(
            "This rig has no force plates: the speed is the belt's, and steps are unknown."
        )
    elif len(parts[0].sample) < LEAST_FOR_MEAN:
        notes.append("There were too few steps of steady walking to measure.")
    if math.isfinite(whole["stride_time_dfa_alpha"]):
        sizes = (
            ", ".join(map(str, dfa_boxes)) if dfa_boxes else "20 sizes, log-spaced from 4 to N/4"
        )
        notes.append(f"DFA's boxes, in strides of one foot: {sizes}.")
        if len(np.unique(walking.strides["foot"])) > 1:
            notes.append(
                f"strides ({whole['strides']}) counts both feet, while DFA takes each foot's own "
                f"series, of up to {whole['dfa_strides']} (dfa_strides)."
            )
    return Summary(parts, curve, notes, list(doubts.values()))


def _stepping(walking: Walking, phases: list[int] | None) -> dict[str, float]:
    if not walking.challenges:
        return {}
    numbers = phase_numbers(np.array([time_s for time_s, _ in walking.challenges]), walking.spans)
    own = [
        challenge
        for number, (_, challenge) in zip(numbers, walking.challenges, strict=True)
        if phases is None or number in phases
    ]
    found = {
        "challenge_count": len(own),
        "stepping_success_percent": success_percent(own),
        "placement_error_m": placement_error_m(own),
    }
    return {name: math.nan if value is None else value for name, value in found.items()}


def _conditions(walking: Walking) -> dict[str, list[int]]:
    conditions: dict[str, list[int]] = {}
    for number, span in enumerate(walking.spans, start=1):
        if span.condition and not span.resting:
            conditions.setdefault(span.condition, []).append(number)
    return conditions


def _totals(walking: Walking, phases: list[int] | None) -> dict[str, float]:
    if phases is None:
        return walking.totals | {"strides": len(walking.strides["foot"])}
    totals = [walking.spans[number - 1].totals for number in phases]
    summed = {name: sum(span[name] for span in totals) for name in totals[0]}
    return summed | {"strides": int(np.isin(walking.strides["phase"], phases).sum())}
