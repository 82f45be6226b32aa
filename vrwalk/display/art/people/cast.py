"""Who keeps each kind of shop, and who walks by."""

from vrwalk.display.art import palette as p
from vrwalk.display.art.people.look import Body, Look, Outfit

_BLACK, _DARK, _BROWN, _CHESTNUT = 0x3A3038, 0x54403C, 0x7C5238, 0x9C6440
_IRON, _GREY, _WHITE = 0x7E7A80, 0xBEBAC0, 0xF6F2F0
_DENIM, _KHAKI, _LILAC, _SAGE, _NAVY = 0x4A6490, 0xA8966C, 0xB092C0, 0x86A474, 0x2C3658
_MAN, _WOMAN = False, True

# fmt: off
PACER = Look(
    Body(_WOMAN, 45, 1.6, "ponytail", _BROWN, 0.15),
    Outfit("jumper", p.ORANGE, p.INDIGO, hat="cap", shoes=p.PAPER, carries="rucksack"),
)
_KEEPERS = {
    "greengrocer": Look(
        Body(_MAN, 58, 1.68, "cropped", _IRON, 0.6, 0.65),
        Outfit("shirt", p.CREAM, _KHAKI, "check", p.MOSS, rolled_sleeves=True, apron=p.INDIGO,
               bib=False, lettering="やさい", hat="cap", hat_colour=p.MOSS),
    ),
    "fishmonger": Look(
        Body(_MAN, 44, 1.75, "cropped", _BLACK, 0.45, 0.85, whiskers="beard"),
        Outfit("jumper", p.PAPER, _NAVY, "hoops", p.BLUE, rolled_sleeves=True, apron=p.BLUE,
               lettering="魚", hat="band", shoes=p.PAPER, boots=True),
    ),
    "tofu": Look(
        Body(_WOMAN, 72, 1.51, "bun", _GREY, 0.5, 0.2),
        Outfit("shirt", p.SKY, p.SLATE, "dots", rolled_sleeves=True, apron=p.PAPER,
               lettering="とうふ", hat="scarf", hat_colour=p.BLUE, shoes=p.PAPER, boots=True),
    ),
    "bakery": Look(
        Body(_WOMAN, 33, 1.62, "bob", _CHESTNUT, 0.25, 0.1),
        Outfit("shirt", p.PAPER, p.WALNUT, rolled_sleeves=True, apron=p.TERRACOTTA, hat="cook's"),
    ),
    "sweets": Look(
        Body(_WOMAN, 48, 1.58, "bun", _BLACK, 0.2, 0.05),
        Outfit("kimono", 0xE8A0B0, p.CRIMSON, "flowers"),
    ),
    "tea": Look(
        Body(_WOMAN, 78, 1.49, "bun", _WHITE, 0.2, 0.25),
        Outfit("kimono", _SAGE, p.CREAM, "stripes", p.MOSS),
    ),
    "rice": Look(
        Body(_MAN, 70, 1.64, "balding", _GREY, 0.85, 0.5),
        Outfit("shirt", p.VERDIGRIS, p.IRON, rolled_sleeves=True, apron=p.INDIGO, bib=False,
               lettering="米"),
    ),
    "florist": Look(
        Body(_WOMAN, 27, 1.63, "ponytail", _BROWN, 0.05, 0.15),
        Outfit("shirt", p.YELLOW, _DENIM, "stripes", rolled_sleeves=True, apron=p.MOSS,
               shoes=p.CEDAR),
    ),
    "chemist": Look(
        Body(_MAN, 39, 1.76, "parted", _BLACK, 0.1, 0.15, glasses=True),
        Outfit("coat", 0xF4F4F0, p.SLATE, trim=p.SKY),
    ),
    "books": Look(
        Body(_MAN, 76, 1.66, "parted", _WHITE, 0.1, 0.25, glasses=True, whiskers="moustache"),
        Outfit("cardigan", 0xB8843C, p.WALNUT),
    ),
    "noodles": Look(
        Body(_MAN, 51, 1.7, "cropped", _DARK, 0.35, 0.4),
        Outfit("happi", _DENIM, _NAVY, rolled_sleeves=True, apron=p.INDIGO, bib=False,
               lettering="そば", hat="scarf"),
    ),
    "butcher": Look(
        Body(_MAN, 55, 1.73, "cropped", _DARK, 1.0, 0.35, whiskers="moustache"),
        Outfit("shirt", p.PAPER, p.IRON, rolled_sleeves=True, apron=p.CRIMSON, lettering="肉",
               hat="cook's"),
    ),
    "fruit": Look(
        Body(_WOMAN, 56, 1.56, "waved", _BROWN, 0.8, 0.35),
        Outfit("jumper", p.ROSE, p.WALNUT, rolled_sleeves=True, apron=p.CREAM),
    ),
    "pickles": Look(
        Body(_WOMAN, 82, 1.47, "bun", _WHITE, 0.4, 0.45, glasses=True),
        Outfit("cardigan", p.PLUM, _NAVY, "dots", apron=p.PAPER, bib=False, lettering="つけもの"),
    ),
    "crackers": Look(
        Body(_MAN, 66, 1.63, "cropped", _GREY, 0.2, 0.6),
        Outfit("happi", p.INDIGO, p.INDIGO, rolled_sleeves=True, apron=p.SAND, bib=False,
               lettering="手焼き", hat="band"),
    ),
    "pottery": Look(
        Body(_MAN, 62, 1.71, "cropped", _GREY, 0.15, 0.45, whiskers="beard"),
        Outfit("happi", p.SLATE, _NAVY, "stripes", apron=p.CEDAR, bib=False, hat="scarf",
               hat_colour=p.SAND),
    ),
    "hardware": Look(
        Body(_MAN, 35, 1.74, "parted", _DARK, 0.3, 0.5),
        Outfit("shirt", p.BRICK, _DENIM, "check", p.INK, apron=_KHAKI, hat="cap",
               hat_colour=p.OCHRE),
    ),
    "toys": Look(
        Body(_MAN, 68, 1.62, "balding", _WHITE, 0.7, 0.2, glasses=True),
        Outfit("shirt", p.VERMILION, p.BLUE, apron=p.YELLOW, lettering="おもちゃ"),
    ),
    "kimono": Look(
        Body(_WOMAN, 61, 1.6, "bun", _IRON, 0.1, 0.05),
        Outfit("kimono", p.PLUM, p.GOLD, "flowers", p.BLOSSOM),
    ),
    "liquor": Look(
        Body(_MAN, 29, 1.78, "parted", _BROWN, 0.2, 0.35),
        Outfit("jumper", _SAGE, p.IRON, rolled_sleeves=True, apron=p.INDIGO, bib=False,
               lettering="酒"),
    ),
    "takoyaki": Look(
        Body(_MAN, 47, 1.69, "cropped", _BLACK, 0.9, 0.6),
        Outfit("happi", p.VERMILION, p.INK, rolled_sleeves=True, apron=p.INDIGO, bib=False,
               lettering="たこ", hat="band"),
    ),
    "yakisoba": Look(
        Body(_MAN, 31, 1.76, "cropped", _BROWN, 0.25, 0.7, whiskers="beard"),
        Outfit("jumper", p.IRON, _KHAKI, rolled_sleeves=True, apron=p.ORANGE, hat="scarf"),
    ),
    "goldfish": Look(
        Body(_MAN, 74, 1.61, "balding", _WHITE, 0.2, 0.7, whiskers="moustache"),
        Outfit("happi", p.BLUE, p.SAND, "check", hat="brimmed", hat_colour=p.STRAW),
    ),
    "masks": Look(
        Body(_WOMAN, 41, 1.61, "bob", _BLACK, 0.2, 0.2),
        Outfit("happi", p.PLUM, p.INK, "dots", hat="band", hat_colour=p.VERMILION),
    ),
    "candyfloss": Look(
        Body(_WOMAN, 24, 1.58, "ponytail", _CHESTNUT, 0.15, 0.1),
        Outfit("jumper", p.PAPER, _DENIM, "hoops", p.ROSE, rolled_sleeves=True, apron=p.ROSE),
    ),
    "shaved-ice": Look(
        Body(_WOMAN, 59, 1.55, "waved", _DARK, 0.7, 0.4, glasses=True),
        Outfit("shirt", p.SKY, _NAVY, "flowers", rolled_sleeves=True, apron=p.PAPER,
               lettering="氷"),
    ),
    "toffee-apples": Look(
        Body(_WOMAN, 36, 1.62, "bun", _BROWN, 0.2, 0.2),
        Outfit("kimono", p.TEAL, p.YELLOW, "flowers"),
    ),
    "corn": Look(
        Body(_MAN, 63, 1.67, "cropped", _GREY, 0.5, 0.9),
        Outfit("shirt", p.YELLOW, p.INDIGO, rolled_sleeves=True, apron=p.MOSS, hat="scarf",
               hat_colour=p.INDIGO),
    ),
    "stationmaster": Look(
        Body(_MAN, 57, 1.72, "cropped", _IRON, 0.4, 0.3),
        Outfit("jacket", _NAVY, _NAVY, hat="peaked", hat_colour=_NAVY, shoes=p.INK),
    ),
    "priest": Look(
        Body(_MAN, 69, 1.67, "shaved", _GREY, 0.3, 0.35),
        Outfit("kimono", p.IRON, p.OCHRE),
    ),
}
_SHOPPERS = (
    Look(Body(_WOMAN, 77, 1.5, "waved", _WHITE, 0.5, 0.25),
         Outfit("cardigan", _LILAC, p.WALNUT, skirt=True, carries="basket")),
    Look(Body(_WOMAN, 42, 1.62, "bob", _BROWN, 0.15, 0.1),
         Outfit("shirt", p.CREAM, p.TEAL, "dots", p.TEAL, skirt=True, hat="brimmed",
                hat_colour=p.STRAW, shoes=p.CEDAR, carries="basket")),
    Look(Body(_MAN, 34, 1.77, "parted", _BLACK, 0.15, 0.3),
         Outfit("jacket", p.SLATE, p.IRON, carries="bag")),
    Look(Body(_MAN, 73, 1.65, "cropped", _WHITE, 0.4, 0.5, glasses=True),
         Outfit("cardigan", p.MOSS, p.SAND, hat="flat cap", hat_colour=p.CEDAR)),
    Look(Body(_WOMAN, 29, 1.6, "ponytail", _DARK, 0.1, 0.2),
         Outfit("jumper", p.ROSE, _DENIM, "hoops", shoes=p.PAPER, carries="bag")),
    Look(Body(_MAN, 52, 1.7, "cropped", _IRON, 0.8, 0.6),
         Outfit("shirt", p.SKY, _KHAKI, "check", p.INDIGO, rolled_sleeves=True)),
    Look(Body(_WOMAN, 64, 1.55, "bob", _GREY, 0.3, 0.15, glasses=True),
         Outfit("coat", p.OCHRE, _NAVY, trim=p.CRIMSON, carries="bag")),
    Look(Body(_MAN, 22, 1.74, "parted", _CHESTNUT, 0.0, 0.3),
         Outfit("jumper", p.CRIMSON, _DENIM, shoes=p.PAPER, carries="rucksack")),
)
_REVELLERS = (
    Look(Body(_WOMAN, 26, 1.6, "bun", _BLACK, 0.1, 0.1),
         Outfit("kimono", p.SKY, p.YELLOW, "flowers", carries="fan")),
    Look(Body(_MAN, 67, 1.69, "parted", _GREY, 0.5, 0.45, glasses=True),
         Outfit("kimono", p.SLATE, p.SAND, "stripes")),
    Look(Body(_WOMAN, 45, 1.57, "bun", _BROWN, 0.4, 0.2),
         Outfit("kimono", p.BLOSSOM, p.CRIMSON, "flowers", p.ROSE)),
    Look(Body(_MAN, 30, 1.76, "parted", _DARK, 0.2, 0.4),
         Outfit("kimono", _NAVY, p.PAPER, "check", carries="fan")),
    Look(Body(_WOMAN, 75, 1.5, "waved", _WHITE, 0.4, 0.25),
         Outfit("kimono", _LILAC, p.PAPER, "dots", carries="fan")),
    Look(Body(_MAN, 49, 1.71, "cropped", _BLACK, 0.7, 0.7),
         Outfit("happi", p.BLUE, p.INK, hat="band")),
    Look(Body(_WOMAN, 34, 1.63, "bob", _DARK, 0.2, 0.15),
         Outfit("kimono", p.PAPER, p.ROSE, "flowers", p.INDIGO)),
    Look(Body(_WOMAN, 60, 1.55, "waved", _IRON, 0.6, 0.3, glasses=True),
         Outfit("cardigan", p.TEAL, p.SAND, skirt=True, carries="bag")),
)
# fmt: on
ROLES = tuple(_KEEPERS)


def look_for(role: str, earlier: int = 0) -> Look:
    """Where a street has `earlier` shops of the kind, somebody else wears the trade's clothes."""
    if not earlier:
        return _KEEPERS[role]
    other = _KEEPERS[ROLES[(ROLES.index(role) + 7 * earlier) % len(ROLES)]].body
    return _KEEPERS[role]._replace(body=other._replace(years=other.years + earlier))


def passer_by(index: int, festive: bool) -> Look:
    looks = _REVELLERS if festive else _SHOPPERS
    return looks[index % len(looks)]
