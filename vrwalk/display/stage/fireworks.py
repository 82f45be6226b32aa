"""Distant fireworks, which open and fade slowly: nothing may flash."""

from math import radians, tan

from panda3d.core import CardMaker, ColorBlendAttrib, NodePath

from vrwalk.display.art.sky import paint_firework
from vrwalk.display.stage.geometry import texture

_DISTANCE_M = 500.0
_LIFE_S = 8.0
# Bearing, height and radius in degrees, and colour.
_SHELLS = (
    (-7, 20, 7, (1.0, 0.75, 0.3)),
    (7, 22, 5.5, (1.0, 0.45, 0.7)),
    (1.5, 15, 4, (0.45, 0.9, 1.0)),
)


class Fireworks:
    def __init__(self, backdrop: NodePath) -> None:
        root = backdrop.attach_new_node("fireworks")
        root.set_texture(texture(paint_firework(), mipmaps=True))
        root.set_attrib(
            ColorBlendAttrib.make(
                ColorBlendAttrib.M_add, ColorBlendAttrib.O_one, ColorBlendAttrib.O_one
            )
        )
        root.set_bin("unsorted", 0)
        root.set_depth_write(False)
        root.set_fog_off()
        maker = CardMaker("shell")
        maker.set_frame(-1, 1, -1, 1)
        self._cards = [root.attach_new_node(maker.generate()) for _ in _SHELLS]

    def update(self, time_s: float) -> None:
        for index, (card, (*angles, colour)) in enumerate(zip(self._cards, _SHELLS, strict=True)):
            age = (time_s / _LIFE_S + 0.2 + index / len(_SHELLS)) % 1
            x, z, radius = (_DISTANCE_M * tan(radians(angle)) for angle in angles)
            card.set_pos(x, _DISTANCE_M, z - 12 * age**2)
            card.set_scale(radius * (1.05 - (1 - age) ** 5))
            red, green, blue = (value * min(age * 8, 1) * (1 - age**3) for value in colour)
            card.set_color(red, green, blue, 1)
