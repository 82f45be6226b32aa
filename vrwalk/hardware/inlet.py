"""Takes named markers from a Lab Streaming Layer stream, such as a stimulus program sends."""

import threading
import time
from collections import deque
from typing import Any, NamedTuple

from vrwalk.hardware.extras import import_extra
from vrwalk.hardware.rig import InletSettings

_SEARCH_S = 0.5
_OPENING_S = 2.0
_WAKE_S = 0.1
# A stream that is no marker stream must not swamp the supervisor.
_KEPT, _MOST_A_TURN = 1000, 10
_FOUND = "Markers are being taken from the LSL stream '{name}'."
_MISSING = "No markers come from the LSL stream '{name}': start one sender with that name."
_NOT_MARKERS = "The LSL stream '{name}' is not a marker stream: give one of one irregular channel."


class Mark(NamedTuple):
    name: str
    at_s: float  # on this computer's performance counter


class Inlet:
    """It keeps looking for the stream, whose sender may start late or be started again."""

    def __init__(self, settings: InletSettings) -> None:
        self._lsl = import_extra("pylsl")
        self._name = settings.stream
        self._marks: deque[Mark] = deque(maxlen=_KEPT)
        self._notices: deque[str] = deque()
        self._told = ""
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._keep_listening, name="markers", daemon=True)
        self._thread.start()

    def take_marks(self) -> list[Mark]:
        return [self._marks.popleft() for _ in range(min(len(self._marks), _MOST_A_TURN))]

    def take_notices(self) -> list[str]:
        return [self._notices.popleft() for _ in range(len(self._notices))]

    def close(self) -> None:
        self._closing.set()
        self._thread.join(2 * _OPENING_S)

    def _keep_listening(self) -> None:
        while not self._closing.is_set():
            streams = self._lsl.resolve_streams(_SEARCH_S)
            found = [each for each in streams if each.name() == self._name]
            if len(found) != 1:
                self._tell(_MISSING)
            elif found[0].channel_count() != 1 or found[0].nominal_srate():
                self._tell(_NOT_MARKERS)
            else:
                self._listen(self._lsl.StreamInlet(found[0], recover=False))

    def _listen(self, inlet: Any) -> None:
        try:
            inlet.open_stream(_OPENING_S)
            inlet.time_correction(_OPENING_S)  # only the first takes time
            self._tell(_FOUND)
            while not self._closing.is_set():
                self._pull(inlet)
        except (RuntimeError, TimeoutError):  # pylsl's, for a sender that has gone
            self._tell(_MISSING)
        finally:
            inlet.close_stream()

    def _pull(self, inlet: Any) -> None:
        try:
            sample, stamp_s = inlet.pull_sample(_WAKE_S)
        except UnicodeDecodeError as error:  # kept legible, rather than lost
            sample, stamp_s = [error.object.decode(errors="backslashreplace")], None
        if sample:
            age_s = 0.0
            if stamp_s is not None:
                age_s = self._lsl.local_clock() - stamp_s - inlet.time_correction(_OPENING_S)
            value = sample[0]
            name = f"{value:.15g}" if isinstance(value, float) else str(value)
            self._marks.append(Mark(name, time.perf_counter() - age_s))

    def _tell(self, notice: str) -> None:
        if notice != self._told:
            self._told = notice
            self._notices.append(notice.format(name=self._name))
