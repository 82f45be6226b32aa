import shutil

from vrwalk.display.font import font_path, missing_glyphs
from vrwalk.display.modelling import canvas


def test_characters_that_the_font_lacks_are_named_once():
    assert missing_glyphs("髙﨑 𠮷 ￥１２０ 〜 𠮷") == "𠮷"


def test_signs_are_lettered_from_a_font_under_a_japanese_path(tmp_path, monkeypatch):
    folder = tmp_path / "歩行 データ" / "山田 é"
    folder.mkdir(parents=True)
    monkeypatch.setattr(canvas, "font_path", lambda: folder / font_path().name)
    monkeypatch.setattr(canvas, "_font", canvas._font.__wrapped__)
    shutil.copy(font_path(), folder)
    sign = canvas.Canvas((1, 1), 40)
    sign.fill(0)
    sign.write("魚", (0.5, 0.5), (0.8, 0.8), 0xFFFFFF)
    assert 0.1 < (sign.pixels((40, 40))[..., 0] > 128).mean() < 0.5
