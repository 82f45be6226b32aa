import pytest

from vrwalk.market.catalogue import PICTURES, guess_picture, picture_named


@pytest.mark.parametrize(
    ("name", "picture"),
    [
        ("ふじりんご", "apple"),
        ("リンゴ", "apple"),
        ("りんご（大）", "apple"),
        ("りんご飴", "toffee-apple"),
        ("すいか", "watermelon"),
        ("真いか", "squid"),
        ("新玉ねぎ", "onion"),
        ("Cherry tomatoes", "tomato"),
        ("Sweet potato", "sweet-potato"),
        ("りんごジャム", "parcel"),
        ("Apple pie", "parcel"),
        ("Pineapple", "parcel"),
        ("ほうたい", "parcel"),
        ("ワイン1本", "parcel"),
        ("フライパン", "parcel"),
    ],
)
def test_a_picture_is_guessed_from_the_name_only_where_that_is_safe(name, picture):
    assert guess_picture(name) == picture


def test_no_word_stands_for_two_pictures():
    for picture, words in PICTURES.items():
        assert {picture_named(word) for word in (picture, *words.split())} == {picture}
