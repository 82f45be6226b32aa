"""The walker's own measurements and limits."""

from typing import Annotated

from msgspec import Meta

from vrwalk.values.language import Language
from vrwalk.values.settings import Settings

MOST_SUPPORT = 0.5
SupportShare = Annotated[float, Meta(ge=0, le=MOST_SUPPORT)]  # of body weight, on the harness


class RatioLine(Settings, frozen=True):
    """Peak propulsive force ratio = intercept + slope × speed."""

    slope_s_m: Annotated[float, Meta(ge=0.02, le=1.0)]
    intercept: Annotated[float, Meta(ge=-0.5, le=0.5)]


class RatioCalibration(Settings, frozen=True):
    left: RatioLine
    right: RatioLine


class Person(Settings, frozen=True):
    """Holds no name, because it is saved with every walk."""

    code: Annotated[str, Meta(max_length=40)] = ""
    language: Language = "ja"
    mass_kg: Annotated[float, Meta(ge=20, le=250)] | None = None
    height_m: Annotated[float, Meta(ge=1.0, le=2.3)] | None = None
    leg_length_m: Annotated[float, Meta(ge=0.4, le=1.3)] | None = None
    foot_length_m: Annotated[float, Meta(ge=0.12, le=0.4)] | None = None
    eye_height_m: Annotated[float, Meta(ge=0.8, le=2.2)] | None = None
    eye_spacing_m: Annotated[float, Meta(ge=0.04, le=0.08)] | None = None
    max_speed_m_s: Annotated[float, Meta(ge=0.1, le=3.0)] = 1.8
    max_acceleration_m_s2: Annotated[float, Meta(ge=0.1, le=7.0)] = 1.0
    body_weight_support: SupportShare = 0.0
    pulse_pause_bpm: Annotated[int, Meta(ge=40, le=220)] | None = None
    pulse_stop_bpm: Annotated[int, Meta(ge=40, le=220)] | None = None
    baseline_position_m: Annotated[float, Meta(ge=-0.4, le=0.4)] = 0.0
    force_ratio: RatioCalibration | None = None
    stamps: Annotated[int, Meta(ge=0)] = 0
