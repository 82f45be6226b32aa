import pytest
from hypothesis import given
from hypothesis import strategies as st

from vrwalk.errors import InputError
from vrwalk.formats import text
from vrwalk.formats.text import read_text
from vrwalk.formats.text_grid import read_grid

JAPANESE = "name,price\nりんご,120\n豆腐,90\n"


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932", "euc_jp"],
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_japanese_reads_alike_in_every_encoding_and_line_ending(tmp_path, encoding, ending):
    (path := tmp_path / "a.csv").write_bytes(JAPANESE.replace("\n", ending).encode(encoding))
    assert read_text(path) == JAPANESE


@pytest.mark.parametrize("words", ["Café crème", "Müller’s “tea”", "m/s², °/s", "Größe – 5 µm"])
def test_western_accents_are_not_taken_for_kanji(tmp_path, words):
    (path := tmp_path / "a.csv").write_bytes(words.encode("cp1252"))
    assert read_text(path) == words


@pytest.mark.parametrize(
    "words", ["id,name\ntea,茶\n", "左,右\n", "rice,米,100\n", "魚\n", "ﾘﾝｺﾞ\n"]
)
def test_a_few_shift_jis_characters_are_enough(tmp_path, words):
    (path := tmp_path / "a.csv").write_bytes(words.encode("cp932"))
    assert read_text(path) == words


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp949", "사과"),
        ("cp949", "쌀"),
        ("gbk", "苹果"),
        ("gbk", "牛奶"),
        ("big5", "蘋果"),
        ("cp1251", "Хлеб"),
        ("cp1251", "МОЛОКО 3%,ЧАЙ,ЯЙЦА"),
        ("koi8_r", "молоко и чай"),
    ],
)
def test_another_scripts_code_page_is_never_garbled_in_silence(tmp_path, encoding, words):
    (path := tmp_path / "a.csv").write_bytes(f"name,price\n{words},120\n".encode(encoding))
    with pytest.raises(InputError, match=r"line 2.*code page.*UTF-8"):
        read_text(path)
    assert "those words are lost" in read_grid(path).notes[0]


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    (path := tmp_path / "a.csv").write_bytes("Café crème brûlée\n".encode() + b"\xe9\n")
    with pytest.raises(InputError, match="line 2: a byte there is not UTF-8"):
        read_text(path)


@pytest.mark.parametrize(
    ("content", "words"),
    [(None, "does not exist"), (b"", "is empty"), (b"PK\x03\x04\x14\0\x06", "as CSV")],
)
def test_an_unreadable_file_is_named_with_its_cause(tmp_path, content, words):
    path = tmp_path / "a.csv"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(InputError, match=f"a.csv.*{words}"):
        read_text(path)


def test_a_file_over_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 10)
    (path := tmp_path / "a.csv").write_bytes(b"x" * 11)
    with pytest.raises(InputError, match="over the limit"):
        read_text(path)


@given(st.binary(max_size=60))
def test_any_bytes_give_text_or_a_plain_refusal(tmp_path_factory, content):
    (path := tmp_path_factory.getbasetemp() / "any.txt").write_bytes(content)
    try:
        message = read_text(path)
    except InputError as error:
        message = str(error)
    assert "\r" not in message
