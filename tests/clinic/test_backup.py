import csv
import io
import zipfile

import pytest
from msgspec.structs import replace

from tests.support.clinic import add_recorded_walk, entry
from vrwalk.clinic.backup import Restored, restore, write_backup
from vrwalk.clinic.people import Profile
from vrwalk.clinic.setup import Setup
from vrwalk.clinic.tables import write_nameless_archive
from vrwalk.errors import InputError
from vrwalk.records.reader import is_walk
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase


@pytest.fixture
def walker(clinic):
    member = clinic.people.add(Profile(code="=1+1", name="@髙﨑", notes="lives in Kita-ku"))
    clinic.setups.remember(member.id, Setup(protocol="rehab"))
    own = {"setup": Setup(protocol="own-髙﨑"), "protocol_name": Phrase("髙﨑", "髙﨑's course")}
    add_recorded_walk(clinic, member, "stroll", [Event(1.0, "note", "髙﨑 is tired")], **own)
    return member


@pytest.fixture
def backup(clinic, walker, tmp_path):
    clinic.people.add(Profile(code="B-2", name="Somebody Else"))
    for name in ("protocols/mine.toml", "rigs/lab.toml", "console.key"):
        (clinic.folder.root / name).write_text("#", encoding="utf-8")
    write_backup(clinic, tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def contents(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rows(table):
    return list(csv.DictReader(io.StringIO(table.decode("utf-8-sig"))))


def test_a_backup_restores_everything_but_the_key(clinic, other_clinic, walker, backup):
    assert restore(other_clinic, backup, with_equipment=True) == Restored(2, 1, 2, 0)
    assert other_clinic.people.all() == clinic.people.all()
    assert other_clinic.setup_for(walker.id).protocol == "rehab"
    (walk,) = other_clinic.walks.newest()
    records = [c.folder.walk(walk.id) / "walk.sqlite" for c in (clinic, other_clinic)]
    assert records[0].read_bytes() == records[1].read_bytes()
    assert "console.key" not in contents(backup)


def test_rigs_are_withheld_from_a_caller_with_no_key(other_clinic, backup):
    assert restore(other_clinic, backup, with_equipment=False) == Restored(2, 1, 1, 1)
    assert not (other_clinic.folder.root / "rigs/lab.toml").exists()


def test_restoring_adds_what_is_missing_and_undoes_nothing(clinic, walker, backup):
    (lost,) = clinic.walks.newest()
    clinic.erase_walk(lost.id)
    later = entry(walker.id, day=9)
    clinic.walks.add(later)
    clinic.people.change(walker.id, lambda member: replace(member, max_speed_m_s=0.6))
    assert restore(clinic, backup, with_equipment=True) == Restored(0, 1, 0, 0)
    assert clinic.walks.newest() == [later, lost]
    assert is_walk(clinic.folder.walk(lost.id))
    assert clinic.people.get(walker.id).max_speed_m_s == 0.6


def test_a_clash_of_codes_restores_nothing(other_clinic, backup):
    here = other_clinic.people.add(Profile(code="B-2"))
    with pytest.raises(InputError, match="has the code 'B-2'"):
        restore(other_clinic, backup, with_equipment=True)
    assert other_clinic.people.all() == [here]
    assert not any(other_clinic.folder.walk("").iterdir())


@pytest.mark.parametrize("damage", ["empty", "cut short", "flipped bits", "other zip", "database"])
def test_a_damaged_backup_restores_nothing(other_clinic, backup, damage):
    whole = backup.read_bytes()
    spoilt = {
        "empty": b"",
        "cut short": whole[:-999],
        "flipped bits": whole[:300] + bytes(50) + whole[350:],
    }
    if damage in spoilt:
        backup.write_bytes(spoilt[damage])
    else:
        with zipfile.ZipFile(backup, "w") as archive:
            archive.writestr("clinic.sqlite" if damage == "database" else "photo.jpg", "x" * 999)
    with pytest.raises(InputError, match="not a whole"):
        restore(other_clinic, backup, with_equipment=True)
    assert other_clinic.people.all() == []
    assert not any(other_clinic.folder.scratch.iterdir())


def test_nothing_in_a_backup_lands_outside_its_own_folders(other_clinic, backup, tmp_path):
    with zipfile.ZipFile(backup, "a") as archive:
        for name in ("../../../stray.txt", "rigs/../../stray.txt", "console.key"):
            archive.writestr(name, "stray")
    restore(other_clinic, backup, with_equipment=True)
    assert [p.parent.name for p in tmp_path.rglob("stray.txt")] in ([], ["rigs"])
    assert not other_clinic.folder.key.exists()


def test_one_persons_export_holds_nobody_else_and_no_formula(clinic, other_clinic, walker, backup):
    write_backup(clinic, backup, walker.id)
    files = contents(backup)
    assert b"Somebody Else" not in b"".join(files.values())
    assert [(row["code"], row["name"]) for row in rows(files["people.csv"])] == [
        ("'=1+1", "'@髙﨑")
    ]
    assert restore(other_clinic, backup, with_equipment=True) == Restored(1, 1, 0, 0)


def test_everybodys_data_holds_no_name_or_note(clinic, walker, tmp_path):
    recordless = entry(walker.id, day=3, speed_m_s=0.75)
    clinic.walks.add(recordless)
    write_nameless_archive(clinic, tmp_path / "all.zip")
    files = contents(tmp_path / "all.zip")
    everything = (b"".join(files.values())).decode() + "".join(files)
    assert [word for word in ("髙﨑", "Kita-ku", "tired") if word in everything] == []
    first, second = rows(files["walks.csv"])
    assert (second["code"], second["speed_m_s"]) == ("'=1+1", "0.75")
    assert len(rows(files[f"steps/{first['walk_id']}.csv"])) > 100
    assert files["unreadable-walks.txt"].decode().split() == [recordless.id]
