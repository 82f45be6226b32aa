"""One walk as the therapist attends it: its latest readings, and what they may do to it."""

import math
from collections import deque
from concurrent.futures import Future
from statistics import fmean

from vrwalk.clinic.people import Member
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.walks import WalkEntry
from vrwalk.console.access import require_key
from vrwalk.console.japanese import translated
from vrwalk.console.live.stream import Stream
from vrwalk.console.log_lines import LOGGED_KINDS
from vrwalk.runtime.live_walk import LiveWalk
from vrwalk.session.actions import Action, BeltSpeed, LimitSpeed, Marker, Note, Overground, Rate
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.status import Mode, Tick
from vrwalk.values.walker import Step

_SPEED_EVERY_S, _SPEED_SPAN_S = 0.5, 120.0
_PRESSURE_EVERY_S, _PRESSURE_SPAN_S = 0.03, 3.0
_STEPS = 12
_LEAST_STEPS_A_SIDE = 2
_STANDING_AFTER_S = 3.0

_STALE_START_S = 3.0
_OPENING = Phrase("機器に接続しています", "Connecting to the rig")
_NO_PICTURE = Phrase("映像を準備しています", "Waiting for the picture")
_NO_HARNESS = Phrase("ハーネスの装着を確認してください", "Confirm that the harness is on")
_UNDER_WAY = Phrase("歩行はすでに始まっています", "The walk is already under way")
_OVER = Phrase("この歩行は終了しました", "This walk is over")
_STALE = Phrase(
    "開始の操作が遅れて届きました。もう一度押してください", "That Start came late: press it again"
)


class Gauges:
    """The last moments of a walk, gathered from its ticks for the live page.

    `add` runs on the walk's thread. Readers copy each deque in one step, which is atomic.
    """

    def __init__(self) -> None:
        self.speeds: deque[tuple[float, float]] = deque(
            maxlen=round(_SPEED_SPAN_S / _SPEED_EVERY_S)
        )
        self.pressure: deque[tuple[float, float]] = deque(
            maxlen=round(_PRESSURE_SPAN_S / _PRESSURE_EVERY_S)
        )
        self._steps: deque[Step] = deque(maxlen=_STEPS)
        self._pod_cadence: tuple[float, float] | None = None  # its time, and steps a minute
        self._speed_due_s = self._pressure_due_s = 0.0

    def add(self, tick: Tick) -> None:
        status, walker = tick.status, tick.status.walker
        self._steps.extend(step for step in tick.steps if not step.first)
        if self._steps and status.time_s - self._steps[-1].time_s > _STANDING_AFTER_S:
            self._steps.clear()
        for event in tick.events:
            if event.kind == "cadence":
                self._pod_cadence = event.time_s, event.data["cadence_steps_min"]
        if self._pod_cadence and status.time_s - self._pod_cadence[0] > _STANDING_AFTER_S:
            self._pod_cadence = None
        if status.time_s >= self._speed_due_s:
            self._speed_due_s = status.time_s + _SPEED_EVERY_S
            self.speeds.append((round(status.time_s, 2), round(status.belt_speed_m_s, 3)))
        if walker is None or not math.isfinite(walker.cop_x_m + walker.cop_y_m):
            self.pressure.clear()
        elif status.time_s >= self._pressure_due_s:
            self._pressure_due_s = status.time_s + _PRESSURE_EVERY_S
            self.pressure.append((round(walker.cop_x_m, 3), round(walker.cop_y_m, 3)))

    def cadence_steps_min(self) -> float | None:
        times_s = [step.step_time_s for step in list(self._steps) if step.step_time_s > 0]
        if len(times_s) >= 2 * _LEAST_STEPS_A_SIDE:
            return 60 / fmean(times_s)
        return (pod[1] or None) if (pod := self._pod_cadence) else None

    def step_length_ratio(self) -> float | None:
        """Left over right."""
        clean = [s for s in list(self._steps) if not s.crossover and s.step_length_m > 0]
        left, right = ([s.step_length_m for s in clean if s.foot == f] for f in ("left", "right"))
        if min(len(left), len(right)) < _LEAST_STEPS_A_SIDE:
            return None
        return fmean(left) / fmean(right)


