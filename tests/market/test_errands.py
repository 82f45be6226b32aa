import pytest

from tests.support.shopping import SHOPPING_STREETS, stocked_street
from vrwalk.errors import InputError
from vrwalk.market.catalogue import Catalogue
from vrwalk.market.errands import ErrandSettings, draw_errands, starting_purse_yen
from vrwalk.presets.toml_file import check_settings


def errands_of(walk_seed, start_m=0.0, **settings):
    return draw_errands(*stocked_street(), ErrandSettings(**settings), walk_seed, start_m)


def test_a_seed_repeats_its_list_and_other_seeds_differ():
    assert errands_of(7) == errands_of(7)
    assert len({tuple(errands_of(seed)) for seed in range(30)}) == 30


def test_a_protocols_own_seed_wins_over_the_walks():
    assert errands_of(1, seed=9) == errands_of(2, seed=9) == errands_of(9)


@pytest.mark.parametrize("name", SHOPPING_STREETS)
@pytest.mark.parametrize("count", [1, 3, 5, 8])
def test_a_list_is_in_walking_order_with_one_errand_to_a_shop(name, count):
    for seed in range(10):
        errands = draw_errands(*stocked_street(name), ErrandSettings(count=count), seed)
        places_m = [errand.shop.at_m for errand in errands]
        assert places_m == sorted(set(places_m))
        assert len({errand.product for errand in errands}) == count


def test_a_list_drawn_in_mid_street_holds_only_shops_ahead():
    for seed in range(10):
        assert all(errand.shop.at_m > 45 for errand in errands_of(seed, start_m=80 + 40))


@pytest.mark.parametrize("name", SHOPPING_STREETS)
def test_a_budget_covers_the_cheaper_offers_but_not_all_the_dearer_ones(name):
    settings = ErrandSettings(level="budget", count=4)
    for seed in range(20):
        errands = draw_errands(*stocked_street(name), settings, seed)
        assert all(len({good.price_yen for good in errand.offers}) > 1 for errand in errands)
        least, most = (sum(e.offers[end].price_yen for e in errands) for end in (0, -1))
        assert least <= starting_purse_yen(errands, settings) < most


@pytest.mark.parametrize("kept", [0, 1, 2])
def test_a_thin_catalogue_gives_a_shorter_list(kept):
    street, catalogue = stocked_street()
    thin = Catalogue(catalogue.goods[:kept])
    assert len(draw_errands(street, thin, ErrandSettings(level="budget"), 0)) == kept


@pytest.mark.parametrize("table", [{"level": "hard"}, {"count": 0}, {"highlight_s": 0.1}])
def test_faulty_settings_are_refused_by_field(table):
    with pytest.raises(InputError, match=f"at {next(iter(table))}"):
        check_settings(table, ErrandSettings, "protocol.toml")
