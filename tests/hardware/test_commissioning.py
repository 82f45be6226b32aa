"""`vrwalk doctor --move`, in virtual time, on belts whose true figures are known."""

from contextlib import contextmanager, nullcontext

import numpy as np
import pytest

from tests.support.fake_radio import ADDRESS, FakeTreadmill, Quirks
from tests.support.fake_serial import FakeCable
from tests.support.standing import moving_once
from vrwalk.cli.commands import doctor
from vrwalk.hardware.belts.driver import BeltDriver
from vrwalk.hardware.checkup import commissioning
from vrwalk.hardware.checkup.axes import LEAN, STEP
from vrwalk.hardware.checkup.commissioning import Keys
from vrwalk.hardware.devices import Devices
from vrwalk.hardware.emulators.deck import EmptyDeck
from vrwalk.presets.loaders import load_rig
from vrwalk.values.signals import Samples, no_forces

BERTEC = '# The lab\'s 装置\n[belt]\ndriver = "bertec"  # kept\n\n[forces]\nsource = "zmq"\n'
FTMS = f'[belt]\ndriver = "ftms"\naddress = "{ADDRESS}"\nset_speed = true\n'
TRACKMASTER = '[belt]\ndriver = "trackmaster"\nport = "COM9"\nset_speed = true\n'


class Operator:
    """Times the tape by the belt's true speed."""

    def __init__(self, clock):
        self.clock, self.keys, self.answer = clock, Keys(), "empty"
        self.true_speed_m_s = self.lab = None

    def tell(self, text):
        if "tape comes up" in text:
            self.keys.skipped = self.true_speed_m_s is None
            for delay_s in () if self.keys.skipped else (1, 1 + 1.8 / self.true_speed_m_s()):
                self.clock.call_later(delay_s, lambda: self.keys.marks_s.append(self.clock.now_s))

    def ask(self, question):
        for movement in (LEAN, STEP):
            if movement.request in question:
                rows = moving_once(movement, begins_s=2.0, rate_hz=1000)
                self.lab.person = np.concatenate([rows[:1500], rows, rows[-500:]]) * self.lab.signs
        return self.answer

    @contextmanager
    def watching(self):
        yield self.keys


class Lab(BeltDriver):
    """A belt with plates, and their source too."""

    def __init__(self, clock, **motor):
        self.clock, self.deck, self.sent = clock, EmptyDeck(1000, 0, **motor), []
        self.person, self.signs = no_forces(), np.ones(11)
        self.spoil = lambda forces: forces

    def speed(self):
        return round(self.deck.belt_speed_m_s, 3)

    def send(self, command):
        self.sent.append(command)
        self.deck.command(command)

    def read(self, timeout_s):
        self.clock.sleep(0.01)
        forces = self.deck.advance(0.01).forces
        if len(self.person):
            forces[:, 1:], self.person = self.person[:10, 1:], self.person[10:]
        return Samples(self.spoil(forces))


@pytest.fixture
def operator(monkeypatch, clock):
    operator = Operator(clock)
    monkeypatch.setattr(doctor, "has_keyboard", lambda: True)
    monkeypatch.setattr(doctor, "_Terminal", lambda: operator)
    return operator


@pytest.fixture
def lab(monkeypatch, clock, operator):
    def open_lab(**motor):
        operator.lab = lab = Lab(clock, **motor)
        devices = Devices(lab, lab, None, None)
        monkeypatch.setattr(commissioning, "open_devices", lambda _: nullcontext(devices))
        operator.true_speed_m_s = lab.speed
        return lab

    return open_lab


@pytest.fixture
def move(vrwalk, rig_file):
    def run(text):
        path = rig_file(text)
        outcome = vrwalk("doctor", "--move", "--rig", path)
        written = path.read_text(encoding="utf-8")
        return outcome, load_rig(path) if written != text else None, written

    return run


@pytest.mark.parametrize(("delay_s", "strongest_m_s2"), [(0.1, 3.0), (0.6, 0.5)])
def test_the_written_limits_are_the_belts_own_and_never_kinder(lab, move, delay_s, strongest_m_s2):
    belt = lab(delay_s=delay_s, strongest_m_s2=strongest_m_s2)
    outcome, rig, written = move(BERTEC)
    assert outcome.status == 0, outcome
    limits, ramp_m_s2 = rig.belt.limits(), min(strongest_m_s2, 1.0)
    assert delay_s <= limits.latency_s <= delay_s + 0.05
    assert limits.follow_lag_s >= max(0.7, delay_s + limits.command_interval_s)
    for figure in (limits.stop_deceleration_m_s2, limits.max_acceleration_m_s2):
        assert ramp_m_s2 - 0.011 <= figure <= ramp_m_s2
    distance_m = delay_s + 1 / (2 * ramp_m_s2)
    assert rig.commissioning.stopping_distance_m == pytest.approx(distance_m, abs=0.015)
    assert written.startswith(BERTEC.partition("\n\n")[0])
    assert " ".join(outcome.out.split()).count("points the right way") == 4
    assert belt.speed() == 0


