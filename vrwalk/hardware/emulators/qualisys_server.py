"""Emulates the real-time server of Qualisys Track Manager."""

import selectors
import struct
from collections.abc import Set
from xml.sax.saxutils import escape

import numpy as np

from vrwalk.hardware.emulators.faults import Fault
from vrwalk.hardware.emulators.tcp_server import TcpServer
from vrwalk.values.signals import COP_X, COP_Y, FX, FZ, LEFT, RIGHT, TIME, Floats, Samples

_HEADER = struct.Struct("<II")  # of packets and of components: a size that counts itself, a type
_ERROR, _COMMAND, _XML, _DATA, _NO_MORE_DATA = range(5)
_MARKER_COMPONENT, _FORCE_COMPONENT = 1, 4


def _framed(kind: int, body: bytes) -> bytes:
    return _HEADER.pack(_HEADER.size + len(body), kind) + body


class QualisysServer:
    """Plate 1 is the left one. It gives the load on the plate in mm: x left, y forward, z down."""

    def __init__(
        self, port: int, selector: selectors.BaseSelector, faults: Set[Fault], rate_hz: float
    ) -> None:
        self.labels: tuple[str, ...] = ()
        self.newest_minor_version = 25
        self._faults, self._rate_hz = faults, rate_hz
        self._components: list[str] = []
        self._unread = b""
        self._frame = 0
        self.server = TcpServer(port, selector, faults, self._greet, self._receive)

    @property
    def streaming(self) -> bool:
        return self.server.has_client and bool(self._components)

    def publish(self, samples: Samples, stamp_s: float) -> None:
        self._frame += 1
        if not self.streaming:
            return
        parts = []
        if "force" in self._components and len(samples.forces):
            parts.append(_framed(_FORCE_COMPONENT, self._forces(samples.forces)))
        if "3d" in self._components and samples.markers and len(samples.markers.times_s):
            frame_mm = (samples.markers.positions_m[-1] * 1000).astype("<f4")
            body = struct.pack("<IHH", len(frame_mm), 0, 0) + frame_mm.tobytes()
            parts.append(_framed(_MARKER_COMPONENT, body))
        head = struct.pack("<qII", round(stamp_s * 1e6), self._frame, len(parts))
        self.server.send(_framed(_DATA, head + b"".join(parts)))

    def _forces(self, forces: Floats) -> bytes:
        body = struct.pack("<i", 2)
        for number, first in enumerate((LEFT, RIGHT), start=1):
            values = np.zeros((len(forces), 9), "<f4")
            values[:, :3] = forces[:, first + FX : first + FZ + 1] * (1, -1, 1)
            values[:, 6:8] = forces[:, first + COP_X : first + COP_Y + 1] * (-1000, 1000)
            sample_number = round(forces[0, TIME] * self._rate_hz)
            body += struct.pack("<iii", number, len(forces), sample_number) + values.tobytes()
        return body

    def _greet(self) -> None:
        self._unread, self._components = b"", []
        self._say(_COMMAND, "QTM RT Interface connected")

    def _receive(self, data: bytes) -> None:
        self._unread += data
        while len(self._unread) >= _HEADER.size:
            size = max(_HEADER.unpack_from(self._unread)[0], _HEADER.size)
            if len(self._unread) < size:
                return
            command, self._unread = self._unread[_HEADER.size : size], self._unread[size:]
            self._answer(command.rstrip(b"\0").decode("ascii", "replace").lower().split())

    def _answer(self, words: list[str]) -> None:
        match words:
            case ["version", version]:
                if version in [f"1.{minor}" for minor in range(self.newest_minor_version + 1)]:
                    self._say(_COMMAND, f"Version set to {version}")
                else:
                    self._say(_ERROR, "Version NOT supported")
            case ["getparameters", *_]:
                self._say(_XML, self._parameters())
            case ["streamframes", "stop"]:
                self._components = []
            case ["streamframes", _, *components]:
                self._components = components
                if Fault.FORCE_SILENCE in self._faults:
                    self.server.send(_framed(_NO_MORE_DATA, b""), at_once=True)
            case _:
                self._say(_ERROR, "Parse error")

    def _say(self, kind: int, text: str) -> None:
        self.server.send(_framed(kind, text.encode() + b"\0"), at_once=True)

    def _parameters(self) -> str:
        labels = "".join(f"<Label><Name>{escape(name)}</Name></Label>" for name in self.labels)
        plates = "".join(
            f"<Plate><Plate_ID>{number}</Plate_ID><Frequency>{self._rate_hz:g}</Frequency></Plate>"
            for number in (1, 2)
        )
        return (
            f"<QTM_Parameters_Ver_1.25><The_3D>{labels}</The_3D>"
            f"<Force><Unit_Length>mm</Unit_Length><Unit_Force>N</Unit_Force>{plates}</Force>"
            "</QTM_Parameters_Ver_1.25>"
        )
