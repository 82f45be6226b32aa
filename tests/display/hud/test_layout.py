"""Fit and contrast, on the laid-out panels."""

import re
from functools import cache
from itertools import combinations

import pytest
from msgspec.structs import replace

from tests.support.hud_views import contrast, every_screen
from tests.support.shopping import SHOPPING_STREETS, Outing, stocked_street
from vrwalk.display.hud import words
from vrwalk.display.hud.arrangement import Arranger
from vrwalk.display.hud.hud import LEAST_HEIGHT, LEAST_WIDTH, MARGIN
from vrwalk.display.hud.layout import TextStyle
from vrwalk.display.hud.typeface import Typeface
from vrwalk.market import checkout as keepers_words
from vrwalk.market.catalogue import PARCEL, Catalogue
from vrwalk.market.street import sign_of
from vrwalk.presets.loaders import load_protocol
from vrwalk.presets.lookup import PROTOCOLS
from vrwalk.session import notices
from vrwalk.session.phases.ratings import QUESTIONS, OpenQuestion
from vrwalk.session.protocol import as_phrase
from vrwalk.values.history import SIGHTS, Journey
from vrwalk.values.language import Phrase
from vrwalk.values.shopping_view import Buy, Counter, GoTo, ShoppingView
from vrwalk.values.view import Notice, SpeedTarget, View

# In characters of 1.5°: the projector, the desk, a stereoscope's half, and the largest text.
PROJECTOR, DESK, TALL, SMALLEST = (57.3, 32.2), (41.7, 23.4), (30, 34), (LEAST_WIDTH, LEAST_HEIGHT)
BACKINGS = ("paper", "patch", "flat", "disc")

both_languages = pytest.mark.parametrize("language", ["ja", "en"])
typeface = cache(Typeface)


def arranger(language, screen):
    return Arranger(TextStyle(typeface(), language, screen[0] - 2 * MARGIN, screen[1] - 2 * MARGIN))


def of_type(kind, module):
    return [value for value in vars(module).values() if isinstance(value, kind)]


@cache
def shipped_views():
    views = list(every_screen().values())
    for name in SHOPPING_STREETS:
        street, catalogue = stocked_street(name)
        for shop in street.shops:
            sign = sign_of(shop)
            choices = (*map(Buy, catalogue.by_shop()[shop.id]), GoTo(sign))
            at_counter = ShoppingView(counter=Counter(sign, choices), message=keepers_words.WELCOME)
            views += [View(shopping=replace(at_counter, highlighted=lit)) for lit in (0, 4)]
            views.append(View(shopping=ShoppingView(signpost=sign)))
        for seed in range(12):
            outing = Outing(street, catalogue, seed=seed, level="list", count=seed % 8 + 1)
            views.append(View(shopping=outing.view))
        for first in range(0, len(catalogue.goods), 4):
            trip = Outing(street, catalogue, level="free", purse_yen=99_000).trip
            for good in catalogue.goods[first : first + 4]:
                trip.choose(0.0, good.id)
            trip.finish(0.0)
            views.append(View(shopping=trip.view()))
    sold = [good for name in SHOPPING_STREETS for good in stocked_street(name)[1].goods]
    longest = [max(sold, key=lambda good: len(good.name.say(tongue))) for tongue in ("ja", "en")]
    ended = every_screen()["journey"]
    for good in longest:
        slip = replace(ended.shopping.receipt, not_found=(good.name,) * 8)
        views.append(replace(ended, shopping=replace(ended.shopping, receipt=slip)))
    for sight in SIGHTS:
        views += [View(journey=Journey(399_000, 440_000 + sight.at_m))]
        views += [View(journey=Journey(*[439_500 + sight.at_m] * 2))]
    recalled = [keepers_words.LAST_TIME.format(name=good.name) for good in longest]
    for said in [*of_type(Phrase, keepers_words), *recalled]:
        views += [View(shopping=replace(s, message=said)) for s in (at_counter, ShoppingView())]
    told = [*of_type(Notice, notices), *notices.SWEEPING.values()]
    told += [Notice(words.LIST, instruction) for instruction in notices.INSTRUCTIONS.values()]
    told += [
        Notice(as_phrase(phase.name), phase.instruction and as_phrase(phase.instruction))
        for name in PROTOCOLS.names()
        for phase in load_protocol(name).phases
    ]
    views += [View(notice=notice) for notice in told]
    for scale in QUESTIONS:
        question = replace(OpenQuestion(scale, 2.0).question(), highlighted=10)
        views += [View(question=replace(question, chosen=chosen)) for chosen in (False, True)]
    views += [View(speed_target=SpeedTarget(speed, 1.0, 0.1)) for speed in (0.0, 1.0, 3.0)]
    return [*views, View(walked_m=12_345.0, progress=1.0, remaining_s=7200.0)]


