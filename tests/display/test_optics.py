import pytest

from vrwalk.display.camera import divergence_note, optics_for
from vrwalk.display.settings import DisplaySettings, ScreenGeometry, parse_size
from vrwalk.errors import InputError
from vrwalk.values.person import Person

SIZE = (1280, 720)


def test_the_eyes_are_the_walkers_own():
    person = Person(eye_height_m=1.38, eye_spacing_m=0.061)
    optics = optics_for(DisplaySettings(), person, SIZE)
    assert (optics.eye_height_m, optics.eye_spacing_m) == (1.38, 0.061)
    assert divergence_note(optics, person) is None


def test_eye_height_is_estimated_from_stature():
    optics = optics_for(DisplaySettings(), Person(height_m=1.5), SIZE)
    assert optics.eye_height_m == pytest.approx(1.4, abs=0.02)


def test_a_screen_hung_high_shows_more_above_the_horizon():
    settings = DisplaySettings(screen=ScreenGeometry(2, 2, centre_height_m=1.9))
    assert optics_for(settings, Person(eye_height_m=1.4), SIZE).rise_m == pytest.approx(0.5)


def test_dongs_preset_overrides_the_walker_and_warns_of_divergence():
    person = Person(eye_height_m=1.4, eye_spacing_m=0.06)
    optics = optics_for(DisplaySettings(screen="dong"), person, SIZE)
    assert (optics.eye_spacing_m, optics.distance_m, optics.eye_height_m) == (0.07, 1, 1.65)
    assert "70 mm" in divergence_note(optics, person)


@pytest.mark.parametrize("text", ["800x600", " 800 X 600 ", "800×600", "８００x６００"])
def test_sizes_are_read_as_people_type_them(text):
    assert parse_size(text) == (800, 600)


@pytest.mark.parametrize("text", ["", "800", "0x0", "-8x600", "99999x600", "800x600x2"])
def test_a_bad_size_is_refused(text):
    with pytest.raises(InputError, match="1280x720"):
        parse_size(text)
