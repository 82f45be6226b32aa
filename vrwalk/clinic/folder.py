"""Where a clinic's data lies."""

import contextlib
import os
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import filelock
from platformdirs import user_data_path

from vrwalk.errors import InputError
from vrwalk.system.files import replace_file

DATABASE_NAME = "clinic.sqlite"
SETTINGS_NAME = "settings.toml"
WALKS, PROTOCOLS, STREETS, RIGS = "walks", "protocols", "streets", "rigs"
_KEY_NAME, _LOCK_NAME, _SCRATCH_NAME = "console.key", ".console.lock", ".console-scratch"
_ADDRESS_NAME = ".console-address"
_FOLDERS = (WALKS, PROTOCOLS, STREETS, RIGS, _SCRATCH_NAME)
_OUR_NAMES = {*_FOLDERS, DATABASE_NAME, SETTINGS_NAME, _KEY_NAME, _LOCK_NAME, _ADDRESS_NAME}


class FolderInUseError(InputError):
    pass


@dataclass(frozen=True)
class DataFolder:
    root: Path

    @property
    def database(self) -> Path:
        return self.root / DATABASE_NAME

    @property
    def settings(self) -> Path:
        return self.root / SETTINGS_NAME

    @property
    def key(self) -> Path:
        return self.root / _KEY_NAME

    @property
    def address(self) -> Path:
        """Where the console that has this folder is listening."""
        return self.root / _ADDRESS_NAME

    @property
    def scratch(self) -> Path:
        """Downloads hold health data, so they are made here and not in the system's own."""
        return self.root / _SCRATCH_NAME

    def walk(self, walk_id: str) -> Path:
        return self.root / WALKS / walk_id


def usual_root() -> Path:
    return user_data_path("vrwalk", appauthor=False) / "clinic"


@contextlib.contextmanager
def lock_folder(root: Path) -> Iterator[DataFolder]:
    """Make the folder if need be, private to this user, and keep other consoles out of it."""
    folder = DataFolder(root.resolve())
    lock = filelock.FileLock(folder.root / _LOCK_NAME, timeout=0, mode=0o600, thread_local=False)
    try:
        folder.root.mkdir(mode=0o700, parents=True, exist_ok=True)
        # A folder that is shared with other things is left as it is: each of ours is private too.
        if {path.name for path in folder.root.iterdir()} <= _OUR_NAMES:
            folder.root.chmod(0o700)
        lock.acquire()
        folder.address.unlink(missing_ok=True)
        shutil.rmtree(folder.scratch, ignore_errors=True)
        for name in _FOLDERS:
            (folder.root / name).mkdir(mode=0o700, exist_ok=True)
    except filelock.Timeout as error:
        raise FolderInUseError(
            f"Another console is using {root}: go to its page, or close it first."
        ) from error
    except OSError as error:
        lock.release()
        raise InputError(
            f"{root} cannot be the data folder ({error.strerror}): give --data another."
        ) from error
    try:
        yield folder
    finally:
        shutil.rmtree(folder.scratch, ignore_errors=True)
        folder.address.unlink(missing_ok=True)
        lock.release()


def write_private(path: Path, content: bytes) -> None:
    """The file appears whole or not at all, and nobody else can ever read it."""
    draft = path.with_name(f"{path.name}.part")
    with open(draft, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.write(content)
    replace_file(draft, path)
