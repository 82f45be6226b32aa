import re
import sqlite3
from contextlib import closing
from pathlib import Path, PurePosixPath, PureWindowsPath

import pytest

import vrwalk
from vrwalk.system import files
from vrwalk.system.files import replace_file, sqlite_uri


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PureWindowsPath(r"\\nas\share\a b.sqlite"), "file:////nas/share/a%20b.sqlite?mode=ro"),
        (PureWindowsPath(r"C:\歩\50%.sqlite"), "file:///C:/%E6%AD%A9/50%25.sqlite?mode=ro"),
        (PurePosixPath("/a/what?#.sqlite"), "file:///a/what%3F%23.sqlite?mode=ro"),
    ],
)
def test_a_databases_address_has_no_host_and_sqlite_takes_it(path, uri):
    assert sqlite_uri(path, "ro") == uri
    # In memory, so that the address is parsed and no file is looked for.
    with closing(sqlite3.connect(uri.replace("=ro", "=memory"), uri=True)) as connection:
        assert connection.execute("SELECT 1").fetchone() == (1,)


class Draft:
    def __init__(self, refusals, winerror):
        self.refusals, self.winerror, self.tries = refusals, winerror, 0

    def replace(self, target):
        self.tries += 1
        if self.tries <= self.refusals:
            error = PermissionError()
            error.winerror = self.winerror
            raise error
        return target


def test_a_file_held_open_is_waited_for_but_not_for_ever(monkeypatch):
    monkeypatch.setattr(files, "_RETRY_S", 0)
    assert replace_file(Draft(3, 32), "target") == "target"
    with pytest.raises(PermissionError):
        replace_file(Draft(10_000, 5), "target")
    forbidden = Draft(1, None)
    with pytest.raises(PermissionError):
        replace_file(forbidden, "target")
    assert forbidden.tries == 1


def test_nothing_else_replaces_a_file_or_addresses_a_database_by_itself():
    own_way = re.compile(r"as_uri\(\)}\?mode|\b(?:draft|unfinished|path|os)\.(?:replace|rename)\(")
    sources = Path(vrwalk.__file__).parent.rglob("*.py")
    assert [p.name for p in sources if own_way.search(p.read_text("utf-8"))] == ["files.py"]
