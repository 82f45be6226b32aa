"""Pools the phases of each condition, and sets them against one another."""

from statistics import fmean

from vrwalk.session.results import ConditionResult, PhaseResult


def compare_conditions(phases: list[PhaseResult], reference: str | None) -> list[ConditionResult]:
    pools: dict[str, list[PhaseResult]] = {}
    for phase in phases:
        if phase.condition and phase.speed_m_s is not None:
            pools.setdefault(phase.condition, []).append(phase)
    reference_m_s = _mean([phase.speed_m_s for phase in pools.get(reference or "", [])])
    compared = []
    for condition, pool in sorted(pools.items()):
        speed_m_s = _mean([phase.speed_m_s for phase in pool]) or 0.0
        compared.append(
            ConditionResult(
                condition,
                speed_m_s,
                _mean([phase.cadence_steps_min for phase in pool]),
                _mean([phase.step_length_m for phase in pool]),
                100 * (1 - speed_m_s / reference_m_s) if reference_m_s else None,
            )
        )
    return compared


def _mean(values: list[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None