class AttendedWalk:
    """The demo's walk has no `entry` or `member`."""

    def __init__(
        self,
        walk: LiveWalk,
        entry: WalkEntry | None = None,
        member: Member | None = None,
        has_picture: bool = True,
    ) -> None:
        self.walk, self.entry, self.member = walk, entry, member
        self.has_picture, self.gauges = has_picture, Gauges()
        self.log: list[Event] = []
        walk.event_listeners.append(self._log_event)
        walk.tick_listeners += [self.gauges.add, self._note_answer]
        self.stream = Stream()
        walk.tick_listeners.append(self.stream.add_tick)
        walk.event_listeners.append(self.stream.add_event)
        self.rig_answered = False
        rig = walk.plan.rig
        self.needs_harness = entry is not None and (rig.has_treadmill or rig.simulated)
        self.harness = False
        self.is_open, self.kept = True, False
        self.failure: str | None = None
        self._stopped_s = -1.0
        self._limit_m_s: float | None = None

    def obstacle(self) -> Phrase | None:
        """Why Start is not possible now."""
        state = self.walk.state
        if not self.is_open or (state and state.status.mode in (Mode.ENDING, Mode.ENDED)):
            return _OVER
        if state is None:
            return _OPENING
        if state.status.mode is Mode.RUNNING:
            return _UNDER_WAY
        if obstacle := state.status.readiness.obstacle:
            # A driver tells its fault only in English.
            return Phrase(translated(obstacle.en) or obstacle.ja, obstacle.en)
        if not state.display_ready:
            return _NO_PICTURE
        return _NO_HARNESS if self.needs_harness and not self.harness else None

    def start(self, trusted: bool, seen_s: float | None) -> None:
        """`seen_s` is the walk's time on the page where it was pressed."""
        self._require_key(trusted)
        obstacle = self.obstacle()
        # On a poor network a Start could arrive long after it was meant, or after a STOP.
        if seen_s is not None and not max(self._stopped_s, self._now_s() - _STALE_START_S) < seen_s:
            obstacle = obstacle or _STALE
        if obstacle:
            raise ConflictError(f"{obstacle.ja}。", f"{obstacle.en}.")
        self.walk.start()

    def stop(self) -> None:
        self.walk.stop()
        self._stopped_s = self._now_s()

    def confirm_harness(self, trusted: bool, on: bool) -> None:
        if on:
            self._require_key(trusted)
        else:
            self.walk.pause()
        self.harness = on

    def act(self, trusted: bool, action: Action) -> Future[None]:
        if not self._cannot_speed_up(action):
            self._require_key(trusted)
        state = self.walk.state
        if state is None or state.status.mode is Mode.ENDED:
            why = _OVER if state else _OPENING
            raise ConflictError(f"{why.ja}。", f"{why.en}.")
        if isinstance(action, LimitSpeed):
            self._limit_m_s = action.max_speed_m_s
        return self.walk.act(action)

    def _note_answer(self, tick: Tick) -> None:
        ready = tick.status.readiness
        self.rig_answered |= ready.belt and (ready.forces or not self.walk.plan.control.has_plates)

    def _log_event(self, event: Event) -> None:
        if event.kind in LOGGED_KINDS:
            self.log.append(event)

    def _cannot_speed_up(self, action: Action) -> bool:
        if isinstance(action, LimitSpeed):
            new_m_s, old_m_s = action.max_speed_m_s, self._limit_m_s
            return new_m_s is not None and (old_m_s is None or new_m_s <= old_m_s)
        # An answer ends the rest that asks for it, and the next phase may set the belt going.
        asking = self.walk.state is not None and self.walk.state.progress.asking is not None
        return isinstance(action, Note | Marker | Overground | BeltSpeed) or (
            isinstance(action, Rate) and not asking
        )

    def _require_key(self, trusted: bool) -> None:
        if self.walk.plan.rig.moves_a_motor:
            require_key(trusted)

    def _now_s(self) -> float:
        state = self.walk.state
        return state.status.time_s if state else 0.0
