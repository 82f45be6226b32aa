"""Turns the command line's words into a walk's settings."""

import itertools
import locale
from datetime import datetime
from pathlib import Path
from typing import Any, TypeVar

import msgspec
from platformdirs import user_data_path

from vrwalk.display.settings import STEREO_MODES, DisplaySettings, parse_size
from vrwalk.errors import InputError
from vrwalk.presets.toml_file import check_settings, load_toml
from vrwalk.runtime.plan import Preferences
from vrwalk.values.language import Language
from vrwalk.values.person import Person

Word = TypeVar("Word", bound=str)
_LANGUAGES: tuple[Language, ...] = ("ja", "en")


def one_of(option: str, given: str, choices: tuple[Word, ...]) -> Word:
    for choice in choices:
        if given == choice:
            return choice
    raise InputError(f"{option} cannot be '{given}': give one of {', '.join(choices)}.")


def person_from(file: Path | None, language: str | None) -> Person:
    person = load_toml(file, Person) if file else Person(language=_system_language())
    if language is None:
        return person
    return msgspec.structs.replace(person, language=one_of("--language", language, _LANGUAGES))


def preferences_from(
    file: Path | None, stereo: str | None, size: str | None, monitor: int | None
) -> Preferences:
    preferences = load_toml(file, Preferences) if file else Preferences()
    display: dict[str, Any] = msgspec.to_builtins(preferences.display)
    if stereo is not None:
        display["stereo"] = one_of("--stereo", stereo, STEREO_MODES)
    if size is not None:
        display["size"] = parse_size(size)
    if monitor is not None:
        display |= {"full_screen": True, "monitor": monitor}
    checked = check_settings(display, DisplaySettings, "--full-screen")
    return msgspec.structs.replace(preferences, display=checked)


def walk_folder(out: Path | None) -> Path:
    if out:
        return out.absolute()
    walks = user_data_path("vrwalk", appauthor=False) / "walks"
    name = datetime.now().strftime("%Y-%m-%d_%H%M%S")
    names = itertools.chain([name], (f"{name}-{n}" for n in itertools.count(2)))
    return next(walks / name for name in names if not (walks / name).exists())


def _system_language() -> Language:
    try:
        name = locale.getlocale()[0] or ""
    except ValueError:
        return "en"
    return "ja" if name.lower().startswith("ja") else "en"
