from itertools import count, product

import numpy as np
import pytest
from msgspec.structs import replace
from panda3d.core import NodePath, Point3, Vec3

from tests.support.screens import changed, open_screen
from tests.support.shopping import stocked_street
from vrwalk.display.art.palette import DAYLIGHTS
from vrwalk.display.art.people.cast import passer_by
from vrwalk.display.art.people.skeleton import Joint, joint_matrices
from vrwalk.display.bake.cache import build, cached
from vrwalk.display.scene.geometry import MeshBuilder
from vrwalk.display.scene.keepers import Keepers
from vrwalk.display.scene.people import CyclingFigure
from vrwalk.display.scene.view_ahead import Cone
from vrwalk.market import checkout
from vrwalk.market.street import sign_of
from vrwalk.values.shopping_view import Buy, Counter, GoTo, More, ShoppingView
from vrwalk.values.view import View

STREET, CATALOGUE = stocked_street()
LEFT, NEXT_LEFT = [shop for shop in STREET.shops if shop.side == "left"][:2]
RIGHT = next(shop for shop in STREET.shops if shop.side == "right")
BUILDER = MeshBuilder(DAYLIGHTS["day"], high=False)
CLOCK_S = count(0, 0.25)


@pytest.fixture(scope="module")
def keepers():
    marks = cached(STREET, build, []).marks
    return Keepers(NodePath("street"), STREET, marks, BUILDER, Cone(0.8, 0.5, 1.5))


def at_counter(shop, passing=False, lit=0):
    goods = tuple(map(Buy, CATALOGUE.by_shop()[shop.id]))
    choices = goods[:2] if passing else (*goods, GoTo(sign_of(RIGHT)), More())
    said = checkout.HELD_OUT if passing else checkout.WELCOME
    return ShoppingView(
        shop.id, Counter(sign_of(shop), choices), lit, message=said, passing=passing
    )


def poses(keepers, at_m, shopping=None, of=LEFT):
    """Over three seconds."""
    seen = []
    for _ in range(12):
        view = View(next(CLOCK_S), shopping=shopping)
        keepers.update(view, at_m, 0.25, beyond_cone=True)
        if serving := keepers.of(shopping):
            serving.greet(view.time_s)
        seen.append(keepers.of(ShoppingView(of.id)).pose)
    return seen


def test_keepers_stand_on_the_ground(keepers):
    assert {keeper.node.get_z() for keeper in keepers.all} == {0}


def test_a_keeper_nods_once_when_approached_and_bows_once_when_their_shop_opens(keepers):
    def deepest_bow_deg(short_m, shopping=None):
        return max(pose.lean_deg for pose in poses(keepers, LEFT.at_m - short_m, shopping))

    assert deepest_bow_deg(10) < 3
    assert 5 < deepest_bow_deg(4) < 10
    assert deepest_bow_deg(3, at_counter(RIGHT)) < 3
    assert deepest_bow_deg(3, at_counter(LEFT)) > 25
    assert deepest_bow_deg(3, at_counter(LEFT)) < 3


@pytest.mark.parametrize(("shop", "short_m"), list(product((LEFT, RIGHT), (5.5, 2, -1))))
def test_a_keeper_puts_their_work_down_and_looks_the_walker_in_the_eye(keepers, shop, short_m):
    at_m = shop.at_m - short_m
    assert poses(keepers, at_m, of=shop)[-1].holding == 1
    poses(keepers, at_m, at_counter(shop))
    pose, node = poses(keepers, at_m, at_counter(shop), shop)[-1], keepers.of(at_counter(shop)).node
    head = joint_matrices(pose).reshape(-1, 4, 3)[Joint.HEAD]
    eyes, ahead = (node.get_mat().xform_point(tuple((0, y, 1.54, 1) @ head)) for y in (0, -1))
    to_walker = Point3(0, at_m, 1.5) - eyes
    assert pose.holding == 0
    assert Vec3(ahead - eyes).normalized().angle_deg(Vec3(to_walker).normalized()) < 2


def test_a_cyclist_pedals():
    cyclist, feet = CyclingFigure(NodePath(""), passer_by(0, False), BUILDER, away=False), []
    for ridden_m in (0, 0.75):
        cyclist.pose(1, 5, ridden_m)
        feet.append(cyclist.figure.points().copy())
    assert 0.15 < np.linalg.norm(feet[0] - feet[1], axis=1).max() < 0.35


