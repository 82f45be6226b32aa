import pytest

from vrwalk.errors import InputError
from vrwalk.presets.loaders import load_street

HEAD = 'name = { ja = "通り", en = "Lane" }\nlength_m = 40\n'


def shop(id_="tea", kind="tea", at_m=20):
    return (
        f'[[shops]]\nid = "{id_}"\nkind = "{kind}"\nname = {{ ja = "店", en = "Shop" }}\n'
        f'side = "left"\nat_m = {at_m}\n'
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
