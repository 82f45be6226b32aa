"""Reads a sensor through a process of its own.

A vendor's library can hold the GIL for a second, hang or crash, which would affect every thread.
In its own process it can only stop sending samples, and the control loop then stops the belt.
"""

import os
import struct
import subprocess
import sys
import threading
import time
from typing import IO

import msgspec
import numpy as np

from vrwalk.errors import DeviceError
from vrwalk.hardware.sensors.settings import ForcesSettings, MarkerSettings
from vrwalk.hardware.sensors.source import ThreadedSource
from vrwalk.values.signals import FORCE_COLUMNS, Markers, Samples

_LENGTH = struct.Struct("<I")
_OPENING_S = 60.0
_HUNG_S = 5.0
_EXIT_TIMEOUT_S = 1.0


class SensorSetup(msgspec.Struct, frozen=True):
    forces: ForcesSettings
    markers: MarkerSettings | None


class Report(msgspec.Struct, frozen=True, array_like=True):
    """Samples as float64 bytes, or a heartbeat if there are none."""

    fault: str | None = None
    refused: bool = False  # the library cannot be loaded
    forces: bytes = b""
    marker_names: tuple[str, ...] = ()
    marker_times_s: bytes = b""
    marker_positions_m: bytes = b""

    @classmethod
    def of(cls, samples: Samples) -> "Report":
        forces, markers = samples.forces.tobytes(), samples.markers
        if markers is None:
            return cls(forces=forces)
        times_s, positions_m = markers.times_s.tobytes(), markers.positions_m.tobytes()
        return cls(None, False, forces, markers.names, times_s, positions_m)

    def samples(self) -> Samples:
        forces = np.frombuffer(self.forces).reshape(-1, len(FORCE_COLUMNS)).copy()
        if not self.marker_names:
            return Samples(forces)
        positions_m = np.frombuffer(self.marker_positions_m).reshape(-1, len(self.marker_names), 3)
        times_s = np.frombuffer(self.marker_times_s)
        return Samples(forces, Markers(self.marker_names, times_s.copy(), positions_m.copy()))

    def framed(self) -> bytes:
        body = msgspec.msgpack.encode(self)
        return _LENGTH.pack(len(body)) + body


class IsolatedSource(ThreadedSource):
    """A process that dies or hangs is replaced. A missing library is a DeviceError, at once."""

    def __init__(self, forces: ForcesSettings, markers: MarkerSettings | None) -> None:
        self._setup = msgspec.json.encode(SensorSetup(forces, markers))
        self._process: subprocess.Popen[bytes] | None = None
        self._overdue_s = time.perf_counter() + _OPENING_S
        self._refusal: str | None = None
        self._opened = threading.Event()
        super().__init__("The forces' driver")
        self._opened.wait(_OPENING_S)
        if self._refusal:
            self.close()
            raise DeviceError(self._refusal)

    def read(self, timeout_s: float) -> Samples:
        if time.perf_counter() > self._overdue_s and self._process:
            self._process.kill()
        return super().read(timeout_s)

    def close(self) -> None:
        super().close()
        if self._process:
            self._process.kill()

    def _stream(self) -> None:
        self._overdue_s = time.perf_counter() + _OPENING_S
        self._process = process = subprocess.Popen(
            [sys.executable, "-P", "-m", "vrwalk.hardware.sensors.sensor_process"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
            process_group=0,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert process.stdin is not None
        assert process.stdout is not None
        try:
            with process.stdout, process.stdin:
                process.stdin.write(self._setup)
                process.stdin.close()
                self._receive(process.stdout)
        finally:
            self._opened.set()
            # The process releases the device and exits when it finds its pipe closed.
            try:
                process.wait(_EXIT_TIMEOUT_S)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()

    def _receive(self, pipe: IO[bytes]) -> None:
        decoder = msgspec.msgpack.Decoder(Report)
        while not self._closing.is_set():
            head = pipe.read(_LENGTH.size)
            if len(head) < _LENGTH.size:
                raise ChildProcessError("it crashed or hung, and is being started again")
            report = decoder.decode(pipe.read(_LENGTH.unpack(head)[0]))
            self._overdue_s = time.perf_counter() + _HUNG_S
            if report.refused:
                self._refusal = report.fault
                raise DeviceError(report.fault)
            self._opened.set()
            if report.forces or report.marker_names:
                self._deliver(report.samples())
            else:
                self.fault = report.fault
