import re
import shutil
from collections import Counter

import pytest

from vrwalk.errors import InputError
from vrwalk.presets.loaders import load_protocol, save_protocol
from vrwalk.presets.lookup import PROTOCOLS, STREETS
from vrwalk.values.language import Phrase

GOOD = 'name = "Mine"\n[[phases]]\nname = "Warm"\nmode = "self-paced"\nduration_s = 60\n'


def written(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "私の.toml"
    path.write_text(text, encoding=encoding)
    return path


@pytest.mark.parametrize("name", PROTOCOLS.names())
def test_a_shipped_protocol_is_bilingual_and_survives_saving(name, tmp_path):
    protocol = load_protocol(name)
    words = [protocol.name, protocol.about, *(phase.name for phase in protocol.phases)]
    assert all(isinstance(phrase, Phrase) for phrase in words)
    save_protocol(protocol, tmp_path / "copy.toml")
    assert load_protocol(tmp_path / "copy.toml") == protocol
    assert (tmp_path / "copy.toml").read_text(encoding="utf-8").startswith("format = 1")


@pytest.mark.parametrize(
    ("phase", "named"),
    [
        ('mode = "jog"\nduration_s = 5', "phases 2.mode"),
        ('mode = "rest"\nduration = 5', "`duration`"),
        ('mode = "rest"\nduration_s = -5', "phases 2.duration_s"),
        ('mode = "rest"\nduration_s = nan', "phases 2.duration_s"),
        ('mode = "rest"\nduration_s = "5 min"', "phases 2.duration_s"),
        ('mode = "rest"\ndistance_m = 5', "`distance_m`"),
        ('mode = "rest"\nratings = ["pain"]', "phases 2.ratings"),
        ('mode = "self-paced"', "phases 2: the phase needs an end"),
        ('mode = "fixed"\nduration_s = 5', "`speed_m_s`"),
        ('mode = "fixed"\nduration_s = 5\nspeed_m_s = 4.5', "phases 2.speed_m_s"),
        ('mode = "fixed"\nduration_s = 5\nspeed_m_s = 1\nfroude = 0.1', "exactly one"),
        ('mode = "fixed"\nduration_s = 5\nspeed_m_s = 1\nramp_m_s2 = 2', "phases 2.ramp_m_s2"),
        ('mode = "rest"\nduration_s = 5\nerrands = {}', "`errands`"),
        ('mode = "self-paced"\nduration_s = 5\nspeed_m_s = 1', "`speed_m_s` is only for"),
        ('mode = "self-paced"\nduration_s = 5\nmeasure = "baseline"', 'needs `mode = "fixed"`'),
        ('mode = "self-paced"\nuntil = "station"\noptic_flow_gain = 0', "`optic_flow_gain`"),
        ('mode = "self-paced"\nduration_s = 5\nerrands.count = 0', "phases 2.errands.count"),
        ('mode = "self-paced"\nduration_s = 5\nstreet = "ginza"', "phases 2.street"),
        ('mode = "rest"\nduration_s = ', "line 9"),
    ],
)
def test_a_faulty_phase_is_refused_with_its_field(tmp_path, phase, named):
    path = written(tmp_path, f'{GOOD}[[phases]]\nname = "Next"\n{phase}\n')
    with pytest.raises(InputError, match=re.escape(named)) as refusal:
        load_protocol(path)
    assert path.name in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ('name = "Empty"\nphases = []', "phases"),
        (f"format = 2\n{GOOD}", "newer vrwalk"),
        (f"format = 2\nhologram = true\n{GOOD}", "newer vrwalk"),
        (f'compare_with = "plain"\n{GOOD}', "`compare_with`"),
        (GOOD.replace('"self-paced"', '"fixed"\nspeed_share = 1'), "`speed_share` in phase 1"),
        (
            f'{GOOD}shuffle = "a"\n[[phases]]\nname = "B"\nmode = "sweep"\n'
            'speed_share = 1\nshuffle = "a"',
            "`speed_share` in phase 2",
        ),
    ],
)
def test_a_faulty_whole_is_refused(tmp_path, text, named):
    with pytest.raises(InputError, match=re.escape(named)):
        load_protocol(written(tmp_path, text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_a_file_saved_by_notepad_is_read(tmp_path, encoding):
    path = written(tmp_path, GOOD.replace("Warm", "足ならし"), encoding)
    assert load_protocol(path).phases[0].name == "足ならし"


def test_a_street_file_is_found_beside_the_protocol(tmp_path):
    shutil.copy(STREETS.find("corridor"), tmp_path / "ward.toml")
    protocol = load_protocol(written(tmp_path, f'street = "ward.toml"\n{GOOD}'))
    assert protocol.street_names("market") == [str((tmp_path / "ward.toml").resolve())]


def test_every_order_is_equally_likely_and_rests_keep_their_places():
    protocol = load_protocol("optic-flow")
    orders = Counter(tuple(p.condition for p in protocol.ordered(seed)) for seed in range(1200))
    assert len(orders) == 6
    assert all(160 < count < 240 for count in orders.values())
    assert [p.mode for p in protocol.ordered(7)] == [p.mode for p in protocol.phases]


def test_a_save_that_fails_names_the_file(tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        save_protocol(load_protocol("stroll"), tmp_path / "missing" / "mine.toml")
