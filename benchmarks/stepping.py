"""The stepping tasks. `python -m benchmarks.stepping [WALKS]` takes about 15 minutes."""

import sys
from collections import Counter
from dataclasses import replace
from statistics import fmean
from typing import Any, get_args

import numpy as np

from benchmarks.recordings import DATA
from benchmarks.stepping_trials import (
    FOOT_MARKERS,
    HardWalk,
    Safety,
    SteppingWalk,
    hard_walk,
    real_footprints,
)
from benchmarks.table import Row, show
from vrwalk.simulation.walker.profiles import WALKERS, WalkerProfile
from vrwalk.stepping.settings import SteppingSettings, SteppingTask

# The tasks were designed with lower seeds in view.
FIRST_SEED = 5000
_STONES = SteppingSettings(task="stepping-stones", min_level=5, max_level=5)


def measure(walks: int = 200) -> list[Row]:
    rows = [*_footprint_rows(), *_recovery_rows(), *_chance_rows(), *_adaptation_rows()]
    return rows + safety_rows([hard_walk(FIRST_SEED + seed) for seed in range(walks)])


def _walker(name: str, **traits: Any) -> WalkerProfile:
    return replace(WALKERS[name], freeze_every_s=None, **traits)


def _footprint_rows() -> list[Row]:
    rows = []
    for name in FOOT_MARKERS if DATA.is_dir() else ():
        feet = real_footprints(DATA, name)
        errors_cm, first_cm = (100 * np.hypot(*e.T) for e in (feet.errors_m, feet.first_errors_m))
        measured = (
            f"{len(errors_cm)} of {feet.heel_strikes} placed, "
            f"{np.sum(errors_cm <= 5)} within 5 cm; "
            f"median {np.median(errors_cm):.1f} cm, worst {errors_cm.max():.1f}; first shown "
            f"{np.median(first_cm):.1f} cm off, after {1000 * np.median(feet.delays_s):.0f} ms, "
            f"worst {1000 * feet.delays_s.max():.0f}"
        )
        rows.append(Row(f"Footprints: {name}", measured, "5 cm", met=bool(errors_cm.max() <= 5)))
    return rows


def _recovery_rows() -> list[Row]:
    rows = []
    for name in WALKERS:
        found_cm, delays_s = {}, {}
        for seed, error_cm in enumerate((2, 4, 8), start=FIRST_SEED):
            walk = SteppingWalk(_walker(name, aiming_error_m=error_cm / 100), _STONES, seed)
            if found_m := walk.run(90).score.placement_error_m:
                found_cm[error_cm] = 100 * found_m
        for seed, response_s in enumerate((0.3, 0.9), start=FIRST_SEED):
            crossing = SteppingSettings(task="crossing")
            walk = SteppingWalk(_walker(name, response_s=response_s), crossing, seed)
            while len(walk.challenges) < 3 and len(walk.loop.truth.heel_strikes) < 150:
                if walk.run(1).loop.stop_reason:
                    break
            if walk.score.start_delay_s is not None:
                delays_s[response_s] = walk.score.start_delay_s
        for what, found, within in (("Aiming, cm", found_cm, 2), ("Response, s", delays_s, 0.1)):
            measured = "; ".join(f"{known} as {value:.2f}" for known, value in found.items())
            misses = [abs(value - known) for known, value in found.items()]
            met = all(miss <= within for miss in misses) if misses else None
            rows.append(Row(f"{what}: {name}", measured or "not set", str(within), met=met))
    return rows


def _chance_rows() -> list[Row]:
    rows = []
    for task in get_args(SteppingTask):
        settings = SteppingSettings(task=task, min_level=5, max_level=5)
        walks = [
            SteppingWalk(_walker("older"), settings, FIRST_SEED + seed, heeds=False).run(120)
            for seed in range(6)
        ]
        challenges = [each for walk in walks for each in walk.challenges]
        success = fmean(each.success for each in challenges)
        chance = fmean(each.chance or 0.0 for each in challenges)
        measured = f"{success:.0%} of {len(challenges)}; chance is {chance:.0%}"
        rows.append(Row(f"Ignored: {task}", measured, "chance", met=success < chance + 0.1))
    return rows


def _adaptation_rows() -> list[Row]:
    rows = []
    cases: tuple[tuple[SteppingTask, float], ...] = (("stepping-stones", 0.08), ("puddles", 0.04))
    for task, error_m in cases:
        profile = _walker("older", aiming_error_m=error_m)
        walk = SteppingWalk(profile, SteppingSettings(task=task), FIRST_SEED).run(600)
        settled = walk.challenges[len(walk.challenges) // 3 :]
        success, level = fmean(c.success for c in settled), fmean(c.level for c in settled)
        measured = f"{success:.0%} of {len(settled)}, at level {level:.1f}"
        rows.append(Row(f"Adapting: {task}", measured, "80%", met=abs(success - 0.8) < 0.05))
    return rows


def safety_rows(walks: list[HardWalk]) -> list[Row]:
    rows = []
    parts: dict[str, list[tuple[HardWalk, Safety]]] = {
        "before any challenge": [(walk, walk.setting_off) for walk in walks],
        "in the task": [(walk, walk.in_task) for walk in walks if walk.in_task],
    }
    for when, part in parts.items():
        off = Counter(f"{walk.walker} {walk.task}" for walk, safety in part if safety.off_belt)
        stops = Counter(f"{w.walker} {s.stop_reason.value}" for w, s in part if s.stop_reason)
        heel_m = min((safety.rearmost_heel_m for _, safety in part), default=0.0)
        toe_m = max((safety.foremost_toe_m for _, safety in part), default=0.0)
        what = f"{len(part)} walks at the hardest level, {when}"
        rows += [
            Row(
                f"{what}: a foot over an end",
                f"{off.total()} {dict(off)}; from {heel_m:.2f} to {toe_m:.2f} m",
                "none",
                met=not off,
            ),
            Row(
                f"{what}: protective stops",
                f"{stops.total()} {dict(stops)}",
                "under 2%",
                met=stops.total() < 0.02 * len(walks),
            ),
        ]
    asked = sum(walk.challenges for walk in walks)
    idle = Counter(f"{walk.walker} {walk.task}" for walk in walks if not walk.challenges)
    return [*rows, Row("Challenges in those walks", f"{asked}; none in {dict(idle)}")]


if __name__ == "__main__":
    show(measure(*map(int, sys.argv[1:2])))
