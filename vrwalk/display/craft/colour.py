"""Colours, written as 0xRRGGBB."""

Colour = int
Rgb = tuple[float, float, float]


def channels(colour: Colour) -> tuple[int, int, int]:
    return colour >> 16, colour >> 8 & 255, colour & 255


def mix(first: Colour, second: Colour, share: float) -> Colour:
    (r, g, b), (to_r, to_g, to_b) = channels(first), channels(second)
    red, green, blue = r + (to_r - r) * share, g + (to_g - g) * share, b + (to_b - b) * share
    return round(red) << 16 | round(green) << 8 | round(blue)


def tone(colour: Colour, amount: float) -> Colour:
    """Lighter towards cream or, below zero, darker towards plum: greys would look dead."""
    return mix(colour, 0xFFF8E6, amount) if amount >= 0 else mix(colour, 0x1E1424, -amount)
