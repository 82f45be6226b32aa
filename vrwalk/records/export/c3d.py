"""A walk as a C3D file: two type-2 plates, the belt's speed, any markers, and gait events."""

import math
from pathlib import Path

import numpy as np

from vrwalk import __version__
from vrwalk.formats.c3d.writer import Value, write_c3d
from vrwalk.formats.clock import sample_rate_hz
from vrwalk.formats.recording import require_belt_speed
from vrwalk.gait.replay import replay
from vrwalk.records.export.signals import measured_part, unbroken_pressure_m
from vrwalk.records.reader import WalkRecord
from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_X, LEFT, RIGHT, TIME, Floats, Markers

_USUAL_FRAME_RATE_HZ = 100.0
_MOST_EVENTS = 4000  # the parameter section cannot pass 255 blocks
_MM = 1000.0
_PLATE_WIDTH_MM, _USUAL_LENGTH_M = 500.0, 1.8
# A plate's z points down. With its y forward, its x points left.
_PLATE_AXES = np.array([-1.0, 1.0, -1.0])
_ICONS = {"Foot Strike": 1, "Foot Off": 2}
_GENERAL_EVENTS = {"started": "Start", "phase": "Phase", "protective_stop": "Stop", "ended": "End"}


def export_c3d(record: WalkRecord, folder: Path) -> list[str]:
    recording = measured_part(record)
    markers = (
        recording.markers if recording.markers and len(recording.markers.times_s) > 1 else None
    )
    wanted_hz = sample_rate_hz(markers.times_s) if markers else _USUAL_FRAME_RATE_HZ
    per_frame = max(round(recording.rate_hz / wanted_hz), 1)
    start_s, end_s = recording.forces[[0, -1], TIME]
    frames = max(math.ceil((round((end_s - start_s) * recording.rate_hz) + 1) / per_frame), 2)
    times_s = start_s + np.arange(frames * per_frame) / recording.rate_hz
    events = _events(record, recording)
    length_m = record.settings.get("rig", {}).get("belt", {}).get("length_m", _USUAL_LENGTH_M)
    corners_mm = _corners_mm(length_m * _MM)
    plates = (
        ("Both feet",) * 2 if record.has_single_plate(recording) else ("Left plate", "Right plate")
    )
    parameters: dict[str, Value] = {
        "POINT:LABELS": list(markers.names) if markers else [],
        "POINT:DESCRIPTIONS": [],
        "POINT:UNITS": "mm",
        "POINT:X_SCREEN": "+Y",
        "POINT:Y_SCREEN": "+Z",
        "ANALOG:LABELS": [*(f"{q}{a}{n}" for n in "12" for q in "FM" for a in "xyz"), "BeltSpeed"],
        "ANALOG:DESCRIPTIONS": [plate for plate in plates for _ in range(6)] + ["Measured"],
        "ANALOG:UNITS": (["N"] * 3 + ["Nmm"] * 3) * 2 + ["m/s"],
        "FORCE_PLATFORM:USED": 2,
        "FORCE_PLATFORM:TYPE": np.array([2, 2]),
        "FORCE_PLATFORM:ZERO": np.array([0, 0]),
        "FORCE_PLATFORM:CORNERS": corners_mm,
        "FORCE_PLATFORM:ORIGIN": np.zeros((2, 3)),
        "FORCE_PLATFORM:CHANNEL": np.arange(1, 13).reshape(2, 6),
        "PROCESSING:Bodymass": float(recording.mass_kg or 0.0),
        "MANUFACTURER:SOFTWARE": f"vrwalk {__version__}",
        "VRWALK:AXES": ["+Y", "+Z"],
        "VRWALK:START_S": repr(float(start_s)),
        **_event_parameters(events[:_MOST_EVENTS], start_s),
    }
    write_c3d(
        folder / "walk.c3d",
        parameters,
        recording.rate_hz / per_frame,
        _points_mm(markers, times_s[::per_frame]),
        _analog(recording, times_s, corners_mm.mean(axis=1)).reshape(frames, per_frame, -1),
    )
    if len(events) <= _MOST_EVENTS:
        return []
    return [
        f"C3D has room for {_MOST_EVENTS:,} events, so those from {events[_MOST_EVENTS][0]:.0f} s "
        "on are left out; --format csv has every step."
    ]


def _corners_mm(length_mm: float) -> Floats:
    quadrants = np.array([[1, 1, 0], [-1, 1, 0], [-1, -1, 0], [1, -1, 0]]) * _PLATE_AXES
    around = quadrants * [_PLATE_WIDTH_MM / 2, length_mm / 2, 0]
    return np.array([around + np.array([side * _PLATE_WIDTH_MM / 2, 0, 0]) for side in (-1, 1)])


def _analog(recording: Recording, times_s: Floats, centres_mm: Floats) -> Floats:
    """C3D has no timestamps, so samples that came unevenly are put on an even clock."""
    columns = []
    for at, centre_mm in zip((LEFT, RIGHT), centres_mm, strict=True):
        force = recording.forces[:, at : at + COP_X]
        moment = np.cross(unbroken_pressure_m(recording.forces, at) * _MM - centre_mm, force)
        columns += [*(force * _PLATE_AXES).T, *(moment * _PLATE_AXES).T]
    columns.append(require_belt_speed(recording))
    return np.column_stack([np.interp(times_s, recording.forces[:, TIME], own) for own in columns])


def _points_mm(markers: Markers | None, times_s: Floats) -> Floats:
    if markers is None:
        return np.empty((len(times_s), 0, 3))
    tracks = markers.positions_m.reshape(len(markers.times_s), -1).T
    resampled = [np.interp(times_s, markers.times_s, own, np.nan, np.nan) for own in tracks]
    return np.transpose(resampled).reshape(len(times_s), -1, 3) * _MM


def _events(record: WalkRecord, recording: Recording) -> list[tuple[float, str, str]]:
    """Heel strikes as they were found live. Toe-offs are not recorded, so are found again."""
    events = [(step.time_s, step.foot.title(), "Foot Strike") for step in record.steps()]
    events += [
        (contact.toe_off_s, contact.foot.title(), "Foot Off")
        for contact in replay(recording).contacts
    ]
    events += [
        (event.time_s, "General", _GENERAL_EVENTS[event.kind])
        for event in record.events()
        if event.kind in _GENERAL_EVENTS
    ]
    return sorted(event for event in events if math.isfinite(event[0]))


def _event_parameters(events: list[tuple[float, str, str]], start_s: float) -> dict[str, Value]:
    elapsed_s = np.maximum([time_s - start_s for time_s, _, _ in events], 0.0)
    return {
        "EVENT:USED": len(events),
        "EVENT:CONTEXTS": [context for _, context, _ in events],
        "EVENT:LABELS": [label for _, _, label in events],
        "EVENT:DESCRIPTIONS": [""] * len(events),
        "EVENT:SUBJECTS": [""] * len(events),
        "EVENT:TIMES": np.column_stack(np.divmod(elapsed_s, 60.0)),  # minutes and seconds
        "EVENT:ICON_IDS": np.array([_ICONS.get(label, 0) for _, _, label in events], np.int64),
    }
