"""`vrwalk doctor` and `vrwalk emulate`."""

import pytest

from vrwalk.cli.commands.emulate import apply_typed
from vrwalk.hardware.checkup import rig_check
from vrwalk.hardware.emulators.emulator import Emulator
from vrwalk.presets.loaders import load_rig

pytestmark = pytest.mark.realtime
ANY_PORTS = ("--belt-port", 0, "--zmq-port", 0, "--qualisys-port", 0)


def words(text):
    return " ".join(text.split())


def test_the_doctor_reads_everything_and_sends_nothing(vrwalk, rig_file):
    with Emulator(incline_deg=2.5) as lab:
        outcome = vrwalk("doctor", "--rig", rig_file(lab.rig_text("qualisys")), "--duration", 3)
    assert outcome.status == 0, outcome.out
    for expected in ("display", "sound", "2.50°", "1000 samples", "kg in all", "in view", "NOBODY"):
        assert expected in words(outcome.out)
    assert lab.commands == []


def test_the_doctor_passes_plates_that_measure_less_and_says_what_they_cannot_do(rig_from):
    channels = ["time", "skip", "skip", "fz", "cop_x", "cop_y", *["skip"] * 5]
    less = f"single_plate = true\nchannels = {channels}"
    with Emulator() as lab:
        rig = rig_from(lab.rig_text("zmq").replace("[forces]", f"[forces]\n{less}"))
        findings = rig_check.check_rig(rig, 2.5, lambda _: None)
    assert [finding for finding in findings if finding.verdict == "FAULT"] == []
    notes = " ".join(finding.text for finding in findings if finding.verdict == "note")
    assert ("fixed-pace" in notes, "estimator kalman" in notes) == (True, True)


def test_the_doctor_names_each_device_that_fails(vrwalk, rig_file, monkeypatch):
    monkeypatch.setattr(rig_check, "_CONNECT_S", 0.2)
    with Emulator() as lab:
        apply_typed(lab, "belt-disconnect")
        apply_typed(lab, "force-silence")
        outcome = vrwalk("doctor", "--rig", rig_file(lab.rig_text()), "--duration", 1)
    assert outcome.status == 1
    assert "remote control" in words(outcome.out)
    assert "start their publisher" in words(outcome.out)
    assert outcome.err == "Not ready for a walk: see to belt, forces.\n"


def test_emulate_writes_a_rig_for_itself_and_overwrites_none(vrwalk, tmp_path):
    arguments = ("emulate", *ANY_PORTS, "--duration", 0.1, "--write-rig", tmp_path / "rig.toml")
    outcome = vrwalk(*arguments, "--fault", "split-packets")
    assert outcome.status == 0
    assert f"Bertec {load_rig(tmp_path / 'rig.toml').belt.port}," in outcome.out
    assert "split-packets begins" in outcome.out
    assert vrwalk(*arguments).status == 2


def test_emulate_explains_a_port_in_use(vrwalk, peer):
    outcome = vrwalk("emulate", *ANY_PORTS, "--zmq-port", peer.settings().port, "--duration", 0)
    assert outcome.status == 1
    assert "cannot be used" in outcome.err


@pytest.mark.parametrize(
    "arguments",
    [
        ("doctor", "--rig", "nonesuch"),
        ("doctor", "--move", "--rig", "simulated"),
        ("doctor", "--move", "--rig", "bertec-zmq"),
        ("doctor", "--axes", "--rig", "keyboard"),
        ("emulate", "--belt", "woodway"),
        ("emulate", "--walker", "nonesuch"),
        ("emulate", "--fault", "nonesuch"),
        ("emulate", "--fault", "force-nan@5-2"),
    ],
)
def test_bad_input_is_one_sentence(vrwalk, arguments):
    outcome = vrwalk(*arguments)
    assert outcome.status == 2
    assert arguments[-1] in outcome.err
    assert outcome.err.count("\n") == 1
