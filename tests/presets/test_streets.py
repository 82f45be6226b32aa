import pytest

from vrwalk.errors import InputError
from vrwalk.presets.loaders import load_street

HEAD = 'name = { ja = "通り", en = "Lane" }\nlength_m = 40\n'


def shop(id_="tea", kind="tea", at_m=20):
    return (
        f'[[shops]]\nid = "{id_}"\nkind = "{kind}"\nname = {{ ja = "店", en = "Shop" }}\n'
        f'side = "left"\nat_m = {at_m}\n'
    )


def stretch(from_m, turn_deg=0, scenery="lane"):
    return (
        f'[[stretches]]\nname = {{ ja = "道", en = "Way" }}\nscenery = "{scenery}"\n'
        f"from_m = {from_m}\nturn_deg = {turn_deg}\n"
    )


def load(folder, text):
    path = folder / "lane.toml"
    path.write_text(text, encoding="utf-8")
    return load_street(path)


def test_the_market_is_dongs_street():
    street = load_street("market")
    assert (street.length_m, street.station, len(street.signals_at_m)) == (80, True, 1)
    assert sorted(shop.side for shop in street.shops) == ["left"] * 10 + ["right"] * 10
    assert len({shop.kind for shop in street.shops}) == 20
    assert "post-office" in [landmark.kind for landmark in street.landmarks]


def test_the_town_leads_through_four_sceneries_and_has_no_kind_of_shop_twice():
    town = load_street("town")
    assert town.length_m >= 600
    sceneries = [town.scenery_at(at_m) for at_m in (0, 79.9, 80, 300, 450, 640 + 300)]
    assert sceneries == ["market", "market", "lane", "riverside", "temple", "riverside"]
    assert town.sceneries() == set(sceneries)
    assert len({shop.kind for shop in town.shops}) == len(town.shops) == 20


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (stretch(5), "give it from_m = 0"),
        (stretch(0) + stretch(280), "from 280 m is too short"),
        (stretch(0) + stretch(200) + stretch(100), "out of order"),
        (
            stretch(0, 30) + stretch(50, -30),
            "too sharply; keep its turn_deg within 23",
        ),
        (stretch(0, 30) + stretch(150, -20), "must add up to 0"),
        (stretch(0, 70) + stretch(150, -70), "never to more than 60"),
        (stretch(0) + stretch(100) + shop(at_m=99), "first 8 m of the stretch from 100 m"),
        (stretch(0, 0, "riverside") + shop().replace("left", "right"), "would stand in the river"),
        ('scenery = "riverside"\n' + shop(at_m=285), "would stand in the river"),
        ('scenery = "track"\n' + stretch(0), "a track has no stretches"),
        ('[day]\nweather = "hail"\n', "weather"),
    ],
)
def test_stretches_that_cannot_be_built_are_refused(tmp_path, text, complaint):
    with pytest.raises(InputError, match=complaint):
        load(tmp_path, HEAD.replace("40", "300") + text)


def test_a_catalogue_is_found_beside_the_streets_file(tmp_path):
    (tmp_path / "goods.csv").touch()
    street = load(tmp_path, HEAD + 'catalogue = "goods.csv"\n' + shop())
    assert street.catalogue == str((tmp_path / "goods.csv").resolve())


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (shop() + shop(at_m=30), "two shops have the id 'tea'"),
        (shop(kind="teashop"), "unknown kind 'teashop'; use one of greengrocer"),
        (shop() + shop("rice", at_m=23), "shop 'tea' at 20 m and shop 'rice' at 23 m overlap"),
        ("signals_at_m = [24]\n" + shop(), "and the signal at 24 m overlap"),
        (shop(at_m=39), "within 8 to 40 m"),
        (shop(at_m=5), "within 8 to 40 m"),
        ("crossings_at_m = [nan]\n", "a finite number"),
        ("width_m = 3\n", "make it 5 or more"),
        ('scenery = "corridor"\n' + shop(), "a corridor has no shops"),
        ('scenery = "beach"\n', "scenery"),
        ('catalogue = "absent.csv"\n', "no catalogue called 'absent.csv'"),
    ],
)
def test_a_street_that_cannot_be_built_is_refused_by_file_and_cause(tmp_path, text, complaint):
    with pytest.raises(InputError, match=r"lane\.toml") as refusal:
        load(tmp_path, HEAD + text)
    assert complaint in str(refusal.value)
