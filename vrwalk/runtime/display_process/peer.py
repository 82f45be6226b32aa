"""The supervisor's end of the link to the display, on this computer or another."""

import time

import zmq

from vrwalk.errors import DeviceError, VrwalkError
from vrwalk.runtime.children import Child, Watchdog
from vrwalk.runtime.control_process.messages import Refusal
from vrwalk.runtime.display_process.messages import (
    Baking,
    DisplaySetup,
    DisplayState,
    Drawing,
    FrameTimes,
    FromDisplay,
    Goodbye,
    Hello,
    WindowClosed,
)
from vrwalk.runtime.link import Link, LinkEnd

_CLOSING_TIMEOUT_S = 4.0
_EXIT_MESSAGE_WAIT_S = 0.5


class DisplayPeer:
    def __init__(self, setup: DisplaySetup, remote: LinkEnd | None) -> None:
        self.times: FrameTimes | None = None
        self.window_closed = False
        self.baked_share: float | None = None
        self._setup = setup
        self._child = None if remote else Child("vrwalk.runtime.display_process.main", FromDisplay)
        self._link = self._child.link if self._child else _listen(remote)
        self._watchdog = Watchdog(time.perf_counter())
        self._has_drawn = False
        self._refusal: VrwalkError | None = None

    @property
    def drawing(self) -> bool:
        return self._has_drawn and not (self._watchdog.expired or self.window_closed)

    @property
    def failure(self) -> VrwalkError | None:
        """Why the picture will not come, or come back."""
        gone = (
            self._child and self._child.exited and self._watchdog.silence_s > _EXIT_MESSAGE_WAIT_S
        )
        if gone and not (self._refusal or self.window_closed):
            return DeviceError("The display stopped unexpectedly: run `vrwalk doctor`.")
        return self._refusal

    def show(self, frame: DisplayState) -> None:
        if self.drawing:
            self._link.send(frame)

    def receive(self) -> list[Drawing]:
        reports = []
        for message in self._link.receive():
            match message:
                case Hello():
                    self._link.send(self._setup)
                case Baking(share):
                    self.baked_share = share
                case Drawing():
                    self._has_drawn, self.times = True, message.times or self.times
                    reports.append(message)
                case WindowClosed():
                    self.window_closed = True
                case Refusal():
                    self._refusal = message.as_error()
        self._watchdog.update(time.perf_counter(), heard=bool(reports))
        return reports

    def close(self) -> None:
        self._link.send(Goodbye())
        if self._child:
            self._child.close(_CLOSING_TIMEOUT_S if self.drawing else 0.0)
        else:
            self._link.close()


def _listen(end: LinkEnd | None) -> Link:
    assert end is not None
    try:
        return Link(end, FromDisplay, serve=True, remote=True)
    except zmq.ZMQError as error:
        raise DeviceError(
            f"Cannot wait for the display at {end.endpoint} ({error.strerror}): "
            "pair again with this computer's own address and a free port."
        ) from error
