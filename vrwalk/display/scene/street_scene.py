"""One street, ready to draw. Its frame begins at the start of whichever lap the walker is on."""

from panda3d.core import AntialiasAttrib, ColorAttrib, Fog, NodePath, SamplerState

from vrwalk.display.art.ground import VERGE_M
from vrwalk.display.art.street_styles import SCENERIES, daylight_of
from vrwalk.display.bake.baked import Baked
from vrwalk.display.modelling.colour import channels
from vrwalk.display.modelling.model import Layer
from vrwalk.display.scene import geometry
from vrwalk.display.scene.animations import Fireworks, Petals, Train
from vrwalk.display.scene.geometry import MeshBuilder
from vrwalk.display.scene.people import Crowd, Keeper, PacerModel
from vrwalk.display.scene.scenery import Scenery, backdrop, declare_bins, layer_state
from vrwalk.display.scene.view_ahead import Cone
from vrwalk.market.street import Street
from vrwalk.values.view import View


class StreetScene:
    def __init__(self, street: Street, baked: Baked, cone: Cone, high: bool, seed: int = 0) -> None:
        """`seed` picks who the passers-by are."""
        declare_bins()
        self.street = street
        daylight, style = daylight_of(street), SCENERIES[street.scenery]
        self.root = NodePath("street")
        self.root.set_attrib(ColorAttrib.make_vertex())
        self.root.set_antialias(AntialiasAttrib.M_multisample if high else AntialiasAttrib.M_none)
        haze = Fog("haze")
        haze.set_color(*(value / 255 for value in channels(daylight.haze)))
        haze.set_exp_density(style.haze_per_m)
        haze.set_mode(Fog.M_exponential_squared)
        self.root.set_fog(haze)

        atlas = geometry.texture(baked.atlas, mipmaps=True)
        sampler = SamplerState(atlas.default_sampler)
        sampler.max_lod = 3  # the atlas's margins hold no further
        sampler.lod_bias = -0.9
        if not high:  # one level of the atlas costs less than a blend of two
            sampler.minfilter, sampler.lod_bias = SamplerState.FT_linear_mipmap_nearest, -0.7
        atlas.default_sampler = sampler
        self.atlas = atlas
        states = {layer: layer_state(layer, atlas, high) for layer in Layer}
        self._scenery = Scenery(self.root, baked, street.length_m, states, cone, high)
        self._backdrop = backdrop(baked.sky, daylight, style.plain, street.width_m + 2 * VERGE_M)
        self._backdrop.reparent_to(self.root)

        builder = MeshBuilder(daylight, high)
        self.keepers = [
            Keeper(self.root, role, street.shops[shop].id if shop >= 0 else None, place, builder)
            for role, shop, place in baked.marks.tolist()
        ]
        self._crowd = Crowd(self.root, street, builder, baked.sunshine)
        self._pacer = PacerModel(self.root, street, builder, baked.sunshine)
        self.train = (
            Train(self.root, street.length_m, builder) if street.station and style.gateway else None
        )
        self._petals = Petals(self.root) if street.light == "spring" and style.plain else None
        self._fireworks = Fireworks(self._backdrop) if daylight.night else None

    def update(self, view: View, route_m: float, elapsed_s: float, beyond_cone: bool) -> None:
        lap, at_m = divmod(route_m, self.street.length_m)
        self._scenery.show(at_m, lap == 0, beyond_cone)
        self._backdrop.set_y(at_m)
        self._scenery.sway_cloth(view.time_s)
        open_shop = view.shopping.open_shop if view.shopping else None
        for keeper in self.keepers:
            keeper.update(view.time_s, route_m, self.street.length_m, open_shop)
        self._crowd.update(view.time_s, route_m)
        self._pacer.update(elapsed_s, route_m, view.pacer_lead_m)
        if self._petals:
            self._petals.update(view.time_s, route_m, at_m)
        if self._fireworks:
            self._fireworks.update(view.time_s)
        if self.train:
            self.train.update(view.time_s, route_m)
