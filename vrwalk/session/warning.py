"""Chooses the advance notice for the change from one phase to the next."""

from vrwalk.session import notices
from vrwalk.session.phase import Phase
from vrwalk.session.stage import Stage
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.view import Notice

_SAME_M_S = 0.02


def warning_before(
    stage: Stage, following: Phase | None, speed_m_s: float | None, belt_speed_m_s: float
) -> Notice | None:
    """None if the belt will do nothing by itself. `speed_m_s` is the next phase's, if known."""
    standing = belt_speed_m_s < MOVING_M_S
    if following is None or following.mode == "rest":
        if stage.drive == "rest" or standing:
            return None
        if stage.phase.until == "station":
            return notices.SOON_STATION
        return notices.SOON_REST if following else notices.SOON_END
    if following.belt_leads:
        if standing:
            return notices.SOON_STARTS
        if stage.drive != "fixed" or speed_m_s is None or stage.speed_m_s is None:
            return notices.SOON_LEADS
        if abs(speed_m_s - stage.speed_m_s) < _SAME_M_S:
            return None
        return notices.SOON_FASTER if speed_m_s > stage.speed_m_s else notices.SOON_SLOWER
    if following.max_speed_m_s is not None and following.max_speed_m_s < belt_speed_m_s:
        return notices.SOON_SLOWER
    return None if stage.drive == "self-paced" else notices.SOON_FOLLOWS
