import numpy as np
import pytest
from msgspec.structs import replace

from benchmarks.frames import draw_calls
from tests.support.screens import SMALL_TOWN, changed, eyes, frame, open_screen
from vrwalk.display import window
from vrwalk.display.modelling.model import Model
from vrwalk.display.scene import geometry
from vrwalk.presets.loaders import load_street
from vrwalk.presets.lookup import STREETS
from vrwalk.values.language import Phrase
from vrwalk.values.view import Notice


@pytest.fixture(scope="module", params=STREETS.names())
def screen(request):
    street = SMALL_TOWN if request.param == "town" else load_street(request.param)
    with open_screen(street) as screen:
        yield screen


def length_m(screen):
    return screen.scenes[""].street.length_m


def test_the_route_runs_on_into_the_next_lap_with_no_jump(screen):
    for lap in (1, 2, 1000):
        end_m = lap * length_m(screen)
        before, after = (frame(screen, end_m + step_m) for step_m in (-0.0005, 0.0005))
        assert changed(before, after).mean() < 0.003
        assert changed(after, frame(screen, end_m + 0.5), by=12).mean() > 0.03


def test_passing_unseen_signs_builds_nothing_and_keeps_to_150_draw_calls(screen, monkeypatch):
    def forbidden(*_):
        raise AssertionError("built in mid-walk")

    for name in ("geom", "texture", "vertex_data"):
        monkeypatch.setattr(geometry, name, forbidden)
    monkeypatch.setattr(Model, "put", forbidden)
    uploaded = screen.window.output.get_gsg().get_prepared_objects()
    textures = uploaded.get_num_prepared_textures()
    for at_m in np.linspace(0, length_m(screen) + 8, 20):
        frame(screen, at_m, time_s=at_m, pacer_lead_m=3)
        assert 3 < draw_calls(screen) <= 150
        assert uploaded.get_num_prepared_textures() == textures


def test_the_pacer_is_seen_ahead_and_looks_smaller_further_off(screen):
    alone = frame(screen, 20)
    near, far = (changed(alone, frame(screen, 20, pacer_lead_m=lead_m)) for lead_m in (4, 8))
    assert near.sum() > 2.5 * far.sum() > 100
    assert np.nonzero(near)[1].mean() == pytest.approx(160, abs=5)


def test_the_walkers_display_is_the_same_in_both_eyes_over_a_street_that_is_not():
    with open_screen(load_street("corridor"), stereo="side-by-side", size=(640, 360)) as screen:
        bare = np.array(eyes(frame(screen, 3), "side-by-side"))
        shown = frame(screen, 3, notice=Notice(Phrase("止まります", "Stopping"), urgent=True))
        left, right = eyes(shown, "side-by-side")
    covered = (np.abs(np.array([left, right]) - bare) > 60).all(axis=0)
    assert covered.sum() > 300
    assert np.median(np.abs(left - right)[covered]) <= 1
    assert (np.abs(bare[0] - bare[1]) > 30).mean() > 0.02


def test_quad_buffer_falls_back_and_says_so():
    with open_screen(load_street("corridor"), stereo="quad-buffer") as screen:
        assert any("Quad-buffer stereo is not available" in note for note in screen.notes)
        assert frame(screen, 3).std() > 10


def test_without_opengl_the_same_street_is_drawn_with_one_note(monkeypatch, capfd):
    street = load_street("market")
    with open_screen(street) as screen:
        usual = frame(screen, 12)
    monkeypatch.setattr(window, "renderer_modules", lambda offscreen: [])
    with open_screen(street) as screen:
        assert sum("OpenGL is not available" in note for note in screen.notes) == 1
        assert changed(usual, frame(screen, 12), by=60).mean() < 0.15
    assert capfd.readouterr().err == ""


def test_a_name_that_the_font_cannot_write_is_reported_before_the_walk():
    street = replace(load_street("corridor"), name=Phrase("𠮷田通り", "Yoshida"))
    with open_screen(street) as screen:
        assert any("no 𠮷" in note and "𠮷田通り" in note for note in screen.notes)
