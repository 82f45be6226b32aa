"""An analysis as tidy tables. Their names and columns are public."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from msgspec.structs import astuple

from vrwalk.analysis import cycles
from vrwalk.analysis.summary import Part, Summary
from vrwalk.analysis.walking import NO_PHASE, Walking, phase_numbers
from vrwalk.stepping.scores import Challenge
from vrwalk.values.recording import Channel
from vrwalk.values.signals import Floats

Tables = dict[str, pd.DataFrame]
_Curves = Iterator[tuple[list[object], Floats]]  # for each part, its keys and its strides

_CHALLENGE_WORDS = ("task", "success", "foot", "stopped")
_KEYS = ["scope", "phase", "name", "condition", "channel", "unit", "foot", "strides"]
_CYCLE_COLUMNS = [*_KEYS, "percent", "mean", "sd"]
_CYCLE_PHASE_COLUMNS = [*_KEYS, "cycle_phase", "from_percent", "to_percent", "mean", "sd"]


def tabulate(walking: Walking, summary: Summary) -> Tables:
    measures = pd.DataFrame([_keys(part) | part.measures for part in summary.parts])
    measures["doubtful"] = [" ".join(part.doubtful) for part in summary.parts]
    tables = {"measures": measures, "strides": _strides(walking)}
    tables |= _cycle_tables(walking, summary)
    if walking.challenges:
        tables["challenges"] = challenge_table(walking)
    for table in tables.values():
        table["phase"] = table["phase"].astype("Int64")
    return tables | {"notes": pd.DataFrame({"note": summary.notes}, dtype=str)}


def challenge_table(walking: Walking) -> pd.DataFrame:
    times_s = np.array([time_s for time_s, _ in walking.challenges])
    phases = phase_numbers(times_s, walking.spans)
    rows = [astuple(challenge) for _, challenge in walking.challenges]
    table = pd.DataFrame(rows, columns=list(Challenge.__struct_fields__))
    # A column that this task never fills is still one of numbers.
    table = table.astype({name: float for name in table if name not in _CHALLENGE_WORDS})
    table.insert(0, "phase", pd.Series([n or None for n in phases.tolist()], dtype="Int64"))
    table.insert(0, "time_s", times_s)
    return table


def _keys(part: Part) -> dict[str, object]:
    return {
        "scope": part.scope,
        "phase": part.phase,
        "name": part.name,
        "condition": part.condition,
    }


def _strides(walking: Walking) -> pd.DataFrame:
    columns = walking.strides
    conditions = np.array(["", *(span.condition for span in walking.spans)])
    leading = {
        "time_s": columns["time_s"],
        "foot": columns["foot"],
        "phase": np.where(columns["phase"] == NO_PHASE, np.nan, columns["phase"]),
        "condition": conditions[columns["phase"]],
        "steady": columns["steady"],
    }
    return pd.DataFrame(leading | {n: values for n, values in columns.items() if n not in leading})


def _cycle_tables(walking: Walking, summary: Summary) -> Tables:
    curves, phases = [], []
    for found in _all_curves(walking, summary):
        for keys, strides in found:
            whole, parts = cycles.spread(strides), cycles.spread(cycles.phase_means(strides))
            if whole and parts:
                row = [*keys, whole.strides]
                curves += [
                    [*row, *p] for p in zip(cycles.PERCENT, whole.mean, whole.sd, strict=True)
                ]
                for index, (phase, bounds) in enumerate(cycles.CYCLE_PHASES.items()):
                    phases.append([*row, phase, *bounds, parts.mean[index], parts.sd[index]])
    return {
        "cycles": pd.DataFrame(curves, columns=_CYCLE_COLUMNS),
        "cycle_phases": pd.DataFrame(phases, columns=_CYCLE_PHASE_COLUMNS),
    }


def _all_curves(walking: Walking, summary: Summary) -> Iterator[_Curves]:
    """A channel is given over the cycles of the leg that its name gives, or else of each leg."""
    for name, channel in walking.channels.items():
        if len(channel.times_s) > 1:
            envelope, side = cycles.emg_envelope(channel), cycles.side_of(name)
            for foot in [side] if side else ["left", "right"]:
                yield _curves(name, envelope or channel, foot, summary, of_peak=bool(envelope))
    for name, feet in walking.forces.items():
        for foot, channel in feet.items():
            yield _curves(name, channel, foot, summary, own_plate=True)


def _curves(
    name: str,
    channel: Channel,
    foot: str,
    summary: Summary,
    of_peak: bool = False,
    own_plate: bool = False,
) -> _Curves:
    strides = []
    for part in summary.parts:
        # A crossover hardly moves a cycle's heel strikes, but it does spoil its forces.
        columns = part.sample.columns
        durations_s = part.sample.clean("stride_time_s") if own_plate else columns["stride_time_s"]
        rows = (columns["foot"] == foot) & np.isfinite(durations_s)
        strides.append(cycles.stride_curves(channel, columns["time_s"][rows], durations_s[rows]))
    scale, unit = 1.0, channel.unit
    if of_peak and (whole := cycles.spread(strides[0])):
        scale, unit = 100 / whole.mean.max(), "% of peak"
    for part, curves in zip(summary.parts, strides, strict=True):
        yield [*_keys(part).values(), name, unit, foot], curves * scale
