"""The two key files that let a second computer be the display."""

import os
import re
from pathlib import Path

import msgspec
import tomli_w

from vrwalk.errors import InputError
from vrwalk.presets.toml_file import load_toml
from vrwalk.runtime.link import LinkEnd, new_link_ends

FILE_NAMES = ("treadmill-key.toml", "display-key.toml")


def write_pairing(address: str, folder: Path) -> list[Path]:
    """Returns the file for the treadmill's computer, then the one for the display's."""
    match = re.fullmatch(r"(\d{1,3}(?:\.\d{1,3}){3}):(\d{1,5})", address)
    if not match or match[1] == "0.0.0.0" or not 0 < int(match[2]) < 65536:
        raise InputError(
            f"'{address}' is not an address: give the treadmill computer's own IPv4 address "
            "and a port, as in 192.0.2.10:5700."
        )
    paths = [folder / name for name in FILE_NAMES]
    for path in paths:
        if path.exists():
            raise InputError(f"{path} already exists: choose another folder with --out.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for path, end in zip(paths, new_link_ends(f"tcp://{address}"), strict=True):
            with open(path, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
                tomli_w.dump(msgspec.to_builtins(end), file)
    except OSError as error:
        raise InputError(
            f"{folder} cannot be written ({error.strerror}): choose another."
        ) from error
    return paths


def load_link_end(path: Path) -> LinkEnd:
    return load_toml(path, LinkEnd)
