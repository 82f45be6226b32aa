import os
import subprocess
import sys
import threading
import time
import weakref

import msgspec
import numpy as np
import pytest

from vrwalk.audio import device
from vrwalk.audio.settings import SoundSettings
from vrwalk.audio.soundscape import Soundscape
from vrwalk.values.view import Cue, View

STEP = [Cue("footstep", "left")]


@pytest.fixture
def corridor(streets):
    return {"corridor": streets["corridor"]}


def test_with_no_device_the_walk_goes_on_with_one_notice(monkeypatch, corridor):
    monkeypatch.setenv("SDL_AUDIODRIVER", "none-such")
    sound = Soundscape(SoundSettings(), corridor)
    for _ in range(3):
        sound.update(View(street="corridor"), 0.0, [Cue("alert")])
    (note,) = sound.take_notes()
    assert "silent" in note
    assert not sound.available
    assert sound.take_notes() == []
    sound.close()


def test_a_complaint_in_the_systems_code_page_is_a_notice_too(monkeypatch, corridor):
    monkeypatch.setattr(device.pygame.mixer, "init", lambda *_, **__: b"No \x95\xe0".decode())
    (note,) = Soundscape(SoundSettings(), corridor).take_notes()
    assert "silent" in note


def test_a_beat_that_cannot_be_given_is_reported_once(corridor):
    sound = Soundscape(SoundSettings(enabled=False), corridor)
    sound.update(View(street="corridor"), 0.0, [])
    assert sound.take_notes() == []
    for _ in range(3):
        sound.update(View(street="corridor", beat_hz=1.8), 0.0, [])
    (note,) = sound.take_notes()
    assert "beat" in note


def test_a_mixer_lost_in_mid_walk_is_reported_once_and_never_raised(corridor):
    sound = Soundscape(SoundSettings(), corridor)
    sound.update(View(street="corridor"), 0.0, STEP)
    assert sound.available
    device.pygame.mixer.quit()
    for frame in range(1, 4):
        sound.update(View(time_s=frame / 30, street="corridor"), 0.0, [*STEP, Cue("alert")])
    (note,) = sound.take_notes()
    assert "failed" in note
    assert not sound.available


def test_the_sound_thread_never_frees_a_clip(monkeypatch):
    """When it does, pygame corrupts memory and the display crashes some time later."""
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    mixer, freed_on = device.Device(), []
    track = mixer.track()
    for _ in range(4):
        for start in (track.restart, track.queue):
            sound = mixer.sound(np.zeros((2000, 2), np.float32))
            weakref.finalize(sound.chunk, lambda: freed_on.append(threading.get_ident()))
            start(sound)
        del sound
        while track.busy:
            time.sleep(0.005)
    mixer.close()
    assert set(freed_on) == {threading.get_ident()}


def test_a_missing_folder_of_replacements_is_named(corridor, tmp_path):
    sound = Soundscape(SoundSettings(folder=str(tmp_path / "gone")), corridor)
    assert sound.available
    assert "gone" in sound.take_notes()[0]
    sound.close()


def test_a_kind_of_shop_with_no_call_of_its_own_uses_the_general_one(streets):
    shop = msgspec.structs.replace(streets["market"].shops[0], kind="umbrellas")
    street = msgspec.structs.replace(streets["corridor"], shops=(shop,))
    sound = Soundscape(SoundSettings(), {"own": street})
    sound.update(View(street="own", route_speed_m_s=1), shop.at_m - 4, [])
    assert sound.available
    assert sound.take_notes() == []
    sound.close()


def test_neither_pygame_nor_a_driver_prints_and_settings_need_no_pygame(tmp_path):
    program = """if True:
        import sys, vrwalk.audio.clips
        assert "pygame" not in sys.modules
        from vrwalk.audio.soundscape import Soundscape, SoundSettings
        Soundscape(SoundSettings(), {}).close()
    """
    environment = {k: v for k, v in os.environ.items() if not k.startswith("PYGAME")}
    environment["SDL_AUDIODRIVER"] = "disk"  # which prints a warning of its own
    environment["SDL_DISKAUDIOFILE"] = str(tmp_path / "mix.raw")
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
