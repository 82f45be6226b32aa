"""A trip in a real window, where every press is the space bar as the X server delivers it.

It is a program of its own, since Xlib ends any process whose server goes away.
"""

import subprocess
import sys

import msgspec
import numpy as np

from tests.support.shopping import Outing, stocked_street
from vrwalk.display.hud import colours
from vrwalk.display.screen import Screen
from vrwalk.display.settings import DisplaySettings
from vrwalk.values.person import Person
from vrwalk.values.shopping_view import Buy, Peek, PutBack
from vrwalk.values.view import View


class KeyboardOuting(Outing):
    def __init__(self):
        market, catalogue = stocked_street()
        street = msgspec.structs.replace(
            market,
            shops=market.shops[:4],
            landmarks=(),
            crossings_at_m=(),
            signals_at_m=(),
            length_m=40,
            passers_by=0,
        )
        super().__init__(street, catalogue, seed=1, level="memory", count=2, study_s=2)
        settings = DisplaySettings(size=(640, 360), quality="low")
        self.screen = Screen(settings, {"": street}, Person(), False, {"": catalogue})
        self.lit_shares = []
        self.draw()

    def draw(self):
        self.screen.draw(View(self.time_s, "", self.route_m, shopping=self.view), self.route_m)

    def press(self):
        self.draw()
        self.draw()
        picture = np.asarray(self.screen.window.picture())
        self.lit_shares.append(float(np.all(picture == colours.LIT_PAPER, axis=2).mean()))
        window = str(self.screen.window.output.get_window_handle().get_int_handle())
        subprocess.run(["xdotool", "windowfocus", "--sync", window, "key", "space"], check=True)
        for _ in range(200):
            self.draw()
            if buttons := self.screen.buttons():
                for button in buttons:
                    super().press(button)
                return
        raise AssertionError("the key never reached the screen")


def main():
    outing = KeyboardOuting()
    first, second = outing.view.errands
    outing.stop_at(14.0)  # among the shops, and beside none in particular
    outing.pick(lambda choice: isinstance(choice, Buy) and choice.good.name != first.name)
    outing.pick(lambda choice: isinstance(choice, PutBack))
    outing.buy(outing.offers(first)[0])
    outing.pick(lambda choice: isinstance(choice, Peek))
    outing.buy(outing.offers(second)[0])
    outing.move(1.0, 20)
    outing.finish()
    outing.draw()
    outing.screen.close()
    told = {"score": outing.trip.score(), "lit_shares": outing.lit_shares}
    sys.stdout.buffer.write(msgspec.json.encode(told))


if __name__ == "__main__":
    main()
