from dataclasses import replace

import numpy as np
import pytest

from benchmarks.recordings import real
from tests.support.gait_checks import column, states_of
from tests.support.sketch_walker import walk
from vrwalk.errors import InputError
from vrwalk.gait.markers import find_foot
from vrwalk.gait.replay import replay
from vrwalk.gait.scoring import pelvis_of, score
from vrwalk.gait.settings import GaitSettings, MarkerNames, PushOffSettings
from vrwalk.gait.tracker import Tracker
from vrwalk.values.person import Person


def share_wrong(recording, estimator):
    steps = [step for step in replay(recording, estimator).steps if not step.crossover]
    return score(steps, pelvis_of(recording)).speed_share


@pytest.mark.parametrize("name", ["crossover", "opensim-pair"])
def test_real_step_speeds_are_as_good_as_the_papers_and_the_correction_helps(data, name):
    recording = real(data, name)
    assert share_wrong(recording, "push-off") < 0.049
    assert share_wrong(recording, "push-off") < share_wrong(recording, "no-push-off")


@pytest.mark.parametrize(("estimator", "most"), [("two-segment", 0.049), ("leg-swing", 0.1)])
def test_the_comparison_estimators_work_at_ordinary_speed(data, estimator, most):
    assert share_wrong(real(data, "crossover"), estimator) < most


def test_the_correction_is_that_of_equations_1_and_2():
    recording = walk(duration_s=4).recording
    recording.markers.positions_m[:, :, 2] = 0.07
    person = Person(foot_length_m=0.25)
    off = GaitSettings(push_off=PushOffSettings(correction=False))
    lengths_m = [
        column(replay(recording, "push-off", person, each).steps, "step_length_m")
        for each in (GaitSettings(), off)
    ]
    assert lengths_m[1] == pytest.approx(0.605, abs=0.005)
    assert lengths_m[0] - lengths_m[1] == pytest.approx(0.07 * 0.28 / 0.96)


def test_a_raised_treadmill_does_not_lengthen_the_steps():
    recording = walk(duration_s=4).recording
    recording.markers.positions_m[:, :, 2] += 0.4
    lengths_m = column(replay(recording, "push-off").steps, "step_length_m")
    assert lengths_m == pytest.approx(0.615, abs=0.005)


@pytest.mark.parametrize(("is_zero", "expected_m"), [(True, 0.0), (False, -0.05)])
def test_a_foot_that_lands_behind_the_other_makes_no_step(is_zero, expected_m):
    recording = walk(speed=0.4, duration_s=5).recording
    recording.markers.positions_m[:, 0, 1] -= 0.27
    settings = GaitSettings(push_off=PushOffSettings(step_to_is_zero=is_zero))
    left = [s for s in replay(recording, "push-off", settings=settings).steps if s.foot == "left"]
    assert column(left, "step_length_m") == pytest.approx(expected_m, abs=0.005)


@pytest.mark.parametrize("loss", ["nan", "zeros", "frozen"])
@pytest.mark.parametrize("estimator", ["push-off", "leg-swing"])
def test_a_lost_marker_never_raises_the_speed(loss, estimator):
    clean = walk(duration_s=6, rate_hz=200).recording
    fastest_m_s = column(replay(clean, estimator).steps, "speed_m_s").max()
    noticed = 0
    for first in range(200, 310, 7):
        points_m = clean.markers.positions_m.copy()
        lost = {"nan": np.nan, "zeros": [0.0, -0.0, 0.0], "frozen": points_m[first, 0]}[loss]
        points_m[first : first + 50, 0] = lost
        result = replay(
            replace(clean, markers=replace(clean.markers, positions_m=points_m)), estimator
        )
        assert column(result.steps, "speed_m_s").max() <= fastest_m_s + 0.01
        noticed += any("lost" in note for note in result.notes)
    assert noticed > 5


def test_with_no_markers_at_all_the_speed_never_rises():
    recording = walk(speed=((2, 0.8), (4, 1.2)), belt=0.8, duration_s=6).recording
    tracker = Tracker("push-off", 65, 1000)
    _, steps = tracker.update(recording.forces, 0.8)
    assert column(steps, "speed_m_s").max() <= 0.8 + 1e-9
    assert tracker.notes


def test_the_feet_are_placed_for_the_virtual_walls():
    states = states_of(walk(duration_s=4).recording, "push-off")[20:]
    assert column(states, "rear_heel_y_m").min() == pytest.approx(-0.5, abs=0.06)
    assert column(states, "front_toe_y_m").max() == pytest.approx(0.57, abs=0.06)


@pytest.mark.parametrize(
    "name", ["LHEE", "L.Heel", "L_Heel", "LCAL", "Sato:LHEE", "heel_l", "Left Heel", "L_FCC"]
)
def test_the_usual_heel_names_are_known(name):
    assert find_foot(("RHEE", "LASI", name, "L.Toe.Tip"), "left", MarkerNames()) == (2, 3)


def test_other_names_can_be_mapped_and_a_wrong_one_is_refused():
    assert find_foot(("a", "左踵"), "left", MarkerNames(left_heel="左踵")).heel == 1
    with pytest.raises(InputError, match="--left-heel"):
        find_foot(("a", "左踵"), "left", MarkerNames())
    with pytest.raises(InputError, match="'b'"):
        find_foot(("a", "LHEE"), "left", MarkerNames(left_heel="b"))
