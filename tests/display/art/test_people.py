from itertools import combinations

import numpy as np
import pytest

from vrwalk.display.art.people import gaits
from vrwalk.display.art.people.cast import PACER, ROLES, look_for, passer_by
from vrwalk.display.art.people.face import paint_face
from vrwalk.display.art.people.skeleton import Joint, Pose, joint_matrices
from vrwalk.display.art.people.whole import person, proportions
from vrwalk.display.art.people.work import WORK
from vrwalk.market.street import SHOP_KINDS, STALL_KINDS

WALKERS = [PACER, *(passer_by(index, festive) for index in range(8) for festive in (False, True))]
EVERYBODY = [*map(look_for, ROLES), *WALKERS]


def posed(part, pose):
    places = np.column_stack([part.points, np.ones(len(part.points))])
    return np.einsum("nj,nk,jkl->nl", part.weights, places, joint_matrices(pose).reshape(-1, 4, 3))


def test_every_kind_of_shop_has_a_keeper_with_work_to_do():
    assert set(ROLES) == set(WORK) >= {*SHOP_KINDS, *STALL_KINDS}


def test_everybody_has_an_adults_height_and_is_over_six_heads_tall():
    for body, outfit in EVERYBODY:
        bare = PACER._replace(
            body=body._replace(hairdo="shaved"), outfit=outfit._replace(hat="none")
        )
        part = person(bare, [], 1)
        z = posed(part, Pose())[:, 2] * proportions(body)[2]
        face = z[part.uvs[:, 1] > 0.5]
        assert z.max() == pytest.approx(body.height_m, abs=0.02)
        assert 1.45 < z.max() < 1.85
        assert 6 < z.max() / np.ptp(face) < 8


def test_ages_span_adult_life_and_no_two_faces_or_outfits_are_alike():
    assert {look.body.years // 10 for look in EVERYBODY} == set(range(2, 9))
    assert len({look.outfit for look in EVERYBODY}) == len(EVERYBODY)
    faces = [np.asarray(paint_face(look.body)[0].convert("L"), int) for look in EVERYBODY]
    # Whatever their skin's colour.
    features = [face < 0.7 * np.median(face) for face in faces]
    assert min((a != b).sum() / (a | b).sum() for a, b in combinations(features, 2)) > 0.1


def test_a_second_shop_of_a_kind_has_another_keeper_in_the_same_clothes():
    for role in ROLES:
        looks = [look_for(role, earlier) for earlier in range(4)]
        assert len({look.body for look in looks}) == 4
        assert len({look.outfit for look in looks}) == 1


@pytest.mark.parametrize("role", ROLES)
def test_a_keepers_hands_are_busy_and_their_feet_are_on_the_ground(role):
    part = person(look_for(role), WORK[role].belongings, 0)
    points = np.array(
        [posed(part, WORK[role].pose(time_s)) for time_s in np.linspace(0, 3, 12) ** 2]
    )
    hands = part.weights[:, [Joint.LEFT_HAND, Joint.RIGHT_HAND]].any(axis=1)
    assert np.ptp(points[:, hands], axis=0).max() > 0.03
    for foot in (Joint.LEFT_FOOT, Joint.RIGHT_FOOT):
        assert np.abs(points[:, part.weights[:, foot] == 1, 2].min(axis=1)).max() < 0.005
    assert points[..., 2].min() > -0.03


@pytest.mark.parametrize("look", WALKERS[:5])
def test_a_walking_foot_neither_slides_nor_sinks_nor_do_both_leave_the_ground(look):
    phases = np.arange(0, 1, 0.02)
    matrices = np.array([joint_matrices(gaits.walking(look, phase, 1)) for phase in phases])
    left_foot = matrices.reshape(len(phases), -1, 4, 3)[:, Joint.LEFT_FOOT]
    heel, toe = (np.array((0.082, y_m, 0, 1)) @ left_foot for y_m in (0.06, -0.15))
    lowest = np.minimum(heel[:, 2], toe[:, 2])
    assert lowest.min() > -0.005
    assert np.minimum(lowest, np.roll(lowest, len(phases) // 2)).max() < 0.005
    on_street_m = toe[:, 1] - phases * gaits.stride_m(look)
    assert np.ptp(on_street_m[(phases > 0.1) & (phases < 0.6)]) < 0.005
