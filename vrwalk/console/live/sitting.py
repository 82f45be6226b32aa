"""One walk as the therapist attends it, and what they may do to it at each moment."""

from concurrent.futures import Future

from vrwalk.clinic.entry import WalkEntry
from vrwalk.clinic.member import Member
from vrwalk.clinic.refusals import ConflictError
from vrwalk.console.access import require_key
from vrwalk.console.live.gauges import Gauges
from vrwalk.console.log_lines import TOLD_KINDS
from vrwalk.runtime.live_walk import LiveWalk
from vrwalk.session.actions import Action, LimitSpeed, Note, Overground, Rate
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.status import Mode

_STALE_START_S = 3.0
_OPENING = Phrase("機器に接続しています", "Connecting to the rig")
_NO_PICTURE = Phrase("映像を準備しています", "Waiting for the picture")
_NO_HARNESS = Phrase("ハーネスの装着を確認してください", "Confirm that the harness is on")
_UNDER_WAY = Phrase("歩行はすでに始まっています", "The walk is already under way")
_OVER = Phrase("この歩行は終了しました", "This walk is over")
_STALE = Phrase(
    "開始の操作が遅れて届きました。もう一度押してください", "That Start came late: press it again"
)


class Sitting:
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
        self.told: list[Event] = []
        walk.event_listeners.append(self._hear)
        walk.tick_listeners.append(self.gauges.add)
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
        if state.status.readiness.obstacle:
            return state.status.readiness.obstacle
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

    def _hear(self, event: Event) -> None:
        if event.kind in TOLD_KINDS:
            self.told.append(event)

    def _cannot_speed_up(self, action: Action) -> bool:
        if isinstance(action, LimitSpeed):
            new_m_s, old_m_s = action.max_speed_m_s, self._limit_m_s
            return new_m_s is not None and (old_m_s is None or new_m_s <= old_m_s)
        # An answer ends the rest that asks for it, and the next phase may set the belt going.
        asking = self.walk.state is not None and self.walk.state.progress.asking is not None
        return isinstance(action, Note | Overground) or (isinstance(action, Rate) and not asking)

    def _require_key(self, trusted: bool) -> None:
        if self.walk.plan.rig.moves_a_motor:
            require_key(trusted)

    def _now_s(self) -> float:
        state = self.walk.state
        return state.status.time_s if state else 0.0
