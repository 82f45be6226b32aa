import os
from typing import NamedTuple

import pytest
from hypothesis import settings

from benchmarks.recordings import DATA
from vrwalk.cli.main import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

os.environ.setdefault("SDL_AUDIODRIVER", "dummy")


@pytest.fixture(scope="session")
def data():
    """The folder of real recordings, which are other people's and are not part of the project."""
    if not DATA.is_dir():
        reason = f"the real recordings are not in {DATA}; VRWALK_TEST_DATA names their folder"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    return DATA


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def vrwalk(capsys):
    """Runs the command in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as exit_:
            main([str(argument) for argument in arguments])
        return Outcome(exit_.value.code, *capsys.readouterr())

    return run
