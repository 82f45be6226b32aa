from datetime import date

import pytest

from vrwalk.display.settings import DisplaySettings
from vrwalk.market.day import Day, day_for
from vrwalk.runtime.plan import Preferences, WalkOptions, plan_walk


def recorded_days(**options):
    settings = plan_walk(WalkOptions(**options)).resolved_settings()
    return {street.day for street in settings["streets"].values()}


@pytest.mark.parametrize("protocol", ["stroll", "rehab", "familiarisation"])
def test_a_seed_gives_a_visit_its_day_which_the_record_keeps(protocol):
    assert recorded_days(seed=7, protocol=protocol) == {day_for(date.today().month, 7)}


@pytest.mark.parametrize(
    "options",
    [
        {"seed": 0},
        {"seed": 7, "protocol": "optic-flow"},
        {"seed": 7, "protocol": "six-minute-walk"},
        {"seed": 7, "preferences": Preferences(DisplaySettings(changing=False))},
    ],
)
def test_tests_and_experiments_see_the_same_street_on_every_day(options):
    assert recorded_days(**options) == {None}


def test_a_streets_own_day_is_kept(tmp_path):
    path = tmp_path / "way.toml"
    text = 'name = { ja = "道", en = "Way" }\nlength_m = 40\n[day]\nseason = "autumn"\n'
    path.write_text(text, encoding="utf-8")
    assert recorded_days(seed=7, street=str(path)) == {Day("autumn")}
