"""What everyone wears."""

from vrwalk.display.art import palette as p
from vrwalk.display.art.people import Look

_GREY, _BROWN = 0xCFCBC8, 0x6B4430
PACER = Look(p.ORANGE, p.INDIGO, _BROWN, "bob", "cap", p.PAPER, carries="rucksack")
_KEEPERS = {
    "greengrocer": Look(p.PAPER, p.IRON, hat="cap", hat_colour=p.MOSS, apron=p.INDIGO),
    "fishmonger": Look(p.SKY, p.INDIGO, hat="band", apron=p.PAPER, stature=1.04, waves=True),
    "tofu": Look(
        p.PAPER, p.SLATE, _GREY, hat="scarf", hat_colour=p.BLUE, apron=p.SKY, stature=0.95
    ),
    "bakery": Look(p.PAPER, p.WALNUT, _BROWN, "bob", "toque", apron=p.TERRACOTTA),
    "sweets": Look(p.BLOSSOM, p.CRIMSON, hairdo="bun", robe=True),
    "tea": Look(0x7FA66A, p.CREAM, _GREY, "bun", robe=True, stature=0.94),
    "rice": Look(p.VERDIGRIS, p.IRON, _GREY, "bald", "band", apron=p.INDIGO),
    "florist": Look(p.YELLOW, p.BLUE, _BROWN, "bob", apron=p.MOSS, skirt=True, waves=True),
    "chemist": Look(0xFFFFFF, p.SLATE, glasses=True, stature=1.04),
    "books": Look(p.OCHRE, p.WALNUT, _GREY, "bald", apron=p.MOSS, glasses=True),
    "noodles": Look(p.PAPER, p.INDIGO, hat="scarf", hat_colour=p.INDIGO, apron=p.INDIGO),
    "butcher": Look(p.PAPER, p.IRON, hat="cap", apron=p.CRIMSON, stature=1.05, waves=True),
    "fruit": Look(p.ROSE, p.WALNUT, hairdo="bob", hat="scarf", hat_colour=p.YELLOW, apron=p.PAPER),
    "pickles": Look(p.PLUM, p.IRON, _GREY, "bun", apron=p.PAPER, stature=0.92),
    "crackers": Look(p.INDIGO, p.INDIGO, _GREY, hat="band", apron=p.SAND),
    "pottery": Look(p.SLATE, p.INDIGO, _GREY, hat="scarf", hat_colour=p.SAND, apron=p.CEDAR),
    "hardware": Look(p.VERDIGRIS, p.IRON, hat="cap", hat_colour=p.OCHRE, apron=p.WALNUT),
    "toys": Look(p.VERMILION, p.BLUE, _GREY, "bald", apron=p.YELLOW, glasses=True, waves=True),
    "kimono": Look(p.PLUM, p.GOLD, hairdo="bun", robe=True),
    "liquor": Look(p.CREAM, p.IRON, apron=p.INDIGO, stature=1.04),
    "stationmaster": Look(p.INDIGO, p.INDIGO, _GREY, hat="cap", hat_colour=p.INDIGO),
    "priest": Look(p.IRON, p.OCHRE, p.SKIN, "bald", robe=True),
}
_STALLHOLDERS = (
    Look(p.BLUE, p.INK, hat="band", apron=p.INDIGO, waves=True),
    Look(p.VERMILION, p.INK, hairdo="bun", hat="band", apron=p.PAPER),
    Look(p.PAPER, p.INDIGO, _GREY, "bald", "band", p.VERMILION, p.BLUE),
    Look(p.TEAL, p.YELLOW, _BROWN, "bob", robe=True, waves=True),
    Look(p.YELLOW, p.INDIGO, hat="scarf", hat_colour=p.INDIGO, apron=p.CRIMSON),
)
_SHOPPERS = (
    Look(0xB48AC0, p.WALNUT, _GREY, "bun", skirt=True, carries="basket", stature=0.93),
    Look(p.CREAM, p.TEAL, _BROWN, "bob", "straw", p.STRAW, skirt=True, carries="basket"),
    Look(p.SKY, p.INDIGO, hat="cap", hat_colour=p.YELLOW, carries="balloon", stature=0.72),
    Look(p.MOSS, p.SAND, _GREY, hat="cap", hat_colour=p.CEDAR, glasses=True),
    Look(p.ROSE, p.INDIGO, hairdo="bob", carries="basket"),
)
_REVELLERS = (
    Look(p.SKY, p.YELLOW, hairdo="bun", robe=True),
    Look(p.BLOSSOM, p.CRIMSON, _BROWN, "bun", robe=True),
    Look(p.PAPER, p.ROSE, hairdo="bob", robe=True, carries="balloon", stature=0.72),
    Look(p.SLATE, p.SAND, _GREY, robe=True, glasses=True, stature=1.04),
    Look(0xB48AC0, p.PAPER, _GREY, "bun", robe=True, stature=0.94),
)


def look_for(role: str) -> Look:
    return _KEEPERS.get(role) or _STALLHOLDERS[sum(role.encode()) % len(_STALLHOLDERS)]


def passer_by(index: int, festive: bool) -> Look:
    looks = _REVELLERS if festive else _SHOPPERS
    return looks[index % len(looks)]
