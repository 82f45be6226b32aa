"""What every sensor driver offers the control loop."""

import threading
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable

import numpy as np

from vrwalk.errors import DeviceError
from vrwalk.values.signals import Markers, Samples, no_forces

SILENT_LINK_S = 2.0  # a pulled cable gives no error, so a silent connection is made afresh
WAKE_S = 0.1  # how often an idle thread checks whether it should end
_KEPT_BLOCKS = 2000
_RETRY_S = 0.2
_CLOSE_TIMEOUT_S = 2.0


class ForceSource(ABC):
    fault: str | None = None  # why nothing is coming, where the driver can tell

    @abstractmethod
    def read(self, timeout_s: float) -> Samples:
        """All that has come since the last call, as soon as there is anything. Never raises."""

    def close(self) -> None:  # noqa: B027
        """Releases the device."""


class ThreadedSource(ForceSource):
    """For a library that blocks. `_stream` runs in a thread, and is begun again when it ends."""

    def __init__(self, device: str) -> None:
        self._device = device
        self._blocks: deque[Samples] = deque(maxlen=_KEPT_BLOCKS)
        self.recipient: Callable[[Samples], None] = self._keep
        self._arrived = threading.Condition()
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._keep_streaming, name="sensor", daemon=True)
        self._thread.start()

    def read(self, timeout_s: float) -> Samples:
        with self._arrived:
            self._arrived.wait_for(lambda: self._blocks, timeout_s)
            blocks = list(self._blocks)
            self._blocks.clear()
        return join_samples(blocks)

    def close(self) -> None:
        self._closing.set()
        self._thread.join(_CLOSE_TIMEOUT_S)

    @abstractmethod
    def _stream(self) -> None:
        """Connects, and calls `_deliver` until `_closing` is set."""

    def _deliver(self, samples: Samples) -> None:
        self.fault = None
        self.recipient(samples)

    def _keep(self, samples: Samples) -> None:
        with self._arrived:
            self._blocks.append(samples)
            self._arrived.notify()

    def _keep_streaming(self) -> None:
        while not self._closing.is_set():
            try:
                self._stream()
            except DeviceError as error:
                self.fault = str(error)
            except Exception as error:  # vendors' libraries may raise any exception
                reason = " ".join(str(error).split()).rstrip(".") or "no answer"
                self.fault = f"{self._device} cannot be read: {reason}."
            self._closing.wait(_RETRY_S)


def join_samples(blocks: list[Samples]) -> Samples:
    if len(blocks) == 1:
        return blocks[0]
    forces = np.concatenate([no_forces(), *(block.forces for block in blocks)])
    frames = [block.markers for block in blocks if block.markers]
    if not frames:
        return Samples(forces)
    names = frames[-1].names
    frames = [markers for markers in frames if markers.names == names]
    times_s = np.concatenate([markers.times_s for markers in frames])
    positions_m = np.concatenate([markers.positions_m for markers in frames])
    return Samples(forces, Markers(names, times_s, positions_m))
