import random

from vrwalk.market.day import day_for, seed_for_visit


def test_the_season_follows_the_calendar():
    seasons = [day_for(month, 1).season for month in range(1, 13)]
    assert seasons == ["winter"] * 2 + ["spring"] * 3 + ["summer"] * 3 + ["autumn"] * 3 + ["winter"]


def test_it_snows_only_in_winter():
    july, january = ({day_for(m, n).weather for n in range(99)} for m in (7, 1))
    assert july == {"clear", "mist", "cloud", "golden"}
    assert january == {*july, "snow"}


def test_each_visit_of_a_six_week_programme_has_something_new():
    chance = random.Random(0)
    for first in (0, 13):
        seeds = [seed_for_visit(visit, chance) for visit in range(first, first + 18)]
        assert all(0 < seed < 2**32 for seed in seeds)
        assert len({day_for(5, seed).novelty for seed in seeds}) == 18
