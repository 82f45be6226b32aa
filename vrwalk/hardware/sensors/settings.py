"""The `[forces]` and `[markers]` tables of a rig file."""

import re
from typing import Annotated, Literal

from msgspec import Meta

from vrwalk.hardware.addresses import Host, Port
from vrwalk.values.settings import Settings

Axis = Literal["x", "y", "z", "+x", "+y", "+z", "-x", "-y", "-z"]
LengthUnit = Literal["m", "cm", "mm"]
ForceUnit = Literal["N", "kN", "lbf"]
_Offset = Annotated[float, Meta(ge=-50, le=50)]
_Rate = Annotated[float, Meta(ge=50, le=10_000)]
_Scale = Annotated[float, Meta(gt=0, le=100_000)]

TIME_CHANNEL = "time"
SKIPPED_CHANNEL = "skip"
FORCE_CHANNELS = ("fx", "fy", "fz")
MOMENT_CHANNELS = ("mx", "my", "mz")
COP_CHANNELS = ("cop_x", "cop_y", "cop_z")


def _check_axes(*axes: Axis | None) -> None:
    letters = [axis[-1] for axis in axes if axis]
    if len(set(letters)) < len(letters):
        raise ValueError("forward, up and right must be different axes")


class PlateSettings(Settings, frozen=True):
    """Where one plate lies."""

    origin_m: tuple[_Offset, _Offset] = (0.0, 0.0)  # its own origin, from the middle of the belt
    forward: Axis | None = None  # for a plate that is turned differently from the other


class SimulatedForcesSettings(Settings, frozen=True, tag_field="source", tag="simulated"):
    pass


class SensorSettings(Settings, frozen=True, kw_only=True, tag_field="source"):
    """Axes are named as the sender names them: `forward = "-x"` says its -x is our forward."""

    forward: Axis = "+y"
    up: Axis = "+z"
    right: Axis | None = None  # needed only for left-handed axes
    forces_on: Literal["walker", "plate"] = "walker"
    force_unit: ForceUnit = "N"
    length_unit: LengthUnit = "m"
    surface_height_m: Annotated[float, Meta(ge=0, le=1)] = 0.0  # above the moments' origin
    single_plate: bool = False
    left_plate: PlateSettings = PlateSettings()  # or the only one
    right_plate: PlateSettings = PlateSettings()

    def __post_init__(self) -> None:
        for plate in self.placements().values():
            _check_axes(plate.forward or self.forward, self.up, self.right)
        self._check_channels(self.layout())

    def placements(self) -> dict[str, PlateSettings]:
        """Each plate, by the prefix of its channels."""
        if self.single_plate:
            return {"": self.left_plate}
        return {"left_": self.left_plate, "right_": self.right_plate}

    def layout(self) -> tuple[str, ...]:
        """The name of each column that the driver receives."""
        return self._for_each_plate(*FORCE_CHANNELS, *COP_CHANNELS)

    def level(self, channels: tuple[str, ...]) -> tuple[str, ...]:
        """The two of an x, y, z trio that lie in the belt's surface."""
        return tuple(name for name in channels if name[-1] != self.up[-1])

    @property
    def measures_shear(self) -> bool:
        """False for a deck that gives only vertical load and centre of pressure."""
        return not set(self._for_each_plate(*self.level(FORCE_CHANNELS))).isdisjoint(self.layout())

    def _for_each_plate(self, *channels: str) -> tuple[str, ...]:
        return tuple(prefix + name for prefix in self.placements() for name in channels)

    def _check_channels(self, names: tuple[str, ...]) -> None:
        known = self._for_each_plate(*FORCE_CHANNELS, *MOMENT_CHANNELS, *COP_CHANNELS)
        for name in names:
            if name not in (*known, TIME_CHANNEL, SKIPPED_CHANNEL):
                raise ValueError(
                    f"there is no channel called '{name}', only {TIME_CHANNEL}, "
                    f"{SKIPPED_CHANNEL}, {', '.join(known)}"
                )
            if name != SKIPPED_CHANNEL and names.count(name) > 1:
                raise ValueError(f"channels names {name} twice")
        for prefix in self.placements():
            by_moments = any(prefix + name in names for name in MOMENT_CHANNELS)
            by_cop = any(prefix + name in names for name in COP_CHANNELS)
            place = MOMENT_CHANNELS if by_moments and not by_cop else COP_CHANNELS
            forces = FORCE_CHANNELS if self.measures_shear else (f"f{self.up[-1]}",)
            for name in (*forces, *self.level(place)):
                if prefix + name not in names:
                    raise ValueError(f"channels lacks {prefix}{name}")

    def _check_plates(self, plates: tuple[object, ...]) -> None:
        wanted = len(self.placements())
        if len(plates) != wanted or len(set(plates)) != wanted:
            raise ValueError(
                "plates must name two different plates, the left one first, "
                "or one with single_plate = true"
            )


