"""What the live page is told, several times a second."""

from typing import Literal

import msgspec

from vrwalk.console.japanese import in_japanese
from vrwalk.console.live.attended_walk import AttendedWalk
from vrwalk.console.log_lines import LogLine, log_lines
from vrwalk.market.street import Street
from vrwalk.runtime.live_walk import LiveState
from vrwalk.session.protocol import as_phrase
from vrwalk.session.results import Progress
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import ShoppingView
from vrwalk.values.stops import StopReason, stop_text

_LOG_LENGTH = 30


class Checks(msgspec.Struct, frozen=True):
    """The list to be ticked before Start. Null does not apply to this rig."""

    rig: bool
    zeroing: bool | None
    weight: bool | None
    picture: bool | None
    harness: bool | None
    mass_kg: float | None
    baked_share: float | None = None  # while the street is being built for the first time


class ProtectiveStop(msgspec.Struct, frozen=True):
    reason: StopReason
    why: Phrase
    remedy: Phrase


class Readings(msgspec.Struct, frozen=True, kw_only=True):
    """Lengths on the belt are from its middle: x to the right and y forward."""

    time_s: float  # the walk's clock, which begins when the rig is opened
    elapsed_s: float  # since Start
    belt_speed_m_s: float
    belt_distance_m: float
    position_m: float | None
    cadence_steps_min: float | None
    step_length_ratio: float | None  # left over right
    speed_history: list[tuple[float, float]]  # time_s, belt_speed_m_s
    pressure_trace_m: list[tuple[float, float]]  # x and y of the centre of pressure, oldest first
    progress: Progress
    street: str
    route_m: float
    shopping: ShoppingView | None
    entered_m_s: float | None = None  # of a treadmill that is not connected


class Live(msgspec.Struct, frozen=True, kw_only=True):
    """The walk that is open, or else the last one."""

    mode: Literal["none", "opening", "waiting", "running", "paused", "stopped", "ending", "ended"]
    open: bool = False
    walk_id: str | None = None  # null for the demo's walk
    kept: bool = False  # once it is no longer open: whether it has been filed
    failure: str | None = None
    failure_ja: str | None = None
    can_start: bool = False
    awaits_confirmation: bool = False  # paused until Start confirms that a fixed belt may set off
    obstacle: Phrase | None = None
    checks: Checks | None = None
    stop: ProtectiveStop | None = None
    readings: Readings | None = None
    log: list[LogLine] = []


class LivePlan(msgspec.Struct, frozen=True, kw_only=True):
    """What does not change during the walk."""

    walk_id: str | None
    person_id: str | None
    code: str
    name: str
    protocol_name: Phrase
    simulated: bool
    moves_a_motor: bool
    has_plates: bool
    belt_length_m: float
    max_speed_m_s: float
    pulse_pause_bpm: int | None
    streets: dict[str, Street]
    sets_speed: bool  # whether vrwalk does, so that a speed limit holds
    stopped_by_hand: bool  # vrwalk cannot stop this belt
    speed_is_entered: bool


def live_plan(attended: AttendedWalk) -> LivePlan:
    plan, member = attended.walk.plan, attended.member
    limits = plan.control.limits()
    return LivePlan(
        walk_id=attended.entry.id if attended.entry else None,
        person_id=member.id if member else None,
        code=member.code if member else "",
        name=member.name if member else "",
        protocol_name=as_phrase(plan.protocol.name),
        simulated=plan.rig.simulated,
        moves_a_motor=plan.rig.moves_a_motor,
        has_plates=plan.control.has_plates,
        belt_length_m=limits.length_m,
        max_speed_m_s=limits.max_speed_m_s,
        pulse_pause_bpm=plan.options.person.pulse_pause_bpm,
        streets=plan.streets,
        sets_speed=plan.rig.belt.follows_commands,
        stopped_by_hand=plan.rig.stopped_by_hand,
        speed_is_entered=plan.rig.speed_is_entered,
    )


def snapshot(attended: AttendedWalk | None) -> Live:
    if attended is None:
        return Live(mode="none")
    is_open, state, obstacle = attended.is_open, attended.walk.state, attended.obstacle()
    reason, busy = (state.status.stop_reason, state.status.stopped_busy) if state else (None, False)
    return Live(
        mode="ended" if not is_open else state.status.mode.value if state else "opening",
        open=is_open,
        walk_id=attended.entry.id if attended.entry else None,
        kept=attended.kept,
        failure=attended.failure,
        failure_ja=attended.failure and in_japanese(attended.failure),
        can_start=obstacle is None,
        awaits_confirmation=bool(is_open and state and state.status.awaits_confirmation),
        obstacle=obstacle,
        checks=_checks(attended, state),
        stop=ProtectiveStop(reason, *stop_text(reason, busy)) if reason else None,
        readings=_readings(attended, state) if state and is_open else None,
        log=log_lines(list(attended.log))[-_LOG_LENGTH:] if is_open else [],
    )


def _checks(attended: AttendedWalk, state: LiveState | None) -> Checks:
    has_plates = attended.walk.plan.control.has_plates
    ready = state.status.readiness if state else None
    return Checks(
        rig=bool(ready and ready.belt and (ready.forces or not has_plates)),
        zeroing=bool(ready and ready.zeroed) if has_plates else None,
        weight=bool(ready and ready.mass_kg) if has_plates else None,
        picture=bool(state and state.display_ready) if attended.has_picture else None,
        harness=attended.harness if attended.needs_harness else None,
        mass_kg=ready.mass_kg if ready else None,
        baked_share=state.baked_share if state and not state.display_ready else None,
    )


def _readings(attended: AttendedWalk, state: LiveState) -> Readings:
    status, gauges = state.status, attended.gauges
    return Readings(
        time_s=status.time_s,
        elapsed_s=state.elapsed_s,
        belt_speed_m_s=status.belt_speed_m_s,
        belt_distance_m=status.belt_distance_m,
        position_m=status.walker.position_m if status.walker else None,
        cadence_steps_min=gauges.cadence_steps_min(),
        step_length_ratio=gauges.step_length_ratio(),
        speed_history=list(gauges.speeds),
        pressure_trace_m=list(gauges.pressure),
        progress=state.progress,
        street=state.view.street,
        route_m=state.view.route_m,
        shopping=state.view.shopping,
        entered_m_s=state.entered_m_s,
    )
