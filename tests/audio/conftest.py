import pytest

from tests.support.listener import Listener
from vrwalk.presets.loaders import load_street


@pytest.fixture(scope="session")
def streets():
    return {name: load_street(name) for name in ("market", "festival", "temple", "corridor")}


@pytest.fixture
def listen(tmp_path, monkeypatch, streets):
    """Opens the mixer on the disk driver, closing any that was open before."""
    opened = []

    def open_mixer(settings, *names, delay_ms=2, **others):
        for listener in opened:
            listener.sound.close()
        chosen = {name: streets[name] for name in names} | others
        path = tmp_path / f"{len(opened)}.raw"
        opened.append(Listener(path, monkeypatch, settings, chosen, delay_ms))
        return opened[-1]

    yield open_mixer
    for listener in opened:
        listener.sound.close()
