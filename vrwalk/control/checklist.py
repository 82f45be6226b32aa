"""Checks a standing walker's readings before the belt may move."""

import math

from vrwalk.control.loads import LOADED_N
from vrwalk.control.weighing import Stance
from vrwalk.values.language import Phrase
from vrwalk.values.signals import GRAVITY_M_S2

NO_BELT = Phrase("トレッドミルの応答を待っています", "Waiting for the treadmill to answer")
BELT_FAULT_JA = "トレッドミルに問題があります"
BELT_MOVING = Phrase("ベルトが止まるのを待っています", "Waiting for the belt to stop")
NO_FORCES = Phrase("床反力のデータを待っています", "Waiting for forces to arrive")
STEP_ON = Phrase("ベルトの中央に乗ってください", "Step onto the middle of the belt")
STAND_STILL = Phrase("そのまま静かに立っていてください", "Stand still for a moment")
STAND_UP = Phrase(
    "座っているか倒れているようです。立ち上がり、片足ずつ上げてもらってください",
    "The walker seems to be sitting or lying: have them stand, and lift each foot in turn",
)
TO_THE_MIDDLE = Phrase("ベルトの中央に立ってください", "Stand in the middle of the belt")

_NEGATIVE_WEIGHT = Phrase(
    "鉛直方向の力が負です。機器設定ファイルの軸を直してください",
    "The vertical force is negative: correct the axes in the rig file",
)
_IMPLAUSIBLE_WEIGHT = Phrase(
    "体重が {kg:.0f} kg と測定されました。機器設定ファイルの単位を確かめてください",
    "The plates weigh {kg:.0f} kg: check the units in the rig file",
)
_WEIGHT_MISMATCH = Phrase(
    "測定値 {kg:.0f} kg が登録体重 {known:.0f} kg と合いません。"
    "一度降りてゼロ調整するか、体重と免荷率を確かめてください",
    "The plates weigh {kg:.0f} kg, not {known:.0f} kg: step off to zero them, "
    "or correct the mass or the body-weight support",
)
_NOT_ZEROED = Phrase(
    "ゼロ調整が必要です。一度ベルトから降りてください",
    "The plates need zeroing: step off the belt for two seconds",
)
_OFF_THE_BELT = Phrase(
    "圧中心がベルトの外にあります。機器設定ファイルの単位と原点を確かめてください",
    "The centre of pressure is off the belt: check the units and origin in the rig file",
)
_SIDES_SWAPPED = Phrase(
    "左右の床反力計が逆です。機器設定ファイルの軸と順序を確かめてください",
    "The left plate lies on the right: check the axes and channel order in the rig file",
)
_RATE_TOO_LOW = Phrase(
    "サンプリングが {hz:.0f} Hz です。100 Hz 以上にし、時刻は秒で送ってください",
    "Forces come at {hz:.0f} Hz: send 100 Hz or more, timed in seconds",
)

_MASS_RANGE_KG = (20.0, 250.0)
_LEAST_RATE_HZ = 80.0
# Hands on the rails take weight off the plates and push them fore and aft.
_RAIL_WEIGHT_SHARE = 0.3
_RAIL_PUSH_N = 45.0
_CLOTHES_SHARE = 0.15
# With no zeroing, a difference may be an offset, so much less of it is allowed.
_UNZEROED_WEIGHT_SHARE = 0.05
_UNZEROED_PULL_N = 30.0
_EDGE_MARGIN_M = 0.3


def weighed_kg(stance: Stance, support: float) -> float:
    """Body mass, including the share that the harness carries."""
    return (stance.left.fz_n + stance.right.fz_n) / GRAVITY_M_S2 / (1 - support)


def stance_obstacle(
    stance: Stance, zeroed: bool, known_mass_kg: float | None, support: float, belt_length_m: float
) -> Phrase | None:
    if stance.rate_hz < _LEAST_RATE_HZ:
        return _RATE_TOO_LOW.format(hz=stance.rate_hz)
    return (
        _weight_obstacle(weighed_kg(stance, support), zeroed, known_mass_kg)
        or _position_obstacle(stance, belt_length_m)
        or (None if zeroed or not _shows_offsets(stance) else _NOT_ZEROED)
    )


def _weight_obstacle(mass_kg: float, zeroed: bool, known_kg: float | None) -> Phrase | None:
    if mass_kg < 0:
        return _NEGATIVE_WEIGHT
    if not _MASS_RANGE_KG[0] <= mass_kg <= _MASS_RANGE_KG[1]:
        return _IMPLAUSIBLE_WEIGHT.format(kg=mass_kg)
    if known_kg is None:
        return None
    under, over = (_RAIL_WEIGHT_SHARE, _CLOTHES_SHARE) if zeroed else (_UNZEROED_WEIGHT_SHARE,) * 2
    if not -under <= mass_kg / known_kg - 1 <= over:
        return _WEIGHT_MISMATCH.format(kg=mass_kg, known=known_kg)
    return None


def _position_obstacle(stance: Stance, belt_length_m: float) -> Phrase | None:
    if math.isnan(stance.cop_y_m) or abs(stance.cop_y_m) > belt_length_m / 2:
        return _OFF_THE_BELT
    left, right = stance.left, stance.right
    if min(left.fz_n, right.fz_n) > LOADED_N and left.cop_x_m > right.cop_x_m + 0.05:
        return _SIDES_SWAPPED
    if abs(stance.cop_y_m) > belt_length_m / 2 - _EDGE_MARGIN_M:
        return TO_THE_MIDDLE
    return None


def _shows_offsets(stance: Stance) -> bool:
    left, right = stance.left, stance.right
    push_n = math.hypot(left.fx_n + right.fx_n, left.fy_n + right.fy_n)
    return push_n > _RAIL_PUSH_N or min(left.fz_n, right.fz_n) < -_UNZEROED_PULL_N
