"""What the walker looks at: the street, in stereo, with their display over it."""

from collections.abc import Mapping
from pathlib import Path

from msgspec.structs import replace
from panda3d.core import NodePath

from vrwalk.display import controls
from vrwalk.display.bake.baked import Baked, ProgressListener, unreported
from vrwalk.display.bake.cache import build, cached
from vrwalk.display.camera import Gaze, divergence_note, heading_for, optics_for
from vrwalk.display.desktop import has_screen
from vrwalk.display.font import unwritable_signs
from vrwalk.display.frame_rate import RESOLUTIONS, AdaptiveResolution, shortest_frame_s
from vrwalk.display.hud.hud import Hud
from vrwalk.display.scene.stepping_scene import everything_at
from vrwalk.display.scene.street_scene import StreetScene
from vrwalk.display.scene.view_ahead import Cone
from vrwalk.display.settings import DisplaySettings
from vrwalk.display.stereo import StereoRig
from vrwalk.display.window import Window
from vrwalk.errors import InputError
from vrwalk.market.catalogue import Catalogue
from vrwalk.market.street import Street
from vrwalk.values.language import Phrase
from vrwalk.values.person import Person
from vrwalk.values.shopping_view import ShoppingView
from vrwalk.values.stepping_view import FEET_AHEAD_M
from vrwalk.values.view import Button, Notice, View

__all__ = ["Screen", "has_screen"]

_LONGEST_FRAME_S = 0.25  # after a stall, the view does not leap to catch up
_OFFSCREEN_FRAME_S = 1 / 30
_ANISOTROPY = 8
_COVER_SORT = 1000
# Long before the walk, and far along it, so that nobody is still bowing when it begins.
_WARM_UP_LAP = 10_000
_WARM_UP_VIEW = View(
    time_s=-60,
    progress=0.5,
    notice=Notice(Phrase("準備中", "Getting ready")),
    shopping=ShoppingView(),
    pacer_lead_m=4,
)
_NO_GROUND = (
    "This screen is too small, or too far away, to show the footprints: move it nearer, or correct "
    "its size in the settings."
)
_STRAIGHT_DEG = 0.3
_CONE_SLACK = 1.03  # covers a view that is turned by no more than that


def _baked(
    streets: Mapping[str, Street], progress: ProgressListener, notes: list[str]
) -> dict[str, Baked]:
    baked: dict[str, Baked] = {}

    def reporting(street: Street) -> Baked:
        return build(street, lambda share: progress((len(baked) + share) / len(streets)))

    for key, street in streets.items():
        baked[key] = cached(street, reporting, notes)
    return baked


def _straightened(street: Street) -> Street:
    return replace(street, stretches=tuple(replace(s, turn_deg=0.0) for s in street.stretches))


