"""Poses for getting about, on foot and by bicycle. A `phase` runs from 0 to 1 over a stride."""

from functools import lru_cache
from math import cos, pi, radians, sin, sqrt, tau

from vrwalk.display.art.people import belongings
from vrwalk.display.art.people.belongings import CRANK_M, HANDLEBAR_M, PEDAL_ARM_M, SADDLE_M
from vrwalk.display.art.people.look import Look
from vrwalk.display.art.people.skeleton import ANKLE_M, HIP_M, Arm, Joint, Leg, Pose
from vrwalk.display.art.people.whole import Belonging

_STANCE = 0.6  # of a stride, for which a foot is down
_HEEL_OFF = 0.36
_TOE_M = 0.15  # ahead of the ankle
_LEG_M = HIP_M - ANKLE_M - 0.003
BICYCLE: list[Belonging] = [(belongings.bicycle, Joint.GROUND)]
_CARRIED: dict[str, Belonging] = {
    "basket": (belongings.basket, Joint.LEFT_HELD),
    "bag": (belongings.bag, Joint.LEFT_HELD),
    "fan": (belongings.fan, Joint.LEFT_HELD),
    "rucksack": (belongings.rucksack, Joint.CHEST),
}


def carried(look: Look) -> list[Belonging]:
    return [] if look.outfit.carries == "nothing" else [_CARRIED[look.outfit.carries]]


def stride_m(look: Look) -> float:
    """As modelled. Age, a skirt and above all a kimono shorten it."""
    free_m = 0.95 - 0.2 * look.body.aged
    return min(free_m, 0.58 if look.outfit.cut == "kimono" else 0.75 if look.outfit.skirt else 1)


@lru_cache(maxsize=1024)
def walking(look: Look, phase: float, vigour: float) -> Pose:
    """The left heel lands at 0. With no `vigour`, the person stands."""
    length_m = stride_m(look) * vigour
    legs = _leg(phase, length_m), _leg((phase + 0.5) % 1, length_m)
    # The hips ride as high as the legs allow.
    hips_m = min(z + sqrt(_LEG_M**2 - y**2) for _, y, z in (leg.ankle for leg in legs))
    swing = cos(tau * phase) * length_m
    left, right = (
        Arm((0.215, way * 0.15 - 0.045, 0.845 + 0.05 * way**2 - 0.02 * way))
        for way in (swing, -swing)
    )
    if look.outfit.carries == "fan":
        left = Arm((0.14, -0.22, 1.06), (-0.5, 1, 0), held_up=(-0.2, -0.2 + 0.2 * swing, 1))
    elif look.outfit.carries in ("basket", "bag"):
        left = Arm((0.265, swing * 0.04 - 0.02, 0.84), (-1, 0, 0))
    return Pose(
        left,
        right,
        *legs,
        hips=(0.016 * vigour * sin(tau * phase), 0, hips_m - HIP_M),
        lean_deg=2 * vigour,
        stoop_deg=look.body.stoop_deg,
        twist_deg=5 * swing,
        nod_deg=2,
    )


def _leg(phase: float, length_m: float) -> Leg:
    """A foot that is down goes back as fast as the body goes on, so it does not slide."""
    landing_m, push_deg, land_deg = -0.27 * length_m, 42 * length_m, -16 * length_m
    if phase < _STANCE:
        y_m, lift_m = landing_m + phase * length_m, 0.0
        rolled = max(phase - _HEEL_OFF, 0) / (_STANCE - _HEEL_OFF)
        heel_deg = push_deg * rolled**2 + land_deg * max(1 - phase / 0.1, 0)
    else:
        swung = (phase - _STANCE) / (1 - _STANCE)
        y_m = landing_m + _STANCE * length_m * (1 + cos(pi * swung)) / 2
        lift_m, heel_deg = (
            0.025 * length_m * sin(pi * swung),
            push_deg + (land_deg - push_deg) * swung,
        )
    # The foot pivots on its toe, or on its heel.
    pivot_m, angle = _TOE_M if heel_deg > 0 else -0.06, radians(heel_deg)
    y_m += pivot_m * (cos(angle) - 1) - ANKLE_M * sin(angle)
    z_m = lift_m + pivot_m * sin(angle) + ANKLE_M * cos(angle)
    return Leg((0.072, y_m, z_m), heel_deg, 4)


@lru_cache(maxsize=128)
def cycling(phase: float) -> Pose:
    left, right = (
        Leg(
            (
                0.11,
                CRANK_M[0] + 0.07 - PEDAL_ARM_M * sin(turn),
                CRANK_M[1] + 0.09 + PEDAL_ARM_M * cos(turn),
            ),
            10,
            0,
        )
        for turn in (tau * phase, tau * phase + pi)
    )
    arm = Arm((0.24, HANDLEBAR_M[0] + 0.03, HANDLEBAR_M[1] + 0.03), (-0.4, 0, -1))
    hips = (0, SADDLE_M[0], SADDLE_M[1] + 0.1 - HIP_M)
    return Pose(arm, arm, left, right, hips, lean_deg=12, stoop_deg=6, holding=0, anchored=1)
