"""A scene being modelled: shapes placed in nested frames, with lamps and marks for people."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise
from math import ceil, cos, inf, radians, sin
from random import Random
from typing import NamedTuple

import numpy as np

from vrwalk.display.modelling import shapes
from vrwalk.display.modelling.canvas import Picture
from vrwalk.display.modelling.colour import Colour
from vrwalk.display.modelling.shapes import SQUARE, Array, Outline, Shape

Vector = tuple[float, float, float]
Span = tuple[float, float]
ORIGIN: Vector = (0, 0, 0)
WHITE = 0xFFFFFF
_LIGHT_SPACING_M = 1.6
_PANEL_PART_M = 1.5


class Layer(IntEnum):
    """How a piece is drawn, in the order of drawing."""

    PLAIN = 0
    PAINTED = 1
    CLOTH = 2  # stirs in the wind
    CUTOUT = 3  # has holes
    GROUND = 4
    HALO = 5  # adds its light to what is behind


class Finish(NamedTuple):
    glow: float = 0.0  # from 0, lit by its surroundings, to 1, shining by itself
    reach_m: float = inf  # it is not drawn from further away; at 0, only its shadow is
    shadow: bool = True
    smooth: bool = False  # round things get twice the sides
    whole: int | None = None  # pieces that share it appear together; the index of the first


class Piece(NamedTuple):
    shape: Shape
    matrix: Array
    colour: Colour
    finish: Finish
    layer: Layer = Layer.PLAIN
    picture: Picture | None = None
    size_m: Span = (1, 1)  # at which the picture is painted
    own_light: bool = False  # light is painted into its own copy of the picture
    normal: Vector | None = None  # replaces the shape's normals; in the world's frame


class Lamp(NamedTuple):
    place: Array
    colour: Colour
    range_m: float
    strength: float


class Mark(NamedTuple):
    """Where somebody stands, in the world's frame."""

    role: str
    shop_id: str
    x_m: float
    y_m: float
    z_m: float


@lru_cache(maxsize=4096)
def _rotation(turn: float, tilt: float, roll: float) -> Array:
    (ca, sa), (cb, sb), (cc, sc) = ((cos(radians(a)), sin(radians(a))) for a in (turn, tilt, roll))
    about_z = np.array([[ca, -sa, 0], [sa, ca, 0], [0, 0, 1]])
    about_x = np.array([[1, 0, 0], [0, cb, sb], [0, -sb, cb]])
    about_y = np.array([[cc, 0, sc], [0, 1, 0], [-sc, 0, cc]])
    return np.asarray(about_z @ about_x @ about_y)


