"""Keeps the walker on the belt, whichever law and estimator set the pace.

It reads only the common filter's position and speed. Hard bounds on the belt's speed hold for
every law. A law that is too slow for a start or a stop is also relieved by the default one, from
when the walker heads for an end until they are settled again.
"""

from vrwalk.control.pacing.follow import FollowLaw
from vrwalk.control.pacing.progress import Progress
from vrwalk.control.pacing.room import REACTION_S, carried_back_m, fastest_belt_m_s, reach_m
from vrwalk.control.pacing.settings import FollowSettings
from vrwalk.values.belt import BeltCommand, BeltLimits
from vrwalk.values.walker import WalkerState

_STANDING_ROOM_M = 0.33  # from the body to the rear end, after a stop
_EDGE_ROOM_M = 0.12  # from the feet to either end, while walking
# The walker may near a limit at this rate times the distance that is left.
_APPROACH_PER_S = 1.2
_RESPONSE_S = 0.15
# One uneven step is no reason to step in.
_DOUBT_PER_UNEVENNESS, _MOST_REAR_DOUBT_M_S = 3.0, 0.08

_RELIEF_ROOM_M = 0.15  # relief comes this much before the hard bounds
_LOOK_AHEAD_S = 1.0
_ALARMED, _SETTLED = 0.25, 0.15  # of the default law's alertness


class Relief:
    """The default law, standing by behind another."""

    def __init__(self, limits: BeltLimits, progress: Progress) -> None:
        self._active = False
        self._limits, self._progress = limits, progress
        self._law = FollowLaw(FollowSettings(), limits, progress)
        self._wish: BeltCommand | None = None

    def advance(self, state: WalkerState, baseline_m: float, walking: bool) -> BeltCommand | None:
        """The command that replaces the other law's, if one does."""
        self._wish = self._law.advance(state, baseline_m, walking) or self._wish
        if not walking:
            self._active, self._wish = True, None
        elif self._law.alertness < _SETTLED:
            self._active = False
        elif self._law.alertness > _ALARMED and self._heading_for_an_end(state.belt_speed_m_s):
            self._active = True
        return self._wish if self._active else None

    def _heading_for_an_end(self, belt_m_s: float) -> bool:
        limits, walker_m_s = self._limits, self._progress.speed_m_s
        position_m = self._progress.position_m
        soon_m = position_m + (walker_m_s - belt_m_s) * _LOOK_AHEAD_S
        carried_m = carried_back_m(walker_m_s, belt_m_s, REACTION_S, _braking_m_s2(limits))
        behind_m = limits.length_m / 2 + position_m - carried_m
        return (
            abs(soon_m) > _free_m(limits, walker_m_s) - _RELIEF_ROOM_M
            or behind_m < _STANDING_ROOM_M + _RELIEF_ROOM_M
        )


def bounded(
    wish: BeltCommand, belt_m_s: float, progress: Progress, limits: BeltLimits
) -> BeltCommand:
    """The wish itself, wherever it is safe."""
    walker_m_s, position_m = max(progress.speed_m_s, 0.0), progress.position_m
    free_m = _free_m(limits, walker_m_s)
    behind_m = position_m + limits.length_m / 2 - _STANDING_ROOM_M
    doubt_m_s = _DOUBT_PER_UNEVENNESS * progress.unevenness_m_s
    ceiling_m_s = min(doubt_m_s, _MOST_REAR_DOUBT_M_S, walker_m_s) + min(
        walker_m_s + _APPROACH_PER_S * (free_m + position_m),
        fastest_belt_m_s(walker_m_s, behind_m, _braking_m_s2(limits)),
    )
    floor_m_s = walker_m_s - _APPROACH_PER_S * (free_m - position_m) - doubt_m_s
    # Being carried off the back is the worse of the two, so the ceiling wins.
    floor_m_s = min(floor_m_s, 2 * walker_m_s, ceiling_m_s)

    response_s = _RESPONSE_S * (1 + 2 * progress.hunting.level)
    reach_m_s = wish.acceleration_m_s2 * response_s
    soon_m_s = belt_m_s + max(-reach_m_s, min(wish.speed_m_s - belt_m_s, reach_m_s))
    if floor_m_s <= soon_m_s <= ceiling_m_s:
        return wish
    bound_m_s = ceiling_m_s if soon_m_s > ceiling_m_s else floor_m_s
    speed_m_s = max(floor_m_s, min(wish.speed_m_s, ceiling_m_s))
    return BeltCommand(speed_m_s, abs(bound_m_s - belt_m_s) / response_s)


def _free_m(limits: BeltLimits, walker_m_s: float) -> float:
    """How far from the middle the body may be, while walking."""
    return max(limits.length_m / 2 - reach_m(walker_m_s) - _EDGE_ROOM_M, 0.0)


def _braking_m_s2(limits: BeltLimits) -> float:
    """A protective stop backs up a belt whose own limit is gentler."""
    return max(limits.max_acceleration_m_s2, limits.stop_deceleration_m_s2)
