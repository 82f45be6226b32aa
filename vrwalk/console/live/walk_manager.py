"""Opens one walk at a time, runs it on its own thread, and enters it in the clinic's database."""

import contextlib
import logging
import threading
from collections.abc import Iterator
from datetime import datetime

import msgspec
from msgspec.structs import replace

from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.library import PresetLibrary
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.setup import Setup
from vrwalk.clinic.walks import Ending, WalkEntry, new_walk_id
from vrwalk.console.access import require_key
from vrwalk.console.jobs import Measure
from vrwalk.console.live.attended_walk import AttendedWalk
from vrwalk.console.planning import plan_for
from vrwalk.console.worker import Worker
from vrwalk.display.desktop import has_screen
from vrwalk.errors import InputError, VrwalkError
from vrwalk.records.reader import WalkRecord, is_walk
from vrwalk.runtime.live_walk import LiveOptions, LiveWalk
from vrwalk.runtime.outcome import WalkOutcome
from vrwalk.session.protocol import as_phrase
from vrwalk.session.results import Results

_log = logging.getLogger(__name__)


class WalkRegistration:
    """Enters a walk in the clinic's database when it ends, or when it is found after a crash."""

    def __init__(self, clinic: Clinic, worker: Worker) -> None:
        self._clinic, self._worker = clinic, worker

    def register(self, entry: WalkEntry, outcome: WalkOutcome | None, failure: str | None) -> bool:
        """Returns whether it was kept: a walk in which nothing happened is not."""
        ending: Ending = "completed" if outcome and outcome.results.completed else "ended-early"
        return self._register(
            replace(entry, ending="failed" if failure else ending, problem=failure)
        )

    def recover(self, open_walk_id: str | None) -> None:
        for entry in self._clinic.walks.unmeasured():
            if entry.ending != "open":
                self._worker.submit(Measure(entry.id))
            elif entry.id != open_walk_id:
                self._register(replace(entry, ending="cut-off"))

    def _register(self, entry: WalkEntry) -> bool:
        folder, results, happened = self._clinic.folder.walk(entry.id), None, False
        try:
            seen = self._clinic.walks.get(entry.id).observations
            if is_walk(folder):
                with WalkRecord(folder) as record:
                    kinds = {event.kind for event in record.events()}
                    happened = bool(kinds & {"started", "note", "rating", "overground"})
                    happened |= bool(seen.pressure_before or seen.pressure_after)
                    results = msgspec.convert(record.results or None, Results | None)
        except (InputError, msgspec.ValidationError) as error:
            entry, happened = replace(entry, problem=entry.problem or str(error)), True
        if not happened:
            self._clinic.erase_walk(entry.id)
            return False
        self._clinic.walks.update(entry, results)
        self._worker.submit(Measure(entry.id))
        return True


class WalkManager:
    def __init__(
        self, clinic: Clinic, library: PresetLibrary, registration: WalkRegistration
    ) -> None:
        self.attended: AttendedWalk | None = None  # the walk that is open, or else the last
        self._clinic, self._library, self._registration = clinic, library, registration
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None
        self._closed = False

    def open_walk(self) -> AttendedWalk:
        attended = self.attended
        if attended is None or not attended.is_open:
            raise ConflictError("進行中の歩行はありません。", "No walk is open: prepare one first.")
        return attended

    def require_no_open_walk(self) -> None:
        if (attended := self.attended) and attended.is_open:
            raise ConflictError(
                "歩行中はできません。歩行を終えてから、もう一度お試しください。",
                "This is not possible while a walk is open: end the walk first.",
            )

    @contextlib.contextmanager
    def no_open_walk(self) -> Iterator[None]:
        """No walk is open, and none can be opened, inside this."""
        with self._lock:
            self.require_no_open_walk()
            yield

    def open(self, person_id: str, setup: Setup, trusted: bool) -> AttendedWalk:
        """Connects to the rig and shows the street. The belt does not move."""
        clinic = self._clinic
        with self.no_open_walk():
            if self._closed:
                raise ConflictError("コンソールを終了しています。", "The console is closing.")
            member = clinic.people.get(person_id)
            if member.archived:
                raise ConflictError(
                    "利用終了の方です。先に一覧へ戻してください。",
                    "This person is archived: bring them back to the list first.",
                )
            earlier = clinic.walks.newest(member.id)
            plan, series = plan_for(member, setup, self._library, clinic.folder, earlier)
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
                series_spans_streets=True,
            )
            has_picture = setup.picture and has_screen()
            options = LiveOptions("window" if has_picture else "none", confirms_rest=True)
            walk = LiveWalk(plan, clinic.folder.walk(entry.id), options)
            attended = AttendedWalk(walk, entry, member, has_picture)
            # A rig that has to be reached becomes their usual one only once it has answered.
            unproven = plan.rig.has_treadmill and not plan.rig.speed_is_entered
            usual_rig = clinic.setup_for(person_id).rig if unproven else setup.rig
            clinic.setups.remember(person_id, replace(setup, rig=usual_rig))
            # Entered before it begins, so that it is found whatever cuts it off.
            clinic.walks.add(entry)
            self.attended = attended
            self._thread = threading.Thread(target=self._run, args=(attended, entry), name="walk")
            self._thread.start()
        return attended

    def recover(self) -> None:
        """File the walks that a crash left open, and measure those that have no figures."""
        with self._lock:
            attended = self.attended
            entry = attended.entry if attended and attended.is_open else None
            self._registration.recover(entry.id if entry else None)

    def close(self) -> None:
        """Returns once the belt is at rest and the record is closed."""
        self._closed = True
        while True:
            if attended := self.attended:
                attended.walk.end(brisk=True)
            with self._lock:
                if not (self._thread and self._thread.is_alive()):
                    return
                self._thread.join(0.2)

    def _run(self, attended: AttendedWalk, entry: WalkEntry) -> None:
        outcome = None
        try:
            try:
                outcome = attended.walk.run()
                attended.failure = outcome.failure if outcome else None
            except Exception as error:
                attended.failure = _explained(error)
            if attended.rig_answered:
                self._clinic.setups.remember(entry.person_id, entry.setup)
            attended.kept = self._registration.register(entry, outcome, attended.failure)
        except Exception as error:
            attended.failure = attended.failure or _explained(error)
        finally:
            attended.is_open = False


def _explained(error: Exception) -> str:
    if isinstance(error, VrwalkError):
        return str(error)
    _log.error("The walk failed.", exc_info=error)
    return f"vrwalk met a fault of its own ({error!r}): make sure that the belt has stopped."
