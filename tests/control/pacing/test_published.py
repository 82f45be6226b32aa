import pytest
from msgspec.structs import astuple

from tests.support.states import LEFT_STANCE, state
from vrwalk.control.pacing.published import CaneteLaw, DongLaw, SongLaw
from vrwalk.control.pacing.settings import CaneteSettings, DongSettings, SongSettings
from vrwalk.values.belt import BeltCommand, BeltLimits
from vrwalk.values.walker import Step


def landing(speed_m_s, position_m=0.0, crossover=False):
    step = Step(1.0, "left", 0.5, 0.6, speed_m_s, position_m, crossover, belt_speed_m_s=1.0)
    return state(belt_speed_m_s=1.0, landed=step)


def canete(frames, **switches):
    law = CaneteLaw(CaneteSettings(**switches), BeltLimits())
    return [command for frame in frames if (command := law.advance(frame, 0.0))]


def test_songs_equations_act_once_a_step():
    law = SongLaw(SongSettings())
    assert law.advance(state(belt_speed_m_s=1.0), 0.1) is None
    # 1 + 0.25 × 0.2 + 0.1 × (0.3 − 0.1), in half a second
    assert astuple(law.advance(landing(1.2, 0.3), 0.1)) == pytest.approx((1.07, 0.14))


def test_dongs_belt_takes_the_estimate_wherever_the_walker_is():
    command = DongLaw(DongSettings()).advance(landing(1.2, 0.3), 0.0)
    assert astuple(command) == pytest.approx((1.2, 0.4))


def test_canete_takes_small_changes_hardest():
    assert canete([landing(1.2), landing(1.4)]) == [BeltCommand(1.2, 7), BeltCommand(1.4, 2)]
    assert canete([landing(1.2)], two_accelerations=False) == [BeltCommand(1.2, 2)]


@pytest.mark.parametrize(
    ("switch", "frames"),
    [
        ("halt_on_flight", [state(belt_speed_m_s=1.0, left_load=0.0, right_load=0.0)]),
        ("halt_on_double_stance", [state(belt_speed_m_s=1.0)] * 50),
    ],
)
def test_canete_halts_in_four_seconds(switch, frames):
    assert canete(frames) == [BeltCommand(0.0, 0.25)]
    assert canete(frames, **{switch: False}) == []


def test_canete_allows_a_slow_walker_a_longer_double_stance():
    assert canete([state(belt_speed_m_s=0.4)] * 55) == []


def test_canete_keeps_the_speed_through_a_crossover():
    frames = [landing(0.2, crossover=True), *[state(belt_speed_m_s=1.0)] * 50]
    assert canete(frames) == []
    assert [command.speed_m_s for command in canete(frames, ignore_crossovers=False)] == [0.2, 0]


@pytest.mark.parametrize(
    ("feet", "speed_m_s"),
    [
        ({"rear_heel_y_m": -0.76, "front_toe_y_m": 0.0}, 0.8),
        ({"rear_heel_y_m": 0.0, "front_toe_y_m": 0.73}, 1.1),
        ({"cop_y_m": -0.7}, 0.8),
    ],
)
def test_canetes_walls_change_only_the_next_step(feet, speed_m_s):
    frames = [state(**feet, **LEFT_STANCE), landing(1.0), landing(1.0)]
    assert [command.speed_m_s for command in canete(frames)] == [speed_m_s, 1.0]
    assert [command.speed_m_s for command in canete(frames, virtual_walls=False)] == [1.0, 1.0]
