import pytest

from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.folder import lock_folder


@pytest.fixture
def clinic(tmp_path):
    with lock_folder(tmp_path / "診療 data") as folder:
        yield Clinic(folder)


@pytest.fixture
def other_clinic(tmp_path):
    with lock_folder(tmp_path / "other") as folder:
        yield Clinic(folder)
