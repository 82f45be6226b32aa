import struct

import numpy as np
import pytest

from vrwalk.audio import clips
from vrwalk.audio.clips import RATE_HZ, replacement_clips, shipped_clips, take_name
from vrwalk.audio.device import Device
from vrwalk.audio.library import PEAKS
from vrwalk.audio.places import PLACES
from vrwalk.audio.settings import SoundSettings
from vrwalk.errors import InputError
from vrwalk.market.street import SHOP_KINDS, STALL_KINDS
from vrwalk.presets.lookup import SOUNDS

LOOPS = ("street-", "train", "jingle", "signal", "temple-bell")


@pytest.fixture(scope="module")
def waves():
    device = Device()
    decoded = {name: device.decode(path) for name, path in shipped_clips().items()}
    device.close()
    return decoded


def test_every_kind_of_shop_has_three_calls():
    kinds = (*SHOP_KINDS, *STALL_KINDS, "general")
    calls = [take_name(f"call-{kind}", take) for kind in kinds for take in (1, 2, 3)]
    assert len({shipped_clips()[name].read_bytes() for name in calls}) == len(calls)


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
def test_a_place_has_five_minutes_of_music_without_its_silences(place):
    def length_s(path):
        ogg = path.read_bytes()
        (rate_hz,) = struct.unpack_from("<I", ogg, ogg.index(b"\x01vorbis") + 12)
        (frames,) = struct.unpack_from("<q", ogg, ogg.rindex(b"OggS") + 6)
        return frames / rate_hz

    assert sum(map(length_s, clips.shipped_pieces(place.music))) >= 300


def test_the_clips_are_small_and_the_voice_is_credited():
    assert sum(path.stat().st_size for path in SOUNDS.rglob("*.ogg")) < 20_000_000
    assert "Nagoya Institute of Technology" in (SOUNDS / "CREDITS.md").read_text(encoding="utf-8")


def test_no_clip_is_silent_or_clipped(waves):
    assert {name for name, wave in waves.items() if not 0.5 < np.abs(wave).max() < 0.99} == set()


def test_loops_join_as_smoothly_as_they_run(waves):
    loops = {name: wave for name, wave in waves.items() if name.startswith(LOOPS)}
    assert len(loops) == 10
    for name, wave in loops.items():
        around = np.roll(clips.joined(wave), RATE_HZ // 10, axis=0)[: RATE_HZ // 5, 0]
        bends = np.abs(np.diff(around, 2))
        at_join = np.s_[RATE_HZ // 10 - 2 : RATE_HZ // 10]
        assert bends[at_join].max() <= np.delete(bends, at_join).max(), name


def test_everything_at_once_is_within_full_scale():
    assert sum(PEAKS.values()) < 1


@pytest.mark.parametrize(
    ("files", "complaint"),
    [(["alarm.wav"], "alarm.wav replaces no clip"), (["beat.wav", "beat.ogg"], "the same clip")],
)
def test_a_replacement_that_would_never_play_is_refused(tmp_path, files, complaint):
    for name in files:
        (tmp_path / name).touch()
    with pytest.raises(InputError, match=complaint):
        replacement_clips(SoundSettings(folder=str(tmp_path)))


def test_other_files_in_the_folder_are_left_alone(tmp_path):
    for name in ("beat.mp3", "._beat.mp3", "notes.txt"):
        (tmp_path / name).touch()
    assert replacement_clips(SoundSettings(folder=str(tmp_path))) == {"beat": tmp_path / "beat.mp3"}
