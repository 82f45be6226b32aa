from typing import get_args

import numpy as np
import pytest
from msgspec.structs import replace

from vrwalk.display.art.landmarks import LANDMARKS
from vrwalk.display.art.shops.trades import TRADES
from vrwalk.display.art.street_styles import model_street, season_of
from vrwalk.display.bake.atlas import paint
from vrwalk.display.font import missing_glyphs
from vrwalk.display.modelling.canvas import Canvas
from vrwalk.display.modelling.mesh import gather
from vrwalk.display.modelling.model import Layer
from vrwalk.market.day import SEASONS, Day
from vrwalk.market.street import SHOP_KINDS, STALL_KINDS, Landmark, Scenery, Shop, Street
from vrwalk.presets.loaders import load_street
from vrwalk.presets.lookup import STREETS
from vrwalk.values.language import Phrase

NAME = Phrase("店", "Shop")


def assert_the_way_is_clear(model):
    mesh = gather(model.pieces)
    assert np.isfinite(mesh.points).all()
    solid = np.array([piece.layer != Layer.HALO for piece in model.pieces])[mesh.owners]
    corners = mesh.points[mesh.triangles[solid[mesh.triangles[:, 0]]]]
    low, high = corners.min(axis=1), corners.max(axis=1)
    in_the_way = (low[:, 0] < 0.6) & (high[:, 0] > -0.6) & (high[:, 2] > 0.1) & (low[:, 2] < 2.3)
    assert not in_the_way.any(), corners[in_the_way][0]


@pytest.fixture(scope="module", params=STREETS.names())
def shipped(request):
    street = load_street(request.param)
    return street, model_street(street)


def test_nothing_stands_or_hangs_in_the_walkers_way(shipped):
    assert_the_way_is_clear(shipped[1])


def test_every_string_has_its_glyphs_and_fits_its_sign_at_a_legible_size(shipped, monkeypatch):
    street, model = shipped
    written = []
    write = Canvas.write

    def recording_write(canvas, text, *rest):
        written.append(text)
        write(canvas, text, *rest)

    def checked_letters(canvas, text, centre, size_m, _):
        assert missing_glyphs(text) == ""
        assert size_m >= 0.045 or not text, text
        # A Japanese character is square, and a Latin one at least a third as wide as that.
        half_m = size_m * sum(1 if ord(c) > 255 else 0.33 for c in text) / 2
        assert half_m <= centre[0] <= canvas.width - half_m, text
        assert size_m / 2 <= centre[1] <= canvas.height - size_m / 2, text

    monkeypatch.setattr(Canvas, "write", recording_write)
    monkeypatch.setattr(Canvas, "_letters", checked_letters)
    for shape in ("rect", "oval", "polygon", "triangles", "line"):
        monkeypatch.setattr(Canvas, shape, lambda *_: None)
    for picture, size_m in {(p.picture, p.size_m) for p in model.pieces if p.picture}:
        paint(picture, size_m, 4)
    assert {text for s in street.shops for text in (s.name.ja, s.name.en)} <= set(written)


def test_every_kind_of_shop_has_a_look_of_its_own():
    assert set(TRADES) == {*SHOP_KINDS, *STALL_KINDS}
    assert len({TRADES[kind].emblem for kind in SHOP_KINDS}) == len(SHOP_KINDS)


@pytest.mark.parametrize(
    ("scenery", "marks"),
    [
        ("market", [*LANDMARKS][:5]),
        ("festival", [*LANDMARKS][:5]),
        ("temple", [*LANDMARKS][4:9]),
        ("lane", [*LANDMARKS][-5:]),
    ],
)
@pytest.mark.parametrize(("width_m", "front_m"), [(5, 3), (12, 12)])
def test_streets_at_the_limits_of_the_file_format_leave_the_way_clear(
    scenery, marks, width_m, front_m
):
    places_m = [8 + front_m * (index + 0.5) for index in range(5)]
    kinds = ("tea", "takoyaki", "toys", "liquor", "florist")
    street = Street(
        NAME,
        length_m=max(20, 8 + 5 * front_m),
        width_m=width_m,
        scenery=scenery,
        shops=tuple(
            Shop(k, k, NAME, "left", at, front_m) for k, at in zip(kinds, places_m, strict=True)
        ),
        landmarks=tuple(
            Landmark(k, "right", at, front_m) for k, at in zip(marks, places_m, strict=True)
        ),
    )
    assert street.layout_problem() is None
    assert_the_way_is_clear(model_street(street))


@pytest.mark.parametrize("scenery", get_args(Scenery))
def test_the_shortest_and_emptiest_street_can_be_built(scenery):
    street = Street(NAME, length_m=40 if scenery == "riverside" else 20, scenery=scenery)
    assert street.layout_problem() is None
    assert_the_way_is_clear(model_street(street))


def test_each_season_has_its_own_trees_goods_and_decorations_and_leaves_the_way_clear():
    shop = Shop("fruit", "fruit", NAME, "left", 12)
    street, looks = Street(NAME, length_m=36, shops=(shop,)), []
    for season in (None, *SEASONS):
        model = model_street(replace(street, day=Day(season)))
        assert_the_way_is_clear(model)
        pictures = [piece.picture for piece in model.pieces if piece.picture]
        trees = {p.arguments for p in pictures if p.paint.__name__ == "_spray"}
        goods = {p.arguments for p in pictures if p.paint.__name__ == "_heap"}
        hung = {p.colour for p in model.pieces if abs(p.matrix[0, 3]) < 2 and p.matrix[1, 3] < 30}
        looks.append([frozenset(each) for each in (trees, goods, hung)])
    assert [len(set(each)) for each in zip(*looks, strict=True)] == [5, 5, 5]


@pytest.mark.parametrize("scenery", ["festival", "corridor", "track"])
def test_the_festival_and_the_experiments_streets_have_no_seasons(scenery):
    assert season_of(Street(NAME, 20, scenery=scenery, day=Day("winter"))) is None
