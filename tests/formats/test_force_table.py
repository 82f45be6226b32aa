import numpy as np
import pytest

from tests.support.lab_walk import assert_same_forces, force_table_text, lab_walk, saved
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording, require_belt_speed
from vrwalk.values.signals import COP_X, COP_Y, FX, FY, FZ, LEFT, RIGHT, TIME

CLEAN = lab_walk().forces


def both(*channels):
    return [at + channel for at in (LEFT, RIGHT) for channel in channels]


def scaled(columns, factor):
    forces = CLEAN.copy()
    forces[:, columns] *= factor
    return forces


@pytest.fixture
def load(tmp_path):
    def load(forces, extra=None, **options):
        path = saved(tmp_path, force_table_text(forces, **extra or {}), "forces.csv")
        return load_recording(path, ReadOptions(**options))

    return load


def test_a_table_reads_back_zeroed_with_its_own_times_and_origin(load):
    forces = CLEAN + np.array([100, 0, 6, 0, 0, 2.5, 0, 0, -30, 0, 2.5])
    forces[forces[:, RIGHT + FZ] < 20, RIGHT + COP_X :] = np.nan
    recording = load(forces, {"belt_speed_m_s": CLEAN[:, TIME] / 4, "emg": CLEAN[:, 1]})
    assert_same_forces(recording.forces, forces - np.array([0, 0, 6, 0, 0, 0, 0, 0, -30, 0, 0]))
    assert_same_forces(recording.belt_speed_m_s, CLEAN[:, TIME] / 4)
    assert (recording.rate_hz, recording.overground, *recording.channels) == (100, False, "emg")


def test_a_spreadsheets_copy_in_a_japanese_folder_reads_the_same(tmp_path):
    (folder := tmp_path / "歩行 データ" / "山田 é").mkdir(parents=True)
    text = force_table_text(CLEAN).replace(",", ";").replace(".", ",").upper()
    text = "山田さん 1回目;;;\n;;;\n" + text.replace("\n", "\r\n") + ";;;\r\n"
    assert_same_forces(load_recording(saved(folder, text, "力.csv", "cp932")).forces, CLEAN)


@pytest.mark.parametrize("noise_n", [0, 2])
def test_an_unloaded_plates_wild_centre_of_pressure_is_absent(load, noise_n):
    random, forces = np.random.default_rng(0), CLEAN.copy()
    for at in (LEFT, RIGHT):
        swing = forces[:, at + FZ] == 0
        forces[swing, at + FZ] = random.uniform(-noise_n, noise_n, swing.sum())
        forces[swing, at + COP_X : at + 5] = random.standard_cauchy((swing.sum(), 2)) * 100
    assert_same_forces(load(forces).forces[:, both(COP_X, COP_Y)], CLEAN[:, both(COP_X, COP_Y)])


def test_a_burst_of_frames_with_one_timestamp_is_spread_over_the_gap_before_it(load):
    forces = CLEAN.copy()
    forces[200:210, TIME] = forces[209, TIME]
    recording = load(forces, {"frame": np.arange(len(forces))})
    assert_same_forces(recording.forces, CLEAN)


def test_a_clock_written_with_too_few_decimals_is_made_even(load):
    forces = lab_walk(rate_hz=1000.0).forces.copy()
    forces[:, TIME] = forces[:, TIME].round(2)
    recording = load(forces)
    assert recording.rate_hz == 1000
    assert_same_forces(recording.forces[:, TIME], lab_walk(rate_hz=1000.0).times_s, 0.002)


def test_rows_written_twice_are_read_once(load):
    assert_same_forces(load(np.insert(CLEAN, [50, 90], CLEAN[[50, 90]], axis=0)).forces, CLEAN)


def test_missing_forces_are_bridged_when_brief_and_left_out_when_long(load):
    forces = CLEAN.copy()
    forces[10:12, 1:] = forces[125:145, 1:] = np.nan
    recording = load(forces)
    assert_same_forces(recording.forces, np.delete(CLEAN, np.s_[125:145], axis=0))
    assert "Left out 20 rows" in " ".join(recording.notes)


@pytest.mark.parametrize(
    ("forces", "words"),
    [
        (scaled(both(FY, COP_Y), -1), "fore-aft axis is reversed.*--forward -y"),
        (scaled(both(FY), -1), "push off before they brake"),
        (scaled(both(COP_Y), -1), "fore-aft axis is reversed"),
        (CLEAN[:, [0, 2, 1, 3, 5, 4, 7, 6, 8, 10, 9]], "faces along x"),
        (scaled(both(FX, FY, FZ), -1), "vertical forces are negative"),
        (scaled(both(FX, FY, FZ), 0.001), "no person's weight.*volts"),
        (scaled(both(FX, FY, FZ), 10), "no person's weight"),
        (scaled(both(COP_X, COP_Y), 1000), "--units"),
        (scaled(both(COP_X, COP_Y), np.nan), "centre of pressure is missing"),
        (scaled([TIME], 1000), "times in seconds"),
        (np.vstack([CLEAN, CLEAN]), "time runs backward"),
    ],
)
def test_a_table_that_breaks_the_layouts_rules_is_refused(load, forces, words):
    with pytest.raises(InputError, match=rf"forces\.csv.*{words}"):
        load(forces)


@pytest.mark.parametrize(
    ("forces", "options"),
    [
        (scaled(both(FY, COP_Y), -1), {"forward": "-y"}),
        (scaled(both(FY), -1), {"forward": "+y"}),
        (scaled(both(FX, FY, FZ), -1), {"up": "+z"}),
        (scaled(both(COP_X, COP_Y), 1000), {"length_unit": "mm"}),
        (CLEAN[:, [0, *range(RIGHT, 11), *range(LEFT, RIGHT)]], {"left_plate": 2}),
    ],
)
def test_the_option_that_a_refusal_names_settles_it(load, forces, options):
    assert_same_forces(load(forces, **options).forces, CLEAN)


def test_a_shuffle_too_slow_to_show_its_direction_is_not_refused(load):
    forces = lab_walk(10.0, speed_m_s=0.1, step_s=0.7).forces
    assert_same_forces(load(forces).forces, forces)


def test_an_unknown_belt_speed_is_asked_for(load):
    with pytest.raises(InputError, match="--belt-speed"):
        require_belt_speed(load(CLEAN))
    assert set(require_belt_speed(load(CLEAN, belt_speed_m_s=0.8))) == {0.8}


def test_a_belt_log_gives_the_newest_speed_at_each_sample(load, tmp_path):
    log = saved(tmp_path, "0.0,0.5\n1.995,0.9\n", "belt.csv")
    assert load(CLEAN, belt_file=log).belt_speed_m_s.tolist() == [0.5] * 200 + [0.9] * 200


@pytest.mark.parametrize(
    "options",
    [
        {"belt_speed_m_s": float("nan")},
        {"belt_speed_m_s": -1},
        {"mass_kg": 0},
        {"forward": "north"},
        {"forward": "x", "up": "-X"},
        {"length_unit": "feet"},
        {"left_plate": 0},
    ],
)
def test_an_impossible_option_is_refused(options):
    with pytest.raises(InputError, match=r"^--"):
        ReadOptions(**options)
