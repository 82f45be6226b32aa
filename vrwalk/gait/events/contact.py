"""One foot's time on the ground, and the toe-off that ends it."""

from dataclasses import dataclass
from math import nan

from vrwalk.gait.frames import Deck
from vrwalk.values.signals import Foot

CONTACT_N = 20.0
_FOOT_WIDTH_M = 0.075
_CROSSOVER_LOAD = 0.07
_CROSSOVER_S = 0.035
_CLEAR_GAP_M = 0.15
_CLOSED_SHARE = 0.3
_LONGEST_WAIT_S = 0.504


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


def one_foot_on_both(deck: Deck) -> bool:
    """Whether the two centres of pressure are too close to be two feet."""
    across_m = abs(deck.left.cop_x_m - deck.right.cop_x_m)
    along_m = abs(deck.left.cop_y_m - deck.right.cop_y_m)
    # Some files give no sideways centre at all, and then closeness shows nothing.
    return (0.0 < across_m < _FOOT_WIDTH_M and along_m < _FOOT_WIDTH_M) or across_m == along_m == 0


class ToeOff:
    """Follows the trailing plate after a heel strike, which is when a crossover shows."""

    def __init__(self, deck: Deck, trailing: Contact | None, leading: Contact) -> None:
        plates = (deck.left, deck.right)
        self._ahead, self._behind = plates if leading.foot == "left" else plates[::-1]
        self._trailing = trailing if trailing and trailing.foot != leading.foot else None
        self._leading = leading
        self._contact_load = CONTACT_N / deck.weight_n
        self._give_up_s = deck.time_s + _LONGEST_WAIT_S
        self._last_load = self._behind.load
        self._shared_s = 0.0

    def advance(self, deck: Deck) -> bool:
        """True once there is nothing more to wait for."""
        load = self._behind.load
        if load < self._contact_load:
            fall = self._last_load - load
            early = min(1.0, (self._contact_load - load) / fall) if fall > 0 else 1.0
            # A frame's mean belongs to its middle.
            self._lift(deck.time_s - (0.5 + early) * deck.duration_s)
            return True
        self._last_load = load
        if load > _CROSSOVER_LOAD and (one_foot_on_both(deck) or self._gap_closed(deck)):
            self._shared_s += deck.duration_s
            if self._shared_s > _CROSSOVER_S:
                self._leading.crossover = True
                self._lift(deck.time_s - self._shared_s)
                return True
        return deck.time_s > self._give_up_s

    def _gap_closed(self, deck: Deck) -> bool:
        """A loaded foot cannot move, so a centre that joins the leading one is the leading foot."""
        if not self._trailing:
            return False
        step_m = self._leading.along_belt_m - self._trailing.along_belt_m
        gap_m = self._ahead.cop_y_m - self._behind.cop_y_m
        moved_m = self._behind.cop_y_m + deck.belt_distance_m - self._trailing.along_belt_m
        return step_m > 2 * _CLEAR_GAP_M and gap_m < _CLOSED_SHARE * _CLEAR_GAP_M and moved_m > 0.3

    def _lift(self, time_s: float) -> None:
        if self._trailing:
            self._trailing.toe_off_s = time_s