@cache
def long_winded_views():
    street, catalogue = stocked_street()
    long = Phrase(
        "北海道十勝産の小豆をたっぷり使った昔ながらの手づくり粒あん入り特大よもぎ大福",
        "Grandmother's extraordinarily large mugwort daifuku of beans",
    )

    def named(number):
        return Phrase(f"{long.ja}{number}", "W" * 60 if number % 3 == 0 else long.en)

    shops = tuple(replace(shop, name=named(n)) for n, shop in enumerate(street.shops))
    goods = tuple(
        replace(good, name=named(len(good.name.en)), note=long, picture=PARCEL)
        for good in catalogue.goods
    )
    goods = tuple(
        replace(g, name=replace(g.name, ja=g.name.ja + o.name.ja))
        for g, o in zip(goods, catalogue.goods, strict=True)
    )
    views = list(every_screen(replace(street, shops=shops), Catalogue(goods)).values())
    speech = Phrase(long.ja * 9, f"{long.en} " * 9)
    views += [replace(view, notice=Notice(speech, speech)) for view in views]
    trip = Outing(level="list", count=8, purse_yen=1_000_000).trip
    views.append(
        replace(views[2], shopping=replace(views[2].shopping, errands=trip.view().errands))
    )
    for good in catalogue.goods * 3:
        trip.choose(0.0, good.id)
    views.append(View(shopping=trip.view()))
    trip.finish(0.0)
    return [*views, View(shopping=trip.view(), notice=notices.SLOWING)]


def overlap(a, b, slack=0.02):
    return (
        min(a.right, b.right) - max(a.x, b.x) > slack
        and min(a.bottom, b.bottom) - max(a.y, b.y) > slack
    )


def holds(outer, inner):
    grown = outer.inset(-0.02)
    return grown.x <= inner.x <= inner.right <= grown.right and (
        grown.y <= inner.y <= inner.bottom <= grown.bottom
    )


def backing(layout, label):
    under = [s for s in layout.sprites if s.name in BACKINGS and holds(s.box, label.box)]
    assert under, f"{label.text!r} runs off its paper"
    return under[-1]


def check_nothing_collides(panels, screen):
    for layout, box in panels:
        assert -0.01 <= box.x <= box.right <= screen[0] - 2 * MARGIN + 0.01
        assert -0.01 <= box.y <= box.bottom <= screen[1] - 2 * MARGIN + 0.01
        for label in layout.labels:
            backing(layout, label)
        for a, b in combinations(layout.labels, 2):
            assert not overlap(a.box, b.box), f"{a.text!r} runs into {b.text!r}"
    for a, b in combinations(panels, 2):
        assert not overlap(a.box, b.box)


@both_languages
@pytest.mark.parametrize("screen", [PROJECTOR, DESK, TALL, SMALLEST])
def test_every_shipped_string_is_whole_and_in_its_place(language, screen):
    arranging = arranger(language, screen)
    least_size = 1.0 if screen in (PROJECTOR, DESK) else 0.75
    for view in shipped_views():
        panels = list(arranging.arrange(view).values())
        check_nothing_collides(panels, screen)
        for label in (label for layout, _ in panels for label in layout.labels):
            assert not label.cut, label.text
            assert label.box.height >= least_size, label.text
            assert "〓" not in label.text


