"""Opens a lab's file or a walk's folder, for `replay` and `calibrate`."""

from dataclasses import dataclass, replace
from pathlib import Path

from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.formats.recording import load_recording
from vrwalk.gait.settings import GaitSettings
from vrwalk.presets.toml_file import check_settings
from vrwalk.records.reader import WalkRecord, is_walk
from vrwalk.values.person import Person
from vrwalk.values.recording import Recording


@dataclass(frozen=True)
class ReplayInput:
    """A walk brings the settings that it was made with."""

    recording: Recording
    estimator: str
    person: Person
    settings: GaitSettings


def open_replay_input(path: Path, options: ReadOptions) -> ReplayInput:
    if not (is_walk(path) or path.is_dir()):
        return ReplayInput(load_recording(path, options), "kalman", Person(), GaitSettings())
    with WalkRecord(path) as record:
        if options != ReadOptions(mass_kg=options.mass_kg):
            raise InputError(
                f"{path} is a walk, which holds its own belt speed, axes and markers: leave out "
                "the options that describe a lab's file."
            )
        recording, saved = record.recording(), record.settings
    return ReplayInput(
        replace(recording, mass_kg=options.mass_kg or recording.mass_kg),
        saved.get("estimator", "kalman"),
        check_settings(saved.get("person", {}), Person, str(path)),
        check_settings(saved.get("gait", {}), GaitSettings, str(path)),
    )
