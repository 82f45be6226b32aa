"""The simulated treadmill for a walk, in real time or not."""

from dataclasses import replace

from vrwalk.control.settings import ControlSettings
from vrwalk.runtime.control_messages import SimulatedWalker
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import find_walker


def build_treadmill(walker: SimulatedWalker, settings: ControlSettings) -> SimulatedTreadmill:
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


def winch_harness(treadmill: SimulatedTreadmill, share: float) -> None:
    """What the therapist does by hand on a real rig. A recorded person does as they did."""
    if treadmill.walker:
        treadmill.walker.body.supports.wanted_harness_share = share
