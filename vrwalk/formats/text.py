"""Reads a user's text file, whichever encoding their editor chose."""

from pathlib import Path

from vrwalk.errors import InputError


def read_text(path: Path) -> str:
    try:
        return path.read_bytes().decode("utf-8-sig")
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}): check the path.") from error
    except UnicodeDecodeError as error:
        raise InputError(f"{path} is not text: save it as UTF-8.") from error
