"""Turns a panel's layout into Panda3D geometry."""

from array import array
from itertools import pairwise

from panda3d.core import (
    Geom,
    GeomNode,
    GeomTriangles,
    GeomVertexArrayFormat,
    GeomVertexData,
    GeomVertexFormat,
    NodePath,
    SamplerState,
    TextNode,
    TransparencyAttrib,
)

from vrwalk.display.hud.atlas import (
    FRAME_CORNER,
    FRAME_CORNER_SHARE,
    FRAME_MARGIN,
    FRAMES,
    DrawingAtlas,
)
from vrwalk.display.hud.layout import Label, PanelLayout, Sprite
from vrwalk.display.hud.typeface import Typeface

_BASELINE = 0.88  # of an ideographic em, from its top
# The font has one weight, so text is drawn twice for a bold that survives side-by-side's squeeze.
# The two shades differ slightly so that all text is coloured per vertex: a second colouring mode
# would make the driver compile another shader program in mid-walk.
_BOLD_PASSES = ((-0.017, 0.99), (0.017, 1.0))
_MIPMAP_BIAS = -0.8  # sharpens the text, for the same squeeze
_FIRST_ORDER = 100


class PanelRenderer:
    def __init__(self, atlas: DrawingAtlas, typeface: Typeface) -> None:
        self._atlas = atlas
        self._typeface = typeface
        self._text = TextNode("label")
        self._text.font = typeface.font
        columns = GeomVertexArrayFormat()
        columns.add_column("vertex", 3, Geom.NT_float32, Geom.C_point)
        columns.add_column("color", 4, Geom.NT_float32, Geom.C_color)
        columns.add_column("texcoord", 2, Geom.NT_float32, Geom.C_texcoord)
        self._format = GeomVertexFormat.register_format(columns)

    def render(self, layout: PanelLayout) -> NodePath:
        """The node's origin is the panel's top left corner."""
        page = NodePath("sheet")
        for order, part in enumerate((self._sprites(layout.sprites), self._labels(layout.labels))):
            part.set_bin("fixed", _FIRST_ORDER + order)
            part.reparent_to(page)
        return page

    def _sprites(self, sprites: list[Sprite]) -> NodePath:
        numbers = array("f")
        for sprite in sprites:
            self._add_quads(sprite, numbers)
        vertices = GeomVertexData("sprites", self._format, Geom.UH_static)
        vertices.modify_array_handle(0).copy_data_from(numbers)
        triangles = GeomTriangles(Geom.UH_static)
        triangles.add_next_vertices(vertices.get_num_rows())
        geom = Geom(vertices)
        geom.add_primitive(triangles)
        node = GeomNode("sprites")
        node.add_geom(geom)
        path = NodePath(node)
        path.set_texture(self._atlas.texture)
        path.set_transparency(TransparencyAttrib.M_premultiplied_alpha)
        return path

    def _add_quads(self, sprite: Sprite, numbers: "array[float]") -> None:
        box, place = sprite.box, self._atlas.place(sprite.name)
        xs, ys, shares = [box.x, box.right], [box.y, box.bottom], [0.0, 1.0]
        if sprite.name in FRAMES:
            scale = min(1, min(box.width, box.height) / 2 / (FRAME_CORNER - FRAME_MARGIN))
            outer = box.inset(-FRAME_MARGIN * scale)
            inner = outer.inset(FRAME_CORNER * scale)
            xs = [outer.x, inner.x, inner.right, outer.right]
            ys = [outer.y, inner.y, inner.bottom, outer.bottom]
            shares = [0, FRAME_CORNER_SHARE, 1 - FRAME_CORNER_SHARE, 1]
        us = [place.x + place.width * (1 - s if sprite.mirrored else s) for s in shares]
        vs = [place.y + place.height * s for s in shares]
        tint = [channel / 255 for channel in (*sprite.tint, 255)]
        for top, bottom in pairwise(range(len(ys))):
            for left, right in pairwise(range(len(xs))):
                for i, j in ((left, top), (left, bottom), (right, bottom)):
                    numbers.extend((xs[i], 0, -ys[j], *tint, us[i], vs[j]))
                for i, j in ((left, top), (right, bottom), (right, top)):
                    numbers.extend((xs[i], 0, -ys[j], *tint, us[i], vs[j]))

    def _labels(self, labels: list[Label]) -> NodePath:
        path = NodePath("labels")
        for text, box, (red, green, blue), _ in labels:
            self._text.set_wtext(text)
            self._text.set_text_color(red / 255, green / 255, blue / 255, 1)
            line = NodePath(self._text.generate())
            line.set_scale(box.height)
            for shift, shade in _BOLD_PASSES:
                strike = line.copy_to(path)
                strike.set_pos(box.x + shift * box.height, 0, -box.y - _BASELINE * box.height)
                strike.set_color_scale(shade, shade, shade, 1)
        path.flatten_strong()
        for page in self._typeface.font.pages:
            if page.default_sampler.lod_bias == 0:
                sampler = SamplerState(page.default_sampler)
                sampler.lod_bias = _MIPMAP_BIAS
                page.set_default_sampler(sampler)
        return path
