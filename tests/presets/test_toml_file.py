import re

import pytest

from tests.support.lab_walk import saved
from vrwalk.errors import InputError
from vrwalk.presets.toml_file import load_toml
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
