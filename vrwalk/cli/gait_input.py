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
class Source:
    """A walk brings the settings that it was made with."""

    recording: Recording
    estimator: str
    person: Person
    settings: GaitSettings


def open_source(path: Path, options: ReadOptions) -> Source:
    if not (is_walk(path) or path.is_dir()):
        return Source(load_recording(path, options), "kalman", Person(), GaitSettings())
    with WalkRecord(path) as record:
        if options != ReadOptions(mass_kg=options.mass_kg):
            raise InputError(
                f"{path} is a walk, which holds its own belt speed, axes and markers: leave out "
                "the options that describe a lab's file."
            )
        recording, saved = record.recording(), record.settings
    return Source(
        replace(recording, mass_kg=options.mass_kg or recording.mass_kg),
        saved.get("estimator", "kalman"),
        check_settings(saved.get("person", {}), Person, str(path)),
        check_settings(saved.get("gait", {}), GaitSettings, str(path)),
    )


def refuse_overwriting(output: Path | None, *inputs: Path | None) -> None:
    for source in inputs:
        if output and source and output.exists() and source.exists() and output.samefile(source):
            raise InputError(f"{output} is being read, and would be lost: choose another name.")
