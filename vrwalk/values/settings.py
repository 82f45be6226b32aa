"""The base of everything that users configure."""

import msgspec


class Settings(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Immutable, and strict about names, so that a misspelt limit is never silently ignored."""
