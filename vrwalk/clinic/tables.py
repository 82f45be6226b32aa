"""People and walks as CSV tables."""

import tempfile
import zipfile
from pathlib import Path

from msgspec.structs import astuple

from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.library import OWN
from vrwalk.clinic.people import Member
from vrwalk.clinic.walks import Figures, WalkEntry
from vrwalk.errors import InputError
from vrwalk.formats.spreadsheet import write_csv
from vrwalk.records.reader import WalkRecord
from vrwalk.values.person import Person
from vrwalk.values.walker import Step

_PERSON_COLUMNS = tuple(name for name in Person.__struct_fields__ if name != "force_ratio")
_SETUP_COLUMNS = ("estimator", "max_speed_m_s", "extra_time_s", "extra_speed_m_s")
_WALK_COLUMNS = ("walk_id", "person_id", "code", "started_at", "protocol", "series", "simulated")
_OBSERVED_COLUMNS = (
    *("therapist", "rail", "systolic_before_mmhg", "diastolic_before_mmhg"),
    *("systolic_after_mmhg", "diastolic_after_mmhg"),
)


def write_tables(
    folder: Path, members: list[Member], walks: list[WalkEntry], *, named: bool
) -> list[Path]:
    """Unless `named`, the code is the only text in them that anybody typed."""
    columns = (*_PERSON_COLUMNS, "archived", *(("name", "notes") if named else ()))
    people = [(member.id, *(getattr(member, name) for name in columns)) for member in members]
    write_csv(folder / "people.csv", ("person_id", *columns), people)
    codes = {member.id: member.code for member in members}
    write_csv(
        folder / "walks.csv",
        (*_WALK_COLUMNS, "ending", *_SETUP_COLUMNS, *Figures.__struct_fields__, *_OBSERVED_COLUMNS),
        (_walk_row(walk, codes[walk.person_id], named) for walk in reversed(walks)),
    )
    return [folder / "people.csv", folder / "walks.csv"]


def write_nameless_archive(clinic: Clinic, path: Path) -> None:
    walks, members = clinic.walks.newest(), clinic.people.all()
    with (
        tempfile.TemporaryDirectory(dir=path.parent) as name,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        for table in write_tables(Path(name), members, walks, named=False):
            archive.write(table, table.name)
        steps, unreadable = Path(name, "steps.csv"), []
        for walk in walks:
            try:
                with WalkRecord(clinic.folder.walk(walk.id)) as record:
                    write_csv(steps, Step.__struct_fields__, map(astuple, record.steps()))
                archive.write(steps, f"steps/{walk.id}.csv")
            except InputError:
                unreadable.append(walk.id)
        if unreadable:
            archive.writestr("unreadable-walks.txt", "\n".join(unreadable) + "\n")


def _walk_row(walk: WalkEntry, code: str, named: bool) -> tuple[object, ...]:
    # Therapists call their own protocols after the people they are for.
    protocol = "own" if walk.setup.protocol.startswith(OWN) else walk.setup.protocol
    figures = astuple(walk.figures) if walk.figures else [None] * len(Figures.__struct_fields__)
    seen = walk.observations
    pressures = (seen.pressure_before, seen.pressure_after)
    return (
        *(walk.id, walk.person_id, code, walk.started_at.isoformat(timespec="seconds")),
        *(walk.protocol_name.en if named else protocol, walk.series, walk.simulated, walk.ending),
        *(getattr(walk.setup, name) for name in _SETUP_COLUMNS),
        *(" ".join(figure) if isinstance(figure, list) else figure for figure in figures),
        *(seen.therapist if named else "", seen.rail),
        *(mmhg for each in pressures for mmhg in (astuple(each) if each else (None, None))),
    )
