from hypothesis import given
from hypothesis import strategies as st

from vrwalk.display.hud.fitting import fit, wrap


def test_english_breaks_between_words_and_japanese_between_phrases():
    assert wrap("Please hold the rail", 12, len) == ["Please hold", "the rail"]
    assert wrap("That is all. Well done!", 18, len) == ["That is all.", "Well done!"]
    assert wrap("全部そろいました。お見事です", 12, len) == ["全部そろいました。", "お見事です"]
    assert wrap("ベルトに合わせて歩いてください", 10, len) == ["ベルトに合わせて", "歩いてください"]


def test_no_line_starts_with_a_stop_or_a_small_kana():
    assert wrap("チューリップ。", 3, len) == ["チュー", "リッ", "プ。"]


def test_text_shrinks_a_little_before_it_is_cut():
    assert fit("abcdefghij", 9, 1.3, 1.0, len) == (["abcdefghij"], 0.84, False)
    assert fit("abcdefghijklmnop", 7.7, 1.3, 1.0, len) == (["abcdefghi…"], 0.76, True)


@given(st.text("aZ é-（）「」、。おごあん漢字カーッ1１〜", max_size=40), st.integers(1, 12))
def test_wrapping_loses_nothing(text, width):
    assert "".join(wrap(text, width, len)).replace(" ", "") == text.replace(" ", "")
