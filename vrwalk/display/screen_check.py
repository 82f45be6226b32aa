"""A picture for checking a screen: its edges, its shape, its true size, and the size of text."""

import time

from panda3d.core import Camera, CardMaker, NodePath, OrthographicLens, Texture
from PIL import Image, ImageDraw, ImageFont

from vrwalk.display import controls
from vrwalk.display.camera import optics_for
from vrwalk.display.font import font_path
from vrwalk.display.settings import DisplaySettings
from vrwalk.display.window import Window
from vrwalk.values.language import Language, Phrase
from vrwalk.values.person import Person

SHOWN_S = 20.0

_RULER_LENGTHS_M = (1.0, 0.5, 0.2, 0.1)
_PAPER, _INK, _BLUE, _RED = "#fbf6ea", "#1c2430", "#1f4e79", "#b3261e"
_EDGES = Phrase("赤い枠が四辺とも見えますか", "Can you see all four red edges?")
_READ = Phrase("ベルトの上から、この文字が読めますか", "Can you read this from the belt?")
_RULER = Phrase(
    "この帯が {cm:.0f} cm なら、幅は合っています", "This bar should measure {cm:.0f} cm"
)


def card_picture(
    settings: DisplaySettings, size_px: tuple[int, int], language: Language
) -> Image.Image:
    width, height = size_px
    optics = optics_for(settings, Person(), size_px)
    text_px = optics.share_of_half_height(settings.character_size_deg) * height / 2
    picture = Image.new("RGB", size_px, _PAPER)
    canvas = ImageDraw.Draw(picture)
    canvas.rectangle((0, 0, width - 1, height - 1), outline=_RED, width=height // 60 + 1)
    canvas.circle(
        (width / 2, height / 2), height * 0.45, outline="#cfd5dd", width=height // 120 + 1
    )
    ruler_m = next(m for m in _RULER_LENGTHS_M if m < 0.9 * optics.width_m)
    tenth_px = ruler_m / optics.width_m * width / 10
    for tenth in range(10):
        left = width / 2 + (tenth - 5) * tenth_px
        box = (left, height * 0.66, left + tenth_px - 1, height * 0.74)
        canvas.rectangle(box, _INK if tenth % 2 else _BLUE)
    for words, down, wanted_px in (
        (_EDGES, 0.2, height / 18),
        (_READ, 0.4, text_px),
        (_RULER.format(cm=100 * ruler_m), 0.6, height / 18),
    ):
        font = ImageFont.truetype(font_path(), max(min(wanted_px, width / 24), 6))
        canvas.text((width / 2, height * down), words.say(language), _INK, font, "mm")
    return picture


def show_test_card(settings: DisplaySettings, language: Language) -> list[str]:
    """Where the street would be, until a button is pressed or its time is up. Returns any notes."""
    window = Window(settings, offscreen=False)
    try:
        picture, texture = card_picture(settings, window.size, language), Texture()
        texture.setup_2d_texture(*picture.size, Texture.T_unsigned_byte, Texture.F_rgb8)
        texture.set_ram_image_as(
            picture.transpose(Image.Transpose.FLIP_TOP_BOTTOM).tobytes(), "RGB"
        )
        card, lens, root = CardMaker("card"), OrthographicLens(), NodePath("test card")
        card.set_frame_fullscreen_quad()
        lens.set_film_size(2, 2)
        lens.set_near_far(-1, 1)
        root.set_depth_test(False)
        root.attach_new_node(card.generate()).set_texture(texture)
        window.output.make_mono_display_region().camera = root.attach_new_node(Camera("eye", lens))
        until_s = time.perf_counter() + SHOWN_S
        while time.perf_counter() < until_s and not window.closed:
            window.render()
            if controls.pressed(window.output, click_stops=True):
                break
            time.sleep(0.05)
        return window.notes
    finally:
        window.close()
