"""Composes what the walker sees from the state of the walk."""

from vrwalk.session import notices
from vrwalk.session.course import Course
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.shopping_view import ShoppingView
from vrwalk.values.status import Mode, Status
from vrwalk.values.view import Notice, View

_OPENING_S = 6.0
_ASTRAY_M = 0.3  # from the middle of the belt, which leaves too little room to set off


def view_of(course: Course, status: Status, starting: Notice | None) -> View:
    stage, route, speed_m_s = course.stage, course.route, status.belt_speed_m_s
    running = status.mode is Mode.RUNNING and not course.finished and starting is None
    tasked = running and course.scoring
    asking = course.interview.asking if running else None
    shopping = None if asking else _shopping(course, status, running)
    return View(
        time_s=status.time_s,
        street=route.street,
        route_m=route.place_m,
        route_speed_m_s=route.gain * speed_m_s,
        walked_m=status.belt_distance_m,
        progress=stage.progress if tasked else None,
        remaining_s=stage.remaining_s if tasked else None,
        notice=None if asking else _notice(course, status, starting, shopping),
        shopping=shopping,
        speed_target=stage.speed_target() if running else None,
        pacer_lead_m=stage.figure.lead_m if stage.figure and course.scoring else None,
        question=asking.question() if asking else None,
        beat_hz=stage.beat_hz if running else None,
        belt_speed_m_s=speed_m_s,
        prompt=stage.prompt if running else "follow-belt",
    )


def _notice(
    course: Course, status: Status, starting: Notice | None, shopping: ShoppingView | None
) -> Notice | None:
    stage = course.stage
    if status.mode is not Mode.RUNNING or course.finished:
        return notices.for_mode(status, status.belt_speed_m_s < MOVING_M_S)
    if starting or course.warning:
        return starting or course.warning
    if status.near_front:
        return notices.STEP_BACK if status.belt_speed_m_s < MOVING_M_S else notices.EASE_OFF
    if course.drive.holds_back(status.belt_speed_m_s):
        return notices.SOON_SLOWER
    if course.drive.raising_limit and stage.drive == "fixed":
        return notices.SOON_LEADS
    if stage.drive == "rest" and status.belt_speed_m_s >= MOVING_M_S:
        return notices.SLOWING
    if stage.drive == "rest" and status.walker and abs(status.walker.position_m) > _ASTRAY_M:
        return notices.TO_THE_MIDDLE
    if stage.prompt in notices.SWEEPING:
        return notices.SWEEPING[stage.prompt]
    # Shopping has its own words, and a rest leaves room for its receipt.
    if shopping and (stage.phase.errands or shopping.open_shop or shopping.receipt):
        return None
    if stage.drive == "rest" or stage.trace.elapsed_s < _OPENING_S:
        return notices.opening(stage.phase, stage.prompt)
    return None


def _shopping(course: Course, status: Status, running: bool) -> ShoppingView | None:
    if course.trip is None:
        return None
    shopping = course.trip.view()
    if shopping.receipt is None:
        return shopping if running else None
    # An empty stroll needs no receipt, and none hides a warning.
    worth_reading = shopping.basket or course.stage.phase.errands
    return shopping if worth_reading and not (status.stop_reason or course.warning) else None
