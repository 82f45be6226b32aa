import contextlib
import os
import shutil
import sqlite3
import zipfile
from pathlib import Path

import pytest
from msgspec.structs import replace

from vrwalk.clinic.backup import restore
from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.folder import DataFolder, lock_folder
from vrwalk.clinic.people import Profile
from vrwalk.clinic.trends import overview, trends
from vrwalk.errors import InputError
from vrwalk.values.observations import Observations

# Written by vrwalk 0.1.0. It is never to be made again: every later version must open it.
FORMAT_1 = Path(__file__).with_name("format-1.sqlite")
posix_only = pytest.mark.skipif(os.name != "posix", reason="Windows has no such permissions")


@pytest.fixture
def old_folder(tmp_path):
    folder = DataFolder(tmp_path)
    shutil.copyfile(FORMAT_1, folder.database)
    return folder


def test_a_database_of_format_1_opens(old_folder):
    clinic = Clinic(old_folder)
    walker, archived = clinic.people.all()
    assert (walker.code, walker.name, walker.mass_kg, walker.stamps) == ("A-1", "髙﨑 <b>", 52.5, 3)
    assert (walker.pulse_stop_bpm, walker.force_ratio.left.slope_s_m) == (140, 0.17)
    assert walker.body_weight_support == 0
    assert (archived.code, archived.archived) == ("B-2", True)
    assert clinic.setup_for(walker.id).extra_time_s == 120
    walks = clinic.walks.newest(walker.id)
    assert [walk.ending for walk in walks] == ["cut-off", "completed", "completed"]
    assert trends(walks)[0].change.change_m_s == 0.09
    assert (walks[1].figures.body_weight_support, walks[1].figures.doubtful) == (0, [])
    assert overview(walks).walks == 2
    clinic.walks.observe(walks[1].id, seen := Observations("佐藤", rail="one-hand"))
    assert clinic.walks.get(walks[1].id) == replace(walks[1], observations=seen)
    added = clinic.people.get(clinic.people.add(Profile(code="C-3", body_weight_support=0.4)).id)
    assert (added.code, added.body_weight_support) == ("C-3", 0.4)


def test_a_backup_of_format_1_is_restored_whole(old_folder, other_clinic, tmp_path):
    with zipfile.ZipFile(tmp_path / "backup.zip", "w") as archive:
        archive.write(FORMAT_1, old_folder.database.name)
    restore(other_clinic, tmp_path / "backup.zip", with_equipment=True)
    old = Clinic(old_folder)
    assert len(old.walks.newest()) == 3
    assert other_clinic.people.all() == old.people.all()
    assert other_clinic.walks.newest() == old.walks.newest()


def test_a_newer_format_is_refused_by_naming_the_version_and_left_alone(old_folder):
    with contextlib.closing(sqlite3.connect(old_folder.database)) as connection:
        connection.executescript("PRAGMA user_version = 2; UPDATE about SET value = '7.3.0';")
    before = old_folder.database.read_bytes()
    with pytest.raises(InputError, match=r"clinic format 2.*install vrwalk 7\.3\.0 or later"):
        Clinic(old_folder)
    assert old_folder.database.read_bytes() == before


@pytest.mark.parametrize(
    "spoil",
    [lambda _: b"", lambda _: b"code,name\n" * 99, lambda whole: whole[: len(whole) // 2]],
    ids=["empty", "another file", "truncated"],
)
def test_a_damaged_database_is_refused_and_left_alone(old_folder, spoil):
    spoilt = spoil(old_folder.database.read_bytes())
    old_folder.database.write_bytes(spoilt)
    with pytest.raises(InputError, match=r"clinic\.sqlite is not a whole clinic database"):
        Clinic(old_folder)
    assert old_folder.database.read_bytes() == spoilt


def test_two_consoles_cannot_share_a_folder(tmp_path):
    with (
        lock_folder(tmp_path),
        pytest.raises(InputError, match="Another console"),
        lock_folder(tmp_path),
    ):
        pass
    with lock_folder(tmp_path) as folder:
        assert folder.scratch.is_dir()


@posix_only
@pytest.mark.parametrize(("theirs", "root_mode"), [([], 0o700), (["thesis.txt"], 0o755)])
def test_all_is_private_but_a_shared_folder_keeps_its_permissions(tmp_path, theirs, root_mode):
    tmp_path.chmod(0o755)
    for name in theirs:
        (tmp_path / name).touch()
    with lock_folder(tmp_path) as folder:
        Clinic(folder)
        ours = [path for path in tmp_path.iterdir() if path.name not in theirs]
        assert folder.database in ours
        assert [path for path in ours if path.stat().st_mode & 0o077] == []
    assert tmp_path.stat().st_mode & 0o777 == root_mode
