"""Runs `replay`, and prints what it found."""

from dataclasses import replace
from math import isnan
from pathlib import Path
from statistics import fmean

from msgspec.structs import astuple

from vrwalk.analysis.evidence import plate_doubts
from vrwalk.cli.gait_input import Source
from vrwalk.errors import InputError
from vrwalk.formats.recording import require_belt_speed
from vrwalk.formats.spreadsheet import write_csv
from vrwalk.gait.replay import Replay, replay
from vrwalk.gait.scoring import pelvis_of, score, settled
from vrwalk.gait.settings import COMPARISON_ESTIMATORS, ESTIMATORS
from vrwalk.simulation.wandering_belt import on_wandering_belt
from vrwalk.values.recording import Recording
from vrwalk.values.walker import Step

_NEED_NO_BELT_SPEED = ("force-ratio", "push-off", "no-push-off", "two-segment")
_LEAST_STEPS = 3


def run_replay(
    source: Source, steps_file: Path | None, plot: Path | None, compare: bool, wander: bool
) -> None:
    recording = source.recording
    if compare or wander or source.estimator not in _NEED_NO_BELT_SPEED:
        require_belt_speed(recording)
    result = replay(recording, source.estimator, source.person, source.settings)
    notes = [*recording.notes, *result.notes, *_doubts(recording, result)]
    recording = replace(recording, mass_kg=result.mass_kg)
    if wander:
        recording = on_wandering_belt(recording, result.mass_kg)
        result = replay(recording, source.estimator, source.person, source.settings)
    runs = {source.estimator: result.steps}
    if compare:
        runs = _run_all(replace(source, recording=recording), notes)
    if steps_file:
        write_csv(steps_file, Step.__struct_fields__, map(astuple, result.steps))
    if plot:
        from vrwalk.cli.gait_plots import plot_steps  # matplotlib takes long to load

        plot_steps(runs, pelvis_of(recording), plot)

    print(*dict.fromkeys(notes), sep="\n", end="\n" if notes else "")
    _print_summary(recording, source.estimator, result)
    if compare and len(result.steps) >= _LEAST_STEPS:
        _print_comparison(recording, runs)
    for label, path in (("Steps", steps_file), ("Plot", plot)):
        if path:
            print(f"{label}: {path}")


def _doubts(recording: Recording, result: Replay) -> list[str]:
    notes = []
    if recording.belt_speed_m_s is None and not recording.overground:
        notes.append(
            "The belt's speed is unknown, so step lengths rest on the estimator alone; give "
            "--belt-speed if you know it."
        )
    return notes + [
        f"Warning: {d.reason}" for d in plate_doubts(recording, result.steps, result.mass_kg)
    ]


def _run_all(source: Source, notes: list[str]) -> dict[str, list[Step]]:
    runs = {}
    for name in (*ESTIMATORS, *COMPARISON_ESTIMATORS):
        try:
            result = replay(source.recording, name, source.person, source.settings)
        except InputError:
            notes.append("The estimators that need heel markers are left out, as none were found.")
        else:
            runs[name] = result.steps
            notes += result.notes
    return runs


def _print_summary(recording: Recording, estimator: str, result: Replay) -> None:
    steps = result.steps
    count = "1 step" if len(steps) == 1 else f"{len(steps)} steps"
    crossovers = sum(step.crossover for step in steps)
    print(f"{recording.name}: {count} by {estimator}, {result.mass_kg:.1f} kg.")
    whole = [step for step in steps if not step.first]
    if len(whole) < _LEAST_STEPS:
        print("There are too few steps for any averages.")
        return
    time_s = fmean(step.step_time_s for step in whole)
    speed_m_s = fmean(step.speed_m_s * step.step_time_s for step in whole) / time_s
    groups = [sum(contact.group == group for contact in result.contacts) for group in (1, 2, 3)]
    print(f"  Speed        {speed_m_s:.3f} m/s")
    print(f"  Step length  {fmean(step.step_length_m for step in whole):.3f} m")
    print(f"  Step time    {time_s:.3f} s")
    print(f"  Crossovers   {crossovers}")
    print("  Swings       {} clean, {} partly and {} wholly contaminated".format(*groups))


def _print_comparison(recording: Recording, runs: dict[str, list[Step]]) -> None:
    pelvis = pelvis_of(recording)
    print(f"\nRMS error of step means against the {'pelvis markers' if pelvis else 'belt speed'}:")
    print(f"{'Estimator':<18}{'Mean m/s':>10}{'Error m/s':>11}{'Error %':>9}{'Position m':>12}")
    for name, steps in runs.items():
        steps = settled(steps, recording) or steps
        errors = score(steps, pelvis)
        mean_m_s = fmean(step.speed_m_s for step in steps)
        share = "" if isnan(errors.speed_share) else f"{100 * errors.speed_share:.1f}"
        position = f"{errors.position_m:.4f}" if pelvis and name.startswith("kalman") else ""
        print(f"{name:<18}{mean_m_s:>10.3f}{errors.speed_m_s:>11.4f}{share:>9}{position:>12}")
