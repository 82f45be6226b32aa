"""What each keeper does all day, and how they stand for a customer."""

from collections.abc import Callable
from math import cos, sin
from typing import NamedTuple

from vrwalk.display.art import palette as p
from vrwalk.display.art.people import belongings as b
from vrwalk.display.art.people.skeleton import Arm, Joint, Leg, Pose
from vrwalk.display.art.people.whole import Belonging
from vrwalk.display.art.shops import foods, wares

_UP = (0, 0, 1)
_AT_EASE = Pose(
    left_leg=Leg((0.085, 0.01, 0.075), 0, 6),
    right_leg=Leg((0.125, -0.06, 0.075), 0, 20),
    hips=(0.02, 0, -0.01),
)
_SHOWING = Arm((0.12, -0.24, 1.06), _UP, (-0.3, 0, -0.2))


class Work(NamedTuple):
    pose: Callable[[float], Pose]  # at a time in seconds
    left: b.Build | None = None  # what each hand holds
    right: b.Build | None = None

    @property
    def belongings(self) -> list[Belonging]:
        hands = (self.left, Joint.LEFT_HELD), (self.right, Joint.RIGHT_HELD)
        return [(build, joint) for build, joint in hands if build]


def attending(time_s: float, woman: bool) -> Pose:
    """With the hands together in front."""
    z = (0.97 if woman else 0.93) + 0.003 * sin(1.5 * time_s)
    return _AT_EASE._replace(
        left=Arm((0.075, -0.195, z), (0, 1, 0), (-0.5, 0.3, -0.2)),
        right=Arm((0.075, -0.175, z), (0, 1, 0), (-0.5, 0.3, -0.2)),
        stoop_deg=2 + 0.7 * sin(1.5 * time_s),
        tilt_deg=3 * sin(0.5 * time_s),
        holding=0,
    )


def holding_out(time_s: float, *lifts: float) -> Pose:
    """A good on the right palm, and any second on the left. A lift of 1 raises it to be seen."""
    arms = [Arm((0.25, -0.27, 1.02 + 0.16 * lift), _UP, (0, 0, -0.3 * lift)) for lift in lifts]
    right, left, *_ = *arms, Arm()
    return _AT_EASE._replace(left=left, right=right, lean_deg=3 + sin(1.5 * time_s), holding=0)


def _sweeping(t: float) -> Pose:
    stroke = sin(2.4 * t)
    up = (0.3 - 0.17 * stroke, 0.12, 1)
    lower = Arm((0.07 - 0.05 * stroke, -0.21, 0.95), (-1, 0.4, 0), held_up=(-up[0], *up[1:]))
    upper = Arm((0.1 + 0.01 * stroke, -0.19, 1.16), (-0.3, 1, 0))
    return _AT_EASE._replace(
        left=upper, right=lower, stoop_deg=9, twist_deg=5 * stroke, nod_deg=17, anchored=1
    )


def _polishing(t: float) -> Pose:
    rub = Arm((0.07, -0.26 + 0.02 * cos(5 * t), 1.13 + 0.025 * sin(5 * t)), (-1, 0, -0.2))
    return _AT_EASE._replace(
        left=_SHOWING, right=rub, nod_deg=13, look_deg=8, tilt_deg=5 * sin(0.7 * t)
    )


def _stirring(t: float) -> Pose:
    wrist = (0.04 + 0.022 * sin(5 * t), -0.26 + 0.022 * cos(5 * t), 1.22)
    stir = Arm(wrist, (-0.5, 0.5, -0.6), (-0.5, 0, -0.5), (0.3, 0.1, 1))
    return _AT_EASE._replace(
        left=_SHOWING._replace(wrist=(0.12, -0.24, 1.02)), right=stir, nod_deg=15, stoop_deg=3
    )


def _writing(t: float) -> Pose:
    along = sin(0.9 * t)
    wrist = (0.07 + 0.025 * along, -0.23 + 0.006 * sin(11 * t), 1.17)
    pen = Arm(wrist, (-0.5, 0.3, -0.8), (-0.4, 0, -0.4), (0.4, 0.3, 1))
    return _AT_EASE._replace(left=_SHOWING, right=pen, nod_deg=16, look_deg=4 - 5 * along)


def _reading(t: float) -> Pose:
    arm = Arm((0.11, -0.22, 1.12), _UP, (-0.3, 0, 0), (0, 0.9, 1))
    turning = arm._replace(wrist=(0.11, -0.22, 1.12 + 0.06 * max(sin(0.8 * t), 0) ** 12))
    return _AT_EASE._replace(left=arm, right=turning, nod_deg=13, look_deg=7 * sin(1.1 * t))


