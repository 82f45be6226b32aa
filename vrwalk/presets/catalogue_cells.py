"""A catalogue's cells, as a shopkeeper might type them."""

import re
import unicodedata

MOST_YEN = 1_000_000

_YES = {"", "yes", "y", "true", "1", "○", "◯", "〇", "はい", "あり", "有", "販売中"}
_NO = {"no", "n", "false", "0", "×", "✕", "x", "いいえ", "なし", "無", "売切", "売り切れ", "休止"}
_HALF_WIDTH_KANA = re.compile("[\uff61-\uff9f]+")
# Shift-JIS keeps its yen sign where ASCII has the backslash.
_PRICE = re.compile(
    r"(?:税込|¥|\\|jpy)?\s*(?P<digits>\d{1,3}(?:[, ]\d{3})+|\d+)(?:\.00?)?-?"
    r"\s*(?:円|yen|jpy|¥)?\s*(?:\(税込み?\))?",
    re.ASCII,
)


def folded(text: str) -> str:
    """For comparing, whatever the width and the case."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def tidy(text: str) -> str:
    """One line in the form that the font draws best. The spelling is left alone."""
    text = _HALF_WIDTH_KANA.sub(lambda kana: unicodedata.normalize("NFKC", kana[0]), text)
    line = " ".join(unicodedata.normalize("NFC", text).split())
    return "".join(c for c in line if unicodedata.category(c) not in ("Cc", "Cf"))


def price_yen(text: str) -> int:
    if not text:
        raise ValueError("the price is missing: give it in whole yen, such as 280.")
    match = _PRICE.fullmatch(folded(text)) if len(text) < 40 else None
    price = int(re.sub(r"\D", "", match["digits"])) if match else 0
    if not 1 <= price <= MOST_YEN:
        raise ValueError(
            f"'{text}' is not a price: give whole yen from 1 to {MOST_YEN:,}, such as 280."
        )
    return price


def is_on_sale(text: str) -> bool:
    if folded(text) not in _YES | _NO:
        raise ValueError(f"'{text}' is neither yes nor no: write yes, no, ○ or ×.")
    return folded(text) in _YES
