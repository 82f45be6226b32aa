"""Refusals that a therapist reads, and so are in both languages."""

from vrwalk.errors import InputError
from vrwalk.values.language import Phrase


class RefusalError(InputError):
    def __init__(self, ja: str, en: str, field: str | None = None) -> None:
        super().__init__(en)
        self.phrase, self.field = Phrase(ja, en), field


class MissingError(RefusalError):
    """There is no such person, walk or file."""


class ConflictError(RefusalError):
    """What was asked does not fit how things stand now."""
