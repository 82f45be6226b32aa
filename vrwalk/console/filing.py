"""Enters a walk into the clinic's books when it is over, or when it is found after a crash."""

import msgspec
from msgspec.structs import replace

from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.entry import Ending, WalkEntry
from vrwalk.console.jobs import Measure
from vrwalk.console.worker import Worker
from vrwalk.errors import InputError
from vrwalk.records.reader import WalkRecord, is_walk
from vrwalk.runtime.outcome import WalkOutcome
from vrwalk.session.results import Results


class Filing:
    def __init__(self, clinic: Clinic, worker: Worker) -> None:
        self._clinic, self._worker = clinic, worker

    def file(self, entry: WalkEntry, outcome: WalkOutcome | None, failure: str | None) -> bool:
        """Returns whether it was kept: a walk in which nothing happened is not."""
        ending: Ending = "completed" if outcome and outcome.results.completed else "ended-early"
        return self._file(replace(entry, ending="failed" if failure else ending, problem=failure))

    def catch_up(self, open_walk_id: str | None) -> None:
        for entry in self._clinic.walks.unmeasured():
            if entry.ending != "open":
                self._worker.submit(Measure(entry.id))
            elif entry.id != open_walk_id:
                self._file(replace(entry, ending="cut-off"))

    def _file(self, entry: WalkEntry) -> bool:
        folder, results, happened = self._clinic.folder.walk(entry.id), None, False
        try:
            if is_walk(folder):
                with WalkRecord(folder) as record:
                    kinds = {event.kind for event in record.events()}
                    happened = bool(kinds & {"started", "note", "rating", "overground"})
                    results = msgspec.convert(record.results or None, Results | None)
        except (InputError, msgspec.ValidationError) as error:
            entry, happened = replace(entry, problem=entry.problem or str(error)), True
        if not happened:
            self._clinic.erase_walk(entry.id)
            return False
        self._clinic.walks.update(entry, results)
        self._worker.submit(Measure(entry.id))
        return True
