"""One view of each screen that the walker can meet."""

from msgspec.structs import replace

from tests.support.shopping import Outing, stocked_street
from vrwalk.session import notices
from vrwalk.session.phases.ratings import OpenQuestion
from vrwalk.values.history import Bought, History, Journey
from vrwalk.values.shopping_view import Buy, GoTo
from vrwalk.values.view import Notice, SpeedTarget, View


def every_screen(street=None, catalogue=None):
    if street is None:
        street, catalogue = stocked_street()
    views = {}

    def keep(name, outing, **more):
        progress = outing.route_m / street.length_m
        place = {"route_m": outing.route_m, "walked_m": outing.route_m, "progress": progress}
        views[name] = View(street="market", shopping=outing.view, **place, **more)

    outing = Outing(street, catalogue, seed=3, stamps=16, level="list", count=4)
    keep("waiting", outing, notice=notices.WAITING)
    first, *others = outing.view.errands
    while outing.view.signpost is None:
        outing.move(1.0)
    keep("signpost", outing)
    outing.stop_by(first.shop.id)
    outing.wait_for(lambda choice: isinstance(choice, Buy) and choice.good.name == first.name)
    keep("counter", outing)
    outing.buy(outing.offers(first)[0])
    for errand in others:
        outing.run_errand(errand)
        outing.move(0.0, 3.5)
        keep("bought", outing)
    outing.move(1.0, street.length_m - 2 - outing.route_m)
    outing.finish()
    keep("receipt", outing, notice=notices.SLOWING)

    sold = tuple(Bought(good.shop, good.product) for good in catalogue.goods)
    outing = Outing(street, catalogue, seed=3, history=History(9, 6400, sold), count=4)
    outing.stop_by(others[0].shop.id)
    keep("regular", outing)
    outing.buy(outing.offers(others[0])[0])
    outing.move(1.0, street.length_m - 2 - outing.route_m)
    outing.finish()
    ended = Notice(notices.ENDED.text, notices.ENDED.detail.format(metres=450))
    keep("journey", outing, notice=ended, journey=Journey(6400, 6850))

    outing = Outing(street, catalogue, seed=5, level="memory-budget", count=3)
    errands = outing.view.errands
    outing.run_errand(errands[0])
    outing.stop_by(errands[1].shop.id)
    outing.wait_for(lambda choice: isinstance(choice, GoTo))
    keep("memory-counter", outing)
    outing.move(1.0, 3)
    keep("memory", outing, remaining_s=95.0)

    walking = View(street="market", route_m=30.0, walked_m=412.0, progress=0.6, remaining_s=48.0)
    views["target"] = replace(
        walking, speed_target=SpeedTarget(0.82, 1.0, 0.08), notice=notices.SOON_REST
    )
    question = OpenQuestion("exertion", 2.0).question()
    views["question"] = replace(walking, question=replace(question, highlighted=3))
    views["stopped"] = replace(views["counter"], notice=notices.STOPPED)
    return views


def contrast(one, other):
    """The WCAG ratio of two sRGB colours."""

    def luminance(colour):
        shares = [channel / 255 for channel in colour]
        linear = [s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    darker, lighter = sorted(map(luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05)