class Screen:
    """Builds everything when it is made, so that nothing is built in mid-walk."""

    def __init__(
        self,
        settings: DisplaySettings,
        streets: Mapping[str, Street],
        person: Person,
        offscreen: bool,
        catalogues: Mapping[str, Catalogue] | None = None,
        progress: ProgressListener = unreported,
        adaptive: bool = False,
        stepping: bool = False,
    ) -> None:
        """`progress` is told the share that is done, if any street has to be baked.

        An `adaptive` screen changes its resolution by what `count_frame` is told. One for a walk
        with `stepping` tasks shows more of the ground.
        """
        self._settings, self._person, self._catalogues = settings, person, dict(catalogues or {})
        self._stepping = stepping
        self.notes = [note for street in streets.values() for note in unwritable_signs(street)]
        if not settings.bends:
            streets = {key: _straightened(street) for key, street in streets.items()}
        baked = _baked(streets, progress, self.notes)
        self.window = Window(settings, offscreen)
        self.notes += self.window.notes
        self.shortest_frame_s = (
            _OFFSCREEN_FRAME_S if offscreen else shortest_frame_s(self.window.blank_frames_s())
        )
        rate_hz = settings.least_frame_rate_hz
        adaptive = adaptive and rate_hz > 0 and self.window.has_opengl
        self._resolution = AdaptiveResolution(rate_hz) if adaptive else None
        self.stereo = settings.stereo
        if self.stereo == "quad-buffer" and not self.window.output.is_stereo():
            self.stereo = "mono"
            self.notes.append(
                "Quad-buffer stereo is not available here, so the picture is mono: try "
                "side-by-side, top-bottom, interlaced or anaglyph."
            )
        high = self.window.quality == "high"
        optics = optics_for(settings, person, self.window.size)
        across, up = (slope * _CONE_SLACK for slope in optics.slopes)
        self.cone = Cone(across, up, optics.eye_height_m)
        self.scenes = {
            key: StreetScene(street, baked.pop(key), self.cone, high)
            for key, street in streets.items()
        }
        for scene in self.scenes.values() if stepping else ():
            scene.add_stepping()
        self._scene = next(iter(self.scenes.values()))
        self._head = self._scene.root.attach_new_node("head")
        self._gaze = Gaze()
        self._time_s = 0.0
        self._fit()
        self.notes += self._hud.notes
        if stepping and self._optics.nearest_ground_m > FEET_AHEAD_M:
            self.notes.append(_NO_GROUND)
        if self.stereo != "mono" and (note := divergence_note(self._optics, person)):
            self.notes.append(note)
        for scene in self.scenes.values():
            if high and not self.window.software:  # where one such frame can take a minute
                for page in scene.pages:
                    page.anisotropic_degree = _ANISOTROPY
            scene.root.prepare_scene(self.window.output.get_gsg())
        self._warm_up()

    @property
    def closed(self) -> bool:
        return self.window.closed

    @property
    def resolution(self) -> float:
        """The share of the window's width and height at which the street is drawn."""
        return self._resolution.share if self._resolution else 1.0

    def count_frame(self, busy_s: float, period_s: float) -> None:
        """`busy_s` is the part of the frame's period that was not slept."""
        if self._resolution and not self.closed:
            before = self.resolution
            self._resolution.count(busy_s - self.window.flip_s, period_s)
            if self.resolution != before:
                self._rig.reduce(self.resolution)

    def draw(self, view: View, route_m: float) -> None:
        """`view.time_s` drives all that moves, so it should advance with every frame."""
        if self.closed:
            return
        if self.window.size != self._size and all(self.window.size):  # none, if minimised
            self._rig.remove()
            self._fit()
        elapsed_s = min(max(view.time_s - self._time_s, 0), _LONGEST_FRAME_S)
        self._time_s = view.time_s
        self._scene = self.scenes.get(view.street, self._scene)
        street, route_m = self._scene.street, max(route_m, 0)
        keeper, heading = self._scene.keepers.of(view.shopping), 0.0
        if keeper and self._settings.turn_to_shops:
            angles_deg = self._gaze.heading_deg, self._optics.half_view_deg
            heading = heading_for(view, street, route_m, (keeper.x_m, keeper.at_m), *angles_deg)
        self._gaze.follow(heading, elapsed_s)
        if self._head.get_parent() != self._scene.root:
            self._head.reparent_to(self._scene.root)
        course, at_m = self._scene.course, route_m % street.length_m
        self._head.set_pos(*course.place(at_m), self._optics.eye_height_m)
        self._head.set_h(course.heading_deg(at_m) + self._gaze.heading_deg)
        taller = self._optics.slopes[1] > self.cone.up  # the window has been reshaped
        turned = abs(self._gaze.heading_deg) > _STRAIGHT_DEG
        self._scene.update(view, route_m, elapsed_s, beyond_cone=turned or taller)
        cover = self._optics.cover(keeper.outline(self._head)) if keeper else None
        if keeper and cover and 0 < (cover.left + cover.right) / 2 < 1:
            keeper.greet(view.time_s)
        self._hud.show(view, cover)
        self.window.give_way(to_console=not view.under_way)
        self.window.render()

    def buttons(self) -> list[Button]:
        return controls.pressed(self.window.output, self.window.shares_monitor)

    def save_picture(self, path: Path) -> None:
        """Of the last frame drawn, in the format that the name's ending gives."""
        try:
            self.window.picture().save(path)
        except (OSError, ValueError) as error:
            why = getattr(error, "strerror", None) or error
            raise InputError(f"{path} cannot be written ({why}): choose another path.") from error

    def close(self) -> None:
        self._rig.remove()
        self.window.close()

    def _warm_up(self) -> None:
        """Draw everything once, hidden, since a driver compiles its shaders on first use."""
        blind = self.window.output.make_mono_display_region()
        blind.sort = _COVER_SORT
        blind.set_clear_color_active(True)
        for key, scene in reversed(self.scenes.items()):
            for share in (0.3, 0.85):
                route_m = (_WARM_UP_LAP + share) * scene.street.length_m
                # Time has to pass, for what fades in to be drawn.
                view = replace(_WARM_UP_VIEW, street=key, time_s=_WARM_UP_VIEW.time_s + share)
                stepping = everything_at(route_m) if self._stepping else None
                self.draw(replace(view, stepping=stepping), route_m)
                if self._resolution:
                    self._rig.reduce(RESOLUTIONS[-1])
                    self.window.render()
                    self._rig.reduce(self.resolution)
        self.window.output.remove_display_region(blind)

    def _fit(self) -> None:
        """Set up the eyes and the walker's display for the window's present size."""
        settings, self._size = self._settings, self.window.size
        optics = optics_for(settings, self._person, self._size)
        # For the whole of the walk, so that the horizon never moves under the walker.
        self._optics = optics = optics.showing_ground() if self._stepping else optics
        overlay = NodePath("overlay")
        overlay.set_depth_test(False)
        overlay.set_depth_write(False)
        overlay.set_two_sided(True)
        overlay.set_bin("unsorted", 0)
        self._hud = Hud(
            overlay,
            optics.width_m / optics.height_m,
            self._person.language,
            optics.share_of_half_height(settings.character_size_deg),
            self._catalogues,
        )
        self._hud.prepare(*(shop.name for s in self.scenes.values() for shop in s.street.shops))
        for scene in self.scenes.values():
            scene.keepers.goods.draw_from(self._hud.atlas)
        for texture in self._hud.textures():
            texture.prepare(self.window.output.get_gsg().get_prepared_objects())
        self._rig = StereoRig(
            self.window.output,
            self.stereo,
            optics,
            self._head,
            overlay,
            settings.swap_eyes,
            reducible=self._resolution is not None,
        )
        self._rig.reduce(self.resolution)
