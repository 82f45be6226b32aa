"""Keeps two copies of vrwalk on one computer off the same belt."""

import hashlib
import os
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from vrwalk.errors import DeviceError
from vrwalk.hardware.belts.settings import (
    BeltSettings,
    BertecSettings,
    FtmsSettings,
    TrackmasterSettings,
)

# Not the temporary folder of `tempfile`, which differs between users and between shells.
_SHARED_FOLDER = Path(os.environ["PROGRAMDATA"] if sys.platform == "win32" else "/tmp")


@contextmanager
def claim_belt(belt: BeltSettings) -> Iterator[None]:
    """The system lets go of the claim when its process ends, however that happens."""
    address = _address(belt)
    if address is None:
        yield
        return
    path = _SHARED_FOLDER / f"vrwalk-belt-{hashlib.sha256(address.encode()).hexdigest()[:16]}.lock"
    lock = FileLock(path, mode=0o666, thread_local=False)
    try:
        lock.acquire(blocking=False)
    except Timeout as error:
        raise DeviceError(
            f"Another copy of vrwalk is using the treadmill at {address}: end that one first."
        ) from error
    except OSError as error:
        raise DeviceError(
            f"The treadmill's lock {path} cannot be opened ({error.strerror}): "
            "delete it once no other copy of vrwalk is running."
        ) from error
    try:
        yield
    finally:
        lock.release()


def _address(belt: BeltSettings) -> str | None:
    if isinstance(belt, FtmsSettings):
        return belt.address.upper()
    if isinstance(belt, TrackmasterSettings):
        # Two names can lead to one device.
        return os.path.realpath(belt.port) if belt.port.startswith("/") else belt.port.upper()
    if not isinstance(belt, BertecSettings):
        return None
    try:
        host = socket.gethostbyname(belt.host)  # so that a name and its number are one belt
    except (OSError, UnicodeError):
        host = belt.host.lower()
    return f"{host}:{belt.port}"
