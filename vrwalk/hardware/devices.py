"""Opens the belt and the sensors that a rig names."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass

from vrwalk.hardware.belts.bertec import BertecBelt
from vrwalk.hardware.belts.driver import BeltDriver
from vrwalk.hardware.belts.ftms import FtmsBelt
from vrwalk.hardware.belts.settings import (
    BeltSettings,
    BertecSettings,
    FootPodBeltSettings,
    FtmsSettings,
    KeyboardSettings,
    ManualSettings,
    TrackmasterSettings,
)
from vrwalk.hardware.belts.trackmaster import TrackmasterBelt
from vrwalk.hardware.belts.virtual import (
    KeyboardBelt,
    ManualBelt,
    SimulatedBelt,
    SimulatedSource,
    VirtualBelt,
)
from vrwalk.hardware.foot_pod import FootPod, FootPodBelt
from vrwalk.hardware.lock import claim_belt
from vrwalk.hardware.rig import Rig
from vrwalk.hardware.sensors.isolated import IsolatedSource
from vrwalk.hardware.sensors.settings import ZmqSettings
from vrwalk.hardware.sensors.source import ForceSource
from vrwalk.hardware.sensors.zmq_source import ZmqSource
from vrwalk.simulation.treadmill import SimulatedTreadmill


@dataclass(frozen=True)
class Devices:
    belt: BeltDriver
    source: ForceSource | None
    foot_pod: FootPod | None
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
        pod = stack.enter_context(closing(FootPod(rig.foot_pod))) if rig.foot_pod else None
        if rig.simulated:
            simulator = treadmill() if treadmill else _usual_simulator(rig)
            yield Devices(SimulatedBelt(simulator), SimulatedSource(simulator), pod, simulator)
            return
        source = _open_source(rig)
        if source:
            stack.callback(source.close)
        # Opened last so that it is closed, and with that stopped, first.
        belt = stack.enter_context(closing(_open_belt(rig.belt, pod)))
        yield Devices(belt, source, pod, None)


def _usual_simulator(rig: Rig) -> SimulatedTreadmill:
    return SimulatedTreadmill("older", length_m=rig.belt.length_m, markers=rig.markers is not None)


def _open_belt(settings: BeltSettings, pod: FootPod | None) -> BeltDriver:
    match settings:
        case BertecSettings():
            return BertecBelt(settings)
        case FtmsSettings():
            return FtmsBelt(settings)
        case TrackmasterSettings():
            return TrackmasterBelt(settings)
        case FootPodBeltSettings() if pod:
            return FootPodBelt(pod)
        case KeyboardSettings():
            return KeyboardBelt(settings.limits())
        case ManualSettings():
            return ManualBelt(settings.limits())
    return VirtualBelt(settings.limits())


def _open_source(rig: Rig) -> ForceSource | None:
    if isinstance(rig.forces, ZmqSettings):
        return ZmqSource(rig.forces)
    return IsolatedSource(rig.forces, rig.markers) if rig.forces else None
