import os

import pytest

from tests.support.browser import HOW_TO_GET_IT, chromium
from tests.support.console import served


@pytest.fixture
def console(tmp_path):
    with served(tmp_path / "clinic") as office_and_client:
        yield office_and_client


@pytest.fixture(scope="module")
def browser():
    with chromium() as found:
        if found is None:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(HOW_TO_GET_IT)
        yield found