@both_languages
def test_all_text_has_a_contrast_of_seven_to_one(language):
    arranging = arranger(language, PROJECTOR)
    pairs = {
        (label.colour, backing(layout, label).tint)
        for view in shipped_views()
        for layout, _ in arranging.arrange(view).values()
        for label in layout.labels
    }
    assert len(pairs) > 8
    assert [pair for pair in pairs if contrast(*pair) < 7] == []


@both_languages
@pytest.mark.parametrize("screen", [PROJECTOR, DESK, TALL, SMALLEST])
def test_a_users_long_names_and_lists_stay_in_their_places(language, screen):
    arranging = arranger(language, screen)
    for view in long_winded_views():
        check_nothing_collides(list(arranging.arrange(view).values()), screen)


def test_a_name_too_long_for_its_card_is_spoken_while_it_is_lit():
    view = every_screen()["counter"]
    counter = view.shopping.counter
    name = Phrase("十勝産小豆の手づくり粒あん入り特大よもぎ大福", "")
    choices = (Buy(replace(counter.choices[0].good, name=name, note=None)),)
    shopping = replace(view.shopping, counter=replace(counter, choices=choices), highlighted=0)
    panels = arranger("ja", PROJECTOR).arrange(View(shopping=shopping))
    assert name.ja in [label.text for label in panels["counter_panel"].layout.labels]


@pytest.mark.parametrize("screen", [PROJECTOR, SMALLEST])
def test_the_lit_choice_is_always_on_show_in_a_large_shop(screen):
    street, catalogue = stocked_street()
    signs = [sign_of(shop) for shop in street.shops[:7]]
    choices = (*map(Buy, catalogue.goods[:23]), *map(GoTo, signs))
    names = [good.name.en for good in catalogue.goods[:23]] + [sign.name.en for sign in signs]
    arranging = arranger("en", screen)
    for lit, name in enumerate(names):
        shopping = ShoppingView(counter=Counter(signs[0], choices), highlighted=lit)
        layout = arranging.arrange(View(shopping=shopping))["counter_panel"].layout
        [edge] = [sprite.box for sprite in layout.sprites if sprite.name == "lit-edge"]
        assert name in [label.text for label in layout.labels if holds(edge, label.box)]


def test_an_urgent_notice_stands_alone():
    assert list(arranger("ja", DESK).arrange(every_screen()["stopped"])) == ["notice_panel"]


@pytest.mark.parametrize(
    ("speed_m_s", "advice"),
    [
        (0.895, words.FASTER),
        (0.905, words.JUST_RIGHT),
        (1.095, words.JUST_RIGHT),
        (1.105, words.SLOWER),
    ],
)
def test_the_speed_advice_changes_at_the_tolerance(speed_m_s, advice):
    panels = arranger("en", DESK).arrange(View(speed_target=SpeedTarget(speed_m_s, 1.0, 0.1)))
    assert panels["speed_panel"].layout.labels[0].text == advice.en


@pytest.mark.parametrize(("stamps", "on_card"), [(0, 1), (9, 10), (10, 1), (123, 4)])
def test_the_stamp_card_fills_and_a_new_one_begins(stamps, on_card):
    outing = Outing(stamps=stamps)
    outing.move(1.0, 20)
    outing.finish()
    layout = arranger("en", DESK).arrange(View(shopping=outing.view))["receipt_panel"].layout
    assert [sprite.name for sprite in layout.sprites].count("stamp") == on_card
    assert any(re.match(f"{stamps + 1} so far", label.text) for label in layout.labels)


def test_only_shops_still_to_come_have_an_arrow():
    shopping = every_screen()["regular"].shopping
    layout = arranger("ja", DESK).arrange(View(shopping=shopping))["list_panel"].layout
    assert len(shopping.errands) == 4
    assert [sprite.name for sprite in layout.sprites].count("arrow") == 3


@pytest.mark.parametrize("screen", [PROJECTOR, DESK, TALL])
def test_the_end_shows_the_map_and_what_is_left_for_next_time(screen):
    panels = arranger("ja", screen).arrange(every_screen()["journey"])
    texts = [label.text for layout, _ in panels.values() for label in layout.labels]
    assert "お城まで あと 1.1 km" in texts
    assert any(text.startswith("また今度：菊") for text in texts)
    assert not any("おつかれ" in text for text in texts)  # the station's own sign says it
