"""Draws one eye's street with fewer pixels, and stretches it over that eye's region."""

from typing import cast

from panda3d.core import (
    Camera,
    CardMaker,
    DisplayRegion,
    FrameBufferProperties,
    GraphicsOutput,
    NodePath,
    OrthographicLens,
    SamplerState,
    Texture,
    TextureStage,
)


def eye_buffer(region: DisplayRegion) -> GraphicsOutput | None:
    """As large as the region, and drawn into a texture. None if the driver has no such thing."""
    wanted = FrameBufferProperties()
    wanted.set_rgb_color(True)
    wanted.set_rgba_bits(8, 8, 8, 0)
    wanted.set_depth_bits(24)
    texture = Texture("eye")
    texture.wrap_u = texture.wrap_v = SamplerState.WM_clamp
    texture.minfilter = texture.magfilter = SamplerState.FT_linear
    width, height = region.get_pixel_width(), region.get_pixel_height()
    return region.window.make_texture_buffer("eye", width, height, texture, False, wanted)


class ReducedEye:
    def __init__(self, region: DisplayRegion, buffer: GraphicsOutput) -> None:
        self._region, self._buffer, self._eye = region, buffer, region.camera
        eye = cast(Camera, self._eye.node())
        buffer.set_clear_color(region.window.get_clear_color())
        self._small = buffer.make_mono_display_region()
        self._small.camera = self._eye.attach_new_node(Camera("eye", eye.get_lens()))
        maker, lens = CardMaker("street"), OrthographicLens()
        maker.set_frame(-1, 1, -1, 1)
        lens.set_film_size(2, 2)
        lens.set_near_far(-1, 1)
        self._root = NodePath("reduced")
        self._card = self._root.attach_new_node(maker.generate())
        self._card.set_texture(buffer.get_texture())
        flat = Camera("flat", lens)
        flat.set_initial_state(eye.get_initial_state())  # an anaglyph's colour mask
        self._flat = self._root.attach_new_node(flat)
        self.reduce(1)

    def reduce(self, share: float) -> None:
        """At a share of 1, the street is drawn straight into the region."""
        self._buffer.set_active(share < 1)
        self._region.camera = self._flat if share < 1 else self._eye
        self._small.set_dimensions(0, share, 0, share)
        texture, stage = self._buffer.get_texture(), TextureStage.get_default()
        # From the middle of the first pixel to that of the last, or the edges would be dark.
        across, up = 1 / texture.get_x_size(), 1 / texture.get_y_size()
        width, height = self._small.get_pixel_width(), self._small.get_pixel_height()
        self._card.set_tex_offset(stage, across / 2, up / 2)
        self._card.set_tex_scale(stage, (width - 1) * across, (height - 1) * up)

    def remove(self) -> None:
        self._buffer.get_engine().remove_window(self._buffer)
