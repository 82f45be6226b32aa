"""The typeface as Panda3D draws it, and how wide its text is."""

from panda3d.core import DynamicTextFont, Filename, SamplerState, TextGlyph

from vrwalk.display.font import font_path
from vrwalk.errors import VrwalkError

MISSING = "〓"  # shown in place of a character that the font lacks
_NOT_A_CHARACTER = 0xFFFF
_PIXELS_PER_EM = 56
_PAGE_PX = 512  # a new character uploads its page again, so pages are small
_EVERYDAY = [
    *range(0x20, 0x7F),
    *range(0x3041, 0x3094),
    *range(0x30A1, 0x30F5),
    *map(ord, "、。ー…¥×"),
]


class Typeface:
    def __init__(self) -> None:
        self.font = DynamicTextFont(Filename.from_os_specific(str(font_path())))
        if not self.font.is_valid():
            raise VrwalkError(f"{font_path()} cannot be read: install matplotlib-fontja again.")
        self.font.pixels_per_unit = _PIXELS_PER_EM
        self.font.scale_factor = 1
        self.font.set_page_size(_PAGE_PX, _PAGE_PX)
        self.font.texture_margin = 4
        self.font.poly_margin = 0.03
        self.font.minfilter = SamplerState.FT_linear_mipmap_linear
        self.missing = ""  # the characters asked for so far that the font lacks
        self._advances_em = {" ": self.font.space_advance, "\n": 0.0}
        # Panda3D throws away glyphs that nothing holds when a page fills.
        self._glyphs: list[TextGlyph] = []
        # Every character that the font lacks is given this one glyph.
        self._absent = self.font.get_glyph(_NOT_A_CHARACTER)
        self.prepare("".join(map(chr, _EVERYDAY)) + MISSING)

    def prepare(self, text: str) -> str:
        """Draw any new glyphs, and return the text as it can be shown."""
        if self._advances_em.keys() >= set(text):
            return text
        return "".join(map(self._shown_as, text))

    def width_em(self, prepared: str) -> float:
        return sum(map(self._advances_em.__getitem__, prepared))

    def _shown_as(self, character: str) -> str:
        if character in self._advances_em:
            return character
        if not character.isprintable():  # some would be commands to Panda3D
            return " "
        # On Windows, Panda3D's text holds no character beyond the first plane.
        glyph = self.font.get_glyph(min(ord(character), _NOT_A_CHARACTER))
        if glyph == self._absent:
            self.missing += "" if character in self.missing else character
            return MISSING
        self._glyphs.append(glyph)
        self._advances_em[character] = glyph.advance
        return character
