import numpy as np
import pytest
from msgspec.structs import replace

from tests.support.screens import SMALL_TOWN, changed, frame, open_screen
from vrwalk.display import screen as screen_module
from vrwalk.display.bake.cache import build, cached
from vrwalk.display.scene.street_scene import StreetScene
from vrwalk.display.scene.view_ahead import Cone
from vrwalk.values.view import View


@pytest.fixture(scope="module")
def baked():
    return cached(SMALL_TOWN, build, [])


def test_leaving_out_what_cannot_be_seen_round_a_bend_hardly_changes_the_picture(baked):
    assert len(baked.page_rows) == 2
    everything = baked._replace(reaches_m=np.full_like(baked.reaches_m, np.inf))
    with open_screen(SMALL_TOWN) as screen:
        screen.scenes["all"] = StreetScene(SMALL_TOWN, everything, Cone(99, 99, 1.5), high=False)
        for at_m in (12, 30, 55, 80, 110, 145, 170):
            usual, whole = (frame(screen, at_m, street=key) for key in ("", "all"))
            assert changed(usual, whole).mean() < 0.02


def test_people_keep_their_places_beside_a_bent_way(baked):
    scene = StreetScene(SMALL_TOWN, baked, Cone(0.8, 0.5, 1.5), high=False)
    scene.update(View(), 36, 0.1, False)
    _, _, (right_m, along_m, _) = baked.marks[0]
    keeper = scene.root.find("**/keeper")
    x, y, _ = keeper.get_pos(scene.root)
    assert x < right_m - 3
    assert (x, y) == pytest.approx(scene.course.place(along_m, right_m), abs=0.01)
    assert keeper.get_h(scene.root) - keeper.get_h() == pytest.approx(
        scene.course.heading_deg(along_m), abs=0.01
    )


def test_bends_can_be_switched_off(baked, monkeypatch):
    asked = []
    monkeypatch.setattr(screen_module, "cached", lambda street, *_: asked.append(street) or baked)
    with open_screen(SMALL_TOWN, bends=False) as screen:
        frame(screen, 50)
        head = screen.scenes[""].root.find("head")
        assert (head.get_x(), head.get_y(), head.get_h()) == (0, 50, 0)
    level = tuple(replace(stretch, turn_deg=0) for stretch in SMALL_TOWN.stretches)
    assert asked == [replace(SMALL_TOWN, stretches=level)]
