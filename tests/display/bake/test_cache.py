from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from msgspec.structs import replace

from vrwalk.display.bake import cache
from vrwalk.display.bake.baked import Baked
from vrwalk.presets.loaders import load_street

STREET = load_street("corridor")


class CountedCache:
    def __init__(self):
        self.uses = 0

    def __call__(self, street):
        self.uses += 1
        return Baked(*(np.full(5000, street.seed + i) for i in range(len(Baked._fields))))

    def fetch(self, street=STREET):
        notes = []
        baked = cache.cached(street, self, notes)
        assert [array.mean() for array in baked] == [street.seed + i for i in range(len(baked))]
        return notes


@pytest.fixture
def counted(tmp_path, monkeypatch):
    monkeypatch.setenv("VRWALK_CACHE", str(tmp_path / "歩行 データ" / "山田 é"))
    return CountedCache()


def test_a_street_is_baked_again_only_when_it_or_the_code_changes(counted, monkeypatch):
    counted.fetch()
    counted.fetch(replace(STREET, catalogue="market"))
    assert counted.uses == 1
    counted.fetch(replace(STREET, seed=9))
    monkeypatch.setattr(cache, "_version", lambda: b"another")
    counted.fetch()
    assert counted.uses == 3


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: bytes(len(data)),
        lambda data: data[:20_000] + b"\xff" + data[20_001:],
    ],
    ids=["empty", "truncated", "zeroed", "one byte"],
)
def test_a_damaged_file_is_replaced(counted, damage):
    counted.fetch()
    (path,) = cache.cache_folder().iterdir()
    path.write_bytes(damage(path.read_bytes()))
    assert counted.fetch() == counted.fetch() == []
    assert counted.uses == 2


def test_launches_at_the_same_moment_leave_one_whole_file(counted):
    with ThreadPoolExecutor(8) as pool:
        assert not any(pool.map(lambda _: counted.fetch(), range(24)))
    uses = counted.uses
    counted.fetch()
    assert (counted.uses, len(list(cache.cache_folder().iterdir()))) == (uses, 1)


def test_a_folder_that_cannot_be_written_costs_only_a_note(counted, tmp_path):
    (tmp_path / "歩行 データ").write_text("a file in the way", encoding="utf-8")
    (note,) = counted.fetch()
    assert "VRWALK_CACHE" in note


def test_the_cache_does_not_grow_without_end(counted):
    for seed in range(25):
        counted.fetch(replace(STREET, seed=seed))
    assert len(list(cache.cache_folder().iterdir())) == 10
