"""What sets each kind of shop apart."""

from collections.abc import Callable
from typing import NamedTuple

from vrwalk.display.art import palette as p
from vrwalk.display.art.buildings import Form
from vrwalk.display.art.shops import foods as f
from vrwalk.display.art.shops import showpieces as s
from vrwalk.display.art.shops import wares as w
from vrwalk.display.art.shops.stands import Stand, barrels, cart, shelves, showcase, tiers
from vrwalk.display.modelling.colour import Colour
from vrwalk.display.modelling.model import Model


class Trade(NamedTuple):
    colour: Colour  # of its signs and cloth; dark enough to carry white letters
    form: Form
    wall: Colour
    awning: bool  # of cloth, or else a tiled eave with a curtain under it
    emblem: Callable[[Model], None]  # shown large, over its sign
    curtain: str
    cry: str  # on its banner
    stands: tuple[Stand, Stand]
    stock: tuple[f.Ware, ...] = ()  # on the shelves inside; a stall has none


_BREAM, _MACKEREL, _SARDINE = map(f.laid_fish, (0xF0705C, 0x4A7EB0, 0x93A8BC))
_ICES = tuple(map(f.shaved_ice, (p.VERMILION, p.LIME, p.BLUE, p.YELLOW)))
_FLOSS = tuple(f.on_stick(colour, 0.18, 0.24) for colour in (p.BLOSSOM, p.SKY, p.PAPER))
_TOFFEE = f.on_stick(0xD42430, 0.13, 0.125)

