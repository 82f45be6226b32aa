"""Opens all that a rig names."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass

from vrwalk.hardware.belts.belt import Belt
from vrwalk.hardware.belts.bertec import BertecBelt
from vrwalk.hardware.belts.ftms import FtmsBelt
from vrwalk.hardware.belts.settings import (
    BeltSettings,
    BertecSettings,
    FtmsSettings,
    KeyboardSettings,
)
from vrwalk.hardware.belts.virtual import KeyboardBelt, VirtualBelt
from vrwalk.hardware.lock import claim_belt
from vrwalk.hardware.outlet import Outlet
from vrwalk.hardware.rig import Rig
from vrwalk.hardware.sensors.lsl import LslSource
from vrwalk.hardware.sensors.nidaq import NidaqSource
from vrwalk.hardware.sensors.qualisys import QualisysSource
from vrwalk.hardware.sensors.settings import (
    LslSettings,
    NidaqSettings,
    QualisysSettings,
    ViconSettings,
    ZmqSettings,
)
from vrwalk.hardware.sensors.source import Source
from vrwalk.hardware.sensors.vicon import ViconSource
from vrwalk.hardware.sensors.zmq_source import ZmqSource
from vrwalk.hardware.simulated import SimulatedBelt, SimulatedSource
from vrwalk.simulation.treadmill import SimulatedTreadmill


@dataclass(frozen=True)
class Devices:
    belt: Belt
    source: Source | None
    outlet: Outlet | None
    treadmill: SimulatedTreadmill | None


@contextmanager
def open_devices(
    rig: Rig, treadmill: Callable[[], SimulatedTreadmill] | None = None
) -> Iterator[Devices]:
    """Sends the belt nothing. A device that is not there yet is waited for, with `fault` set.

    `treadmill` makes the simulator, and is called only for a simulated rig.
    """
    with ExitStack() as stack:
        stack.enter_context(claim_belt(rig.belt))
        outlet = stack.enter_context(closing(Outlet(rig.lsl_outlet))) if rig.lsl_outlet else None
        if rig.simulated:
            simulator = treadmill() if treadmill else _usual_simulator(rig)
            yield Devices(SimulatedBelt(simulator), SimulatedSource(simulator), outlet, simulator)
            return
        source = _open_source(rig)
        if source:
            stack.callback(source.close)
        # Opened last so that it is closed, and with that stopped, first.
        belt = stack.enter_context(closing(_open_belt(rig.belt)))
        yield Devices(belt, source, outlet, None)


def _usual_simulator(rig: Rig) -> SimulatedTreadmill:
    return SimulatedTreadmill("older", length_m=rig.belt.length_m, markers=rig.markers is not None)


def _open_belt(settings: BeltSettings) -> Belt:
    match settings:
        case BertecSettings():
            return BertecBelt(settings)
        case FtmsSettings():
            return FtmsBelt(settings)
        case KeyboardSettings():
            return KeyboardBelt(settings.limits())
    return VirtualBelt(settings.limits())


def _open_source(rig: Rig) -> Source | None:
    match rig.forces:
        case ZmqSettings():
            return ZmqSource(rig.forces)
        case QualisysSettings():
            return QualisysSource(rig.forces, rig.markers)
        case LslSettings():
            return LslSource(rig.forces)
        case NidaqSettings():
            return NidaqSource(rig.forces)
        case ViconSettings():
            return ViconSource(rig.forces, rig.markers)
    return None
