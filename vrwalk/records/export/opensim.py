"""A walk as OpenSim's inverse kinematics and inverse dynamics tools take it."""

from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from vrwalk.formats.clock import sample_rate_hz
from vrwalk.formats.preprocessing.level import combined
from vrwalk.formats.recording import require_belt_speed
from vrwalk.formats.spreadsheet import write_number_rows
from vrwalk.records.export.signals import measured_part, rounded, unbroken_pressure_m
from vrwalk.records.reader import WalkRecord
from vrwalk.values.recording import Recording
from vrwalk.values.signals import LEFT, RIGHT, TIME, Markers

_FORCES, _MARKERS, _LOADS = "forces.mot", "markers.trc", "external_loads.xml"
_PLATES = {"r": RIGHT, "l": LEFT}
_OPENSIM_ORDER = [1, 2, 0]  # its X is forward, Y up and Z right


def export_opensim(record: WalkRecord, folder: Path) -> list[str]:
    recording, notes = measured_part(record), []
    if record.has_single_plate(recording):
        forces = recording.forces.copy()
        forces[:, LEFT:RIGHT] = combined([forces[:, LEFT:RIGHT], forces[:, RIGHT:]])
        _write_forces(folder / _FORCES, replace(recording, forces=forces), {"both": LEFT})
        notes.append(
            f"Both feet shared one plate, so {_FORCES} holds their sum as ground_force_both, and "
            f"there is no {_LOADS}: share the load between the feet before inverse dynamics."
        )
    else:
        _write_forces(folder / _FORCES, recording, _PLATES)
        _write_external_loads(folder / _LOADS)
    if recording.markers is None or len(recording.markers.times_s) < 2:
        return [*notes, f"The walk has no markers, so there is no {_MARKERS}."]
    _write_markers(folder / _MARKERS, recording.markers)
    return notes


def _write_forces(path: Path, recording: Recording, plates: dict[str, int]) -> None:
    times_s = recording.forces[:, TIME]
    names, columns = ["time"], [times_s[:, None]]
    for side, at in plates.items():
        plate = recording.forces[:, at : at + 5]
        names += [f"ground_force_{side}_{kind}{axis}" for kind in "vp" for axis in "xyz"]
        names += [f"ground_torque_{side}_{axis}" for axis in "xyz"]
        point = unbroken_pressure_m(recording.forces, at)
        columns += [plate[:, _OPENSIM_ORDER], point[:, _OPENSIM_ORDER], np.zeros((len(plate), 3))]
    names.append("belt_speed_m_s")
    rows = np.column_stack([*columns, require_belt_speed(recording)])
    header = (
        f"{path.name}\nversion=1\nnRows={len(rows)}\nnColumns={len(names)}\ninDegrees=no\n"
        f"forward_axis=+x\nup_axis=+y\nmass_kg={recording.mass_kg}\nendheader\n"
    )
    with path.open("wb") as file:
        file.write((header + "\t".join(names) + "\n").encode())
        write_number_rows(file, rounded(rows), b"\t")


def _write_markers(path: Path, markers: Markers) -> None:
    frames, count = markers.positions_m.shape[:2]
    rate = f"{sample_rate_hz(markers.times_s):g}"
    names = ["_".join(name.split()) for name in markers.names]
    header = [
        f"PathFileType\t4\t(X/Y/Z)\t{path.name}",
        "DataRate\tCameraRate\tNumFrames\tNumMarkers\tUnits\tOrigDataRate\tOrigDataStartFrame\t"
        "OrigNumFrames",
        f"{rate}\t{rate}\t{frames}\t{count}\tm\t{rate}\t1\t{frames}",
        "Frame#\tTime\t" + "\t".join(f"{name}\t\t" for name in names),
        "\t\t" + "\t".join(f"{axis}{n + 1}" for n in range(count) for axis in "XYZ"),
        "\n",
    ]
    positions_m = markers.positions_m[..., _OPENSIM_ORDER].reshape(frames, -1)
    rows = rounded(np.column_stack([markers.times_s, positions_m]))
    with path.open("wb") as file:
        file.write("\n".join(header).encode())
        for frame in range(frames):
            file.write(b"%d\t" % (frame + 1))
            write_number_rows(file, rows[frame : frame + 1], b"\t", b"NaN")


def _write_external_loads(path: Path) -> None:
    document = ElementTree.Element("OpenSimDocument", Version="40000")
    loads = ElementTree.SubElement(document, "ExternalLoads", name="treadmill")
    objects = ElementTree.SubElement(loads, "objects")
    for side in _PLATES:
        force = ElementTree.SubElement(objects, "ExternalForce", name=f"belt_{side}")
        for tag, text in (
            ("applied_to_body", f"calcn_{side}"),
            ("force_expressed_in_body", "ground"),
            ("point_expressed_in_body", "ground"),
            ("force_identifier", f"ground_force_{side}_v"),
            ("point_identifier", f"ground_force_{side}_p"),
            ("torque_identifier", f"ground_torque_{side}_"),
        ):
            ElementTree.SubElement(force, tag).text = text
    ElementTree.SubElement(loads, "groups")
    ElementTree.SubElement(loads, "datafile").text = _FORCES
    ElementTree.indent(document)
    ElementTree.ElementTree(document).write(path, encoding="UTF-8", xml_declaration=True)
