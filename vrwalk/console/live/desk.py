"""Opens one walk at a time, runs it on a thread of its own, and files it when it is over."""

import contextlib
import logging
import threading
from collections.abc import Iterator
from datetime import datetime

from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.entry import WalkEntry
from vrwalk.clinic.library import Library
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.setup import Setup
from vrwalk.clinic.walks import new_walk_id
from vrwalk.console.access import require_key
from vrwalk.console.filing import Filing
from vrwalk.console.live.sitting import Sitting
from vrwalk.console.planning import plan_for
from vrwalk.display.monitors import has_screen
from vrwalk.errors import VrwalkError
from vrwalk.runtime.live_walk import LiveOptions, LiveWalk
from vrwalk.session.protocol import as_phrase

_log = logging.getLogger(__name__)


class Desk:
    def __init__(self, clinic: Clinic, library: Library, filing: Filing) -> None:
        self.sitting: Sitting | None = None  # the walk that is open, or else the last
        self._clinic, self._library, self._filing = clinic, library, filing
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None
        self._closed = False

    def open_sitting(self) -> Sitting:
        sitting = self.sitting
        if sitting is None or not sitting.is_open:
            raise ConflictError("進行中の歩行はありません。", "No walk is open: prepare one first.")
        return sitting

    def require_quiet(self) -> None:
        if (sitting := self.sitting) and sitting.is_open:
            raise ConflictError(
                "歩行中はできません。歩行を終えてから、もう一度お試しください。",
                "This is not possible while a walk is open: end the walk first.",
            )

    @contextlib.contextmanager
    def quiet(self) -> Iterator[None]:
        """No walk is open, and none can be opened, inside this."""
        with self._lock:
            self.require_quiet()
            yield

    def open(self, person_id: str, setup: Setup, trusted: bool) -> Sitting:
        """Connects to the rig and shows the street. The belt does not move."""
        clinic = self._clinic
        with self.quiet():
            if self._closed:
                raise ConflictError("コンソールを終了しています。", "The console is closing.")
            member = clinic.people.get(person_id)
            if member.archived:
                raise ConflictError(
                    "保管中の方です。先に一覧へ戻してください。",
                    "This person is archived: bring them back to the list first.",
                )
            plan, series = plan_for(member, setup, self._library, clinic.folder)
            if plan.rig.moves_a_motor:
                require_key(trusted)
            now = datetime.now().astimezone()
            entry = WalkEntry(
                id=new_walk_id(now),
                person_id=person_id,
                started_at=now,
                protocol_name=as_phrase(plan.protocol.name),
                setup=setup,
                series=series,
                simulated=plan.rig.simulated,
            )
            has_picture = setup.picture and has_screen()
            options = LiveOptions("window" if has_picture else "none")
            walk = LiveWalk(plan, clinic.folder.walk(entry.id), options)
            sitting = Sitting(walk, entry, member, has_picture)
            clinic.setups.remember(person_id, setup)
            # Entered before it begins, so that it is found whatever cuts it off.
            clinic.walks.add(entry)
            self.sitting = sitting
            self._thread = threading.Thread(target=self._run, args=(sitting, entry), name="walk")
            self._thread.start()
        return sitting

    def catch_up(self) -> None:
        """File the walks that a crash left open, and measure those that have no figures."""
        with self._lock:
            sitting = self.sitting
            entry = sitting.entry if sitting and sitting.is_open else None
            self._filing.catch_up(entry.id if entry else None)

    def close(self) -> None:
        """Returns once the belt is at rest and the record is closed."""
        self._closed = True
        while True:
            if sitting := self.sitting:
                sitting.walk.end(brisk=True)
            with self._lock:
                if not (self._thread and self._thread.is_alive()):
                    return
                self._thread.join(0.2)

    def _run(self, sitting: Sitting, entry: WalkEntry) -> None:
        outcome = None
        try:
            try:
                outcome = sitting.walk.run()
                sitting.failure = outcome.failure if outcome else None
            except Exception as error:
                sitting.failure = _explained(error)
            sitting.kept = self._filing.file(entry, outcome, sitting.failure)
        except Exception as error:
            sitting.failure = sitting.failure or _explained(error)
        finally:
            sitting.is_open = False


def _explained(error: Exception) -> str:
    if isinstance(error, VrwalkError):
        return str(error)
    _log.error("The walk failed.", exc_info=error)
    return f"vrwalk met a fault of its own ({error!r}): make sure that the belt has stopped."
