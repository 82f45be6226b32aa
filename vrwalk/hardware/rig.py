"""A rig: the belt, the sensors, and what else is plugged in."""

from typing import Annotated, Literal

from msgspec import Meta

from vrwalk.hardware.addresses import BluetoothAddress
from vrwalk.hardware.belts.settings import (
    BeltSettings,
    BertecSettings,
    FootPodBeltSettings,
    KeyboardSettings,
    ManualSettings,
    SelfRampingSettings,
)
from vrwalk.hardware.sensors.settings import (
    ForcesSettings,
    MarkerSettings,
    QualisysSettings,
    SensorSettings,
    SimulatedForcesSettings,
    ViconSettings,
)
from vrwalk.values.settings import Settings


class OutletSettings(Settings, frozen=True):
    name: Annotated[str, Meta(min_length=1, max_length=100)] = "vrwalk"


class InletSettings(Settings, frozen=True):
    stream: Annotated[str, Meta(min_length=1, max_length=200)]


class PulseSettings(Settings, frozen=True):
    address: BluetoothAddress


class FootPodSettings(Settings, frozen=True):
    address: BluetoothAddress
    cadence: Literal["steps", "strides"] = "steps"  # what this make counts
    speed_factor: Annotated[float, Meta(ge=0.5, le=2.0)] = 1.0  # the true speed over the pod's


class Commissioning(Settings, frozen=True):
    """What `vrwalk doctor --move` saw. The limits that follow from it are in `[belt]`."""

    date: str
    speed_m_s: Annotated[float, Meta(gt=0)]
    stopping_distance_m: Annotated[float, Meta(ge=0)]  # from that speed


class Rig(Settings, frozen=True):
    belt: BeltSettings
    forces: ForcesSettings | None = None
    markers: MarkerSettings | None = None
    lsl_outlet: OutletSettings | None = None
    pulse: PulseSettings | None = None
    foot_pod: FootPodSettings | None = None
    commissioning: Commissioning | None = None
    lsl_inlet: InletSettings | None = None

    def __post_init__(self) -> None:
        has_plates = not isinstance(
            self.belt, SelfRampingSettings | KeyboardSettings | FootPodBeltSettings | ManualSettings
        )
        if has_plates and self.forces is None:
            raise ValueError("this belt needs a [forces] table, to keep watch on the walker")
        if self.forces is not None and not has_plates:
            raise ValueError("this belt is never self-paced, so takes no [forces]")
        if isinstance(self.belt, FootPodBeltSettings) and self.foot_pod is None:
            raise ValueError("this belt needs a [foot_pod] table, to know its speed")
        if self.simulated and self.moves_a_motor:
            raise ValueError("simulated forces may not drive a real belt")
        inlet, outlet = self.lsl_inlet, self.lsl_outlet
        if inlet and outlet and inlet.stream == f"{outlet.name}-events":
            raise ValueError("[lsl_inlet] names the walk's own events, which would echo for ever")
        with_markers = SimulatedForcesSettings | QualisysSettings | ViconSettings
        if self.markers and not isinstance(self.forces, with_markers):
            raise ValueError("[markers] needs forces from qualisys, vicon or the simulator")

    @property
    def simulated(self) -> bool:
        """Whether the walker is the simulator's."""
        return isinstance(self.forces, SimulatedForcesSettings)

    @property
    def moves_a_motor(self) -> bool:
        return isinstance(self.belt, BertecSettings | SelfRampingSettings)

    @property
    def has_treadmill(self) -> bool:
        """Whether someone walks on a real belt, be it one that we cannot command."""
        return self.moves_a_motor or self.stopped_by_hand

    @property
    def stopped_by_hand(self) -> bool:
        return isinstance(self.belt, FootPodBeltSettings | ManualSettings)

    @property
    def speed_is_entered(self) -> bool:
        return isinstance(self.belt, ManualSettings)

    @property
    def measures_shear(self) -> bool:
        return not isinstance(self.forces, SensorSettings) or self.forces.measures_shear

    @property
    def single_plate(self) -> bool:
        """If so, the left plate's columns hold it, and the right's an unloaded plate."""
        return isinstance(self.forces, SensorSettings) and self.forces.single_plate
