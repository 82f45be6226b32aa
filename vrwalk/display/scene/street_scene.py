"""One street, ready to draw. Its frame begins at the start of whichever lap the walker is on."""

import numpy as np
from msgspec.structs import replace
from panda3d.core import AntialiasAttrib, ColorAttrib, Fog, NodePath, SamplerState, Texture

from vrwalk.display.art.ground import VERGE_M, fallen, grass
from vrwalk.display.art.street_styles import daylight_of, season_of, style_of
from vrwalk.display.bake.baked import Baked
from vrwalk.display.modelling.colour import Colour, channels
from vrwalk.display.modelling.course import Course
from vrwalk.display.modelling.model import WHITE
from vrwalk.display.modelling.shapes import Array
from vrwalk.display.scene import geometry
from vrwalk.display.scene.animations import Fireworks, Petals, Train
from vrwalk.display.scene.geometry import MeshBuilder
from vrwalk.display.scene.keepers import Keepers
from vrwalk.display.scene.novelty import NoveltyModel
from vrwalk.display.scene.people import Crowd, PacerModel
from vrwalk.display.scene.scenery import Scenery, backdrop, declare_bins
from vrwalk.display.scene.stepping_scene import SteppingScene
from vrwalk.display.scene.view_ahead import Cone
from vrwalk.display.scene.weather import AIRS, relit, weathered
from vrwalk.market.day import Day
from vrwalk.market.street import Street
from vrwalk.values.view import View

_PETAL = 0xFFDBE5


class StreetScene:
    """What moves is placed under `root` as if the street were straight, and carried round bends."""

    def __init__(self, street: Street, baked: Baked, cone: Cone, high: bool) -> None:
        declare_bins()
        self.street, self.course = street, Course(street)
        daylight, style, season = daylight_of(street), style_of(street), season_of(street)
        day = street.day if street.day and style.gateway else Day()
        if daylight.night:
            day = replace(day, weather="clear")
        if day != Day():
            baked = relit(baked, daylight, day)
        air = AIRS[day.weather]
        daylight = weathered(daylight, air)
        self.root = NodePath("street")
        self.root.set_attrib(ColorAttrib.make_vertex())
        if high:
            self.root.set_antialias(AntialiasAttrib.M_multisample)
        haze = Fog("haze")
        haze.set_mode(Fog.M_exponential_squared)
        haze.set_color(*(value / 255 for value in channels(daylight.haze)))
        haze.set_exp_density(style.haze_per_m * air.haze)
        self.root.set_fog(haze)
        pages = np.split(baked.atlas, np.cumsum(baked.page_rows)[:-1])
        self.pages = [_atlas_page(pixels, high) for pixels in pages]
        self._scenery = Scenery(self.root, baked, self.course, self.pages, cone, high)
        level = self.course.straight and "riverside" not in street.sceneries()
        plain = style.plain and grass(season, style.plain)
        self._backdrop = backdrop(
            baked.sky, daylight, plain, level * (street.width_m + 2 * VERGE_M)
        )
        self._backdrop.reparent_to(self.root)
        fixed = list(self.root.children)

        builder = MeshBuilder(daylight, high)
        self.keepers = Keepers(self.root, street, baked.marks, builder, cone)
        crowd_seed = replace(street, seed=street.seed + day.seed)
        self._crowd = Crowd(self.root, crowd_seed, builder, baked.sunshine)
        self._pacer = PacerModel(self.root, street, builder, baked.sunshine)
        self._builder = builder
        self._stepping: SteppingScene | None = None
        self.train = (
            Train(self.root, street.length_m, builder) if street.station and style.gateway else None
        )
        falling = _falling(street, day) if style.plain else ()
        self._petals = Petals(self.root, falling) if falling else None
        self._fireworks = Fireworks(self._backdrop) if daylight.night else None
        self.novelty = (
            NoveltyModel(self.root, self._backdrop, street, day, builder) if day.novelty else None
        )
        moving = [] if self.course.straight else [n for n in self.root.children if n not in fixed]
        self._carried = [(self.root.attach_new_node("bend"), node) for node in moving]
        for carrier, node in self._carried:
            node.reparent_to(carrier)

    def add_stepping(self) -> None:
        self._stepping = SteppingScene(self.root, self.street, self.course, self._builder)

    def update(self, view: View, route_m: float, elapsed_s: float, beyond_cone: bool) -> None:
        lap, at_m = divmod(route_m, self.street.length_m)
        self._scenery.show(at_m, lap == 0, beyond_cone)
        self._backdrop.set_pos(*self.course.place(at_m), 0)
        self._scenery.sway_cloth(view.time_s)
        self.keepers.update(view, route_m, elapsed_s, beyond_cone)
        self._crowd.update(view.time_s, route_m)
        self._pacer.update(elapsed_s, route_m, view.pacer_lead_m)
        if self.train:
            self.train.update(view.time_s, route_m)
        if self._stepping:
            self._stepping.update(view, route_m, elapsed_s)
        if self._petals:
            self._petals.update(view.time_s, route_m, at_m)
        if self._fireworks:
            self._fireworks.update(view.time_s)
        if self.novelty:
            self.novelty.update(at_m)
        self._follow_bends()

    def _follow_bends(self) -> None:
        if shown := [pair for pair in self._carried if not pair[1].is_hidden()]:
            along_m = np.array([node.get_y() for _, node in shown])
            headings_deg = self.course.heading_deg(along_m)
            x, y = self.course.place(along_m)
            # The carrier's origin lies back along the tangent, as far as its node is ahead.
            x += along_m * np.sin(np.radians(headings_deg))
            y -= along_m * np.cos(np.radians(headings_deg))
            for (carrier, _), x_m, y_m, heading_deg in zip(shown, x, y, headings_deg, strict=True):
                carrier.set_pos_hpr(x_m, y_m, 0, heading_deg, 0, 0)


def _atlas_page(pixels: Array, high: bool) -> Texture:
    page = geometry.texture(pixels, mipmaps=True)
    sampler = SamplerState(page.default_sampler)
    sampler.max_lod = 3  # the atlas's margins hold no further
    sampler.lod_bias = -0.9
    if not high:  # one level of the atlas costs less than a blend of two
        sampler.minfilter, sampler.lod_bias = SamplerState.FT_linear_mipmap_nearest, -0.7
    page.default_sampler = sampler
    return page


def _falling(street: Street, day: Day) -> tuple[Colour, ...]:
    if day.weather == "snow":
        return (WHITE,)
    season = season_of(street) or ("spring" if street.light == "spring" else "summer")
    return (_PETAL,) if season == "spring" else fallen(season)
