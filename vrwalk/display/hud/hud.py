"""The walker's flat display. Drawings and glyphs are made before the walk; a panel is laid out
again only when what it shows has changed."""

from collections.abc import Mapping

from panda3d.core import NodePath, Texture

from vrwalk.display.camera import Cover
from vrwalk.display.hud import words
from vrwalk.display.hud.arrangement import Arranger, Placed
from vrwalk.display.hud.atlas import DrawingAtlas
from vrwalk.display.hud.layout import Box, TextStyle
from vrwalk.display.hud.renderer import PanelRenderer
from vrwalk.display.hud.typeface import MISSING, Typeface
from vrwalk.market import checkout as keepers_words
from vrwalk.market.catalogue import Catalogue
from vrwalk.values import history
from vrwalk.values.language import Language, Phrase
from vrwalk.values.view import View

MARGIN = 0.8
# In characters: the least screen on which every panel still fits.
LEAST_WIDTH, LEAST_HEIGHT = 30.0, 18.0


class Hud:
    """`parent` spans -aspect..aspect by -1..1, and `character_height` is in those units."""

    def __init__(
        self,
        parent: NodePath,
        aspect: float,
        language: Language,
        character_height: float,
        catalogues: Mapping[str, Catalogue],
    ) -> None:
        self.notes: list[str] = []
        em = min(character_height, 2 * aspect / LEAST_WIDTH, 2 / LEAST_HEIGHT)
        if em < 0.99 * character_height:
            self.notes.append(
                f"Text is shown at {em / character_height:.0%} of the size asked for, the largest "
                "that fits this screen."
            )
        goods = [good for catalogue in catalogues.values() for good in catalogue.goods]
        typeface = Typeface()
        self._style = TextStyle(
            typeface, language, 2 * aspect / em - 2 * MARGIN, 2 / em - 2 * MARGIN
        )
        self.prepare(*(good.full_name for good in goods))
        if typeface.missing:
            self.notes.append(
                f"The font cannot write {typeface.missing} in the catalogue, so {MISSING} is "
                "shown instead: spell those names another way."
            )
        self.atlas = DrawingAtlas(good.picture for good in goods)
        self._renderer = PanelRenderer(self.atlas, typeface)
        self.arranger = Arranger(self._style)
        self._rendered: dict[str, tuple[Placed, NodePath]] = {}
        for module in (words, keepers_words, history):
            self.prepare(*(text for text in vars(module).values() if isinstance(text, Phrase)))
        self.prepare(*(sight.name for sight in history.SIGHTS))

        self._root = parent.attach_new_node("hud")
        self._root.set_scale(em)
        self._root.set_pos(MARGIN * em - aspect, 0, 1 - MARGIN * em)
        self._root.set_depth_test(False)
        self._root.set_depth_write(False)

    def prepare(self, *texts: Phrase) -> None:
        """Make the glyphs of more text ahead of time, such as the names of the shops."""
        for text in texts:
            self._style.say(text)

    def textures(self) -> list[Texture]:
        """For the screen to upload before the walk."""
        return [self.atlas.texture, *self._style.typeface.font.pages]

    def show(self, view: View, keeper: Cover | None = None) -> None:
        """`keeper` is where the open shop's keeper is seen, which the cards keep clear of."""
        arranged = self.arranger.arrange(view, keeper and self._box(keeper))
        for name in self._rendered.keys() - arranged.keys():
            self._rendered.pop(name)[1].remove_node()
        for name, placed in arranged.items():
            before, page = self._rendered.get(name, (None, NodePath()))
            if before is None or before.layout is not placed.layout:
                page.remove_node()
                page = self._renderer.render(placed.layout)
                page.reparent_to(self._root)
            elif before.box == placed.box:
                continue
            page.set_pos(placed.box.x, 0, -placed.box.y)
            self._rendered[name] = placed, page

    def _box(self, cover: Cover) -> Box:
        width, height = self._style.width + 2 * MARGIN, self._style.height + 2 * MARGIN
        left, right, top = cover
        return Box(
            left * width - MARGIN, top * height - MARGIN, (right - left) * width, (1 - top) * height
        )
