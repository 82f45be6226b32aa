"""What the shops of a street sell, and the pictures that goods can have."""

import re
import unicodedata

import msgspec

from vrwalk.values.shopping_view import Good

PARCEL = "parcel"  # for goods with no picture of their own; it is labelled with their initial

# The pictures that a catalogue can name, and the words that suggest each.
PICTURES: dict[str, str] = {
    PARCEL: "包み",
    "apple": "りんご 林檎",
    "arare": "あられ おかき",
    "aubergine": "なす 茄子 なすび eggplant",
    "banana": "バナナ",
    "beer": "ビール",
    "bonsai": "盆栽",
    "book": "本 小説 文庫 novel",
    "bread": "食パン パン loaf",
    "broom": "ほうき 箒",
    "bun": "あんパン まんじゅう 饅頭",
    "cabbage": "キャベツ レタス lettuce",
    "candyfloss": "わたあめ 綿あめ 綿菓子",
    "carrot": "にんじん 人参",
    "carton": "牛乳 豆乳 ミルク milk",
    "charm": "お守り 御守",
    "cherry-blossom": "桜 さくら",
    "chrysanthemum": "菊",
    "corn": "とうもろこし コーン",
    "cracker": "せんべい 煎餅",
    "croissant": "クロワッサン",
    "croquette": "コロッケ メンチカツ",
    "cucumber": "きゅうり 胡瓜",
    "daikon": "大根 だいこん",
    "dango": "だんご 団子",
    "daruma": "だるま 達磨",
    "dorayaki": "どら焼き どら焼",
    "eggs": "卵 たまご 玉子 egg",
    "face-mask": "マスク",
    "fan": "扇子",
    "fish": "魚 さんま 秋刀魚 あじ いわし さば saury sardine mackerel",
    "fox-mask": "お面",
    "fried-tofu": "油揚げ 厚揚げ",
    "furoshiki": "風呂敷",
    "geta": "下駄",
    "glazed-dango": "みたらし みたらしだんご みたらし団子",
    "goldfish": "金魚",
    "grapes": "ぶどう 葡萄 巨峰",
    "green-tea": "茶 煎茶 緑茶 tea",
    "ice-cream": "ソフトクリーム アイス アイスクリーム",
    "kendama": "けん玉",
    "kettle": "やかん",
    "leek": "ねぎ 長ねぎ 葱",
    "lucky-cat": "招き猫",
    "magazine": "雑誌",
    "mandarin": "みかん 蜜柑 オレンジ orange",
    "matcha": "抹茶",
    "meat": "肉 牛肉 豚肉 ステーキ beef pork",
    "melon-bread": "メロンパン",
    "miso": "みそ 味噌",
    "mochi": "餅 お餅 おもち 切り餅",
    "natto": "納豆",
    "newspaper": "新聞",
    "nori-cracker": "のりせんべい",
    "onion": "玉ねぎ たまねぎ 玉葱",
    "paper-balloon": "紙風船",
    "parasol": "和傘 日傘 傘",
    "peach": "桃",
    "persimmon": "柿",
    "pinwheel": "風車",
    "plasters": "ばんそうこう 絆創膏",
    "postcard": "はがき 葉書",
    "pot": "鍋",
    "potato": "じゃがいも",
    "ramune": "ラムネ サイダー",
    "rice": "米 お米 白米 玄米 新米",
    "rice-ball": "おにぎり おむすび",
    "rice-bowl": "茶碗",
    "round-fan": "うちわ",
    "sake": "酒 日本酒 焼酎",
    "sakura-mochi": "桜餅",
    "salmon": "鮭 さけ サーモン",
    "scissors": "はさみ",
    "sea-bream": "鯛 たい 真鯛",
    "shaved-ice": "かき氷",
    "soap": "せっけん 石けん 石鹸",
    "soba": "そば 蕎麦 ざるそば",
    "soy-sauce": "しょうゆ 醤油",
    "spinning-top": "こま 独楽",
    "squid": "いか",
    "strawberry": "いちご 苺 strawberries",
    "sugar-stars": "金平糖",
    "sunflower": "ひまわり",
    "sweet-potato": "さつまいも 焼きいも 焼き芋",
    "taiyaki": "たい焼き 鯛焼き",
    "takoyaki": "たこ焼き",
    "takuan": "たくあん",
    "tea-tin": "ほうじ茶 玄米茶 茶筒",
    "teacup": "湯のみ 湯呑み",
    "teapot": "急須",
    "tempura": "天ぷら えび天",
    "toffee-apple": "りんご飴",
    "tofu": "豆腐 とうふ",
    "tomato": "トマト",
    "toothbrush": "歯ブラシ",
    "towel": "手ぬぐい タオル",
    "tulip": "チューリップ",
    "udon": "うどん ラーメン",
    "umeboshi": "梅干し 梅干",
    "water-balloon": "水風船 ヨーヨー",
    "watermelon": "すいか 西瓜",
    "yakisoba": "焼きそば",
    "yakitori": "焼き鳥 焼鳥",
}

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}


class Catalogue(msgspec.Struct, frozen=True):
    goods: tuple[Good, ...] = ()

    def by_shop(self) -> dict[str, list[Good]]:
        shelves: dict[str, list[Good]] = {}
        for good in self.goods:
            shelves.setdefault(good.shop, []).append(good)
        return shelves

    def find(self, good_id: str) -> Good | None:
        return next((good for good in self.goods if good.id == good_id), None)


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().translate(_TO_HIRAGANA)
    return re.sub(r"[\s_-]+", " ", text).strip()


_BY_WORD = {
    _plain(word): picture
    for picture, words in PICTURES.items()
    for word in (picture, *words.split())
}


def picture_named(text: str) -> str | None:
    """By its own name or any of its words, in either script."""
    return _BY_WORD.get(_plain(text))


def guess_picture(*names: str) -> str:
    """In both languages a name ends with what the thing is: ふじりんご is an apple, and
    りんごジャム is not. A wrong picture is worse than a parcel, so short words must stand alone."""
    for name in names:
        plain = re.sub(r"\s*\(.*\)$", "", _plain(name))
        if plain.isascii():
            fits = [word for word in _BY_WORD if re.search(rf"\b{word}(e?s)?$", plain)]
        else:
            fits = [word for word in _BY_WORD if _ends_with(plain, word)]
        if fits:
            return _BY_WORD[max(fits, key=len)]
    return PARCEL


def _ends_with(name: str, word: str) -> bool:
    if not name.endswith(word):
        return False
    before = name.removesuffix(word)
    is_short = len(word) == 1 or (len(word) == 2 and _is_kana(word))
    return not is_short or not before or (len(word) == 2 and not _is_kana(before[-1]))


def _is_kana(text: str) -> bool:
    return all("ぁ" <= character <= "ゖ" or character == "ー" for character in text)
