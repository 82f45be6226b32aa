"""Gives the supervisor a simulated person's button presses, and the pace that they choose."""

from vrwalk.runtime.plan import WalkPlan
from vrwalk.runtime.supervisor import Supervisor
from vrwalk.simulation.behaviour import WalkerBehaviour
from vrwalk.values.belt import Intent


class SimulatedInput:
    """It does nothing for a real or a recorded person."""

    def __init__(self, plan: WalkPlan, supervisor: Supervisor) -> None:
        simulated = plan.walker is not None and plan.walker.recording is None
        self._behaviour = WalkerBehaviour(plan.options.seed) if simulated else None
        self._streets, self._supervisor = plan.streets, supervisor
        self._intent: Intent | None = None
        self._due_s = 0.0

    def advance(self) -> None:
        supervisor = self._supervisor
        started, time_s = supervisor.totals.started_s is not None, supervisor.status.time_s
        if self._behaviour is None or not started or time_s < self._due_s:
            return
        view = supervisor.session.view()
        intent, buttons = self._behaviour.react(view, self._streets[view.street])
        self._due_s = self._behaviour.next_look_s
        if intent != self._intent:
            self._intent = intent
            supervisor.intend(intent)
        for button in buttons:
            supervisor.press(button)