# fmt: off
TRADES = {
    "greengrocer": Trade(
        0x2F7A48, "hipped", p.CREAM, True, f.radish, "やさい", "新鮮野菜",
        (tiers(f.TOMATO, f.CABBAGE, f.CARROT, f.AUBERGINE, f.RADISH, f.PUMPKIN),
         tiers(f.CUCUMBER, f.CORN, f.TOMATO, f.RADISH, f.CABBAGE, f.MANDARIN)),
        (f.TOMATO, f.CABBAGE, f.CARROT, f.PUMPKIN, f.RADISH),
    ),
    "fishmonger": Trade(
        0x2462A4, "low", p.PAPER, True, lambda m: f.fish(m, 0x4C8CCC), "さかな", "本日大漁",
        (tiers(_BREAM, _MACKEREL, _SARDINE, crate=p.PAPER, base=p.BLUE),
         tiers(_MACKEREL, _BREAM, _BREAM, crate=p.PAPER, base=p.BLUE)),
        (_BREAM, _MACKEREL, _SARDINE, w.BOTTLE),
    ),
    "tofu": Trade(
        p.INDIGO, "gable", p.PAPER, False, f.tofu_on_dish, "とうふ", "手づくり",
        (barrels(f.TOFU), showcase(p.SKY, f.TOFU, f.CROQUETTE, f.TOFU)),
        (f.TOFU, f.CROQUETTE, w.BOTTLE, w.RICE),
    ),
    "bakery": Trade(
        0xB4482C, "parapet", 0xF2CE8E, True, f.loaf, "パン", "焼きたて",
        (cart(p.CREAM, f.BAGUETTE, f.BUN, f.LOAF, f.MELON_BUN),
         tiers(f.LOAF, f.MELON_BUN, f.BUN, f.BAGUETTE, crate=p.STRAW)),
        (f.LOAF, f.BUN, f.BAGUETTE, f.MELON_BUN),
    ),
    "sweets": Trade(
        0xB03E62, "eaves", 0xF6E0D0, False, f.dumplings, "和菓子", "だんご",
        (s.tea_bench(f.DUMPLINGS),
         showcase(p.SOOT, f.PINK_CAKE, f.GREEN_CAKE, f.DUMPLINGS, f.WHITE_CAKE)),
        (f.DUMPLINGS, f.PINK_CAKE, f.GREEN_CAKE, w.TEA),
    ),
    "tea": Trade(
        0x44702E, "eaves", p.SAND, False, w.teapot, "お茶", "新茶",
        (s.tea_bench(w.TEAPOT), shelves(w.TEA, w.TEAPOT, w.TEA)),
        (w.TEA, w.TEAPOT, w.BOWLS, w.TEA),
    ),
    "rice": Trade(
        0x8A5424, "storehouse", p.PAPER, False, f.rice_ball, "お米", "新米入荷",
        (s.rice_bales, shelves(w.RICE, f.RICE_BALL, w.RICE)),
        (w.RICE, f.RICE_BALL),
    ),
    "florist": Trade(
        0xC04468, "low", 0xF6EAD6, True, w.flower, "はな", "季節の花",
        (s.flower_buckets, s.flower_buckets),
        (w.FLOWER, w.VASE, w.FLOWER, w.FLOWER),
    ),
    "chemist": Trade(
        0x1E7C7C, "parapet", 0xD4E6DC, True, w.capsule, "くすり", "くすり",
        (cart(p.TEAL, w.MEDICINE), shelves(w.MEDICINE, colour=p.PAPER)),
        (w.MEDICINE, w.BOTTLE, w.MEDICINE, w.MEDICINE),
    ),
    "books": Trade(
        0x30508C, "hipped", 0xDDB88A, True, w.open_book, "ほん", "本・雑誌",
        (cart(p.MOSS, w.SPINES), shelves(w.BOOKS, w.BOOKS, w.SPINES)),
        (w.BOOKS, w.SPINES),
    ),
    "noodles": Trade(
        p.INDIGO, "gable", p.CREAM, False, f.noodle_bowl, "生そば", "手打そば",
        (s.tea_bench(f.NOODLES), showcase(p.WALNUT, f.NOODLES)),
        (f.NOODLES, w.BOWLS, w.BOTTLE, w.TEAPOT),
    ),
    "butcher": Trade(
        p.CRIMSON, "gable", 0xF4DCC0, True, f.pig, "おにく", "コロッケ",
        (showcase(p.CRIMSON, f.MEAT, f.HAM, f.CROQUETTE),
         showcase(p.CRIMSON, f.CROQUETTE, f.MEAT, f.HAM)),
        (f.HAM, f.MEAT, f.CROQUETTE, w.BOTTLE),
    ),
    "fruit": Trade(
        0xC85A14, "low", p.CREAM, True, f.APPLE.make, "くだもの", "くだもの",
        (tiers(f.APPLE, f.MANDARIN, f.BANANA, f.PEACH, f.GRAPES, f.LEMON),
         cart(p.LEAF, f.MELON, f.MELON, f.MANDARIN, f.APPLE)),
        (f.APPLE, f.MELON, f.MANDARIN, f.BANANA, f.GRAPES),
    ),
    "pickles": Trade(
        0x66387A, "low", p.SAND, False, w.tub, "つけもの", "ぬか漬",
        (barrels(f.CUCUMBER, f.BANANA, f.AUBERGINE, f.MEAT),
         barrels(f.RADISH, f.CABBAGE, f.CARROT, f.CUCUMBER)),
        (w.TUB, f.AUBERGINE, f.RADISH, w.VASE),
    ),
    "crackers": Trade(
        0x9A4A22, "low", p.CREAM, False, f.cracker, "せんべい", "手焼き",
        (cart(p.CEDAR, f.CRACKER), shelves(f.CRACKER, colour=p.CRIMSON)),
        (f.CRACKER, w.RICE),
    ),
    "pottery": Trade(
        0x2C5C8C, "gable", 0xE8D2A8, False, w.vase, "うつわ", "陶器市",
        (tiers(w.BOWLS, w.TEAPOT, w.BOWLS), shelves(w.VASE, w.BOWLS, w.VASE, w.TEAPOT)),
        (w.VASE, w.BOWLS, w.TEAPOT, w.VASE),
    ),
    "hardware": Trade(
        0x3C6058, "parapet", 0x8DB8A4, True, w.KETTLE.make, "かなもの", "日用品",
        (s.brooms_and_pails, shelves(w.KETTLE, w.PANS, colour=p.SLATE)),
        (w.KETTLE, w.PANS),
    ),
    "toys": Trade(
        0xCC3C28, "parapet", 0xF6C6B4, True, w.daruma, "おもちゃ", "おもちゃ",
        (s.balloons, shelves(w.BALL, w.TOYS, w.DARUMA, w.MASK, colour=p.SKY)),
        (w.DARUMA, w.BALL, w.TOYS, w.MASK),
    ),
    "kimono": Trade(
        0x74306C, "eaves", p.PAPER, False, w.fan, "呉服", "きもの",
        (cart(p.SOOT, w.CLOTH, w.CLOTH, w.FAN), s.kimono_stand(p.CRIMSON)),
        (w.CLOTH, w.FAN),
    ),
    "liquor": Trade(
        p.INDIGO, "storehouse", p.PAPER, False, w.cedar_ball, "地酒", "銘酒",
        (s.sake_casks, shelves(w.BOTTLE)),
        (w.BOTTLE, w.BOTTLE, w.BOTTLE, w.TUB),
    ),
    "takoyaki": Trade(
        0xCC3424, "low", p.CREAM, True, f.OCTOPUS_BALL.make, "たこ", "たこ焼き",
        (cart(p.CRIMSON, f.OCTOPUS_BALL), showcase(p.IRON, f.OCTOPUS_BALL)),
    ),
    "yakisoba": Trade(
        0xC46410, "low", p.CREAM, True, f.noodle_bowl, "そば", "焼きそば",
        (cart(p.IRON, f.NOODLES, f.CABBAGE), showcase(p.IRON, f.NOODLES)),
    ),
    "goldfish": Trade(
        0x2470B8, "low", p.PAPER, True, f.fish, "金魚", "金魚",
        (s.goldfish_pool, s.goldfish_pool),
    ),
    "masks": Trade(
        0x70389C, "low", p.CREAM, True, w.mask, "お面", "お面",
        (shelves(w.MASK, colour=p.INDIGO), shelves(w.MASK, colour=p.INDIGO)),
    ),
    "candyfloss": Trade(
        0xCC4C84, "low", p.PAPER, True, _FLOSS[0].make, "あめ", "わたあめ",
        (cart(p.ROSE, *_FLOSS), shelves(*_FLOSS, colour=p.ROSE)),
    ),
    "shaved-ice": Trade(
        0x1C78B0, "low", p.PAPER, True, _ICES[0].make, "氷", "かき氷",
        (showcase(p.SKY, *_ICES), shelves(*_ICES, colour=p.PAPER)),
    ),
    "toffee-apples": Trade(
        0xC02838, "low", p.CREAM, True, _TOFFEE.make, "あめ", "りんご飴",
        (cart(p.PAPER, _TOFFEE, f.APPLE), shelves(_TOFFEE, colour=p.PAPER)),
    ),
    "corn": Trade(
        0x3C8434, "low", p.CREAM, True, f.on_stick(p.YELLOW, 0.09, 0.2).make,
        "もろこし", "焼きたて",
        (cart(p.IRON, f.CORN), tiers(f.CORN)),
    ),
}
# fmt: on
