"""Reads a user's file, whichever encoding their editor chose."""

import codecs
import re
from pathlib import Path

from vrwalk.errors import InputError

# Five hours of a 1 kHz force table, with every number written out to 17 digits.
MAX_FILE_BYTES = 4 * 1024**3

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SNIFFED_BYTES = 4096
_JUDGED_BYTES = 1024**2
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]|[\xe3-\xed][\x80-\xbf]{2}")
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19]")
_KANA = re.compile("[\u3041-\u30fe]")
# What the first byte of a lone kanji looks like in the Western code page.
_UNUSUAL_WESTERN = re.compile(r"[‚ƒ„†‡ˆ‰Š‹ŒŽ˜›]|[‘’“”•–—][^a-zA-Z\d\s.,;:!?)]")
# Other scripts come out in the Western code page as strings of accents and signs.
_NOT_WESTERN = re.compile(
    r"[^\0-\x7f\xa0‘’“”«»–—…]{3}|(?<![!-~])[\xa1-\xff]{2}(?![A-Za-z])|,[\xa1-\xff]{2}(?![A-Za-z])"
)
# In Shift-JIS they come out as rare kanji, and as half-width kana that spell nothing.
_HALF_WIDTH_WORDS = re.compile(
    r"(?:[^\uff61-\uff9f]|(?:(?:[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｱ-ﾜ])[ｧ-ｫｬ-ｮ]?ｰ?ﾝ?ｯ?･?)++)*+"
)
_JAPANESE_WORD = re.compile("[\u3040-\u30ff]|[\u4e00-\u9fff]{2}|[\uff66-\uff9f]{3}")


def read_bytes(path: Path, count: int = -1) -> bytes:
    """The whole file or its first `count` bytes. It is never empty."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder: give the path of a file.")
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            raise InputError(
                f"{path} is {size / 1024**3:.1f} GiB, over the limit of "
                f"{MAX_FILE_BYTES // 1024**3} GiB: split it into shorter trials."
            )
        with path.open("rb") as file:
            data = file.read(count)
    except FileNotFoundError as error:
        raise InputError(f"{path} does not exist: check the path.") from error
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}): check the path.") from error
    if not data:
        raise InputError(f"{path} is empty: save or export it again.")
    return data


def read_text(path: Path) -> str:
    """The file's text, with every line ending as a line feed."""
    return read_utf8(path).decode()


def read_utf8(path: Path, head_bytes: int | None = None, notes: list[str] | None = None) -> bytes:
    """As `read_text`, but still encoded, which spares a large table two copies.

    With `head_bytes`, only the whole lines within so many bytes are read. An unknown code
    page is refused, unless `notes` is given, which then gets a note that words were lost.
    """
    if head_bytes is None:
        read_utf8(path, _SNIFFED_BYTES, [])  # a huge file of something else is refused at once
    data = read_bytes(path, head_bytes or -1)
    whole = len(data) != head_bytes
    if not data.isascii() or b"\0" in data[:_SNIFFED_BYTES]:
        data = _decode(path, data, whole, notes).lstrip("\ufeff").encode()
    if _CONTROL_BYTES.search(data, 0, _SNIFFED_BYTES):
        raise _not_text(path, data)
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if data.endswith((b"\x1a", b"\x1a\n")):  # the end-of-file mark of DOS programs
        data = data.rstrip(b"\x1a\n") + b"\n"
    return data if whole else data[: data.rfind(b"\n") + 1]


def _decode(path: Path, data: bytes, whole: bool, notes: list[str] | None) -> str:
    def attempt(encoding: str) -> str | None:
        try:
            return codecs.getincrementaldecoder(encoding)().decode(data, whole)
        except UnicodeError:
            return None

    if marked := _marked_encoding(data):
        if (text := attempt(marked)) is None:
            raise _not_text(path, data)
        return text
    if (text := attempt("utf-8")) is not None:
        return text
    # UTF-8 with a stray byte would pass for Western text, with every accent garbled.
    sound = len(_UTF8_LETTER.findall(data, 0, _JUDGED_BYTES))
    if sound > 2 * data[:_JUDGED_BYTES].decode(errors="replace").count("\ufffd"):
        return _with_words_lost(path, data, "utf-8", "a byte there is not UTF-8", notes)
    if (text := attempt("euc_jp")) and _KANA.search(text):
        return text
    # Western accents are often valid Shift-JIS too, but come out as lone, rare characters.
    japanese, western = attempt("cp932"), attempt("cp1252")
    likelier = not western or _UNUSUAL_WESTERN.search(western)
    if japanese and _reads_as_japanese(japanese) and (likelier or _JAPANESE_WORD.search(japanese)):
        return japanese
    if western and not _NOT_WESTERN.search(western):
        return western
    problem = "its code page cannot be told for sure, as a Korean, Chinese or Cyrillic one cannot"
    return _with_words_lost(path, data, "ascii", problem, notes)


def _with_words_lost(
    path: Path, data: bytes, encoding: str, problem: str, notes: list[str] | None
) -> str:
    if _CONTROL_BYTES.search(data, 0, _SNIFFED_BYTES):
        raise _not_text(path, data)
    text = data.decode(encoding, "replace")
    line = 1 + text.count("\n", 0, text.index("\ufffd"))
    if notes is None:
        raise InputError(f"{path}, line {line}: {problem}; save it again as UTF-8.")
    notes.append(f"{path}, line {line}: {problem}, so those words are lost; save it as UTF-8.")
    return text


def _reads_as_japanese(text: str) -> bool:
    """Kana and the common kanji begin with bytes that the other code pages hardly use."""
    wide = [char.encode("cp932", "replace") for char in set(text) if not char.isascii()]
    common = sum(len(code) == 2 and code[0] < 0xA0 for code in wide)
    rare = sum(len(code) == 2 for code in wide) - common
    return common >= rare if common else not rare and bool(_HALF_WIDTH_WORDS.fullmatch(text))


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:_SNIFFED_BYTES]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 16, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _not_text(path: Path, data: bytes) -> InputError:
    if path.suffix.lower() in (".xls", ".xlsx", ".ods") or data.startswith(b"PK\x03\x04"):
        return InputError(f"{path} is a workbook or an archive: save its table as CSV.")
    return InputError(f"{path} is not text, or is damaged: save it again as UTF-8.")
