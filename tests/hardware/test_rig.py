import re
import subprocess
import sys

import msgspec
import pytest

from vrwalk.errors import InputError
from vrwalk.hardware.rig import Rig
from vrwalk.presets.loaders import load_rig
from vrwalk.presets.lookup import RIGS

BELT = '[belt]\ndriver = "bertec"\n'
ZMQ = '[forces]\nsource = "zmq"\n'


def test_the_smallest_rig_file_is_enough(rig_from):
    rig = rig_from(
        '[belt]\ndriver = "bertec"\nhost = "127.0.0.1"\nport = 4000\nlength_m = 1.8\n\n'
        '[forces]\nsource = "zmq"\nendpoint = "tcp://127.0.0.1:5601"\n'
    )
    assert (rig.moves_a_motor, rig.simulated, rig.single_plate) == (True, False, False)
    assert rig.belt.limits().length_m == 1.8
    assert rig.belt.limits().command_interval_s >= 0.14
    assert rig.lsl_outlet is rig.pulse is rig.markers is None


@pytest.mark.parametrize("name", RIGS.names())
def test_shipped_rigs_stay_on_loopback_and_survive_being_stored(name):
    rig = load_rig(name)
    stored = msgspec.json.encode(rig)
    assert msgspec.json.decode(stored, type=Rig) == rig
    assert set(re.findall(rb'"(?:host":"|tcp://)([^":]+)', stored)) <= {b"127.0.0.1"}
    assert rig.lsl_outlet is None


@pytest.mark.parametrize("name", RIGS.names())
def test_every_commented_out_setting_of_an_example_is_valid(name, rig_from):
    text = RIGS.find(name).read_text(encoding="utf-8")
    bare = re.sub(r'(?m)^# (?=[\w.]+ = |\[\w+]$|]$|    ")', "", text)
    assert rig_from(bare).belt.length_m == load_rig(name).belt.length_m


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (BELT, "needs a [forces]"),
        (ZMQ, "belt"),
        ('[belt]\ndriver = "woodway"\n', "woodway"),
        (BELT + "max_sped_m_s = 1\n" + ZMQ, "max_sped_m_s"),
        (BELT + "max_speed_m_s = nan\n" + ZMQ, "max_speed_m_s"),
        (BELT + "max_speed_m_s = 99\n" + ZMQ, "max_speed_m_s"),
        (BELT + "stop_deceleration_m_s2 = 3\n" + ZMQ, "stop_deceleration_m_s2"),
        (BELT + "port = 70000\n" + ZMQ, "port"),
        (BELT + '[forces]\nsource = "simulated"\n', "may not drive a real belt"),
        ('[belt]\ndriver = "keyboard"\n' + ZMQ, "takes no [forces]"),
        ('[belt]\ndriver = "trackmaster"\nport = "COM3"\n' + ZMQ, "takes no [forces]"),
        ('[belt]\ndriver = "trackmaster"\nport = "COM3"\nspeed_unit = "m/s"\n', "speed_unit"),
        ('[belt]\ndriver = "foot-pod"\n', "needs a [foot_pod]"),
        (BELT + ZMQ + 'endpoint = "127.0.0.1:5601"\n', "endpoint must be like"),
        (BELT + ZMQ + 'endpoint = "tcp://*:5601"\n', "endpoint must be like"),
        (BELT + ZMQ + 'forward = "-z"\n', "different axes"),
        (BELT + ZMQ + 'channels = ["time", "left_fq"]\n', "left_fq"),
        (BELT + ZMQ + 'channels = ["time", "left_fx", "left_fx"]\n', "twice"),
        (BELT + ZMQ + 'single_plate = true\nchannels = ["time", "fx", "fy", "fz"]\n', "cop_x"),
        (BELT + ZMQ + 'channels = ["left_fx"]\n', "lacks time"),
        (BELT + ZMQ + "[markers]\n", "[markers] needs"),
        (BELT + '[forces]\nsource = "qualisys"\nplates = [1, 1]\n', "two different plates"),
        (BELT + '[forces]\nsource = "nidaq"\nforce_unit = "kN"\n', "newtons_per_volt"),
    ],
)
def test_a_mistake_is_named_with_its_file(rig_from, text, words):
    with pytest.raises(InputError) as error:
        rig_from(text)
    assert words in str(error.value)
    assert "装置 é.toml" in str(error.value)


def test_drivers_import_no_optional_library_until_asked():
    script = (
        "import sys, vrwalk.hardware.devices, vrwalk.hardware.rescue, vrwalk.hardware.pulse;"
        "print(*{'bleak', 'pylsl', 'qtm_rt', 'nidaqmx', 'pandas', 'panda3d'} & set(sys.modules))"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert not run.stdout.strip()
