"""Replays a recording with one estimator, or with all of them to compare."""

from dataclasses import dataclass, replace

from vrwalk.analysis.cross_checks import plate_doubts
from vrwalk.errors import InputError
from vrwalk.formats.recording import require_belt_speed
from vrwalk.gait.replay import Replay, replay
from vrwalk.gait.settings import COMPARISON_ESTIMATORS, ESTIMATORS
from vrwalk.records.replay_input import ReplayInput
from vrwalk.simulation.wandering_belt import on_wandering_belt
from vrwalk.values.recording import Recording
from vrwalk.values.walker import Step

_NEED_NO_BELT_SPEED = ("force-ratio", "push-off", "no-push-off", "two-segment")


@dataclass(frozen=True)
class Replayed:
    recording: Recording  # weighed, and on the wandering belt if that was asked for
    result: Replay  # of the chosen estimator
    runs: dict[str, list[Step]]  # by estimator
    notes: list[str]


def replay_recording(source: ReplayInput, *, compare: bool, wander: bool) -> Replayed:
    recording = source.recording
    if compare or wander or source.estimator not in _NEED_NO_BELT_SPEED:
        require_belt_speed(recording)
    result = replay(recording, source.estimator, source.person, source.settings)
    notes = [*recording.notes, *result.notes, *_warnings(recording, result)]
    recording = replace(recording, mass_kg=result.mass_kg)
    if wander:
        recording = on_wandering_belt(recording, result.mass_kg)
        result = replay(recording, source.estimator, source.person, source.settings)
    runs = {source.estimator: result.steps}
    if compare:
        runs = _run_all(replace(source, recording=recording), notes)
    return Replayed(recording, result, runs, list(dict.fromkeys(notes)))


def _warnings(recording: Recording, result: Replay) -> list[str]:
    notes = []
    if recording.belt_speed_m_s is None and not recording.overground:
        notes.append(
            "The belt's speed is unknown, so step lengths rest on the estimator alone; give "
            "--belt-speed if you know it."
        )
    return notes + [
        f"Warning: {d.reason}" for d in plate_doubts(recording, result.steps, result.mass_kg)
    ]


def _run_all(source: ReplayInput, notes: list[str]) -> dict[str, list[Step]]:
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
