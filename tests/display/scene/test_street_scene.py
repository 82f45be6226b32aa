import numpy as np
import pytest

from tests.support.screens import changed, frame, open_screen
from vrwalk.display.bake.cache import build, cached
from vrwalk.display.scene.street_scene import StreetScene
from vrwalk.display.scene.view_ahead import Cone
from vrwalk.presets.loaders import load_street
from vrwalk.values.shopping_view import ShoppingView
from vrwalk.values.view import View

STREET = load_street("market")
FIRST = STREET.shops[0]


@pytest.fixture(scope="module")
def baked():
    return cached(STREET, build, [])


@pytest.fixture
def scene(baked):
    return StreetScene(STREET, baked, Cone(0.8, 0.5, 1.5), high=False)


def test_the_train_draws_in_and_waits_over_the_station_on_every_lap(scene):
    for lap in (0, 1):
        places_m = []
        for at_m in np.arange(lap * 80, lap * 80 + 76):
            scene.update(View(time_s=at_m), at_m, 1, False)
            if not scene.train.node.is_hidden():
                places_m.append(scene.train.node.get_x())
        assert places_m[0] > 50
        assert places_m == sorted(places_m, reverse=True)
        assert places_m[-10:] == [0] * 10


def test_passers_by_move_and_keep_out_of_the_walkers_way(scene):
    places = []
    for time_s in range(0, 300, 3):
        scene.update(View(time_s), 30, 0.1, False)
        people = scene.root.find_all_matches("person")
        places += [tuple(person.get_pos()) for person in people if not person.is_hidden()]
    x, y, _ = np.transpose(places)
    assert np.abs(x).min() > 0.85
    assert (np.abs(y - 30) < 1.5).any()


def test_cloth_stirs_while_the_walker_stands(baked):
    with open_screen(STREET) as screen:
        for node in screen.scenes[""].root.find_all_matches("*"):
            if node.name in ("person", "keeper"):
                node.stash()
        assert 0.001 < changed(frame(screen, 9), frame(screen, 9, time_s=1.6)).mean() < 0.1


def test_leaving_out_what_cannot_be_seen_hardly_changes_the_picture(baked):
    everything = baked._replace(reaches_m=np.full_like(baked.reaches_m, np.inf))
    with open_screen(STREET, size=(480, 270)) as screen:
        screen.scenes["all"] = StreetScene(STREET, everything, Cone(99, 99, 1.5), high=False)
        for at_m in (1, 13, 26, 41, 56, 71, 81):
            usual, whole = (frame(screen, at_m, street=key) for key in ("", "all"))
            assert changed(usual, whole).mean() < 0.04


def test_a_shop_beside_the_walker_is_turned_to_and_drawn_whole(baked):
    with open_screen(STREET) as screen:
        screen.scenes["all"] = StreetScene(STREET, baked, Cone(99, 99, 1.5), high=False)
        ahead = frame(screen, FIRST.at_m - 1, shopping=ShoppingView())
        for time_s in np.arange(0, 9, 0.25):
            view = View(time_s, shopping=ShoppingView(FIRST.id))
            screen.scenes["all"].update(view, FIRST.at_m - 1, 0.25, True)  # its keeper turns too
            turned = frame(screen, FIRST.at_m - 1, time_s=time_s, shopping=view.shopping)
        whole = frame(screen, FIRST.at_m - 1, street="all", time_s=time_s, shopping=view.shopping)
        assert changed(ahead, turned).mean() > 0.5
        assert changed(turned, whole).mean() < 0.01
