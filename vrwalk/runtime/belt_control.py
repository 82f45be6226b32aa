"""Joins the control loop to a belt, the same way in real time and in simulation."""

from dataclasses import replace

from vrwalk.control.instructions import Instruction, SetIntent, SetSupport
from vrwalk.control.loop import ControlLoop
from vrwalk.control.settings import ControlSettings
from vrwalk.hardware.belts.driver import BeltDriver
from vrwalk.runtime.control_process.messages import WalkerSetup
from vrwalk.runtime.user_code.code import Runner
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import find_walker
from vrwalk.values.signals import Samples
from vrwalk.values.status import Tick


def build_treadmill(walker: WalkerSetup, settings: ControlSettings) -> SimulatedTreadmill:
    share = settings.person.body_weight_support
    return SimulatedTreadmill(
        walker.recording or replace(find_walker(walker.name), harness_share=share),
        length_m=settings.rig_limits.length_m,
        rate_hz=walker.rate_hz,
        seed=walker.seed,
        initial_speed_m_s=walker.initial_speed_m_s,
        yielding=walker.yielding,
        markers=settings.estimator == "push-off",
    )


class BeltControl:
    def __init__(
        self,
        settings: ControlSettings,
        belt: BeltDriver,
        treadmill: SimulatedTreadmill | None,
        runner: Runner | None = None,
    ) -> None:
        """`treadmill` is the simulation behind `belt`, and `runner` has the user's own code."""
        self.loop = ControlLoop(settings)
        self._belt, self._treadmill, self._runner = belt, treadmill, runner
        self.already_walking = bool(treadmill and treadmill.rolling_start)
        if treadmill and treadmill.rolling_start:
            self.loop.allow_walking_start(treadmill.rolling_start.mass_kg, treadmill.rate_hz)

    def apply(self, instruction: Instruction) -> None:
        if isinstance(instruction, SetIntent):
            self._belt.intend(instruction.intent)
        else:
            self.loop.apply(instruction)
        # On a real rig the therapist adjusts the harness. A recorded person is unaffected.
        if isinstance(instruction, SetSupport) and self._treadmill and self._treadmill.walker:
            self._treadmill.walker.body.supports.wanted_harness_share = instruction.share

    def advance(self, now_s: float, samples: Samples) -> Tick:
        for reply in self._runner.replies() if self._runner else ():
            self.loop.hear(reply)
        tick = self.loop.update(now_s, samples, self._belt.speed(), self._belt.fault)
        if tick.command:
            self._belt.send(tick.command)
        if self._runner:
            self._runner.ask(self.loop.take_questions())
        if self._treadmill and self._treadmill.finished:
            self.loop.sensors_finished()
        return tick
