"""Picks out the steps of a recording whose speed is known, for calibration."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from vrwalk.errors import InputError
from vrwalk.gait.direction import check_direction
from vrwalk.gait.replay import replay
from vrwalk.values.person import Person
from vrwalk.values.recording import Recording
from vrwalk.values.signals import TIME
from vrwalk.values.walker import Step

_STEADY_M_S = 0.05  # the most that the belt may change from one step to the next
_SLOWEST_M_S = 0.1


class Segment(NamedTuple):
    start_s: float
    end_s: float
    speed_m_s: float


def steps_at_known_speed(
    recording: Recording, segments: Sequence[Segment], person: Person
) -> list[Step]:
    """Each step's `belt_speed_m_s` is its speed. With no segments, the file's own is used."""
    times_s = recording.forces[:, TIME]
    for start_s, end_s, _ in segments:
        if start_s >= times_s[-1] or end_s <= times_s[0]:
            raise InputError(
                f"{recording.name} runs from {times_s[0]:g} to {times_s[-1]:g} s, so it has no "
                f"segment from {start_s:g} to {end_s:g} s: correct --segment."
            )
    if segments:
        corners = sorted((t, speed) for start, end, speed in segments for t in (start, end))
        corner_s, corner_m_s = np.array(corners).T
        recording = replace(recording, belt_speed_m_s=np.interp(times_s, corner_s, corner_m_s))
    elif recording.belt_speed_m_s is None:
        raise InputError(
            f"{recording.name} does not say how fast the belt ran: give --speed once for each "
            "file, or --segment FROM-TO:M/S for each steady part."
        )
    steps = replay(recording, person=person).steps
    check_direction(recording, steps)
    if segments:
        return [step for step in steps if any(_holds(segment, step) for segment in segments)]
    return [
        step
        for before, step, after in zip(steps, steps[1:], steps[2:], strict=False)
        if step.belt_speed_m_s > _SLOWEST_M_S
        and abs(after.belt_speed_m_s - before.belt_speed_m_s) < 2 * _STEADY_M_S
    ]


def _holds(segment: Segment, step: Step) -> bool:
    return segment.start_s <= step.time_s - step.step_time_s and step.time_s <= segment.end_s
