"""The joints that everybody shares, and where a pose puts them."""

from enum import IntEnum
from functools import lru_cache
from math import sqrt
from typing import Any, NamedTuple

import numpy as np
from panda3d.core import Mat3, Mat4, PTA_LMatrix4f, Vec3

from vrwalk.display.modelling.model import Vector
from vrwalk.display.modelling.shapes import Array

# As modelled, with the limbs hanging straight down.
ANKLE_M, KNEE_M, HIP_M, WAIST_M, NECK_M, EYES_M = 0.075, 0.47, 0.87, 1.04, 1.45, 1.54
WRIST_M, ELBOW_M, SHOULDER_M = 0.825, 1.06, 1.325
HIP_ASIDE_M, SHOULDER_ASIDE_M = 0.082, 0.168
_GRIP_M = 0.075  # from the wrist

_X, _Y, _Z = Vec3.unit_x(), Vec3.unit_y(), Vec3.unit_z()


class Joint(IntEnum):
    GROUND = 0
    HIPS = 1
    CHEST = 2
    HEAD = 3
    LEFT_THIGH = 4
    LEFT_SHIN = 5
    LEFT_FOOT = 6
    LEFT_ARM = 7
    LEFT_FOREARM = 8
    LEFT_HAND = 9
    LEFT_HELD = 10  # what the hand holds, which is modelled about the origin
    RIGHT_THIGH = 11
    RIGHT_SHIN = 12
    RIGHT_FOOT = 13
    RIGHT_ARM = 14
    RIGHT_FOREARM = 15
    RIGHT_HAND = 16
    RIGHT_HELD = 17


class Arm(NamedTuple):
    """Given as for the left one: x is outwards on either side."""

    wrist: Vector = (0.215, -0.04, 0.84)
    palm: Vector = (-1, 0.3, 0)  # the way that it faces
    fingers: Vector = (0, 0, 0)  # bends them from the forearm's line towards this
    held_up: Vector = (0, 0, 1)  # the way that the top of what it holds points


class Leg(NamedTuple):
    ankle: Vector = (0.095, 0, ANKLE_M)  # x is outwards
    heel_deg: float = 0.0  # raised
    splay_deg: float = 9.0


class Pose(NamedTuple):
    """Turns are to the person's left, and leans are forwards."""

    left: Arm = Arm()
    right: Arm = Arm()
    left_leg: Leg = Leg()
    right_leg: Leg = Leg()
    hips: Vector = (0, 0, -0.003)  # moved by this much
    lean_deg: float = 0.0  # from the hips
    stoop_deg: float = 0.0  # from the waist
    twist_deg: float = 0.0
    look_deg: float = 0.0  # the head's angles are to the ground, whatever the trunk does
    nod_deg: float = 0.0
    tilt_deg: float = 0.0
    holding: float = 1.0  # at 0, what the hands held has been put away
    anchored: float = 0.0  # at 1, the wrists' places do not move with the chest


def blend(first: Pose, second: Pose, share: float) -> Pose:
    def between(a: Any, b: Any) -> Any:
        if a == b:
            return a
        if isinstance(a, tuple):
            return tuple.__new__(type(a), map(between, a, b))
        return a + (b - a) * share

    return first if share <= 0 else second if share >= 1 else Pose(*between(first, second))


@lru_cache(maxsize=1024)  # holds the strides of everybody who walks
def joint_matrices(pose: Pose) -> Array:
    """Four rows for each joint, which take a modelled (x, y, z, 1) to its posed place."""
    hips, left_leg, right_leg = _lower_body(pose.hips, pose.lean_deg, pose.left_leg, pose.right_leg)
    pivot, lean_deg = _Z * WAIST_M, pose.lean_deg + pose.stoop_deg
    chest = _about(pivot, _carry(hips, pivot), _turn(pose.twist_deg, lean_deg))
    pivot, turn = _Z * NECK_M, _turn(pose.look_deg, pose.nod_deg)
    head = _about(pivot, _carry(chest, pivot), Mat3.rotate_mat(pose.tilt_deg, _Y) * turn)
    frames = [Mat4.ident_mat(), hips, chest, head]
    for side, leg, arm in ((1, left_leg, pose.left), (-1, right_leg, pose.right)):
        frames += leg + _arm(chest, arm, side, pose)
    matrices = PTA_LMatrix4f()
    for frame in frames:
        matrices.push_back(frame)
    return np.frombuffer(matrices.get_data(), np.float32).reshape(-1, 4)[:, :3].copy()


