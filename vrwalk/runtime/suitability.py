"""What a real rig cannot do, said before the walk and in both languages."""

from typing import Literal, NamedTuple

from vrwalk.hardware.belts.settings import SteppedSettings
from vrwalk.hardware.rig import Rig
from vrwalk.session.protocol import Protocol
from vrwalk.values.language import Phrase

_SHEAR_ESTIMATORS = ("kalman-song", "force-ratio")

_NO_MARKERS = Phrase(
    "push-off にはマーカーが必要です。ほかの推定方法を選んでください。",
    "Push-off needs [markers], which this rig lacks: add them, or choose another estimator.",
)
_NO_SHEAR_TO_ESTIMATE = Phrase(
    "{estimator} には前後方向の力が必要ですが、この機器では測れません。kalman を選んでください。",
    "The estimator {estimator} needs the fore-aft force, which this rig does not measure: "
    "choose kalman.",
)
_NO_SHEAR_TO_CALIBRATE = Phrase(
    "力の比の校正には前後方向の力が必要ですが、この機器では測れません。"
    "ほかのプログラムを選んでください。",
    "Calibrating the force ratio needs the fore-aft force, which this rig does not measure: "
    "choose another protocol.",
)
_SINGLE_PLATE = Phrase(
    "床反力計が1枚の機器では一歩ごとの着地を確かめられないため、自分のペースでは歩けません。"
    "「一定の速さで歩く」（fixed-pace）など、一定速度だけのプログラムを選んでください。",
    "With one plate under both feet a step cannot be confirmed, so the belt cannot safely follow "
    "the walker: choose a protocol with no self-paced phase, such as “Fixed pace” (fixed-pace).",
)
_SPEED_NOT_ALLOWED = Phrase(
    "このトレッドミルは速度を指定できない設定です。一定速度のないプログラムを選ぶか、"
    "機器設定ファイルに set_speed = true を加えてください。",
    "The protocol sets the belt's speed, which this rig does not allow: "
    "choose a protocol with no fixed phase, or add set_speed = true to the rig.",
)
_SPEED_NOT_POSSIBLE = Phrase(
    "このトレッドミルは速度を指定できません。一定速度のないプログラムを選んでください。",
    "The protocol sets the belt's speed, and this treadmill is run from its own panel: "
    "choose a protocol with no fixed phase.",
)


class Mismatch(NamedTuple):
    choice: Literal["estimator", "protocol"]  # the one to change
    why: Phrase


def find_mismatch(rig: Rig, protocol: Protocol, estimator: str) -> Mismatch | None:
    phases = protocol.phases
    if estimator == "push-off" and rig.markers is None:
        return Mismatch("estimator", _NO_MARKERS)
    if not rig.measures_shear and estimator in _SHEAR_ESTIMATORS:
        return Mismatch("estimator", _NO_SHEAR_TO_ESTIMATE.format(estimator=estimator))
    if not rig.measures_shear and any(phase.measure == "calibration" for phase in phases):
        return Mismatch("protocol", _NO_SHEAR_TO_CALIBRATE)
    if rig.single_plate and rig.moves_a_motor and any(p.mode == "self-paced" for p in phases):
        return Mismatch("protocol", _SINGLE_PLATE)
    if not rig.belt.follows_commands and any(phase.belt_leads for phase in phases):
        could = isinstance(rig.belt, SteppedSettings)
        return Mismatch("protocol", _SPEED_NOT_ALLOWED if could else _SPEED_NOT_POSSIBLE)
    return None
