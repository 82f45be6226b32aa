"""Writes and restores backups: ZIP files laid out as the data folder, less the console's key."""

import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

import msgspec

from vrwalk.clinic import folder as names
from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.folder import DataFolder
from vrwalk.clinic.people import Member, save_member
from vrwalk.clinic.refusals import RefusalError
from vrwalk.clinic.tables import write_tables
from vrwalk.clinic.walks import WalkEntry, insert_walk
from vrwalk.system.files import replace_file

_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, msgspec.MsgspecError)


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


class Restored(msgspec.Struct, frozen=True):
    """How many were added. Rigs, streets and settings are withheld from a caller with no key."""

    people: int
    walks: int
    files: int
    withheld_files: int


def restore(clinic: Clinic, backup: Path, *, with_equipment: bool) -> Restored:
    """Adds what the backup has and the clinic lacks. Nothing is overwritten."""
    with tempfile.TemporaryDirectory(dir=clinic.folder.scratch) as name:
        unpacked = DataFolder(Path(name))
        try:
            _unpack(backup, unpacked)
            return _merge(Clinic(unpacked, "The backup's database"), clinic, with_equipment)
        except _UNREADABLE as error:
            raise RefusalError(
                "このファイルは vrwalk のバックアップではないか、壊れています。"
                "別のファイルを選んでください。",
                f"This file is not a whole vrwalk backup ({error}): choose another.",
            ) from error


def _unpack(backup: Path, unpacked: DataFolder) -> None:
    with zipfile.ZipFile(backup) as archive:
        if names.DATABASE_NAME not in archive.namelist():
            raise zipfile.BadZipFile(f"it has no {names.DATABASE_NAME}")
        # Half, because a full disk would stop the next walk.
        if sum(i.file_size for i in archive.infolist()) > shutil.disk_usage(unpacked.root).free / 2:
            raise RefusalError(
                "ディスクの空きが足りません。空きを作ってから、もう一度お試しください。",
                "The disk has too little room for this backup: make room and try again.",
            )
        archive.extractall(unpacked.root)


def _merge(source: Clinic, clinic: Clinic, with_equipment: bool) -> Restored:
    known = {member.id for member in clinic.people.all()} | {w.id for w in clinic.walks.newest()}
    members = [member for member in source.people.all() if member.id not in known]
    walks = source.walks.newest()
    new_walks = [walk for walk in walks if walk.id not in known]
    if not {walk.person_id for walk in walks} <= known | {member.id for member in members}:
        raise zipfile.BadZipFile("it has walks that are nobody's")
    for member in members:
        source.setups.remembered(member.id)  # refuses one that is damaged
    # Rows first: they can be refused, and restoring again fills in any record that is missing.
    copy_rows(source, clinic, members, new_walks)

    def lacking(*patterns: str) -> dict[Path, Path]:
        found = (path for pattern in patterns for path in source.folder.root.glob(pattern))
        moves = {path: clinic.folder.root / path.relative_to(source.folder.root) for path in found}
        return {path: target for path, target in moves.items() if not target.exists()}

    records = lacking(*(f"{names.WALKS}/{walk.id}" for walk in walks))
    files = lacking(f"{names.PROTOCOLS}/*")
    equipment = lacking(f"{names.RIGS}/*", f"{names.STREETS}/*", names.SETTINGS_NAME)
    if with_equipment:
        files, equipment = files | equipment, {}
    for path, target in (records | files).items():
        path.chmod(0o700 if path.is_dir() else 0o600)
        replace_file(path, target)
    return Restored(len(members), len(new_walks), len(files), len(equipment))