class Visit:
    """Draws the open shop's keeper and the walker's display apart, and nothing else."""

    def __init__(self, screen):
        self.screen, scene = screen, screen.scenes[""]
        self.keepers = scene.keepers
        for node in scene.root.children:
            if node.name != "head":
                node.stash()
        regions = screen.window.output.get_active_display_regions()
        self._overlays = [r for r in regions if r.camera and r.camera.get_top().name == "overlay"]

    def frame(self, at_m, shopping=None, speed_m_s=0.0):
        view = View(next(CLOCK_S), route_speed_m_s=speed_m_s, shopping=shopping)
        self.screen.draw(view, at_m)

    def pictures(self, shopping):
        """The empty screen, the keeper with what they hold, and the display."""
        display = self._picture()
        for region in self._overlays:
            region.active = False
        empty, nodes = self._picture(), (self.keepers.of(shopping).node, self.keepers.goods.node)
        for node in nodes:
            node.unstash()
        keeper = self._picture()
        for node in nodes:
            node.stash()
        for region in self._overlays:
            region.active = True
        return empty, keeper, display

    def seen_and_covered_px(self, shopping):
        empty, keeper, display = self.pictures(shopping)
        keeper, display = changed(empty, keeper, by=0), changed(empty, display, by=12)
        assert display.mean() > 0.05
        return keeper.sum(), (keeper & display).sum()

    def _picture(self):
        self.screen.window.render()
        return np.asarray(self.screen.window.picture()).astype(int)


@pytest.fixture(scope="module")
def visit():
    with open_screen(STREET, {"": CATALOGUE}, size=(640, 360)) as screen:
        yield Visit(screen)


def check_cards_keep_clear(settings, every):
    """While the view turns to a shop, from shop to shop, and while one is passed."""
    with open_screen(STREET, **settings) as screen:
        visit = Visit(screen)
        stops = [(LEFT.at_m - 5.5, [LEFT]), (LEFT.at_m - 0.8, [LEFT, NEXT_LEFT, RIGHT])]
        for at_m, shops in stops:
            for shop in shops:
                shopping = at_counter(shop)
                for step in range(1, 37):
                    visit.frame(at_m, shopping)
                    if step % every == 0:
                        seen_px, covered_px = visit.seen_and_covered_px(shopping)
                        assert covered_px == 0, (shop.id, step)
                assert seen_px > 100 or not settings.get("turn_to_shops", True)
        for shop in (NEXT_LEFT, RIGHT):
            shopping = at_counter(shop, passing=True)
            for step, short_m in enumerate(np.arange(13, 2, -0.25)):
                visit.frame(shop.at_m - short_m + 80, shopping, 1.0)
                if step % every == 0:
                    assert visit.seen_and_covered_px(shopping)[1] == 0, (shop.id, short_m)


@pytest.mark.parametrize(
    "settings",
    [
        {"stereo": "mono", "size": (256, 192), "screen": "desk"},
        {"stereo": "side-by-side", "size": (320, 180), "screen": "projector"},
    ],
    ids=str,
)
def test_the_cards_never_cover_the_keeper(settings):
    check_cards_keep_clear(settings, every=4)


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings",
    [
        {"stereo": "side-by-side", "size": (320, 180), "squeezed": False, "screen": "dong"},
        {"stereo": "top-bottom", "size": (320, 200), "screen": "television"},
        {"stereo": "anaglyph", "size": (336, 144), "screen": "projector"},
        {"stereo": "interlaced", "size": (320, 180), "screen": "desk", "character_size_deg": 5},
        {"stereo": "quad-buffer", "size": (320, 180), "turn_to_shops": False},
    ],
    ids=str,
)
def test_nor_do_they_on_other_screens_and_in_the_other_stereo_modes(settings):
    check_cards_keep_clear(settings, every=2)


def test_a_keeper_keeps_their_bow_until_the_view_has_turned_to_them(visit):
    for _ in range(30):
        visit.frame(LEFT.at_m - 0.8)
    shopping = at_counter(LEFT)
    for _ in range(30):
        visit.frame(LEFT.at_m - 0.8, shopping)
        if visit.keepers.of(shopping).pose.lean_deg > 20:
            break
    else:
        pytest.fail("no bow")
    assert visit.seen_and_covered_px(shopping)[0] > 5000


def test_a_keeper_holds_out_the_goods_to_a_passing_walker_and_raises_the_lit_one(visit):
    for _ in range(30):
        visit.frame(LEFT.at_m - 7)

    def red_px(shopping):
        for _ in range(6):
            visit.frame(LEFT.at_m - 7, shopping, 1.0)
        red, green, blue = np.moveaxis(visit.pictures(shopping)[1], -1, 0)
        return np.argwhere((red > 190) & (green < 80) & (blue < 70))

    shelf = CATALOGUE.by_shop()[LEFT.id]
    pair = [next(Buy(g) for g in shelf if g.picture == name) for name in ("tomato", "daikon")]
    offer = replace(at_counter(LEFT, passing=True), counter=Counter(sign_of(LEFT), tuple(pair)))
    raised, lowered = red_px(offer), red_px(replace(offer, highlighted=1))
    swapped = red_px(replace(offer, counter=Counter(sign_of(LEFT), tuple(pair[::-1]))))
    stopped = red_px(replace(offer, passing=False))
    assert len(raised) > len(stopped) + 100
    assert np.median(raised[:, 0]) < np.median(lowered[:, 0]) - 5
    assert np.median(raised[:, 1]) < np.median(swapped[:, 1]) - 20
