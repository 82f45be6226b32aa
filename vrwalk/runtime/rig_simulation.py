"""The simulated treadmill for a walk, in real time or not."""

from vrwalk.control.settings import ControlSettings
from vrwalk.runtime.control_messages import SimulatedWalker
from vrwalk.simulation.treadmill import SimulatedTreadmill


def build_treadmill(walker: SimulatedWalker, settings: ControlSettings) -> SimulatedTreadmill:
    return SimulatedTreadmill(
        walker.recording or walker.name,
        length_m=settings.rig_limits.length_m,
        rate_hz=walker.rate_hz,
        seed=walker.seed,
        initial_speed_m_s=walker.initial_speed_m_s,
        yielding=walker.yielding,
        markers=settings.estimator == "push-off",
    )
