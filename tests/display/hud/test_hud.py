"""The display as it is rendered."""

import numpy as np
import pytest
from msgspec.structs import replace
from panda3d.core import Camera, NodePath, OrthographicLens

from tests.support.hud_views import contrast, every_screen
from tests.support.shopping import stocked_street
from vrwalk.display.hud import atlas, colours
from vrwalk.display.hud.art import drawings
from vrwalk.display.hud.art.pen import Pen
from vrwalk.display.hud.hud import MARGIN, Hud
from vrwalk.display.hud.renderer import PanelRenderer
from vrwalk.display.settings import DisplaySettings
from vrwalk.display.window import Window
from vrwalk.market.catalogue import PICTURES, Catalogue
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Buy
from vrwalk.values.view import Notice, View

WIDTH, HEIGHT = 1280, 720
EM = 0.062  # 1.5° on the projector
BEHIND = (255, 0, 255)


@pytest.fixture(scope="module")
def overlay():
    return NodePath("overlay")


@pytest.fixture(scope="module")
def hud(overlay):
    return Hud(overlay, WIDTH / HEIGHT, "ja", EM, {"market": stocked_street()[1]})


@pytest.fixture(scope="module")
def pixels(hud, overlay):
    window = Window(DisplaySettings(size=(WIDTH, HEIGHT), quality="low"), offscreen=True)
    lens = OrthographicLens()
    lens.set_film_size(2 * WIDTH / HEIGHT, 2)
    lens.set_near_far(-1, 1)
    region = window.output.make_display_region()
    region.camera = overlay.attach_new_node(Camera("eye", lens))
    region.set_clear_color_active(True)
    region.set_clear_color((1, 0, 1, 1))

    def render(view):
        hud.show(view)
        window.render()
        return np.asarray(window.picture()).astype(int)

    yield render
    window.close()


def hidden_share(picture):
    return np.any(picture != BEHIND, axis=2).mean()


def test_an_empty_view_draws_nothing_and_walking_hides_little(pixels):
    screens = every_screen()
    assert hidden_share(pixels(View())) == 0
    assert 0.02 < hidden_share(pixels(screens["signpost"])) < 0.15
    assert hidden_share(pixels(screens["counter"])) < 0.4
    assert hidden_share(pixels(View())) == 0


@pytest.mark.parametrize("name", ["bought", "receipt", "question", "stopped"])
def test_rendered_text_is_where_it_was_laid_out_and_keeps_its_contrast(hud, pixels, name):
    view = every_screen()[name]
    picture, px = pixels(view), EM * HEIGHT / 2
    for layout, place in hud.arranger.arrange(view).values():
        for label in layout.labels:
            x, y = MARGIN + place.x + label.box.x, MARGIN + place.y + label.box.y
            rows = slice(round(y * px), round((y + label.box.height) * px))
            patch = picture[rows, round(x * px) : round((x + label.box.width) * px)].reshape(-1, 3)
            by_brightness = patch[np.argsort(patch.sum(axis=1))]
            dark, light = by_brightness[[len(patch) // 30, -len(patch) // 30]]
            assert contrast(dark, light) >= 7, label.text


def test_the_light_moves_along_the_shelf(pixels):
    view, middles = every_screen()["counter"], []
    goods = stocked_street()[1].by_shop()[view.shopping.open_shop]
    counter = replace(view.shopping.counter, choices=tuple(map(Buy, goods)))
    for lit in range(4):
        shopping = replace(view.shopping, counter=counter, highlighted=lit)
        picture = pixels(replace(view, shopping=shopping))
        shelf = np.all(np.abs(picture[-150:] - colours.LIT_PAPER) <= 2, axis=2)
        middles.append(np.median(np.nonzero(shelf)[1]))
    assert np.all(np.diff(middles) > 150)


def test_a_panel_is_printed_again_only_when_it_looks_different(hud, overlay, monkeypatch):
    printed, original = [], PanelRenderer.render
    view = replace(every_screen()["signpost"], walked_m=5.0)
    hud.show(view)
    monkeypatch.setattr(PanelRenderer, "render", lambda *a: printed.append(a[1]) or original(*a))
    for frame in range(30):
        hud.show(replace(view, time_s=frame / 60, route_m=frame / 60, walked_m=5 + frame / 60))
    assert printed == []
    hud.show(replace(view, walked_m=6.0))
    assert len(printed) == 1


def test_nothing_is_drawn_by_hand_in_mid_walk_and_nothing_piles_up(hud, overlay, monkeypatch):
    monkeypatch.delattr(Pen, "__init__")
    for view in [*every_screen().values()] * 2:
        hud.show(view)
        nodes = overlay.find_all_matches("**/+GeomNode")
        assert 0 < sum(path.node().get_num_geoms() for path in nodes) <= 30
    hud.show(View())
    assert not overlay.find_all_matches("**/+GeomNode")


def test_missing_glyphs_are_reported_before_the_walk_and_marked_in_it():
    name = Phrase("髙﨑 𠮷 ￥１２０ 〜", "")
    catalogue = Catalogue((replace(stocked_street()[1].goods[0], name=name),))
    hud = Hud(NodePath("overlay"), 16 / 9, "ja", EM, {"market": catalogue})
    [note] = hud.notes
    assert "cannot write 𠮷 in" in note
    [(layout, _)] = hud.arranger.arrange(View(notice=Notice(name))).values()
    assert layout.labels[0].text == "髙﨑 〓 ￥１２０ 〜"


def test_text_too_large_for_the_screen_is_made_smaller_with_a_note():
    [note] = Hud(NodePath("overlay"), 16 / 9, "en", 2 / 9, {}).notes
    assert "50% of the size" in note


def test_every_picture_that_a_catalogue_can_name_is_drawn_whole_and_unlike_the_others():
    assert drawings.GOODS.keys() == PICTURES.keys()
    drawn = {name: np.asarray(drawings.draw(name, 48)) for name in PICTURES}
    assert len({picture.tobytes() for picture in drawn.values()}) == len(drawn)
    for name, picture in drawn.items():
        ink = picture[..., 3] > 200
        assert ink.mean() > 0.1, name
        assert max(edge.sum() for edge in (ink[0], ink[-1], ink[:, 0], ink[:, -1])) <= 3, name


def test_a_kept_picture_is_used_again_unless_it_is_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("VRWALK_CACHE", str(tmp_path))
    fresh = atlas.picture("apple", 32).tobytes()
    [kept] = tmp_path.glob("*/apple*")
    kept.write_bytes(kept.read_bytes()[:-20])
    assert atlas.picture("apple", 32).tobytes() == fresh
    monkeypatch.delattr(Pen, "__init__")
    assert atlas.picture("apple", 32).tobytes() == fresh
