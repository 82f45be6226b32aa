"""A whole walk in one process, with no clock and no picture."""

from collections.abc import Callable
from pathlib import Path

from vrwalk.control.instructions import SetIntent, SetSupport, Start
from vrwalk.control.loop import ControlLoop
from vrwalk.records.writer import RecordWriter
from vrwalk.runtime.conductor import Conductor
from vrwalk.runtime.outcome import WalkOutcome
from vrwalk.runtime.plan import WalkPlan
from vrwalk.runtime.recorder import Recorder
from vrwalk.runtime.rig_simulation import build_treadmill, winch_harness
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.values.event import Event
from vrwalk.values.status import Mode

# Twice a live block, since much of a block's cost is the same whatever its length.
_BLOCK_S = 0.02
_BLOCKS_PER_WRITE = 200
# A simulated walker who is stuck would otherwise fill the disk.
_LONGEST_WAIT_S = 60.0
_LONGEST_STANDSTILL_S = 1800.0


def simulate(
    plan: WalkPlan,
    folder: Path,
    on_event: Callable[[Event], None] = lambda _: None,
    interrupted: Callable[[], bool] = lambda: False,
) -> WalkOutcome:
    assert plan.walker is not None, "plan_walk(always_simulated=True) gives every rig a walker"
    treadmill = build_treadmill(plan.walker, plan.control)
    loop = ControlLoop(plan.control)
    if treadmill.rolling_start:
        loop.roll(treadmill.rolling_start.mass_kg, treadmill.rate_hz)
        loop.apply(Start())
    recorder = Recorder(RecordWriter.create(folder, plan.resolved_settings()))
    conductor = Conductor(plan, recorder, start=True, attended=False)
    conductor.on_event, moved_s = on_event, 0.0
    try:
        while conductor.status.mode is not Mode.ENDED:
            for _ in range(_BLOCKS_PER_WRITE):
                run_block(treadmill, loop, conductor)
                if loop.mode is Mode.ENDED:
                    break
            recorder.flush(wait=True)
            conductor.session.take_cues()
            status = conductor.status
            moved_s = status.time_s if status.belt_speed_m_s else moved_s
            patience_s = _LONGEST_WAIT_S if status.mode is Mode.WAITING else _LONGEST_STANDSTILL_S
            if status.time_s - moved_s > patience_s:
                obstacle = status.readiness.obstacle
                conductor.fail(f"The belt did not move. {obstacle.en if obstacle else ''}".strip())
                conductor.end("the belt did not move")
            if interrupted():
                conductor.end("the operator ended it", brisk=True)
    finally:
        outcome = conductor.close(folder)
    return outcome


def run_block(treadmill: SimulatedTreadmill, loop: ControlLoop, conductor: Conductor) -> None:
    for instruction in conductor.take_instructions():
        if isinstance(instruction, SetIntent):
            treadmill.intend(instruction.intent)
        else:
            loop.apply(instruction)
        if isinstance(instruction, SetSupport):
            winch_harness(treadmill, instruction.share)
    samples = treadmill.advance(_BLOCK_S)
    tick = loop.update(treadmill.time_s, samples, treadmill.belt_speed_m_s)
    if tick.command:
        treadmill.command(tick.command)
    conductor.receive(tick)
    if treadmill.finished:
        loop.sensors_finished()
