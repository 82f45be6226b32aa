"""Writes a backup: a ZIP file laid out as the data folder is, without the console's key."""

import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from vrwalk.clinic import folder as names
from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.entry import WalkEntry
from vrwalk.clinic.folder import DataFolder
from vrwalk.clinic.member import Member
from vrwalk.clinic.people import save_member
from vrwalk.clinic.tables import write_tables
from vrwalk.clinic.walks import insert_walk


def write_backup(clinic: Clinic, path: Path, person_id: str | None = None) -> None:
    """Of the whole clinic, or of one person alone. Either can be restored."""
    walks = clinic.walks.newest(person_id)
    members = clinic.people.all() if person_id is None else [clinic.people.get(person_id)]
    root = clinic.folder.root
    places = [clinic.folder.walk(walk.id) for walk in walks]
    if person_id is None:
        places += [root / name for name in (names.PROTOCOLS, names.STREETS, names.RIGS)]
        places.append(clinic.folder.settings)
    with (
        tempfile.TemporaryDirectory(dir=path.parent) as name,
        zipfile.ZipFile(path, "w", strict_timestamps=False) as archive,
    ):
        copy = Clinic(DataFolder(Path(name)))
        copy_rows(clinic, copy, members, walks)
        tables = write_tables(copy.folder.root, members, walks, named=True)
        for file in (copy.folder.database, *tables):
            archive.write(file, file.name, zipfile.ZIP_DEFLATED)
        for place in places:
            for file in _files_at(place):
                archive.write(file, file.relative_to(root).as_posix())


def copy_rows(
    source: Clinic, target: Clinic, members: list[Member], walks: list[WalkEntry]
) -> None:
    """All of them or none."""
    setups = {row[0]: row for row in source.database.query("SELECT * FROM setups")}
    with target.database.transaction() as connection:
        for member in members:
            save_member(connection, member)
            if member.id in setups:
                connection.execute("INSERT INTO setups VALUES (?, ?, ?)", setups[member.id])
        for walk in walks:
            insert_walk(connection, walk)


def _files_at(place: Path) -> Iterator[Path]:
    for file in (place, *sorted(place.rglob("*"))):
        if file.is_file() and not file.name.startswith("."):
            yield file
