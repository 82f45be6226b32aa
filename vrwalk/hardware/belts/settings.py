"""The `[belt]` table of a rig file."""

from typing import Annotated, Literal

from msgspec import Meta
from msgspec.structs import replace

from vrwalk.hardware.addresses import BluetoothAddress, Host, Port
from vrwalk.values.belt import BeltLimits
from vrwalk.values.settings import Settings

_Interval = Annotated[float, Meta(ge=0.01, le=2.0)]
_Timeout = Annotated[float, Meta(ge=0.05, le=10.0)]
_USUAL = BeltLimits()

SpeedUnit = Literal["km/h", "mph"]
KM_H_IN_A_MPH = 1.609344
METRES_A_SECOND_IN: dict[SpeedUnit, float] = {"km/h": 1 / 3.6, "mph": KM_H_IN_A_MPH / 3.6}
LARGEST_STEP_M_S = 0.25
UNIT_CHECK_S = 2.0  # how long the first speed must hold before it may rise
_STEP_S = 3.0  # for a speed step to be made and reported


class _BeltSettings(Settings, frozen=True, kw_only=True, tag_field="driver"):
    length_m: Annotated[float, Meta(ge=0.8, le=5.0)] = _USUAL.length_m
    width_m: Annotated[float, Meta(ge=0.45, le=3.0)] = _USUAL.width_m
    max_speed_m_s: Annotated[float, Meta(ge=0.1, le=4.0)] = _USUAL.max_speed_m_s
    max_acceleration_m_s2: Annotated[float, Meta(ge=0.1, le=7.0)] = _USUAL.max_acceleration_m_s2
    command_interval_s: _Interval = _USUAL.command_interval_s
    feedback_timeout_s: _Timeout = _USUAL.feedback_timeout_s
    follow_lag_s: _Timeout = _USUAL.follow_lag_s
    stop_deceleration_m_s2: Annotated[float, Meta(ge=0.3, le=1.5)] = _USUAL.stop_deceleration_m_s2
    latency_s: Annotated[float, Meta(ge=0.0, le=10.0)] = _USUAL.latency_s

    def limits(self) -> BeltLimits:
        return BeltLimits(**{name: getattr(self, name) for name in BeltLimits.__struct_fields__})

    @property
    def follows_commands(self) -> bool:
        """False where people set the speed themselves, and all that we can do is stop the belt."""
        return True


class SimulatedBeltSettings(_BeltSettings, frozen=True, kw_only=True, tag="simulated"):
    pass


class KeyboardSettings(_BeltSettings, frozen=True, kw_only=True, tag="keyboard"):
    pass


class BertecSettings(_BeltSettings, frozen=True, kw_only=True, tag="bertec"):
    host: Host = "127.0.0.1"
    port: Port = 4000
    split: bool = True  # a single belt reports its speed in the right belt's place only
    # Labs report trouble below 0.14 s; the rest is room for the network's jitter.
    command_interval_s: _Interval = 0.16


class FootPodBeltSettings(_BeltSettings, frozen=True, kw_only=True, tag="foot-pod"):
    feedback_timeout_s: _Timeout = 3.0
    follow_lag_s: Annotated[float, Meta(ge=0.05, le=120.0)] = 30.0  # someone has to stop it

    @property
    def follows_commands(self) -> bool:
        return False


class ManualSettings(_BeltSettings, frozen=True, kw_only=True, tag="manual"):
    """A treadmill that is not connected."""

    max_speed_m_s: Annotated[float, Meta(ge=0.1, le=4.0)] = 3.0  # of the street, not of the belt
    follow_lag_s: Annotated[float, Meta(ge=40.0, le=120.0)] = 40.0  # someone has to stop it

    @property
    def follows_commands(self) -> bool:
        return False


class SelfRampingSettings(_BeltSettings, frozen=True, kw_only=True):
    """Settings of a treadmill that has its own panel and its own ramps."""

    set_speed: bool = False
    speed_unit: SpeedUnit = "km/h"
    countdown_s: Annotated[float, Meta(ge=0.5, le=15.0)] = 5.0  # the longest that a start may take
    command_interval_s: _Interval = 0.5
    feedback_timeout_s: _Timeout = 3.0
    follow_lag_s: _Timeout = 8.0  # for each step, and for a stop
    stop_deceleration_m_s2: Annotated[float, Meta(ge=0.05, le=1.5)] = 0.3  # its own ramp
    latency_s: Annotated[float, Meta(ge=0.0, le=10.0)] = 2.0

    def limits(self) -> BeltLimits:
        """The driver checks each speed step itself, so the lag here allows for a whole start."""
        steps = self.max_speed_m_s / LARGEST_STEP_M_S + 1
        start_s = self.countdown_s + UNIT_CHECK_S + steps * _STEP_S if self.set_speed else 0.0
        return replace(super().limits(), follow_lag_s=self.follow_lag_s + start_s)

    @property
    def follows_commands(self) -> bool:
        return self.set_speed


class FtmsSettings(SelfRampingSettings, frozen=True, kw_only=True, tag="ftms"):
    address: BluetoothAddress
    reported_unit: SpeedUnit = "km/h"  # `speed_unit` is the one that it takes a speed in


class TrackmasterSettings(SelfRampingSettings, frozen=True, kw_only=True, tag="trackmaster"):
    port: Annotated[str, Meta(min_length=1)]  # a device, or one of pyserial's URLs
    speed_unit: SpeedUnit = "mph"  # if that is wrong, the belt is slower than we think
    countdown_s: Annotated[float, Meta(ge=0.5, le=15.0)] = 1.0  # its status shows a start
    feedback_timeout_s: _Timeout = 1.0


BeltSettings = (
    SimulatedBeltSettings
    | KeyboardSettings
    | BertecSettings
    | FtmsSettings
    | TrackmasterSettings
    | FootPodBeltSettings
    | ManualSettings
)
