import numpy as np
import pytest

from tests.support.standing import moving_once
from vrwalk.hardware.checkup.axes import LEAN, STEP, judge_movement, push_agreements
from vrwalk.hardware.sensors.conversion import ForceConversion
from vrwalk.hardware.sensors.settings import PlateSettings, ZmqSettings


def faults(movement, settings=None, spoil=None, **how):
    forces = moving_once(movement, **how)
    settings = settings or ZmqSettings()
    forces = ForceConversion(settings)(forces[:, 0], forces)
    if spoil:
        spoil(forces)
    findings = judge_movement(forces, movement, False, True)
    return [finding.text for finding in findings if finding.verdict != "ok"]


@pytest.mark.parametrize("movement", [LEAN, STEP])
@pytest.mark.parametrize("duration_s", [1.0, 2.5])
def test_right_axes_pass(movement, duration_s):
    assert faults(movement, duration_s=duration_s) == []


@pytest.mark.parametrize(
    ("movement", "column", "words"),
    [
        (LEAN, 1, "left plate's force is REVERSED"),
        (LEAN, 6, "right plate's force is REVERSED"),
        (STEP, 2, "left plate's force is REVERSED"),
        (STEP, 7, "right plate's force is REVERSED"),
        (LEAN, [4, 9], "so it is REVERSED"),
        (STEP, 5, "left plate's centre of pressure"),
        (STEP, 10, "right plate's centre of pressure"),
    ],
)
def test_each_reversed_channel_is_named(movement, column, words):
    def reverse(forces):
        forces[:, column] *= -1

    (fault,) = faults(movement, spoil=reverse)
    assert words in fault
    assert "REVERSED" in fault


@pytest.mark.parametrize(
    "settings",
    [
        ZmqSettings(forward="-y"),
        ZmqSettings(right_plate=PlateSettings(forward="-y")),
        ZmqSettings(up="-z", forces_on="plate"),  # which weighs a standing person correctly
    ],
)
def test_a_wrong_rig_file_is_caught_by_the_step(settings):
    assert "REVERSED" in faults(STEP, settings)[0]


def test_too_little_movement_a_hand_on_the_rail_and_stepping_off_prove_nothing():
    def push_on_the_rail(forces):
        forces[:, [2, 7]] += 200 * np.sin(9 * forces[:, :1])

    def step_off(forces):
        forces[-100:, [3, 8]] = 0

    assert "too little to tell" in faults(STEP, size=0.05)[0]
    assert "let go of the rails" in faults(STEP, spoil=push_on_the_rail)[0]
    assert "Nobody stood" in faults(STEP, spoil=step_off)[0]


@pytest.mark.parametrize("movement", [LEAN, STEP])
def test_real_plates_push_as_the_check_expects(data, movement):
    table = np.genfromtxt(data / "start-from-standing/mended.csv", delimiter=",", skip_header=1)
    assert min(push_agreements(table[1000:1650, :11], movement, False)) > 0.8
