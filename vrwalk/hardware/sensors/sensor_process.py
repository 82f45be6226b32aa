"""The process in which a sensor's library runs. It writes reports until nobody reads them."""

import os
import sys
import threading
from contextlib import closing

import msgspec

from vrwalk.errors import DeviceError
from vrwalk.hardware.sensors.isolated import Report, SensorSetup
from vrwalk.hardware.sensors.lsl import LslSource
from vrwalk.hardware.sensors.nidaq import NidaqSource
from vrwalk.hardware.sensors.qualisys import QualisysSource
from vrwalk.hardware.sensors.settings import (
    LslSettings,
    NidaqSettings,
    QualisysSettings,
    ViconSettings,
)
from vrwalk.hardware.sensors.source import WAKE_S, ThreadedSource
from vrwalk.hardware.sensors.vicon import ViconSource
from vrwalk.system.scheduling import fine_timers


def _open(setup: SensorSetup) -> ThreadedSource:
    match setup.forces:
        case QualisysSettings():
            return QualisysSource(setup.forces, setup.markers)
        case LslSettings():
            return LslSource(setup.forces)
        case NidaqSettings():
            return NidaqSource(setup.forces)
        case ViconSettings():
            return ViconSource(setup.forces, setup.markers)
    raise TypeError(f"{setup.forces} needs no process")


def main() -> None:
    setup = msgspec.json.decode(sys.stdin.buffer.read(), type=SensorSetup)
    # Whatever a library prints must not land among the reports.
    pipe = os.fdopen(os.dup(1), "wb", 0)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    writing, unheard = threading.Lock(), threading.Event()

    def send(report: Report) -> None:
        try:
            with writing:
                pipe.write(report.framed())
        except OSError:
            unheard.set()

    try:
        source = _open(setup)
    except DeviceError as error:
        send(Report(str(error), refused=True))
        return
    # From the library's own thread, since its next call may keep this one from running.
    source.recipient = lambda samples: send(Report.of(samples))
    with closing(source), fine_timers():
        while not unheard.is_set():
            send(Report(source.fault))
            unheard.wait(WAKE_S)


if __name__ == "__main__":
    main()
