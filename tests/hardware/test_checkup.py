import numpy as np
import pytest

from vrwalk.hardware.checkup.forces import judge_forces

STANDING = [0, 2, 1, 340, -0.1, 0.05, -2, -1, 346, 0.1, 0.05]


def judge(change=None, rate_hz=1000, late_s=0.0):
    rows = np.tile(STANDING, (rate_hz, 1)) + np.random.default_rng(0).normal(0, 1e-3, (rate_hz, 11))
    rows[:, 0] = np.arange(rate_hz) / rate_hz
    if change:
        columns, factor = change
        rows[:, columns] = factor(rows[:, columns])
    arrivals_s = [0.02 * n + late_s * (n > 25) for n in range(50)]
    return judge_forces(np.split(rows, 50), arrivals_s, arrivals_s[-1], 1.8, False)


def faults(findings):
    return " ".join(finding.text for finding in findings if finding.verdict == "FAULT")


def test_a_standing_person_is_weighed():
    rate, loads = judge()
    assert (rate.verdict, loads.verdict) == ("ok", "ok")
    assert "1000 samples a second" in rate.text
    assert "69.9 kg" in loads.text


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (([3, 8], np.negative), "negative"),
        (([2, 3, 7, 8], lambda part: part[:, [1, 0, 3, 2]]), "level axis"),
        (([3, 8], lambda part: part * 9.81), "more than a person"),
        (([4, 5, 9, 10], lambda part: part * 1000), "off the belt"),
        (([5, 10], lambda part: part + 0.9), "off the belt"),
        (([4, 9], np.negative), "swapped"),
        (([0], lambda part: part * 1000), "in seconds"),
        (([0], np.zeros_like), "in seconds"),
        (([7], lambda part: part * np.nan), "not numbers"),
        ((slice(1, None), lambda part: part[0]), "stuck"),
    ],
)
def test_a_wrong_set_up_is_named(change, words):
    assert words in faults(judge(change))


def test_someone_stepping_on_is_not_given_a_weight():
    ramp = np.linspace(0, 1, 1000)[:, None]
    assert "too unsteady" in judge(([3, 8], lambda part: part * ramp))[-1].text


def test_slow_and_halting_senders_are_faults():
    assert "100 a second" in faults(judge(rate_hz=50))
    assert "Nothing came" in faults(judge(late_s=0.4))


def test_an_offset_on_empty_plates_is_only_a_note():
    findings = judge(([3, 8], lambda part: part - 280))
    assert not faults(findings)
    assert "zero the amplifiers" in findings[-1].text