class ZmqSettings(SensorSettings, frozen=True, kw_only=True, tag="zmq"):
    endpoint: str = "tcp://127.0.0.1:5601"
    channels: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        address = re.fullmatch(r"tcp://(?:[\w.-]+|\[[\da-fA-F:]+]):(\d+)", self.endpoint, re.ASCII)
        if not address or not 0 < int(address[1]) < 65536:
            raise ValueError(f"endpoint must be like tcp://127.0.0.1:5601, not '{self.endpoint}'")
        if TIME_CHANNEL not in self.layout():
            raise ValueError(f"channels lacks {TIME_CHANNEL}")
        super().__post_init__()

    def layout(self) -> tuple[str, ...]:
        usual = self._for_each_plate(*FORCE_CHANNELS, *self.level(COP_CHANNELS))
        return self.channels or (TIME_CHANNEL, *usual)


class LslSettings(SensorSettings, frozen=True, kw_only=True, tag="lsl"):
    stream: Annotated[str, Meta(min_length=1)]
    channels: tuple[str, ...] = ()

    def layout(self) -> tuple[str, ...]:
        return self.channels or self._for_each_plate(*FORCE_CHANNELS, *self.level(COP_CHANNELS))


class NidaqSettings(SensorSettings, frozen=True, kw_only=True, tag="nidaq"):
    """The defaults are those of a Bertec treadmill's analog outputs."""

    inputs: Annotated[str, Meta(min_length=1)] = "Dev1/ai0:11"
    channels: tuple[str, ...] = ()
    rate_hz: _Rate = 1000.0
    # Not the card's default, which pairs ai0 to ai7 against ai8 to ai15.
    terminals: Literal["default", "rse", "nrse", "diff", "pseudo_diff"] = "rse"
    range_v: Annotated[float, Meta(gt=0, le=20)] = 5.0
    newtons_per_volt: tuple[_Scale, _Scale, _Scale] = (500.0, 500.0, 1000.0)
    newton_metres_per_volt: tuple[_Scale, _Scale, _Scale] = (800.0, 400.0, 400.0)
    amplifier_gain: _Scale = 1.0
    up: Axis = "-z"
    forces_on: Literal["walker", "plate"] = "plate"
    surface_height_m: Annotated[float, Meta(ge=0, le=1)] = 0.015

    def __post_init__(self) -> None:
        if any(name.endswith((TIME_CHANNEL, *COP_CHANNELS)) for name in self.channels):
            raise ValueError("the channels of nidaq can only be forces, moments and skip")
        if (self.force_unit, self.length_unit) != ("N", "m"):
            raise ValueError("nidaq takes newtons_per_volt and newton_metres_per_volt, not units")
        super().__post_init__()

    def layout(self) -> tuple[str, ...]:
        return self.channels or self._for_each_plate(*FORCE_CHANNELS, *MOMENT_CHANNELS)


class QualisysSettings(SensorSettings, frozen=True, kw_only=True, tag="qualisys"):
    """QTM gives the load on each plate, in that plate's own axes, whose z points down."""

    host: Host = "127.0.0.1"
    port: Port = 22223
    plates: tuple[int, ...] = (1, 2)
    up: Axis = "-z"
    forces_on: Literal["walker", "plate"] = "plate"
    length_unit: LengthUnit = "mm"

    def __post_init__(self) -> None:
        self._check_plates(self.plates)
        super().__post_init__()


class ViconSettings(SensorSettings, frozen=True, kw_only=True, tag="vicon"):
    plates: tuple[str, ...]  # the devices' names in Nexus
    host: Host = "127.0.0.1"
    port: Port = 801
    forces_on: Literal["walker", "plate"] = "plate"

    def __post_init__(self) -> None:
        self._check_plates(self.plates)
        super().__post_init__()


class MarkerSettings(Settings, frozen=True):
    """Markers come from the system that gives the forces, so that the two share a clock."""

    names: tuple[str, ...] = ()  # none means all that the system labels
    forward: Axis = "+y"
    up: Axis = "+z"
    right: Axis | None = None
    length_unit: LengthUnit = "mm"
    origin_m: tuple[_Offset, _Offset, _Offset] = (0.0, 0.0, 0.0)  # from the middle of the belt

    def __post_init__(self) -> None:
        _check_axes(self.forward, self.up, self.right)


ForcesSettings = (
    SimulatedForcesSettings
    | ZmqSettings
    | LslSettings
    | NidaqSettings
    | QualisysSettings
    | ViconSettings
)
