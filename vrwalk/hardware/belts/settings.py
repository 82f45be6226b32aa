"""The `[belt]` table of a rig file."""

from typing import Annotated

from msgspec import Meta

from vrwalk.hardware.addresses import BluetoothAddress, Host, Port
from vrwalk.values.belt import BeltLimits
from vrwalk.values.settings import Settings

_Interval = Annotated[float, Meta(ge=0.01, le=2.0)]
_Timeout = Annotated[float, Meta(ge=0.05, le=10.0)]
_USUAL = BeltLimits()


class _Belt(Settings, frozen=True, kw_only=True, tag_field="driver"):
    length_m: Annotated[float, Meta(ge=0.8, le=5.0)] = _USUAL.length_m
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


class SimulatedBeltSettings(_Belt, frozen=True, kw_only=True, tag="simulated"):
    pass


class KeyboardSettings(_Belt, frozen=True, kw_only=True, tag="keyboard"):
    pass


class BertecSettings(_Belt, frozen=True, kw_only=True, tag="bertec"):
    host: Host = "127.0.0.1"
    port: Port = 4000
    split: bool = True  # a single belt reports its speed in the right belt's place only
    # Labs report trouble below 0.14 s; the rest is room for the network's jitter.
    command_interval_s: _Interval = 0.16


class FtmsSettings(_Belt, frozen=True, kw_only=True, tag="ftms"):
    address: BluetoothAddress
    set_speed: bool = False
    command_interval_s: _Interval = 0.5
    feedback_timeout_s: _Timeout = 3.0  # these treadmills report about once a second
    follow_lag_s: _Timeout = 8.0  # and many count down before they start

    @property
    def follows_commands(self) -> bool:
        return self.set_speed


BeltSettings = SimulatedBeltSettings | KeyboardSettings | BertecSettings | FtmsSettings
