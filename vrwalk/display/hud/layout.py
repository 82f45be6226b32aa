"""One panel's layout, as plain values. The unit is the height of a character; y runs down."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from vrwalk.display.hud import colours
from vrwalk.display.hud.colours import Colour
from vrwalk.display.hud.fitting import LEADING, fit, wrap
from vrwalk.display.hud.typeface import Typeface
from vrwalk.market.catalogue import PARCEL
from vrwalk.values.language import Language, Phrase

Frame = Literal["paper", "patch", "lit-edge"]  # these stretch, and keep their corners


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def inset(self, x: float, y: float | None = None) -> "Box":
        y = x if y is None else y
        return Box(self.x + x, self.y + y, self.width - 2 * x, self.height - 2 * y)

    def row(self, down: float, height: float) -> "Box":
        return Box(self.x, self.y + down, self.width, height)

    def column(self, across: float, width: float | None = None) -> "Box":
        """A negative `across` is from the right; with no `width` it runs to the right edge."""
        x = self.x + across if across >= 0 else self.right + across
        return Box(x, self.y, self.right - x if width is None else width, self.height)

    def square(self, side: float) -> "Box":
        return self.inset((self.width - side) / 2, (self.height - side) / 2)


class Sprite(NamedTuple):
    name: str
    box: Box
    tint: Colour
    mirrored: bool = False


class Label(NamedTuple):
    text: str
    box: Box  # of this line alone; its height is the size of its characters
    colour: Colour
    cut: bool


@dataclass(frozen=True)
class TextStyle:
    """What every panel is laid out with."""

    typeface: Typeface
    language: Language
    width: float  # of the screen, inside its margins
    height: float

    def say(self, text: Phrase | str) -> str:
        return self.typeface.prepare(text if isinstance(text, str) else text.say(self.language))

    def lines(self, text: Phrase | str, width: float, size: float = 1.0) -> list[str]:
        return wrap(self.say(text), width / size, self.typeface.width_em)

    def measure(self, *texts: Phrase | str, size: float = 1.0) -> float:
        """The width of the widest."""
        lines = [line for text in texts for line in self.say(text).split("\n")]
        return size * max(map(self.typeface.width_em, lines), default=0.0)


@dataclass
class PanelLayout:
    """Sprites are painted in order, and labels over them all."""

    style: TextStyle
    width: float
    height: float
    sprites: list[Sprite] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    @property
    def box(self) -> Box:
        return Box(0, 0, self.width, self.height)

    def move_down(self, by: float) -> None:
        """Moves all that is on it."""
        self.sprites = [s._replace(box=s.box.row(by, s.box.height)) for s in self.sprites]
        self.labels = [s._replace(box=s.box.row(by, s.box.height)) for s in self.labels]

    def frame(self, box: Box, tint: Colour = colours.PAPER, kind: Frame = "paper") -> None:
        self.sprite(kind, box, tint)

    def choice(self, box: Box, lit: bool) -> None:
        """A lit choice differs in brightness and outline, not in colour alone."""
        self.frame(box, colours.LIT_PAPER if lit else colours.PAPER)
        if lit:
            self.frame(box.inset(-0.14), colours.VERMILION, "lit-edge")

    def sprite(
        self, name: str, box: Box, tint: Colour = colours.WHITE, mirrored: bool = False
    ) -> None:
        self.sprites.append(Sprite(name, box, tint, mirrored))

    def tile(self, name: str, box: Box, tint: Colour) -> None:
        count = max(1, round(box.width / box.height))
        for index in range(count):
            self.sprite(name, box.column(index * box.width / count, box.width / count), tint)

    def arrow(self, box: Box, side: str, tint: Colour) -> None:
        self.sprite("arrow", box, tint, mirrored=side == "right")

    def picture(self, picture: str, name: Phrase, box: Box) -> None:
        if picture != PARCEL:
            self.sprite(picture, box)
            return
        self.sprite(PARCEL, box, colours.DYES[sum(map(ord, name.ja)) % len(colours.DYES)])
        label = box.row(box.height * 0.38, box.height * 0.5).square(box.height * 0.5)
        self.sprite("disc", label)
        self.text(self.style.say(name)[:1], label, size=box.height * 0.3)

    def text(
        self,
        text: Phrase | str,
        box: Box,
        colour: Colour = colours.INK,
        size: float = 1.0,
        align: Literal["left", "centre", "right"] = "centre",
    ) -> bool:
        """Set in the middle of the box's height. Says whether it is there whole, at full size."""
        ruler = self.style.typeface.width_em
        lines, fitted, cut = fit(self.style.say(text), box.width, box.height, size, ruler)
        top = box.y + (box.height - fitted * (1 + LEADING * (len(lines) - 1))) / 2
        for row, line in enumerate(lines):
            width = ruler(line) * fitted
            x = box.x + (box.width - width) * {"left": 0, "centre": 0.5, "right": 1}[align]
            place = Box(x, top + row * fitted * LEADING, width, fitted)
            self.labels.append(Label(line, place, colour, cut))
        return fitted == size and not cut