@lru_cache(maxsize=16)  # keepers work with their feet still
def _lower_body(
    moved: Vector, lean_deg: float, left: Leg, right: Leg
) -> tuple[Mat4, list[Mat4], list[Mat4]]:
    pivot = _Z * HIP_M
    hips = _about(pivot, pivot + Vec3(*moved), _turn(0, lean_deg))
    return hips, _leg(hips, left, 1), _leg(hips, right, -1)


def _carry(frame: Mat4, point: Vec3) -> Vec3:
    return Vec3(frame.xform_point(point))


def _turn(left_deg: float, forward_deg: float) -> Mat3:
    return Mat3.rotate_mat(forward_deg, _X) * Mat3.rotate_mat(left_deg, _Z)


def _about(modelled: Vec3, posed: Vec3, turn: Mat3) -> Mat4:
    return Mat4(turn, posed - turn.xform(modelled))


def _axes(up: Vec3, across: Vec3) -> Mat3:
    z = up.normalized()
    y = z.cross(across).normalized()
    return Mat3(y.cross(z), y, z)


def _sided(vector: Vector, side: int) -> Vec3:
    return Vec3(vector[0] * side, vector[1], vector[2])


def _limb(
    x_m: float, heights_m: Vector, root: Vec3, goal: Vec3, bulge: Vec3, hinge: int
) -> tuple[list[Mat4], Vec3, Vec3]:
    """Two bones that reach for a goal. Also gives their far end, and the second one's line."""
    top_m, middle_m, end_m = heights_m
    upper_m, lower_m = top_m - middle_m, middle_m - end_m
    line = goal - root
    span_m = min(line.length(), upper_m + lower_m - 1e-4)
    line.normalize()
    across = line.cross(bulge).normalized()
    along_m = (span_m**2 + upper_m**2 - lower_m**2) / (2 * span_m)
    middle = root + line * along_m + across.cross(line) * sqrt(max(upper_m**2 - along_m**2, 0))
    end, across = root + line * span_m, across * hinge
    bones = [
        _about(Vec3(x_m, 0, top_m), root, _axes(root - middle, across)),
        _about(Vec3(x_m, 0, middle_m), middle, _axes(middle - end, across)),
    ]
    return bones, end, (end - middle) / lower_m


def _leg(hips: Mat4, leg: Leg, side: int) -> list[Mat4]:
    x_m = side * HIP_ASIDE_M
    root, goal = _carry(hips, Vec3(x_m, 0, HIP_M)), _sided(leg.ankle, side)
    bones, ankle, _ = _limb(x_m, (HIP_M, KNEE_M, ANKLE_M), root, goal, -_Y, -1)
    return [*bones, _about(Vec3(x_m, 0, ANKLE_M), ankle, _turn(side * leg.splay_deg, leg.heel_deg))]


def _arm(chest: Mat4, arm: Arm, side: int, pose: Pose) -> list[Mat4]:
    x_m, wrist = side * SHOULDER_ASIDE_M, _sided(arm.wrist, side)
    root = _carry(chest, Vec3(x_m, 0, SHOULDER_M))
    goal = wrist * pose.anchored + _carry(chest, wrist) * (1 - pose.anchored)
    # A hand that reaches across the body takes its elbow out.
    elbow = Vec3(chest.xform_vec((side * max(0.9 - 3.5 * arm.wrist[0], 0.1), 0.5, -0.8)))
    bones, wrist, line = _limb(x_m, (SHOULDER_M, ELBOW_M, WRIST_M), root, goal, elbow, 1)
    fingers, palm = (line + _sided(arm.fingers, side)).normalized(), _sided(arm.palm, side)
    hand = _about(Vec3(x_m, 0, WRIST_M), wrist, _axes(-fingers, palm * -side))
    grip = wrist + fingers * _GRIP_M + palm.normalized() * 0.025
    held = _axes(_sided(arm.held_up, side), _X) * pose.holding
    return [*bones, hand, Mat4(held, grip)]
