import pytest

from benchmarks.recordings import FOUR_SEGMENTS, FOUR_SPEEDS
from tests.support.gait_checks import write_force_table
from tests.support.sketch_walker import walk
from vrwalk.presets.toml_file import load_toml
from vrwalk.values.person import Person


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("speeds")
    return [
        write_force_table(
            walk(speed=speed, rate_hz=100, noise_n=2).recording, folder / f"{speed}.csv", belt=False
        )
        for speed in (0.6, 1.2)
    ]


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_segments_of_one_file_are_fitted_and_the_rest_of_the_person_is_kept(vrwalk, data, tmp_path):
    person = tmp_path / "山田.toml"
    person.write_text('code = "P7"  # 火曜日\nmax_speed_m_s = 1.1\n', encoding="utf-8-sig")
    segments = [f"--segment={start}-{end}:{speed}" for start, end, speed in FOUR_SEGMENTS]
    outcome = vrwalk("calibrate", data / FOUR_SPEEDS, *segments, "--person", person)
    assert outcome.status == 0
    assert all(word in outcome.out for word in ("linear", "cubic", "quartic", "R² 0.9"))
    assert (tmp_path / "calibration.png").read_bytes().startswith(b"\x89PNG")
    saved = load_toml(person, Person)
    assert (saved.code, saved.max_speed_m_s) == ("P7", 1.1)
    assert saved.force_ratio.left.slope_s_m == pytest.approx(0.17, abs=0.02)
    assert "# 火曜日" in person.read_text(encoding="utf-8")


def test_a_calibration_from_two_files_is_used_by_replay_and_can_be_redone(vrwalk, files, tmp_path):
    person = tmp_path / "new.toml"
    for slow, fast in ((0.4, 0.8), (0.6, 1.2)):
        speeds = ("--speed", slow, "--speed", fast)
        assert vrwalk("calibrate", *files, *speeds, "--person", person).status == 0
    replayed = vrwalk("replay", files[1], "--estimator", "force-ratio", "--person", person).out
    assert "default line" not in replayed
    assert float(replayed.split("Speed")[1].split()[0]) == pytest.approx(1.2, abs=0.03)


def test_a_files_own_belt_speed_is_enough(vrwalk, tmp_path):
    made = walk(speed=((10, 0.6), (12, 1.2)), duration_s=22, rate_hz=100, noise_n=2)
    outcome = vrwalk("calibrate", write_force_table(made.recording, tmp_path / "ramp.csv"))
    assert outcome.status == 0
    assert float(outcome.out.split(": R² ")[1][:5]) > 0.95


@pytest.mark.parametrize(
    ("count", "options", "reason"),
    [
        (2, ["--speed", 1.2, "--speed", 0.6], "does not rise"),
        (2, ["--speed", 0.6], "once for each"),
        (2, ["--speed", 2.2, "--speed", 4.3], "m/s"),
        (2, ["--segment", "1-5:1"], "one file"),
        (1, [], "--segment"),
        (1, ["--speed", 0.6], "all near"),
        (1, ["--segment", "9-5:1"], "41-68:1.2"),
        (1, ["--segment", "1-6:1", "--segment", "5-9:0.5"], "overlap"),
        (1, ["--segment", "50-60:1"], "no segment"),
    ],
)
def test_a_refusal_gives_its_reason_and_saves_nothing(
    vrwalk, files, tmp_path, count, options, reason
):
    outcome = vrwalk("calibrate", *files[:count], *options, "--person", tmp_path / "p.toml")
    assert outcome.status == 2
    assert reason in outcome.err
    assert not (tmp_path / "p.toml").exists()


def test_a_file_that_is_not_a_persons_is_left_alone(vrwalk, files, tmp_path):
    rig = tmp_path / "rig.toml"
    rig.write_text('[belt]\ndriver = "bertec"\n', encoding="utf-8")
    assert vrwalk("calibrate", *files, "--speed", 0.6, "--speed", 1.2, "--person", rig).status == 2
    assert rig.read_text(encoding="utf-8") == '[belt]\ndriver = "bertec"\n'
