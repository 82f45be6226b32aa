"""A stated unit is converted, or refused by name, whichever reader meets it."""

import numpy as np
import pytest

from tests.support.lab_walk import (
    OURS,
    assert_same_forces,
    force_table_text,
    lab_walk,
    lines_of,
    mot_text,
    saved,
    trc_text,
)
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording
from vrwalk.formats.units import size_in_si, split_unit

WALK = lab_walk()
TABLE = force_table_text(WALK.forces)
KM_H, MPH = 1 / 3.6, 0.44704


@pytest.mark.parametrize(
    ("quantity", "size", "headings"),
    [
        ("speed", KM_H, "v_kmh|v (kph)|v [km/h]|v_km_h|vKmh|V KM/HR|v（km/時）|v in km per hour"),
        ("speed", MPH, "v_mph|v (mi/h)|v (miles per hour)"),
        ("speed", 1, "v_m_s|v (m/s)|v (m·s⁻¹)|v_mps|v, m/sec"),
        ("speed", 1 / 60, "v (m/min)|v_m_per_min"),
        ("time", 1e-3, "v_ms|v (msec)|v in milliseconds|v[ミリ秒]"),
        ("time", 1e-6, "v (µs)|v (μs)|v_us"),
        ("force", 4.4482216, "v_lbf|v (lbs)"),
        ("length", 0.0254, "v (in)|v_inches"),
        ("moment", 1e-3, "v (N.mm)|v_Nmm|v [N*mm]"),
        ("acceleration", 1, "v (m/s²)|v_m_s2|v (m/s^2)|v (m s-2)|v (m/s/s)"),
        ("rotation", np.pi / 180, "v (°/s)|v_dps|v_deg_s|v (degrees/sec)"),
    ],
)
def test_each_spelling_of_a_unit_is_read_alike(quantity, size, headings):
    for heading in headings.split("|"):
        name, unit = split_unit(heading, quantity)
        assert (name.lower(), size_in_si(unit, quantity)) == ("v", pytest.approx(size)), heading


def with_belt_file(folder, header, speed):
    log = saved(folder, f"{header}\n0,{speed}\n4,{speed}\n", "belt.csv")
    return load_recording(saved(folder, TABLE), ReadOptions(belt_file=log)).belt_speed_m_s


@pytest.mark.parametrize(
    ("header", "size"),
    [
        ("time_s,speed_kmh", KM_H),
        ("time,speed (kph)", KM_H),
        ("time,SPEEDMPH", MPH),
        ("time,mph", MPH),
        ("time,speed\ns,km/h", KM_H),
        ("Zeit (s),Geschwindigkeit (km/h)", KM_H),
        ("time,belt_speed_cm_s", 0.01),
        ("time,speed", 1),
    ],
)
def test_a_belt_file_is_converted(tmp_path, header, size):
    assert with_belt_file(tmp_path, header, 1 / size) == pytest.approx(1)


@pytest.mark.parametrize("heading", ["speed (rpm)", "speed_knots", "belt_speed_furlongs"])
def test_a_belt_file_in_an_unknown_unit_is_refused_by_name(tmp_path, heading):
    with pytest.raises(InputError, match=r"is in '(rpm|knots|furlongs)'"):
        with_belt_file(tmp_path, f"time,{heading}", 1)


@pytest.mark.parametrize(
    "heading", ["belt_speed_km_h", "Belt velocity (km/h)", "TreadmillSpeed[kph]"]
)
def test_a_files_own_belt_column_is_converted(tmp_path, heading):
    text = force_table_text(WALK.forces, **{heading: np.full(400, 3.6)})
    assert load_recording(saved(tmp_path, text)).belt_speed_m_s == pytest.approx(1)


@pytest.mark.parametrize("heading", ["BeltSpeed (V)", "belt_speed_target"])
def test_a_files_own_belt_column_that_cannot_be_used_is_named(tmp_path, heading):
    recording = load_recording(
        saved(tmp_path, force_table_text(WALK.forces, **{heading: np.ones(400)}))
    )
    assert recording.belt_speed_m_s is None
    assert "is not taken for the belt's speed" in " ".join(recording.notes)


@pytest.mark.parametrize(
    ("force", "newtons", "length", "metres"),
    [(" (kN)", 1000, " (cm)", 0.01), ("_lbf", 4.4482216, "_in", 0.0254), ("[kgf]", 9.80665, "", 1)],
)
def test_a_plates_columns_are_converted(tmp_path, force, newtons, length, metres):
    names = [
        f"{q}{a}{n}{u}" for n in "12" for q, u in (("F", force), ("COP", length)) for a in "xyz"
    ]
    parts = [part for f, p in WALK.plates() for part in (f / newtons, p / metres)]
    rows = lines_of(np.column_stack([WALK.times_s * 1000, *parts]))
    text = "\t".join(["time_msec", *names]) + "\n" + rows
    assert_same_forces(load_recording(saved(tmp_path, text)).forces, WALK.forces)


def test_a_force_table_whose_headings_state_other_units_is_converted(tmp_path):
    forces = WALK.forces / [1e-3, 1, 1, 1000, 1, 1e-3, 1, 1, 1000, 1, 1e-3]
    text = force_table_text(forces).replace("time_s", "time_ms").replace("fz_n", "fz_kn")
    recording = load_recording(saved(tmp_path, text.replace("cop_y_m", "cop_y_mm")))
    assert_same_forces(recording.forces, WALK.forces)


@pytest.mark.parametrize("unit", ["%BW", "V", "N/kg"])
def test_forces_that_cannot_be_converted_are_refused_by_name(tmp_path, unit):
    text = mot_text(WALK.times_s, WALK.plates())
    for axis in "xyz":
        text = text.replace(f"_v{axis}", f"_v{axis} ({unit})")
    with pytest.raises(InputError, match=f"is in '{unit}'"):
        load_recording(saved(tmp_path, text))


def test_markers_in_inches_are_converted(tmp_path):
    markers = saved(tmp_path, trc_text(WALK.times_s, WALK.markers_m / 0.0254, "inches"), "a.trc")
    recording = load_recording(saved(tmp_path, TABLE), ReadOptions(markers=markers))
    assert_same_forces(recording.markers.positions_m, WALK.markers_m @ OURS)
