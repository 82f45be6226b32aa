"""Writes the record from a thread of its own, so that a slow disk never holds the walk up."""

import sqlite3
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor

from vrwalk.records.writer import Batch, RecordWriter

# A disk that takes this many batches to answer has hung.
_STALLED_BATCHES = 16
# While the disk fails, about five minutes wait in memory in case it recovers.
_KEPT_BATCHES = 1200


class Recorder:
    def __init__(self, writer: RecordWriter) -> None:
        self.batch = Batch()
        self._writer = writer
        self._unwritten: deque[Batch] = deque()
        self._thread = ThreadPoolExecutor(1, "record")
        self._writing: Future[None] | None = None
        self._error: str | None = None

    @property
    def complete(self) -> bool:
        return not self._unwritten

    @property
    def failure(self) -> str | None:
        """An error is permanent, because recovering from it used up the reserve of disk space."""
        stalled = len(self._unwritten) > _STALLED_BATCHES
        return self._error or ("the disk does not answer" if stalled else None)

    def flush(self, wait: bool = False) -> None:
        batch, self.batch = self.batch, Batch()
        if len(self._unwritten) >= _KEPT_BATCHES:
            batch = Batch(steps=batch.steps, events=batch.events, about=batch.about)
        self._unwritten.append(batch)
        if wait:
            self._write_all()
        elif self._writing is None or self._writing.done():
            if self._writing:
                self._writing.result()  # raises what a bug, rather than the disk, caused
            self._writing = self._thread.submit(self._write_all)

    def close(self) -> None:
        self._thread.shutdown()
        self.flush(wait=True)
        if self._error:
            # The first failure gave back the record's reserve of space.
            self._write_all()
        self._writer.close()

    def _write_all(self) -> None:
        try:
            while self._unwritten:
                self._writer.write(self._unwritten[0])
                self._unwritten.popleft()
        except sqlite3.Error as error:
            self._error = str(error)
