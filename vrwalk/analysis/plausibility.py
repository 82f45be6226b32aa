"""The last check of every result: against the limits of human walking, and each doubt."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fnmatch import fnmatchcase

from vrwalk.values.language import Phrase
from vrwalk.values.recording import BY_THE_BELT, Doubt

_TIMES = ("cadence_*", "*_time_*", "stance_*", "swing_*", "double_support_*")
# A measure beyond these is impossible in walking, so it and its related measures are withheld.
_LIMITS: dict[str, tuple[float, float, tuple[str, ...]]] = {
    "speed_m_s": (0.0, 4.5, BY_THE_BELT),
    "stride_length_m": (0.0, 2.8, BY_THE_BELT),
    "cadence_steps_min": (15.0, 260.0, (*_TIMES, *BY_THE_BELT)),
    "step_width_m": (0.0, 0.6, ("step_width_*", "*lateral*")),
    "propulsion_bw": (-0.1, 0.8, ("propulsion_*", "force_ratio")),
}
# A walker's stance is over half of the stride, but a sensor on the shoe misses some of it.
_LEAST_STANCE_PERCENT = 45.0
_QUICKEST_USUAL_STEPS_MIN = 170.0
_IMPOSSIBLE = Phrase("ありえない値のため表示しません", "Impossible for a walker, so left out")


def limit_doubts(measures: dict[str, float]) -> Iterator[Doubt]:
    for name, (low, high, akin) in _LIMITS.items():
        if (value := measures.get(name, math.nan)) < low or value > high:
            reason = (
                f"{name} comes to {value:.3g}, and a walker's is {low:g} to {high:g}; check the "
                "file's units and clock, and the options."
            )
            yield Doubt(reason, akin, withheld=True, brief=_IMPOSSIBLE)
    if (stance := measures.get("stance_percent", math.nan)) < _LEAST_STANCE_PERCENT:
        yield Doubt(
            f"Each foot is down for {stance:.0f}% of its stride: this is running, or nearly, and "
            "these measures are made for walking.",
            (*_TIMES, *BY_THE_BELT),
            brief=Phrase("走行の可能性があります", "This looks like running"),
        )
    elif measures.get("cadence_steps_min", math.nan) > _QUICKEST_USUAL_STEPS_MIN:
        yield Doubt(
            f"Over {_QUICKEST_USUAL_STEPS_MIN:.0f} steps a minute is rare in walking; check the "
            "file's rate, and that steps were not given for strides.",
            _TIMES,
            brief=Phrase("歩行率が通常より高すぎます", "The cadence is unusually high"),
        )


def named(doubts: Iterable[Doubt], names: Iterable[str]) -> list[str]:
    """Those of `names` that any of the doubts bears on."""
    patterns = [pattern for doubt in doubts for pattern in doubt.measures]
    return [name for name in names if any(fnmatchcase(name, pattern) for pattern in patterns)]


def checked(measures: dict[str, float], doubts: Iterable[Doubt]) -> list[Doubt]:
    """Withholds measures, in place. Returns the doubts that apply, with the measures affected."""
    given = [name for name, value in measures.items() if math.isfinite(value)]
    bearing = [
        replace(doubt, measures=tuple(names))
        for doubt in (*doubts, *limit_doubts(measures))
        if (names := named([doubt], given))
    ]
    for name in named([doubt for doubt in bearing if doubt.withheld], given):
        measures[name] = math.nan
    return bearing


def warning(doubt: Doubt) -> str:
    if not doubt.measures:
        return f"Warning: {doubt.reason}"
    shown, more = doubt.measures[:4], len(doubt.measures) - 4
    which = ", ".join(shown) + (f" and {more} more" if more > 0 else "")
    return f"Warning: {doubt.reason} {'Withheld' if doubt.withheld else 'In doubt'}: {which}."
