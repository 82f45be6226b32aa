"""Files of a simulated person's steady walking."""

import numpy as np

from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.values.signals import FORCE_COLUMNS


def write_walker(path, walker, duration_s):
    """As a force table with no belt speed. Gives the truth, and the speed."""
    speed_m_s = WALKERS[walker].comfortable_speed_m_s
    treadmill = SimulatedTreadmill(walker, initial_speed_m_s=speed_m_s, rate_hz=200)
    forces = treadmill.advance(duration_s).forces
    np.savetxt(path, forces, "%.4f", ",", header=",".join(FORCE_COLUMNS), comments="")
    return treadmill.truth, speed_m_s
