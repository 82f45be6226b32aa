"""Puts each eye's picture, and the flat display over it, where the stereo mode wants them."""

from typing import cast

import numpy as np
from panda3d.core import (
    Camera,
    ColorWriteAttrib,
    DisplayRegion,
    GraphicsOutput,
    Lens,
    NodePath,
    OrthographicLens,
    PerspectiveLens,
    RenderState,
)

from vrwalk.display.bake.baked import vertices
from vrwalk.display.camera import Optics
from vrwalk.display.reduced_eye import ReducedEye, eye_buffer
from vrwalk.display.scene.geometry import simple_node
from vrwalk.display.settings import StereoMode

Area = tuple[float, float, float, float]  # left, right, bottom, top
_WHOLE: Area = (0, 1, 0, 1)
_HALVES: dict[StereoMode, tuple[Area, Area]] = {
    "side-by-side": ((0, 0.5, 0, 1), (0.5, 1, 0, 1)),
    "top-bottom": ((0, 1, 0.5, 1), (0, 1, 0, 0.5)),
}
_ANAGLYPH_CHANNELS = (ColorWriteAttrib.C_red, ColorWriteAttrib.C_green | ColorWriteAttrib.C_blue)
_NEAR_M, _FAR_M = 0.35, 1500.0


class StereoRig:
    """Looks from `head` along its y axis. `overlay` is drawn at the screen's own depth."""

    def __init__(
        self,
        output: GraphicsOutput,
        mode: StereoMode,
        optics: Optics,
        head: NodePath,
        overlay: NodePath,
        swap_eyes: bool = False,
        reducible: bool = False,
    ) -> None:
        self._output = output
        self._regions: list[DisplayRegion] = []
        self._cameras: list[NodePath] = []
        self._reduced: list[ReducedEye] = []
        output.set_clear_color_active(True)
        output.set_clear_depth_active(True)
        half_m = optics.eye_spacing_m / (-2 if swap_eyes else 2)
        areas = _HALVES.get(mode, (_WHOLE, _WHOLE))
        for eye, offset_m in enumerate([0.0] if mode == "mono" else [-half_m, half_m]):
            if mode == "interlaced" and eye:
                stripes = _stripes(output.get_y_size())
                self._add(_WHOLE, stripes, _flat_lens(1)).set_clear_depth_active(True)
            region = self._add(areas[eye], head, _eye_lens(optics, offset_m))
            region.camera.set_x(offset_m)
            if mode == "anaglyph":
                mask = ColorWriteAttrib.make(_ANAGLYPH_CHANNELS[eye])
                cast(Camera, region.camera.node()).set_initial_state(RenderState.make(mask))
            if mode == "quad-buffer":
                region.set_stereo_channel(Lens.SC_right if eye else Lens.SC_left)
            region.set_clear_depth_active(eye == 1 and mode in ("anaglyph", "quad-buffer"))
            if reducible and (buffer := eye_buffer(region)) is not None:
                self._reduced.append(ReducedEye(region, buffer))
        # The same picture in the same place for both eyes has no disparity.
        for area in dict.fromkeys(areas):
            self._add(area, overlay, _flat_lens(optics.width_m / optics.height_m))

    def reduce(self, share: float) -> None:
        """Draws the street at that share of its width and height. The overlay keeps every pixel."""
        for eye in self._reduced:
            eye.reduce(share)

    def remove(self) -> None:
        while self._reduced:
            self._reduced.pop().remove()
        while self._regions:
            self._output.remove_display_region(self._regions.pop())
        for camera in self._cameras:
            camera.remove_node()

    def _add(self, area: Area, parent: NodePath, lens: Lens) -> DisplayRegion:
        # In a quad buffer, a mono region is drawn to both eyes until it is given to one.
        region = self._output.make_mono_display_region(*area)
        region.sort = len(self._regions)
        # It costs time, and would keep all but the last region of a multisampled buffer out.
        region.set_scissor_enabled(False)
        region.camera = parent.attach_new_node(Camera("eye", lens))
        self._regions.append(region)
        self._cameras.append(region.camera)
        return region


def _eye_lens(optics: Optics, offset_m: float) -> Lens:
    lens = PerspectiveLens()
    lens.set_film_size(optics.width_m, optics.height_m)
    lens.set_focal_length(optics.distance_m)
    lens.set_film_offset(-offset_m, optics.rise_m)
    lens.set_near_far(_NEAR_M, _FAR_M)
    return lens


def _flat_lens(aspect: float) -> Lens:
    lens = OrthographicLens()
    lens.set_film_size(2 * aspect, 2)
    lens.set_near_far(-1000, 1000)
    return lens


def _stripes(rows: int) -> NodePath:
    """A depth-only mask over the first, third... rows, which keeps the right eye out of them."""
    tops = 1 - 2 * np.arange(0, rows, 2) / rows
    corners = np.array([(-1, -999.9, -2 / rows), (1, -999.9, -2 / rows), (1, -999.9, 0)])
    corners = np.vstack([corners, (-1, -999.9, 0)])
    points = (corners + tops[:, None, None] * (0, 0, 1)).reshape(-1, 3)
    triangles = (np.arange(len(tops))[:, None] * 4 + (0, 1, 2, 0, 2, 3)).reshape(-1, 3)
    root = NodePath("stripes")
    simple_node(vertices(points, np.zeros(3)), triangles).reparent_to(root)
    root.set_attrib(ColorWriteAttrib.make(ColorWriteAttrib.C_off))
    return root
