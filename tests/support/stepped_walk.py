"""A live walk in simulated time, which moves only when a test moves it."""

import contextlib
import dataclasses

from tests.support.launched import PATIENCE_S
from vrwalk.runtime.live_walk import LiveOptions, LiveState, LiveWalk
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.simulated_walk import SimulatedWalk


class SteppedWalk(LiveWalk):
    """Control is set up as for the real `rig`, and is given the simulated treadmill.

    `sensed` may change each block of forces in place, as that rig's plates would.
    """

    def __init__(self, folder, rig="simulated", sensed=None, **choices):
        options = WalkOptions(rig, rate_hz=200.0, **choices)
        simulated = plan_walk(options, always_simulated=True)
        plan = dataclasses.replace(plan_walk(options), walker=simulated.walker)
        super().__init__(plan, folder, LiveOptions())
        self._walk = SimulatedWalk(plan, folder, attended=True)
        self.treadmill, self.supervisor = self._walk.treadmill, self._walk.supervisor
        if sensed:
            self._sense_with(sensed)
        self.supervisor.on_event = self._tell
        self.cues = []
        self._turn_once()

    def kinds(self, kind):
        return [event for event in self.recent_events if event.kind == kind]

    def until(self, holds, at_most_s=60.0):
        end_s = self.treadmill.time_s + at_most_s
        while not holds(self.state):
            assert self.treadmill.time_s < end_s, (self.state.status, self.recent_events)
            self._turn_once()
        return self.state

    def go_on(self, duration_s):
        end_s = self.treadmill.time_s + duration_s
        return self.until(lambda state: state.status.time_s >= end_s, duration_s + 1)

    def take_request(self):
        """Waits for one from another thread, while simulated time stands still."""
        self._requests.get(timeout=PATIENCE_S)(self.supervisor)
        self._turn_once()

    def close(self):
        self.supervisor.close(self.folder)

    def _turn_once(self):
        supervisor, session = self.supervisor, self.supervisor.session
        while not self._requests.empty():
            self._requests.get()(supervisor)
        self._walk.advance()
        self.cues += [cue.kind for cue in session.take_cues()]
        self.state = LiveState(
            supervisor.status,
            session.view(),
            session.progress(),
            True,
            supervisor.totals.duration_s,
        )

    def _sense_with(self, sensed):
        advance = self.treadmill.advance

        def changed(duration_s):
            samples = advance(duration_s)
            sensed(samples.forces)
            return samples

        self.treadmill.advance = changed


def stepped_walk(folder, *arguments, **choices):
    return contextlib.closing(SteppedWalk(folder, *arguments, **choices))
