"""A person, as the clinic knows them."""

import unicodedata
from typing import Annotated

import msgspec
from msgspec import Meta

from vrwalk.clinic.refusals import RefusalError
from vrwalk.values.person import Person

PersonId = Annotated[str, Meta(pattern=r"^[0-9a-f]{12}$", max_length=12)]


class Profile(Person, frozen=True, kw_only=True):
    """A code is enough. The name and the notes never enter a walk's record."""

    code: Annotated[str, Meta(min_length=1, max_length=40, examples=["A-001"])]
    name: Annotated[str, Meta(max_length=80)] = ""
    notes: Annotated[str, Meta(max_length=10_000)] = ""
    archived: bool = False

    def nameless(self) -> Person:
        return Person(**{name: getattr(self, name) for name in Person.__struct_fields__})

    def check(self) -> None:
        if not self.code.strip():
            raise RefusalError("コードを入力してください。", "Enter a code.", "code")
        for field in ("code", "name"):
            if any(unicodedata.category(letter) == "Cc" for letter in getattr(self, field)):
                raise RefusalError(
                    "改行やタブは使えません。", f"Keep the {field} to one line of text.", field
                )
        pause_bpm, stop_bpm = self.pulse_pause_bpm, self.pulse_stop_bpm
        if pause_bpm and stop_bpm and stop_bpm <= pause_bpm:
            raise RefusalError(
                "停止する脈拍は、一時停止する脈拍より高くしてください。",
                "Make the pulse that stops the walk higher than the one that pauses it.",
                "pulse_stop_bpm",
            )


class Member(Profile, frozen=True, kw_only=True):
    """A profile that has been saved."""

    id: PersonId


class ListedMember(msgspec.Struct, frozen=True):
    """A line in the list of people."""

    id: str
    code: str
    name: str
    archived: bool
    walks: int
    last_walk_unix_s: float | None


def comparable_code(code: str) -> str:
    """Japanese keyboards give both Ａ１ and A1, which nobody means as two people."""
    return unicodedata.normalize("NFKC", code).strip().casefold()
