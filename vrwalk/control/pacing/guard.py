"""Overrules any law that would let the walker reach an end of the belt."""

from vrwalk.control.pacing.progress import Progress
from vrwalk.control.pacing.room import fastest_belt_m_s, reach_m
from vrwalk.values.belt import BeltCommand, BeltLimits
from vrwalk.values.walker import WalkerState

_STANDING_ROOM_M = 0.33  # from the body to the rear end, after a stop
_EDGE_ROOM_M = 0.15  # from the feet to either end, while walking
# The walker may near a limit at this rate times the distance that is left.
_APPROACH_PER_S = 1.2
_RESPONSE_S = 0.15


def guarded(
    wish: BeltCommand, state: WalkerState, progress: Progress, limits: BeltLimits
) -> BeltCommand:
    """The wish itself, wherever it is safe."""
    walker_m_s, belt_m_s = max(progress.speed_m_s, 0.0), state.belt_speed_m_s
    end_m, position_m = limits.length_m / 2, progress.position_m
    free_m = max(end_m - reach_m(walker_m_s) - _EDGE_ROOM_M, 0.0)
    floor_m_s = min(walker_m_s - _APPROACH_PER_S * (free_m - position_m), 2 * walker_m_s)
    ceiling_m_s = min(
        walker_m_s + _APPROACH_PER_S * (free_m + position_m),
        fastest_belt_m_s(
            walker_m_s,
            position_m + end_m - _STANDING_ROOM_M,
            max(limits.max_acceleration_m_s2, limits.stop_deceleration_m_s2),
        ),
    )
    # Being carried off the back is the worse of the two, so the ceiling wins.
    floor_m_s = min(floor_m_s, ceiling_m_s)

    response_s = _RESPONSE_S * (1 + 2 * progress.hunting.level)
    reach_m_s = wish.acceleration_m_s2 * response_s
    soon_m_s = belt_m_s + max(-reach_m_s, min(wish.speed_m_s - belt_m_s, reach_m_s))
    if soon_m_s > ceiling_m_s:
        speed_m_s, bound_m_s = min(wish.speed_m_s, ceiling_m_s), ceiling_m_s
    elif soon_m_s < floor_m_s:
        speed_m_s, bound_m_s = max(min(wish.speed_m_s, ceiling_m_s), floor_m_s), floor_m_s
    else:
        return wish
    return BeltCommand(max(speed_m_s, 0.0), abs(bound_m_s - belt_m_s) / response_s)