class Model:
    """Angles are degrees: `turn` is anticlockwise from above, `tilt` leans a thing's top back
    (90 lays it face up), and `roll` leans its top to the right.
    """

    def __init__(self, seed: int = 0, season: str | None = None) -> None:
        self.random = Random(seed)
        self.season = season
        self.pieces: list[Piece] = []
        self.lamps: list[Lamp] = []
        self.marks: list[Mark] = []
        self._frame: Array = np.eye(4)
        self._finish = Finish()

    @contextmanager
    def at(
        self,
        place: Vector = ORIGIN,
        turn: float = 0,
        tilt: float = 0,
        roll: float = 0,
        scale: float | Vector = 1,
    ) -> Iterator[None]:
        """A frame within the present one. Pictures still read rightly in a mirrored frame."""
        outer = self._frame
        self._frame = self._placed(place, scale, _rotation(turn, tilt, roll))
        yield
        self._frame = outer

    @contextmanager
    def in_world(self) -> Iterator[None]:
        outer, self._frame = self._frame, np.eye(4)
        yield
        self._frame = outer

    @contextmanager
    def finish(
        self,
        glow: float = 0,
        reach_m: float = inf,
        shadow: bool = True,
        smooth: bool = False,
        whole: bool = False,
    ) -> Iterator[None]:
        outer = self._finish
        self._finish = Finish(
            max(glow, outer.glow),
            min(reach_m, outer.reach_m),
            shadow and outer.shadow,
            smooth or outer.smooth,
            len(self.pieces) if whole and outer.whole is None else outer.whole,
        )
        yield
        self._finish = outer

    def world(self, place: Vector) -> Array:
        return np.asarray(self._frame[:3, :3] @ place + self._frame[:3, 3])

    def extent(self, size: Vector) -> Array:
        """Of an ellipsoid of that size, along the world's axes."""
        return np.asarray(np.linalg.norm(self._frame[:3, :3] * size, axis=1))

    def reading(self, text: str) -> str:
        """In the order to lay characters along x, so that they read rightly in a mirror too."""
        return text[::-1] if np.linalg.det(self._frame) < 0 else text

    def put(
        self,
        shape: Shape,
        place: Vector,
        size: float | Vector,
        colour: Colour,
        turn: float = 0,
        tilt: float = 0,
        roll: float = 0,
    ) -> None:
        matrix = self._placed(place, size, _rotation(turn, tilt, roll))
        self.pieces.append(Piece(shape, matrix, colour, self._finish))

    def box(self, base: Vector, size: Vector, colour: Colour, turn: float = 0) -> None:
        x, y, z = (min(8, ceil(abs(side) / _LIGHT_SPACING_M) or 1) for side in size)
        self.put(shapes.box((x, y, z)), base, size, colour, turn)

    def block(self, x: Span, y: Span, z: Span, colour: Colour) -> None:
        size = abs(x[1] - x[0]), abs(y[1] - y[0]), abs(z[1] - z[0])
        self.box((sum(x) / 2, sum(y) / 2, min(z)), size, colour)

    def ball(self, centre: Vector, size: float | Vector, colour: Colour, sides: int = 6) -> None:
        self.put(shapes.ball(sides << self._finish.smooth), centre, size, colour)

    def lathe(self, base: Vector, profile: Outline, colour: Colour, sides: int = 8) -> None:
        self.put(shapes.lathe(profile, sides << self._finish.smooth), base, 1, colour)

    def drum(self, base: Vector, width: float, high: float, colour: Colour, sides: int = 8) -> None:
        profile = ((0, 0), (0.5, 0), (0.5, 0), (0.5, 1), (0.5, 1), (0, 1))
        self.put(
            shapes.lathe(profile, sides << self._finish.smooth), base, (width, width, high), colour
        )

    def disc(self, centre: Vector, width: float, colour: Colour, sides: int = 8) -> None:
        x, y, z = centre
        self.put(
            shapes.flat(shapes.circle(sides << self._finish.smooth)),
            (x, y, z - width / 2),
            width,
            colour,
        )

    def rod(
        self, path: Sequence[Vector], width: float, colour: Colour, sides: int = 4, taper: float = 1
    ) -> None:
        """An open tube along a path; each stretch ends `taper` times as wide as it began."""
        shape = shapes.lathe(((0.5, 0), (0.5 * taper, 1)), sides << self._finish.smooth)
        overlap = 0.3 * (len(path) > 2)  # closes the gap on the outside of a bend
        for (ax, ay, az), (bx, by, bz) in pairwise(path):
            x, y, z = bx - ax, by - ay, bz - az
            level = (x * x + y * y) ** 0.5
            length = (level * level + z * z) ** 0.5
            c, s = (x / level, y / level) if level > 1e-9 else (1, 0)
            axes = np.array([[c * z, -s * length, x], [s * z, c * length, y], [-level, 0, z]])
            matrix = self._placed(
                (ax, ay, az), (width, width, length + width * overlap), axes / length
            )
            self.pieces.append(Piece(shape, matrix, colour, self._finish))
            width *= taper

    def panel(
        self,
        base: Vector,
        size: Span,
        picture: Picture,
        turn: float = 0,
        tilt: float = 0,
        outline: Outline = SQUARE,
        layer: Layer = Layer.PAINTED,
    ) -> None:
        """A flat picture with light and shadow painted in. `base` is the middle of its foot."""
        matrix = self._placed(base, (size[0], 1, size[1]), _rotation(turn, tilt, 0))
        # A large one is cut up, so that its hidden parts can be left out.
        columns, rows = (min(6, ceil(side_m / _PANEL_PART_M)) for side_m in size)
        cut = outline == SQUARE and layer == Layer.PAINTED
        shape = shapes.sheet(columns, rows) if cut else shapes.flat(outline)
        self.pieces.append(Piece(shape, matrix, WHITE, self._finish, layer, picture, size, True))

    def decal(
        self,
        base: Vector,
        size: Span,
        picture: Picture,
        turn: float = 0,
        tilt: float = 0,
        shape: Shape | None = None,
        layer: Layer = Layer.PAINTED,
        tint: Colour = WHITE,
        normal: Vector | None = None,
    ) -> None:
        """A picture that is shared by all its uses, and so is lit only at its corners."""
        matrix = self._placed(base, (size[0], size[0], size[1]), _rotation(turn, tilt, 0))
        form = shape or shapes.flat()
        self.pieces.append(
            Piece(form, matrix, tint, self._finish, layer, picture, size, False, normal)
        )

    def lamp(self, place: Vector, colour: Colour, range_m: float, strength: float) -> None:
        self.lamps.append(Lamp(self.world(place), colour, range_m, strength))

    def mark(self, place: Vector, role: str, shop_id: str = "") -> None:
        self.marks.append(Mark(role, shop_id, *self.world(place).tolist()))

    def _placed(self, place: Vector, size: float | Vector, rotation: Array) -> Array:
        matrix = np.zeros((4, 4))
        matrix[:3, :3] = rotation * size
        matrix[:, 3] = (*place, 1)
        return self._frame @ matrix
