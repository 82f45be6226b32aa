"""Runs a user's estimator over a recording, open loop."""

from msgspec.structs import replace

from vrwalk.errors import InputError
from vrwalk.gait.replay import blocks
from vrwalk.gait.tracker import Tracker
from vrwalk.records.replay_input import ReplayInput
from vrwalk.runtime.user_code.code import UserCode
from vrwalk.runtime.user_code.functions import Functions
from vrwalk.values.user_code import SpeedFunction, State
from vrwalk.values.walker import Step

_BLOCK_ROWS = 4000


def with_own_estimates(
    steps: list[Step], source: ReplayInput, estimator: SpeedFunction
) -> list[Step]:
    """`steps` are those of `source`, which has been weighed. No belt moves, so it may be slow."""
    recording, functions = source.recording, Functions(UserCode(estimator=estimator))
    assert recording.mass_kg is not None
    tracker = Tracker(
        source.estimator, recording.mass_kg, recording.rate_hz, source.person, source.settings
    )
    speeds_m_s: dict[float, float] = {}
    for block in blocks(recording, _BLOCK_ROWS):
        states = [State.of(frame, 0.0, False) for frame in tracker.update(*block)[0]]
        reply = functions.reply(states)
        if reply.failure:
            time_s = states[len(reply.answers)].time_s
            raise InputError(f"{recording.name}, at {time_s:.2f} s: {reply.failure}; correct it.")
        for state, answer in zip(states, reply.answers, strict=True):
            if state.step and answer.estimated_m_s is not None:
                speeds_m_s[state.step.time_s] = answer.estimated_m_s
    return [replace(step, speed_m_s=speeds_m_s.get(step.time_s, step.speed_m_s)) for step in steps]
