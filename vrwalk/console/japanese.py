"""Puts the messages of drivers, the display and the disk into Japanese, for the page.

They arise in other processes, and lie in old records, as English sentences. `japanese.toml` has
each one's pattern, in which `{}` stands for any text; its translation numbers those from 0.
"""

import re
import tomllib
from functools import cache
from pathlib import Path

from vrwalk.values.language import Phrase

_SEE_ENGLISH = "詳しい内容は、表示を英語に切り替えると読めます。"
_USERS_FILE = re.compile(r"([^/\\]+\.(?:toml|csv))\b")


def translated(english: str) -> str | None:
    for pattern, japanese in _patterns():
        if found := pattern.fullmatch(english):
            return japanese.format(*(translated(part) or part for part in found.groups()))
    return None


def in_japanese(english: str) -> str:
    """What has no translation is described, and never shown in English."""
    if (known := translated(english)) is not None:
        return known
    if file := _USERS_FILE.search(english):
        return f"ファイル「{file[1]}」に誤りがあるか、使えません。{_SEE_ENGLISH}"
    return f"問題が起きました。{_SEE_ENGLISH}"


def in_both(english: str) -> Phrase:
    return Phrase(in_japanese(english), english)


@cache
def _patterns() -> list[tuple[re.Pattern[str], str]]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return [
        (re.compile("(.*?)".join(map(re.escape, english.split("{}"))), re.DOTALL), japanese)
        for english, japanese in table.items()
    ]
