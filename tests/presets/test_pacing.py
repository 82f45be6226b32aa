import pytest

from vrwalk.control.pacing import settings
from vrwalk.errors import InputError
from vrwalk.gait.settings import ESTIMATORS
from vrwalk.presets.loaders import load_pacing, pacing_for


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("default", settings.FollowSettings()),
        ("song", settings.SongSettings()),
        ("dong", settings.DongSettings()),
        ("canete", settings.CaneteSettings()),
    ],
)
def test_each_preset_spells_out_its_laws_defaults(name, law):
    assert load_pacing(name).law == law


def test_only_songs_estimator_comes_with_its_own_law():
    assert [pacing_for(name) for name in ESTIMATORS] == ["default", "song", "default", "default"]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ('[law]\nkind = "song"\nspeed_gain = -0.25', "law.speed_gain"),
        ('[law]\nkind = "song"\nspeed_gain = nan', "law.speed_gain"),
        ('[law]\nkind = "follow"\nspeed_gain = 0.25', "no setting called"),
        ('[law]\nkind = "pid"', "pid"),
    ],
)
def test_a_bad_preset_names_its_file_and_field(tmp_path, text, complaint):
    path = tmp_path / "mine.toml"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=rf"mine\.toml.*{complaint}"):
        load_pacing(path)
