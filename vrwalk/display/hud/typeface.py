"""The typeface as Panda3D draws it, and how wide its text is."""

from panda3d.core import DynamicTextFont, Filename, SamplerState

from vrwalk.display.font import font_path, missing_glyphs
from vrwalk.errors import VrwalkError

MISSING = "〓"  # the printer's mark for a character that is not in the case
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
        self._advances_em: dict[str, float] = {}
        # Panda3D throws away glyphs that nothing holds when a page fills.
        self._glyphs: list[object] = []
        self.prepare("".join(map(chr, _EVERYDAY)) + MISSING)

    def prepare(self, text: str) -> str:
        """Draw any new glyphs, and return the text as it can be shown."""
        if self._advances_em.keys() >= set(text):
            return text
        text = "".join(" " if c.isspace() and c != "\n" else c for c in text)
        for character in missing_glyphs(text) + "\0":
            text = text.replace(character, MISSING)
        for character in set(text) - self._advances_em.keys() - {"\n"}:
            glyph = self.font.get_glyph(ord(character))
            self._glyphs.append(glyph)
            self._advances_em[character] = glyph.advance
        self._advances_em[" "] = self.font.space_advance
        return text

    def width_em(self, prepared: str) -> float:
        return sum(map(self._advances_em.__getitem__, prepared))
