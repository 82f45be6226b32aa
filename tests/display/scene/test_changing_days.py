from itertools import combinations
from typing import get_args

import pytest
from msgspec.structs import replace

from tests.support.screens import NAME, changed, frame, open_screen
from vrwalk.display.art.novelties import IN_THE_SKY
from vrwalk.display.art.palette import DAYLIGHTS
from vrwalk.display.bake import cache
from vrwalk.display.scene.geometry import MeshBuilder
from vrwalk.display.scene.novelty import NoveltyModel, roadside_place_m
from vrwalk.display.scene.street_scene import StreetScene
from vrwalk.market.day import NOVELTIES, Day, Weather
from vrwalk.market.street import Street
from vrwalk.presets.loaders import load_street

LANE = Street(NAME, length_m=30, scenery="lane", station=False, passers_by=0)


@pytest.fixture(scope="module")
def screen():
    with open_screen(LANE) as screen:
        yield screen


def on(day, screen, at_m=10):
    def forbidden(_):
        raise AssertionError("baked again")

    street = replace(LANE, day=day)
    baked = cache.cached(street, forbidden, [])
    screen.scenes["day"] = StreetScene(street, baked, screen.cone, high=False)
    return frame(screen, at_m, street="day")


def test_each_weather_looks_different_needs_no_baking_and_comes_again_with_its_seed(screen):
    pictures = [on(Day(None, weather, seed=3), screen) for weather in get_args(Weather)]
    for first, second in combinations(pictures, 2):
        assert changed(first, second, by=6).mean() > 0.1
    assert min(picture.mean() for picture in pictures) > 0.85 * pictures[0].mean()
    assert (on(Day(None, "snow", seed=3), screen) == pictures[-1]).all()


def test_every_novelty_can_be_seen_and_stands_clear_of_the_walker(screen):
    scene, builder = screen.scenes[""], MeshBuilder(DAYLIGHTS["day"], high=False)
    at_m = roadside_place_m(LANE, 1)[1] - 5
    for name in NOVELTIES:
        holder = scene.root.attach_new_node("novelty")
        novelty = NoveltyModel(holder, holder, LANE, Day(novelty=name, seed=1), builder)
        novelty.update(at_m)
        if name not in IN_THE_SKY:
            low, high = holder.get_tight_bounds()
            assert min(abs(low.x), abs(high.x)) > 1.2, name
        place_m = 0 if name in IN_THE_SKY else at_m
        shown = frame(screen, place_m)
        holder.remove_node()
        assert changed(shown, frame(screen, place_m), by=20).sum() > 40, name


@pytest.mark.parametrize("name", ["market", "temple", "festival", "town"])
def test_a_novelty_stands_early_in_the_lap_and_before_no_shop(name):
    street = load_street(name)
    places = {roadside_place_m(street, seed) for seed in range(30)}
    assert len(places) > 2
    for right_m, along_m in places:
        assert 8 < along_m < min(150, street.length_m)
        fronts = street.frontages("right" if right_m > 0 else "left")
        assert not any(front.start_m - 1 < along_m < front.end_m + 1 for front in fronts)
