"""How much belt a walker takes up, and how much they need behind them to stop."""

import math

# From a change in the walker's speed to the belt's answer: filter, command spacing and motor.
REACTION_S = 0.3
WALKER_BRAKING_M_S2 = 1.0


def reach_m(speed_m_s: float) -> float:
    """How far ahead of the body the toes land, which is about how far behind it they leave."""
    return 0.2 + 0.25 * min(max(speed_m_s, 0.0), 2.0)


def carried_back_m(
    walker_m_s: float, belt_m_s: float, reaction_s: float, deceleration_m_s2: float
) -> float:
    """How far back the walker ends up, if they stop now and the belt follows."""
    walker_m_s = max(walker_m_s, 0.0)
    belt_m = belt_m_s * reaction_s + belt_m_s**2 / (2 * deceleration_m_s2)
    return belt_m - walker_m_s**2 / (2 * WALKER_BRAKING_M_S2)


def fastest_belt_m_s(walker_m_s: float, room_m: float, deceleration_m_s2: float) -> float:
    """The speed at which `carried_back_m` is just `room_m`."""
    room_m += max(walker_m_s, 0.0) ** 2 / (2 * WALKER_BRAKING_M_S2)
    waiting_m_s = deceleration_m_s2 * REACTION_S
    return math.sqrt(waiting_m_s**2 + 2 * deceleration_m_s2 * max(room_m, 0.0)) - waiting_m_s
