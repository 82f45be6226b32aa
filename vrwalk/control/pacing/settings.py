"""The fields of a pacing preset."""

from typing import Annotated

from msgspec import Meta

from vrwalk.values.settings import Settings

_Gain = Annotated[float, Meta(ge=0, le=2)]
_Time = Annotated[float, Meta(ge=0.1, le=10)]
_Acceleration = Annotated[float, Meta(ge=0.1, le=10)]


class _Law(Settings, frozen=True, tag_field="kind"):
    pass


class FollowSettings(_Law, frozen=True, tag="follow"):
    calm_response_s: Annotated[float, Meta(ge=0.3, le=5)] = 1.5
    calm_centring_per_s: Annotated[float, Meta(ge=0.05, le=0.5)] = 0.2
    alert_centring_per_s: Annotated[float, Meta(ge=0.1, le=1.5)] = 0.8
    dead_band_m_s: Annotated[float, Meta(ge=0.02, le=0.3)] = 0.1
    dead_band_m: Annotated[float, Meta(ge=0.02, le=0.4)] = 0.12


class SongSettings(_Law, frozen=True, tag="song"):
    speed_gain: _Gain = 0.25
    position_gain_per_s: _Gain = 0.1
    ramp_s: _Time = 0.5


class DongSettings(_Law, frozen=True, tag="dong"):
    ramp_s: _Time = 0.5
    position_gain_per_s: _Gain = 0.0


class CaneteSettings(_Law, frozen=True, tag="canete"):
    two_accelerations: bool = True
    acceleration_m_s2: _Acceleration = 2.0
    small_change_acceleration_m_s2: _Acceleration = 7.0
    halt_on_flight: bool = True
    halt_on_double_stance: bool = True
    longest_double_stance_s: Annotated[float, Meta(ge=0.25, le=3)] = 0.6
    ignore_crossovers: bool = True
    virtual_walls: bool = True


_File = Annotated[str, Meta(extra={"path": True})]


class PythonSettings(_Law, frozen=True, tag="python"):
    """A user's own law."""

    file: _File
    assisted: bool  # by the default law, as the papers' laws are; too weighty to have a default
    function: str = "law"
    ramp_s: _Time = 0.5


class PythonEstimatorSettings(Settings, frozen=True):
    """A user's own estimator."""

    file: _File
    function: str = "estimator"


class PacingSettings(Settings, frozen=True):
    description: str = ""
    law: FollowSettings | SongSettings | DongSettings | CaneteSettings | PythonSettings = (
        FollowSettings()
    )
    estimator: PythonEstimatorSettings | None = None

    @property
    def runs_user_code(self) -> bool:
        return isinstance(self.law, PythonSettings) or self.estimator is not None
