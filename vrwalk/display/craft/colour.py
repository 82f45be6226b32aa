"""Colours, written as 0xRRGGBB."""

Colour = int
Rgb = tuple[float, float, float]


def channels(colour: Colour) -> tuple[int, int, int]:
    return colour >> 16, colour >> 8 & 255, colour & 255


def mix(first: Colour, second: Colour, share: float) -> Colour:
    pairs = zip(channels(first), channels(second), strict=True)
    red, green, blue = (round(a + (b - a) * share) for a, b in pairs)
    return red << 16 | green << 8 | blue


def tone(colour: Colour, amount: float) -> Colour:
    """Lighter towards cream or, below zero, darker towards plum: greys would look dead."""
    return mix(colour, 0xFFF8E6, amount) if amount >= 0 else mix(colour, 0x1E1424, -amount)
