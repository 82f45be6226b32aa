"""Composes what the walker sees from the state of the walk."""

from vrwalk.session import notices
from vrwalk.session.sequence import PhaseSequence
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.history import Journey
from vrwalk.values.shopping_view import ShoppingView
from vrwalk.values.status import Mode, Status
from vrwalk.values.view import Notice, View

_OPENING_S = 6.0
_OFF_CENTRE_M = 0.3  # from the middle of the belt, which leaves too little room to set off

_THERAPISTS_TURN = (Mode.WAITING, Mode.PAUSED, Mode.STOPPED)


def view_of(sequence: PhaseSequence, status: Status, starting: Notice | None) -> View:
    current, route, speed_m_s = sequence.current, sequence.route, status.belt_speed_m_s
    running = status.mode is Mode.RUNNING and not sequence.finished and starting is None
    tasked = running and sequence.scoring
    asking = sequence.questionnaire.asking if running else None
    shopping = None if asking else _shopping(sequence, status, running)
    notice = None if asking else _notice(sequence, status, starting, shopping)
    return View(
        time_s=status.time_s,
        street=route.street,
        route_m=route.place_m,
        route_speed_m_s=route.gain * speed_m_s,
        walked_m=status.belt_distance_m,
        progress=current.progress if tasked else None,
        remaining_s=current.remaining_s if tasked else None,
        notice=notice and notices.for_belt(notice, sequence.belt, speed_m_s < MOVING_M_S),
        shopping=shopping,
        speed_target=current.speed_target() if running else None,
        pacer_lead_m=current.pacer.lead_m if current.pacer and sequence.scoring else None,
        question=asking.question() if asking else None,
        beat_hz=current.beat_hz if running else None,
        belt_speed_m_s=speed_m_s,
        prompt=current.prompt if running else "follow-belt",
        under_way=status.mode not in _THERAPISTS_TURN or status.belt_speed_m_s >= MOVING_M_S,
        journey=_journey(sequence, status, shopping),
        stepping=current.stepping.view() if current.stepping and tasked else None,
    )


def _journey(
    sequence: PhaseSequence, status: Status, shopping: ShoppingView | None
) -> Journey | None:
    """A map takes some looking at, so it is shown only while the belt is still."""
    over = status.mode is Mode.ENDED or (shopping and shopping.receipt)
    calm = status.belt_speed_m_s < MOVING_M_S and not (status.stop_reason or sequence.warning)
    before_m, walked_m = sequence.history.distance_m, round(status.belt_distance_m)
    return Journey(before_m, before_m + walked_m) if over and calm and walked_m else None


def _notice(
    sequence: PhaseSequence, status: Status, starting: Notice | None, shopping: ShoppingView | None
) -> Notice | None:
    current = sequence.current
    if status.mode is not Mode.RUNNING or sequence.finished:
        return notices.for_mode(status, status.belt_speed_m_s < MOVING_M_S)
    if starting or sequence.warning:
        return starting or sequence.warning
    if status.near_front:
        return notices.STEP_BACK if status.belt_speed_m_s < MOVING_M_S else notices.EASE_OFF
    if sequence.pace_setting.holds_back(status.belt_speed_m_s):
        return notices.SOON_SLOWER
    if sequence.pace_setting.raising_limit and current.belt_mode == "fixed":
        return notices.SOON_LEADS
    if current.belt_mode == "rest" and status.belt_speed_m_s >= MOVING_M_S:
        return notices.SLOWING
    if (
        current.belt_mode == "rest"
        and status.walker
        and abs(status.walker.position_m) > _OFF_CENTRE_M
    ):
        return notices.TO_THE_MIDDLE
    if current.prompt in notices.SWEEPING:
        return notices.SWEEPING[current.prompt]
    if current.stepping and sequence.scoring and (signal := current.stepping.view().signal):
        return notices.RED_SIGNAL if signal.green_s is None else notices.GREEN_SIGNAL
    # Shopping shows its own messages, and a rest leaves room for its receipt.
    if shopping and (current.phase.errands or shopping.open_shop or shopping.receipt):
        return None
    if current.belt_mode == "rest" or current.log.elapsed_s < _OPENING_S:
        return notices.opening(current.phase, current.prompt)
    return None


def _shopping(sequence: PhaseSequence, status: Status, running: bool) -> ShoppingView | None:
    if sequence.shopping_trip is None:
        return None
    shopping = sequence.shopping_trip.view()
    if shopping.receipt is None:
        return shopping if running else None
    # An empty stroll needs no receipt, and none hides a warning.
    worth_reading = shopping.basket or sequence.current.phase.errands
    return shopping if worth_reading and not (status.stop_reason or sequence.warning) else None
