"""One foot's time on the ground."""

from dataclasses import dataclass
from math import nan

from vrwalk.values.signals import Foot


@dataclass(slots=True)
class Contact:
    """Filled in as the stance goes on."""

    foot: Foot
    heel_strike_s: float
    toe_off_s: float = nan  # NaN if the data ended first
    group: int = 1  # Rouhani's: the swing before it was 1 clean, 2 partly or 3 wholly contaminated
    crossover: bool = False
    # Where it landed, in the room and along the belt's surface; NaN if the other foot hid that.
    x_m: float = nan
    y_m: float = nan
    along_belt_m: float = nan
    last_push_m: float = nan  # along the belt, where the same foot's stance before this one ended


def other(foot: Foot) -> Foot:
    return "right" if foot == "left" else "left"
