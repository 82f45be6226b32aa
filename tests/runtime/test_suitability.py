import pytest

from tests.support.rigs import VERTICAL_ONLY
from vrwalk.errors import InputError
from vrwalk.runtime.plan import WalkOptions, plan_walk

PLATES_ALONE = '[belt]\ndriver = "simulated"\n[forces]\nsource = "zmq"\nsingle_plate = true\n'


@pytest.fixture
def planned(tmp_path):
    def plan(rig, **choices):
        if "[belt]" in rig:
            (tmp_path / "rig.toml").write_text(rig, encoding="utf-8")
            rig = str(tmp_path / "rig.toml")
        return plan_walk(WalkOptions(rig, **choices))

    return plan


@pytest.mark.parametrize(
    ("rig", "choices", "words"),
    [
        ("single-plate-lsl", {}, "step cannot be confirmed.*fixed-pace"),
        ("single-plate-lsl", {"protocol": "intervals"}, "fixed-pace"),
        (VERTICAL_ONLY, {"estimator": "kalman-song"}, "kalman-song needs the fore-aft force"),
        (VERTICAL_ONLY, {"estimator": "force-ratio"}, "force-ratio needs the fore-aft force"),
        (VERTICAL_ONLY, {"estimator": "push-off"}, r"needs \[markers\]"),
        (VERTICAL_ONLY, {"protocol": "calibration"}, "needs the fore-aft force"),
        ("single-plate-lsl", {"protocol": "puddles"}, "a force plate under each foot"),
        ("manual", {"protocol": "stepping-stones"}, "a force plate under each foot"),
        ("keyboard", {"protocol": "crossing"}, "a force plate under each foot"),
        ("simulated", {"protocol": "crossing", "street": "temple"}, "'temple' has no crossing"),
        ("home-treadmill", {"protocol": "fixed-pace"}, "add set_speed = true"),
        ("foot-pod", {"protocol": "fixed-pace"}, r"own panel: choose .* no fixed phase\.$"),
    ],
)
def test_what_a_rig_cannot_do_is_refused_with_advice_that_fits(planned, rig, choices, words):
    with pytest.raises(InputError, match=words):
        planned(rig, **choices)


def test_only_a_belt_that_we_really_command_needs_confirming(planned):
    motors = ["bertec-zmq", "trackmaster", "home-treadmill"]
    others = ["simulated", "keyboard", "foot-pod", PLATES_ALONE]
    assert [rig for rig in motors + others if planned(rig).control.moves_a_motor] == motors
    for rig in [*motors, "single-plate-lsl"]:
        assert not plan_walk(WalkOptions(rig), always_simulated=True).control.moves_a_motor
