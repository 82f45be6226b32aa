"""Tries this computer's picture and sound, as a walk would use them."""

import time
from contextlib import closing

from vrwalk.audio.settings import SoundSettings
from vrwalk.audio.soundscape import Soundscape
from vrwalk.display.desktop import has_screen
from vrwalk.display.font import font_path
from vrwalk.display.settings import DisplaySettings
from vrwalk.display.window import Window
from vrwalk.errors import VrwalkError
from vrwalk.hardware.checkup.finding import Finding
from vrwalk.presets.loaders import load_street
from vrwalk.values.view import Cue, View

TEST_SOUND_S = 7.0
_STEP_S = 0.6
_FRAME_S = 0.05


def check_computer() -> list[Finding]:
    return [*_check_display(), *_check_sound()]


def _check_display() -> list[Finding]:
    try:
        font_path()
        window = Window(DisplaySettings(size=(320, 180)), not has_screen())
    except VrwalkError as error:
        return [Finding("display", "FAULT", str(error))]
    window.render()
    findings = [Finding("display", "ok", f"{window.renderer}, at {window.quality} quality.")]
    window.close()
    notes = (
        window.notes if has_screen() else ["No screen: walks are drawn offscreen.", *window.notes]
    )
    return findings + [Finding("display", "note", note) for note in notes]


def _check_sound() -> list[Finding]:
    with closing(Soundscape(SoundSettings(), {})) as sound:
        notes = [Finding("sound", "note", note) for note in sound.take_notes()]
        return [Finding("sound", "ok", "The mixer opened."), *notes] if sound.available else notes


def play_test_sound(settings: SoundSettings, alert: bool) -> list[str]:
    """A few steps in the market and a purchase, or else the alert. Returns any notes."""
    street = load_street("market")
    shop = street.shops[0]
    cues = [(_STEP_S * step, Cue("footstep", ("left", "right")[step % 2])) for step in range(1, 5)]
    if alert:
        cues.append((TEST_SOUND_S / 2, Cue("alert")))
    else:
        cues += [(3.0, Cue("greeting", shop.id)), (5.0, Cue("purchase", shop.id))]
    with closing(Soundscape(settings, {"market": street})) as sound:
        began_s = time.perf_counter()
        while sound.available and (time_s := time.perf_counter() - began_s) < TEST_SOUND_S:
            due = [cue for at_s, cue in cues if at_s <= time_s]
            cues = cues[len(due) :]
            sound.update(View(time_s=time_s, street="market", route_m=shop.at_m), shop.at_m, due)
            time.sleep(_FRAME_S)
        return sound.take_notes()
