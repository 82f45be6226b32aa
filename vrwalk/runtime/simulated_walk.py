"""A whole walk in one process, with no clock and no picture."""

from collections.abc import Callable
from contextlib import closing, nullcontext
from pathlib import Path

from vrwalk.control.instructions import Start
from vrwalk.hardware.belts.virtual import SimulatedBelt
from vrwalk.records.recorder import Recorder
from vrwalk.records.writer import RecordWriter
from vrwalk.runtime.belt_control import BeltControl, build_treadmill
from vrwalk.runtime.outcome import WalkOutcome
from vrwalk.runtime.plan import WalkPlan
from vrwalk.runtime.simulated_input import SimulatedInput
from vrwalk.runtime.supervisor import Supervisor
from vrwalk.runtime.user_code.code import Runner
from vrwalk.runtime.user_code.thread import ThreadRunner
from vrwalk.values.event import Event
from vrwalk.values.status import Mode

# Twice a live block, since much of a block's cost is the same whatever its length.
_BLOCK_S = 0.02
_BLOCKS_PER_WRITE = 200
# A simulated walker who is stuck would otherwise fill the disk.
_LONGEST_WAIT_S = 60.0
_LONGEST_STANDSTILL_S = 1800.0


class SimulatedWalk:
    """Calls control and the supervisor in turn, where a live walk has sockets between them."""

    def __init__(
        self, plan: WalkPlan, folder: Path, *, attended: bool, runner: Runner | None = None
    ) -> None:
        assert plan.walker is not None, "plan_walk(always_simulated=True) gives every rig a walker"
        self.treadmill = treadmill = build_treadmill(plan.walker, plan.control)
        self._control = BeltControl(plan.control, SimulatedBelt(treadmill), treadmill, runner)
        # Last, so that a walk that is refused leaves no record.
        self.recorder = Recorder(RecordWriter.create(folder, plan.resolved_settings()))
        self.supervisor = Supervisor(plan, self.recorder, start=True, attended=attended)
        self._input = SimulatedInput(plan, self.supervisor)
        if self._control.already_walking:
            self._control.apply(Start())

    @property
    def ended(self) -> bool:
        return self.supervisor.status.mode is Mode.ENDED

    def advance(self) -> None:
        """By one block of forces."""
        for instruction in self.supervisor.take_instructions():
            self._control.apply(instruction)
        samples = self.treadmill.advance(_BLOCK_S)
        self.supervisor.receive(self._control.advance(self.treadmill.time_s, samples))
        self._input.advance()


def simulate(
    plan: WalkPlan,
    folder: Path,
    on_event: Callable[[Event], None] = lambda _: None,
    interrupted: Callable[[], bool] = lambda: False,
) -> WalkOutcome:
    code = plan.options.user_code
    with closing(ThreadRunner(code)) if code else nullcontext() as runner:
        walk = SimulatedWalk(plan, folder, attended=False, runner=runner)
        return _run(walk, folder, on_event, interrupted)


def _run(
    walk: SimulatedWalk,
    folder: Path,
    on_event: Callable[[Event], None],
    interrupted: Callable[[], bool],
) -> WalkOutcome:
    supervisor = walk.supervisor
    supervisor.on_event, moved_s = on_event, 0.0
    try:
        while not walk.ended:
            for _ in range(_BLOCKS_PER_WRITE):
                walk.advance()
                if walk.ended:
                    break
            walk.recorder.flush(wait=True)
            supervisor.session.take_cues()
            status = supervisor.status
            moved_s = status.time_s if status.belt_speed_m_s else moved_s
            patience_s = _LONGEST_WAIT_S if status.mode is Mode.WAITING else _LONGEST_STANDSTILL_S
            if status.time_s - moved_s > patience_s:
                obstacle = status.readiness.obstacle
                supervisor.fail(f"The belt did not move. {obstacle.en if obstacle else ''}".strip())
                supervisor.end("the belt did not move")
            if interrupted():
                supervisor.end("the operator ended it", brisk=True)
    finally:
        outcome = supervisor.close(folder)
    return outcome
