from itertools import pairwise
from types import SimpleNamespace

import pytest

from vrwalk.audio.device import SoundError
from vrwalk.audio.music import SILENCE_S, Music

PIECE_S, FRAME_S = 60.0, 0.1


class Player:
    """Stands for the mixer's stream, and keeps a list of what it was given."""

    def __init__(self, seed=0, broken=""):
        self.time_s, self.began, self.notes, self.gain = 0.0, [], [], 0.0
        self._until_s, self._broken = 0.0, broken
        device = SimpleNamespace(stream=lambda level: self)
        library = SimpleNamespace(level=lambda kind: 1, own=lambda *_: None, notes=self.notes)
        self._music = Music(device, library, ["market", "riverside", "lane"], seed)

    busy = property(lambda self: self.time_s < self._until_s)
    played_s = property(lambda self: self.time_s - self.began[-1].at_s)

    def play(self, path, from_s):
        if path.stem == self._broken:
            raise SoundError("not a sound")
        self.began.append(SimpleNamespace(name=path.stem, at_s=self.time_s, from_s=from_s))
        self._until_s = self.time_s + PIECE_S - from_s

    def stop(self):
        assert self.gain < 0.05
        self._until_s = self.time_s

    def set(self, gain):
        self.gain = gain

    def stay(self, scenery, duration_s):
        for _ in range(round(duration_s / FRAME_S)):
            self.time_s += FRAME_S
            self._music.update(scenery, 1.0, FRAME_S)
        return [piece.name for piece in self.began]


def test_a_piece_comes_again_only_after_all_the_others_with_silences_between():
    player = Player()
    names = player.stay("market", 700)
    assert len(set(names[:5])) == 5
    assert names[5:10] == names[:5]
    for first, second in pairwise(player.began):
        assert SILENCE_S[0] <= second.at_s - first.at_s - PIECE_S <= SILENCE_S[1] + 1


def test_the_seed_picks_the_order():
    orders = [tuple(Player(seed).stay("market", 330)) for seed in (0, 0, 1, 2, 3)]
    assert orders[0] == orders[1]
    assert len(set(orders)) >= 3


def test_a_piece_fades_out_at_a_new_place_and_is_taken_up_on_return():
    player = Player()
    player.stay("market", 30)
    player.stay("riverside", 20)
    player.stay("lane", 20)  # which shares the riverside's pieces, so they play on
    first, quiet, again = player.stay("market", 10)
    assert quiet.startswith("quiet")
    assert again == first
    assert player.began[-1].from_s == pytest.approx(30, abs=0.5)


def test_a_piece_that_cannot_be_played_is_named_once_and_the_rest_play():
    player = Player(broken="market-2")
    assert len(set(player.stay("market", 700))) == 4
    (note,) = player.notes
    assert "market-2.ogg" in note
