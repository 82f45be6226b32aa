"""The sellers' words, spoken by Open JTalk with the Mei voice."""

import numpy as np
import pyopenjtalk
from scipy import signal

from sounds.make.signals import Chance, filtered, frames, in_a_place, in_sequence, peak_of_one
from vrwalk.audio.clips import RATE_HZ, voice_of
from vrwalk.values.signals import Floats

CALLS = {
    "general": "いらっしゃいませ。どうぞ、ご覧ください。",
    "greengrocer": "いらっしゃい！今日は大根が安いよ！",
    "fishmonger": "へい、らっしゃい！活きのいいのが入ってるよ！",
    "tofu": "できたてのお豆腐、いかがですか。",
    "bakery": "パンが焼きたてですよ。",
    "sweets": "おいしいお団子、いかがですか。",
    "tea": "香りのいいお茶、一杯いかがですか。",
    "rice": "おいしい新米、入りましたよ。",
    "florist": "きれいなお花はいかがですか。",
    "chemist": "こんにちは。お変わりありませんか。",
    "books": "新しい本が入りましたよ。",
    "noodles": "打ちたてのおそば、いかがですか。",
    "butcher": "コロッケ、揚げたてだよ！",
    "fruit": "甘いみかん、いかがですか。",
    "pickles": "お漬物、味見していってくださいね。",
    "crackers": "焼きたてのおせんべい、いかがですか。",
    "pottery": "いいお茶碗がそろってますよ。",
    "hardware": "包丁、研ぎますよ。",
    "toys": "楽しいおもちゃ、見ていってね。",
    "kimono": "どうぞ、ゆっくりご覧くださいませ。",
    "liquor": "まいど！よく冷えてますよ。",
    "takoyaki": "あつあつのたこ焼き、いかがですか！",
    "yakisoba": "焼きそば、できたてだよ！",
    "goldfish": "金魚すくい、やっていかないかい。",
    "masks": "お面はいかがですか。",
    "candyfloss": "ふわふわのわたあめ、いかがですか。",
    "shaved-ice": "冷たいかき氷、いかがですか。",
    "toffee-apples": "甘いりんごあめ、いかがですか。",
    "corn": "とうもろこし、焼けてるよ！",
}
COURTESIES = {
    "greeting-high": "いらっしゃいませ。",
    "greeting-low": "はい、いらっしゃい！",
    "thanks-high": "ありがとうございます。",
    "thanks-low": "まいど、ありがとう！",
}
SMALL_TALK = (
    "今日はいいお天気ですねえ。",
    "晩ごはんは何にしようかしら。",
    "あら、お久しぶり、お元気でしたか。",
    "これ、おいくらですか。",
    "孫が今度、遊びに来るんですよ。",
    "向こうのお店も見ていきましょうよ。",
    "そうそう、それでね、びっくりしちゃって。",
    "じゃあ、それをふたつください。",
)


def spoken(words: str, size: float, half_tones: float, speed: float = 1.0) -> Floats:
    """A `size` above 1 plays the voice slower, as if from a longer throat; the tempo is kept."""
    wave, rate_hz = pyopenjtalk.tts(words, speed=speed * size, half_tone=half_tones)
    wave = signal.resample_poly(wave, round(RATE_HZ * size / 100), rate_hz // 100)
    audible = np.flatnonzero(np.abs(wave) > 0.004 * np.abs(wave).max())
    return peak_of_one(filtered(wave[audible[0] : audible[-1] + frames(0.02)], "highpass", 90))


def seller(words: str, voice: str, chance: Chance, after_s: float = 0.04) -> Floats:
    """Unhurried, and with its quiet syllables raised, for older ears."""
    size, half_tones = (1.17, -9.0) if voice == "low" else (1.03, -2.0)
    wave = spoken(words, size, half_tones + chance.uniform(-1, 1), speed=0.97)
    return in_a_place(in_sequence((after_s, np.tanh(1.6 * wave))), 0.07, 0.2, chance)


def call(kind: str, chance: Chance) -> Floats:
    return seller(CALLS[kind], voice_of(kind), chance)


def courtesy(name: str, chance: Chance) -> Floats:
    words, voice = name.split("-")
    return seller(COURTESIES[name], voice, chance, 0.4 if words == "thanks" else 0.04)


def passers_by(count: int, chance: Chance) -> list[Floats]:
    """Voices too muffled to follow."""
    voices = []
    for number in range(count):
        depth = chance.random()
        words = SMALL_TALK[number % len(SMALL_TALK)]
        wave = spoken(words, 1 + 0.2 * depth, -11 * depth, chance.uniform(0.95, 1.2))
        voices.append(filtered(wave, "lowpass", chance.uniform(900, 1800)))
    return voices
