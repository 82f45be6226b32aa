import re

import pytest

from tests.support.lab_walk import saved
from vrwalk.audio.settings import SoundSettings
from vrwalk.errors import InputError
from vrwalk.presets.toml_file import MAX_TOML_BYTES, load_toml
from vrwalk.values.settings import Settings


class Stage(Settings, frozen=True):
    speed_m_s: float = 1.0


class Plan(Settings, frozen=True):
    name: str = ""
    stages: tuple[Stage, ...] = ()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp932"])
def test_settings_read_alike_in_each_encoding(tmp_path, encoding):
    text = '# 朝の散歩\r\nname = "商店街"\r\n[[stages]]\r\nspeed_m_s = 1\r\n'
    assert load_toml(saved(tmp_path, text, "a.toml", encoding), Plan) == Plan("商店街", (Stage(),))


def test_separate_voicing_marks_are_joined(tmp_path):
    assert load_toml(saved(tmp_path, 'name = "か\u3099"', "a.toml"), Plan).name == "が"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name = “a”", "straight quotation marks"),
        ('name\u3000= "a"', "full-width"),
        ('name = "C:\\Users\\me"', "write paths with /"),
        ("name = market", "put text in quotation marks"),
        ("[[stages]]\nspeed_m_s = 1,2", "decimals with a point"),
        ("[[stages]]\n[[stages]]\nspeed_m_s = nan", "at stages 2.speed_m_s: expected a finite"),
        ("[[stages]]\nspeed_ms = 1", "did you mean `speed_m_s`"),
        ("speed_m_s = 1", "`speed_m_s` in this table"),
        ('[[stages]]\nspeed_m_s = "fast"', "expected a number"),
        ("# nothing\n", "holds no settings"),
        pytest.param("name = " + "[" * 2000, "not valid TOML", id="deep"),
    ],
)
def test_a_slip_is_named_with_its_remedy(tmp_path, text, words):
    with pytest.raises(InputError, match=rf"a\.toml.*{re.escape(words)}"):
        load_toml(saved(tmp_path, text + "\n", "a.toml"), Plan)


def test_a_file_over_the_limit_is_refused_unparsed(tmp_path):
    with pytest.raises(InputError, match="over the limit of 1 MiB"):
        load_toml(saved(tmp_path, "[" * (MAX_TOML_BYTES + 1), "plan.toml"), Plan)


class Room(Settings, frozen=True):
    sound: SoundSettings = SoundSettings()


@pytest.mark.parametrize("place", ["room", "."])
def test_a_sound_folder_is_found_beside_its_file_or_else_from_here(tmp_path, monkeypatch, place):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "room").mkdir()
    (tmp_path / place / "ours").mkdir()
    room = load_toml(saved(tmp_path / "room", '[sound]\nfolder = "ours"\n', "a.toml"), Room)
    assert (tmp_path / place / "ours").samefile(room.sound.folder)
