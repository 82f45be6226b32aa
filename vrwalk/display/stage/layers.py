"""How each layer of a street is drawn, and in what order."""

from panda3d.core import (
    AlphaTestAttrib,
    ColorBlendAttrib,
    CullBinAttrib,
    CullBinManager,
    DepthWriteAttrib,
    FogAttrib,
    RenderAttrib,
    RenderState,
    Texture,
    TextureAttrib,
    TransparencyAttrib,
)

from vrwalk.display.craft.model import Layer

# Near things first, so that what they hide is never textured; then the ground, then the sky.
_SOLID_BIN, _GROUND_BIN, SKY_BIN = "solid", "ground", "sky"


def declare_bins() -> None:
    bins = CullBinManager.get_global_ptr()
    for sort, name in enumerate((_SOLID_BIN, _GROUND_BIN, SKY_BIN), start=21):
        if bins.find_bin(name) < 0:
            bins.add_bin(name, bins.BT_fixed if name == SKY_BIN else bins.BT_front_to_back, sort)


def layer_state(layer: Layer, atlas: Texture, high: bool) -> RenderState:
    if layer == Layer.PLAIN:
        return RenderState.make_empty()
    attributes: list[RenderAttrib] = [TextureAttrib.make(atlas)]
    if layer == Layer.HALO:
        attributes += [
            ColorBlendAttrib.make(
                ColorBlendAttrib.M_add, ColorBlendAttrib.O_one, ColorBlendAttrib.O_one
            ),
            DepthWriteAttrib.make(DepthWriteAttrib.M_off),
            FogAttrib.make_off(),
        ]
    if layer == Layer.CUTOUT:
        attributes.append(AlphaTestAttrib.make(RenderAttrib.M_greater, 0.3 if high else 0.45))
        if high:
            attributes.append(TransparencyAttrib.make(TransparencyAttrib.M_multisample))
    bin_name = {Layer.GROUND: _GROUND_BIN, Layer.HALO: "unsorted"}.get(layer, _SOLID_BIN)
    state = RenderState.make(CullBinAttrib.make(bin_name, 0))
    for attribute in attributes:
        state = state.add_attrib(attribute)
    return state