def _fanning(t: float) -> Pose:
    beat = sin(7 * t)
    wave = Arm(
        (0.19, -0.22, 1.08 + 0.015 * beat), (-1, 0.3, 0), held_up=(-0.5 + 0.35 * beat, -0.4, 1)
    )
    return _AT_EASE._replace(
        left=_SHOWING._replace(wrist=(0.17, -0.24, 1.06)), right=wave, nod_deg=9, look_deg=10
    )


def _watering(t: float) -> Pose:
    tip = 0.5 + 0.5 * sin(0.9 * t)
    can = Arm((0.22, -0.22, 1.02 + 0.05 * tip), (-0.4, 0, -1), held_up=(0, -0.7 * tip, 1))
    on_hip = Arm((0.2, -0.03, 1.0), (-1, 0, -0.3), (-0.3, -0.6, -0.3))
    return _AT_EASE._replace(left=on_hip, right=can, stoop_deg=5 * tip, nod_deg=14, look_deg=-18)


def _carrying(t: float) -> Pose:
    """A tray of samples, which is shown up and down the street."""
    arm, turn = Arm((0.15, -0.23, 1.03), _UP), sin(0.6 * t)
    return _AT_EASE._replace(left=arm, right=arm, twist_deg=7 * turn, look_deg=24 * turn)


def _calling(t: float) -> Pose:
    """Holds up the day's best, and beckons."""
    beckon = sin(4 * t)
    best = Arm((0.24, -0.22, 1.2 + 0.02 * sin(t)), _UP, (0, -0.4, -0.8))
    hand = Arm((0.25 + 0.025 * beckon, -0.2, 1.33), (0, -1, 0), (0.3 + 0.35 * beckon, 0.4, 1.2))
    return _AT_EASE._replace(left=best, right=hand, nod_deg=-3, look_deg=16 * sin(0.7 * t))


def _timekeeping(t: float) -> Pose:
    glance = min(max(0.5 + 2 * sin(0.7 * t), 0), 1)
    watch = Arm(
        (0.21 - 0.17 * glance, -0.05 - 0.2 * glance, 0.85 + 0.3 * glance), (glance - 1, 0, -glance)
    )
    return Pose(left=watch, nod_deg=18 * glance, look_deg=-20 * (1 - glance))


_SWEEPS = Work(_sweeping, right=b.broom)
WORK = {
    "greengrocer": Work(_calling, b.on_palm(foods.radish)),
    "fishmonger": Work(_calling, b.on_palm(foods.fish)),
    "tofu": Work(_carrying, b.on_tray(foods.tofu)),
    "bakery": Work(_carrying, b.on_tray(foods.loaf)),
    "sweets": Work(_carrying, b.on_tray(foods.PINK_CAKE.make)),
    "tea": Work(_stirring, b.bowl(p.SOOT, p.LIME), b.stick),
    "rice": Work(_writing, b.book, b.stick),
    "florist": Work(_watering, right=b.watering_can),
    "chemist": Work(_writing, b.book, b.stick),
    "books": Work(_reading, b.book),
    "noodles": Work(_stirring, b.bowl(p.CRIMSON, p.SAND), b.stick),
    "butcher": Work(_carrying, b.on_tray(foods.CROQUETTE.make)),
    "fruit": Work(_polishing, b.on_palm(foods.APPLE.make), b.duster),
    "pickles": Work(_stirring, b.bowl(p.PINE, p.OCHRE), b.stick),
    "crackers": Work(_fanning, b.on_palm(foods.cracker), b.fan),
    "pottery": Work(_polishing, b.on_palm(wares.vase), b.duster),
    "hardware": _SWEEPS,
    "toys": Work(_calling, b.on_palm(wares.daruma)),
    "kimono": Work(_fanning, right=b.fan),
    "liquor": Work(_polishing, b.on_palm(wares.bottle), b.duster),
    "takoyaki": Work(_stirring, b.bowl(p.STEEL, p.CREAM), b.stick),
    "yakisoba": Work(_stirring, b.bowl(p.IRON, p.CEDAR), b.stick),
    "goldfish": Work(_fanning, b.bowl(p.SKY, p.ORANGE), b.fan),
    "masks": Work(_calling, b.on_palm(wares.mask)),
    "candyfloss": Work(_calling, b.on_palm(foods.on_stick(p.BLOSSOM, 0.18, 0.24).make)),
    "shaved-ice": Work(_carrying, b.on_tray(foods.shaved_ice(p.VERMILION).make)),
    "toffee-apples": Work(_calling, b.on_palm(foods.on_stick(p.CRIMSON, 0.11, 0.11).make)),
    "corn": Work(_fanning, b.on_palm(foods.CORN.make), b.fan),
    "stationmaster": Work(_timekeeping),
    "priest": _SWEEPS,
}
