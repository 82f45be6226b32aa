import shlex
import sys

import pytest

from vrwalk.system.shortcut import make_shortcut


@pytest.mark.skipif(sys.platform != "linux", reason="tests/windows has Windows's own")
def test_a_desktop_entry_quotes_any_path(tmp_path):
    command = ['/歩行 "a"/100%/b\\c/python', "-m", "vrwalk"]
    entry = make_shortcut(command, tmp_path / "icon.png", tmp_path).read_text("utf-8")
    line = entry.partition("Exec=")[2].splitlines()[0]
    assert shlex.split(line.replace("\\\\", "\\").replace("%%", "%")) == command