def test_a_reversed_axis_fails_the_doctor(lab, move):
    lab().signs[[2, 7]] = -1
    outcome, _, _ = move(BERTEC)
    assert (outcome.status, outcome.err) == (1, "Not ready for a walk: see to fore-aft axis.\n")


def load(newtons, column=3):
    def spoil(forces):
        forces[:, column] += newtons
        return forces

    return spoil


DOUBTS = [
    (load(600), "carry 600 N"),
    (load(-90, column=8), "carry 90 N"),
    (load(600, column=2), "carry 600 N"),
    (load(np.nan), "not numbers"),
    (lambda _: no_forces(), "No forces come"),
]


@pytest.mark.parametrize(("spoil", "words"), DOUBTS)
@pytest.mark.parametrize("when", ["at first", "while confirming", "while running"])
def test_it_moves_only_while_the_plates_are_seen_empty(lab, move, operator, spoil, words, when):
    belt, asked = lab(), []
    operator.ask = lambda question: asked.append(question) or "empty"
    due = {"at first": lambda: True, "while confirming": lambda: asked}
    has_come = due.get(when, lambda: belt.speed() > 0.2 or belt.sent[1:])
    belt.spoil = lambda forces: spoil(forces) if has_come() else forces
    outcome, rig, _ = move(BERTEC)
    assert (outcome.status, rig, belt.speed()) == (1, None, 0)
    assert words.split()[0] in outcome.err
    assert [each.speed_m_s for each in belt.sent[:2]] == ([0.5, 0] if "running" in when else [])


@pytest.mark.parametrize("answer", ["", "y", "yes"])
def test_nothing_moves_without_the_word(lab, move, operator, answer):
    belt, operator.answer = lab(), answer
    assert (move(BERTEC)[0].status, belt.sent) == (1, [])


def test_the_stop_key_stops_it(lab, move, operator, clock):
    belt = lab()
    clock.every(0.1, lambda: setattr(operator.keys, "cancelled", belt.speed() > 0.2))
    outcome, rig, _ = move(BERTEC)
    assert (outcome.err, rig, belt.speed()) == ("Stopped at the keyboard.\n", None, 0)


def test_a_belt_too_weak_for_a_protective_stop_is_refused(lab, move):
    lab(strongest_m_s2=0.2)
    outcome, rig, _ = move(BERTEC)
    assert (outcome.status, "too gently" in outcome.err) == (1, True)
    assert rig is None


@pytest.mark.parametrize(("takes", "reports"), [(a, b) for a in (0, 1) for b in (0, 1)])
def test_a_bluetooth_treadmills_units_countdown_and_ramp_are_found(
    monkeypatch, clock, operator, move, takes, reports
):
    treadmill = FakeTreadmill(monkeypatch, clock, Quirks(6, takes_mph=takes, reports_mph=reports))
    operator.true_speed_m_s = lambda: treadmill.speed_m_s
    outcome, rig, _ = move(FTMS)
    assert outcome.status == 0, outcome
    units = ("km/h", "mph")
    assert (rig.belt.speed_unit, rig.belt.reported_unit) == (units[takes], units[reports])
    assert 7 < rig.belt.countdown_s < 9
    limits, speed_m_s = rig.belt.limits(), rig.commissioning.speed_m_s
    promised_m = speed_m_s * limits.latency_s + speed_m_s**2 / (2 * limits.stop_deceleration_m_s2)
    assert promised_m >= speed_m_s**2 / (2 * treadmill.RAMP_M_S2)
    assert limits.stop_deceleration_m_s2 == pytest.approx(treadmill.RAMP_M_S2, abs=0.08)
    assert treadmill.harmless


def test_a_trackmasters_unit_is_found_by_the_tape_alone(monkeypatch, clock, operator, move):
    cable = FakeCable(monkeypatch, clock)
    assert "has to be timed" in move(TRACKMASTER)[0].err
    operator.true_speed_m_s = lambda: cable.speed_m_s
    outcome, rig, _ = move(TRACKMASTER + 'speed_unit = "km/h"\n')
    assert (outcome.status, rig.belt.speed_unit, cable.speed_m_s) == (0, "mph", 0)


def test_it_needs_a_keyboard_and_leave_to_start_the_belt(move):
    assert "run it in a terminal" in move(BERTEC)[0].err
    assert "set_speed = true" in move(FTMS.replace("true", "false"))[0].err
