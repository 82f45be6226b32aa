"""What the walker's display adds to a frame at 1280x720, side by side, at low quality."""

import time
from collections.abc import Callable
from statistics import median

from msgspec.structs import replace
from panda3d.core import load_prc_file_data

from benchmarks.table import Row, show
from vrwalk.display.screen import Screen
from vrwalk.display.settings import DisplaySettings
from vrwalk.market.errands import ErrandSettings
from vrwalk.market.shopping_trip import ShoppingTrip
from vrwalk.presets.catalogues import catalogue_for
from vrwalk.presets.loaders import load_street
from vrwalk.values.language import Phrase
from vrwalk.values.person import Person
from vrwalk.values.view import Notice, View

FRAMES = 20
AT_M = 35.0
_KANJI = "".join(c for n in range(0x4E00, 0x9FA0) if (c := chr(n)).encode("shift_jis", "ignore"))


def measure() -> list[Row]:
    street = load_street("market")
    catalogue = catalogue_for(street)
    assert catalogue is not None
    trip = ShoppingTrip(street, catalogue, ErrandSettings(), seed=0)
    walking = View(shopping=trip.view(), walked_m=AT_M, progress=0.4)
    for tick in range(40):
        trip.advance(tick / 10, AT_M, 1.0 if tick < 20 else 0.0)
    counter = trip.view()

    def unseen_notice(frame: int) -> View:
        text = _KANJI[12 * frame : 12 * frame + 12]
        return replace(walking, notice=Notice(Phrase(text, text)))

    cases: dict[str, Callable[[int], View]] = {
        "list, purse and progress, unchanged": lambda _: walking,
        "the same, as a metre passes": lambda frame: replace(walking, walked_m=frame),
        "a notice of 12 kanji never drawn before": unseen_notice,
        "an open shop, unchanged": lambda _: View(shopping=counter),
        "an open shop, as the light moves": lambda frame: View(
            shopping=replace(counter, highlighted=frame % 4)
        ),
    }
    load_prc_file_data("benchmark", "gl-finish true")
    settings = DisplaySettings(stereo="side-by-side", quality="low", turn_to_shops=False)
    screen = Screen(settings, {"": street}, Person(), True, {"": catalogue})

    def cost_s(before: View, view: View) -> float:
        screen.draw(before, AT_M)
        began_s = time.process_time()
        screen.draw(view, AT_M)
        return time.process_time() - began_s

    rows = []
    for what, view_of in cases.items():
        ratio = median(
            cost_s(view_of(2 * n), view_of(2 * n + 1)) / cost_s(View(), View())
            for n in range(FRAMES)
        )
        rows.append(Row(f"Frame with {what}, beside the street alone", f"{ratio:.2f} times"))
    screen.close()
    return rows


if __name__ == "__main__":
    show(measure())
