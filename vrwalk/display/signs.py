"""Finds names on a street's signs that the font cannot write."""

from vrwalk.display.font import missing_glyphs
from vrwalk.market.street import Street


def unwritable_signs(street: Street) -> list[str]:
    """A note for the user about each."""
    names = [street.name, street.station_name, *(shop.name for shop in street.shops)]
    return [
        f"The font has no {' '.join(missing)}, so the name '{text}' will have gaps: write it "
        "with other characters."
        for name in names
        for text in (name.ja, name.en)
        if (missing := missing_glyphs(text))
    ]
