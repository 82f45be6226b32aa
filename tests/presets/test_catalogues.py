import msgspec
import pytest

from tests.support.shopping import SHOPPING_STREETS, stocked_street
from vrwalk.errors import InputError
from vrwalk.market.catalogue import PARCEL, Catalogue
from vrwalk.presets.catalogues import _on_sale, catalogue_for
from vrwalk.values.language import Phrase

HEADER = "shop,name_ja,name_en,note_ja,price_yen,picture,on_sale\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        path = tmp_path / "品 書き.csv"
        path.write_bytes(text.encode(encoding))
        return path

    return save


def on_market_street(path):
    return catalogue_for(msgspec.structs.replace(stocked_street()[0], catalogue=str(path)))


@pytest.mark.parametrize("name", SHOPPING_STREETS)
def test_every_shipped_shop_has_pictured_goods_and_prices_to_compare(name):
    street, catalogue = stocked_street(name)
    shelves = catalogue.by_shop()
    assert shelves.keys() == {shop.id for shop in street.shops}
    assert len(catalogue.goods) == len(_on_sale(name))
    for goods in shelves.values():
        assert len({good.product for good in goods}) < len(goods)
        assert all(good.picture != PARCEL and good.name.en.isascii() for good in goods)
    assert msgspec.json.decode(msgspec.json.encode(catalogue), type=Catalogue) == catalogue


@pytest.mark.parametrize("encoding", ["cp932", "utf-8-sig", "utf-16", "euc_jp"])
def test_a_shopkeepers_own_spreadsheet_is_read(saved, encoding):
    text = (
        "今週のお品書き,,,,,\r\n"
        "店名,商品名,規格,価格（円）,販売,仕入れ先\r\n"
        "八百屋,ｷｬﾍﾞﾂ　,１玉,１９８円,○,山田農園\r\n"
        ',松茸,,"\\1,200",,\r\n'
        ",,,,,\r\n"
        ",たけのこ,,時価,×,\r\n"
        "果物屋,ふじりんご,,￥１５０,,\r\n"
    )
    goods = on_market_street(saved(text, encoding)).goods
    assert [(g.id, g.name.en, g.price_yen, g.picture) for g in goods] == [
        ("greengrocer/1", "キャベツ", 198, "cabbage"),
        ("greengrocer/2", "松茸", 1200, PARCEL),
        ("fruit/1", "ふじりんご", 150, "apple"),
    ]
    assert goods[0].note == Phrase("１玉", "１玉")


@pytest.mark.parametrize(
    "price",
    [
        "1200",
        "１，２００",
        "¥1,200",
        "1,200円",
        "1 200 yen",
        "1200.00",
        "¥1,200-",
        "1200円（税込）",
    ],
)
def test_a_price_may_be_written_in_any_usual_way(saved, price):
    assert on_market_street(saved(f'{HEADER}tea,茶,,,"{price}"')).goods[0].price_yen == 1200


@pytest.mark.parametrize(
    ("row", "message"),
    [
        *[
            (f'tea,茶,,,"{price}"', "line 3, price_yen: .* is not a price")
            for price in ("1.200", "12,00", "-5", "0", "時価", "1e3", "100~200", "9" * 5000)
        ],
        ("tea,茶,,,", "line 3, price_yen: the price is missing"),
        ("tea,茶", "line 3, price_yen: the price is missing"),
        ("tea,茶,,,1,200", "line 3, picture: "),
        ("tea,,Tea,,100", "line 3, name_ja: this is empty"),
        (f"tea,{'茶' * 61},,,100", "line 3, name_ja: this has 61 characters"),
        ("tea,茶,,,100,tomatto", "line 3, picture: .* write tomato"),
        ("tea,茶,,,100,,maybe", "line 3, on_sale: "),
        ("tee,茶,,,100", "line 3, shop: the street has no shop 'tee'"),
        ("お茶屋,抹茶,,,100", "line 3, name_ja: '抹茶' is already on line 2"),
        ('tea,"茶,,,100\ntea,茶筒,,,200', "line 3: .* quotation mark"),
        ("\n".join(f"tea,茶{n},,,100" for n in range(40)), "line 42, shop: .* more than 40"),
    ],
    ids=lambda text: text[:24],
)
def test_a_faulty_row_is_refused_by_line_and_field(saved, row, message):
    with pytest.raises(InputError, match=f"品 書き.csv, {message}"):
        on_market_street(saved(f"{HEADER}tea,抹茶,,,900\n{row}\n"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        (HEADER, "has no goods"),
        (f"{HEADER}tea,茶,,,100,,no", "has no goods on sale"),
        ("店,商品名\n八百屋,大根", "line 1: the header has no column called price_yen"),
        ("shop,name,price,on_sael\ntea,茶,100,no", "line 1: .* write on_sale"),
        ("shop,name,price,値段\ntea,茶,100,200", "line 1: .* are the same column"),
    ],
)
def test_a_faulty_header_is_refused(saved, text, message):
    with pytest.raises(InputError, match=message):
        on_market_street(saved(text))


def test_a_built_in_catalogue_stocks_a_users_street_by_the_kinds_of_its_shops():
    street, _ = stocked_street()
    tea = next(shop for shop in street.shops if shop.id == "tea")
    shop = msgspec.structs.replace(tea, id="yamada", name=Phrase("山田園", "Yamada's"))
    catalogue = catalogue_for(msgspec.structs.replace(street, shops=(shop,)))
    assert [good.id for good in catalogue.goods] == [f"yamada/{n}" for n in (1, 2, 3, 4)]
    assert catalogue_for(msgspec.structs.replace(street, shops=())) is None
