"""What sets one person apart from another."""

from typing import Literal, NamedTuple

from vrwalk.display.art import palette as p
from vrwalk.display.modelling.colour import Colour

MODELLED_HEIGHT_M = 1.67

Hairdo = Literal["cropped", "parted", "balding", "shaved", "bob", "bun", "ponytail", "waved"]
Hat = Literal["none", "band", "scarf", "cap", "flat cap", "peaked", "cook's", "brimmed"]
Cut = Literal["shirt", "jumper", "cardigan", "jacket", "coat", "happi", "kimono"]
Pattern = Literal["plain", "stripes", "hoops", "check", "dots", "flowers"]


class Body(NamedTuple):
    woman: bool
    years: int
    height_m: float
    hairdo: Hairdo
    hair: Colour
    stoutness: float = 0.3  # from 0, thin, to 1
    tan: float = 0.3  # from 0 to 1
    glasses: bool = False
    whiskers: Literal["none", "moustache", "beard"] = "none"

    @property
    def aged(self) -> float:
        """How much age shows, from 0 to 1."""
        return min(max((self.years - 35) / 45, 0), 1)

    @property
    def stoop_deg(self) -> float:
        return max(self.years - 60, 0) * 0.6


class Outfit(NamedTuple):
    cut: Cut
    top: Colour
    bottom: Colour  # of trousers, a skirt or a kimono's sash
    pattern: Pattern = "plain"
    trim: Colour = p.PAPER  # of the collar, of what shows under a jacket, and of a pattern
    rolled_sleeves: bool = False
    skirt: bool = False
    apron: Colour | None = None
    bib: bool = True  # or else the apron hangs from the waist
    lettering: str = ""  # on the apron
    hat: Hat = "none"
    hat_colour: Colour = p.PAPER
    shoes: Colour = p.SOOT
    boots: bool = False
    carries: Literal["nothing", "basket", "bag", "fan", "rucksack"] = "nothing"


class Look(NamedTuple):
    body: Body
    outfit: Outfit
