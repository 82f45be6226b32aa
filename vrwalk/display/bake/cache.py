"""Keeps baked streets in the user's cache folder. Any file there may be deleted at any time."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

import msgspec
import numpy as np
from platformdirs import user_cache_path

from vrwalk.display.bake.baked import Baked, ProgressListener, unreported
from vrwalk.market import street as street_module
from vrwalk.market.street import Street

_KEPT_FILES = 10


def build(street: Street, progress: ProgressListener = unreported) -> Baked:
    # Only a first launch pays for importing the baker, and scipy with it.
    from vrwalk.display.art.sky import paint_sky
    from vrwalk.display.art.street_styles import daylight_of, model_street
    from vrwalk.display.bake.baker import bake

    progress(0.0)
    daylight = daylight_of(street)
    return bake(street, model_street(street), daylight, paint_sky(daylight, street.seed), progress)


def cache_folder() -> Path:
    return Path(os.environ.get("VRWALK_CACHE") or user_cache_path("vrwalk", False)) / "streets"


def cached(street: Street, build: Callable[[Street], Baked], notes: list[str]) -> Baked:
    # Of a visit's day, only the season is baked in.
    season = street.day.season if street.day else None
    looks = msgspec.json.encode((msgspec.structs.replace(street, catalogue=None, day=None), season))
    path = cache_folder() / f"{hashlib.sha256(_version() + looks).hexdigest()[:24]}.npz"
    if (baked := _read(path)) is not None:
        return baked
    baked = build(street)
    try:
        _write(path, baked)
    except OSError as error:
        notes.append(
            f"The street cannot be kept in {path.parent} ({error.strerror}), so each launch will "
            "be slow: set VRWALK_CACHE to a folder that can be written."
        )
    return baked


@cache
def _version() -> bytes:
    """A hash of the code that builds a street, so that no cached file can be out of date."""
    display = Path(__file__).resolve().parent.parent
    sources = [p for name in ("art", "bake", "modelling") for p in (display / name).rglob("*.py")]
    sources.append(Path(street_module.__file__))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).digest()


def _read(path: Path) -> Baked | None:
    try:
        # The archive's checksums catch damage within an array.
        with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            baked = Baked(*(arrays[name] for name in Baked._fields))
    except Exception:  # damage shows as any of a dozen errors, and the remedy is the same
        return None
    with suppress(OSError):
        path.touch()
    return baked


def _write(path: Path, baked: Baked) -> None:
    """Readers and other writers only ever see a whole file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    handle, name = tempfile.mkstemp(".part", dir=path.parent)
    try:
        with os.fdopen(handle, "wb") as file:
            np.savez(file, **baked._asdict())
        with suppress(PermissionError):  # on Windows, another launch has its own copy open
            Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
    with suppress(OSError):  # another launch may be tidying too
        ours = [p for p in path.parent.iterdir() if p.suffix in (".npz", ".part")]
        for stale in sorted(ours, key=lambda p: -p.stat().st_mtime)[_KEPT_FILES:]:
            stale.unlink()
