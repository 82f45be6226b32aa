from contextlib import closing

import pytest

from tests.support.bertec_peer import BertecPeer
from tests.support.virtual_time import VirtualTime
from vrwalk.presets.loaders import load_rig


@pytest.fixture
def peer():
    with closing(BertecPeer()) as peer:
        yield peer


@pytest.fixture
def rig_file(tmp_path):
    def write(text):
        path = tmp_path / "装置 é.toml"
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def rig_from(rig_file):
    return lambda text: load_rig(rig_file(text))


@pytest.fixture
def clock(monkeypatch):
    clock = VirtualTime(monkeypatch)
    yield clock
    clock.finish()
