"""The options that `walk`, `simulate` and `demo` share, and the settings that they give."""

import itertools
import locale
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Annotated, Any, TypeVar

import msgspec
import typer
from platformdirs import user_data_path

from vrwalk.cli import recording_options as recording
from vrwalk.display.settings import STEREO_MODES, DisplaySettings, parse_size
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.presets.toml_file import check_settings, load_toml
from vrwalk.runtime.plan import Preferences, WalkOptions
from vrwalk.runtime.user_code.files import named_code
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


def _option(panel: str, metavar: str | None, description: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=description, rich_help_panel=panel)


_WALK, _PICTURE, _SIMULATED = "The walk", "Picture", "Simulated rig"

OutOption = Annotated[
    Path | None, _option(_WALK, "DIR", "The walk's own folder. By default, a new one in your data.")
]
DurationOption = Annotated[float | None, _option(_WALK, "S", "End this long after the start.")]
DisplayOption = Annotated[
    str | None,
    _option(_PICTURE, "window|offscreen|none", "By default a window, if there is a screen."),
]
StereoOption = Annotated[
    str | None,
    _option(_PICTURE, "MODE", "mono, side-by-side, top-bottom, anaglyph, interlaced, quad-buffer."),
]
LanguageOption = Annotated[str | None, _option(_PICTURE, "ja|en", "Of the walker's display.")]


@dataclass(frozen=True)
class WalkRequest:
    options: WalkOptions
    out: Path | None
    display: str | None
    remote_display: Path | None
    start: bool


def walk_command(run: Callable[[WalkRequest], None]) -> Callable[..., None]:
    """A command with every option of a walk."""

    def command(
        rig: Annotated[str, _option(_WALK, "NAME|FILE", "Treadmill and sensors.")] = "simulated",
        protocol: Annotated[str, _option(_WALK, "NAME|FILE", "What the walker does.")] = "stroll",
        street: Annotated[
            str, _option(_WALK, "NAME|FILE", "Where the protocol names none.")
        ] = "market",
        estimator: Annotated[
            str, _option(_WALK, "NAME", "kalman, kalman-song, force-ratio or push-off.")
        ] = "kalman",
        pacing: Annotated[
            str | None, _option(_WALK, "NAME|FILE", "By default, the preset for the estimator.")
        ] = None,
        person: Annotated[
            Path | None, _option(_WALK, "FILE", "The walker's measurements and limits.")
        ] = None,
        settings: Annotated[
            Path | None, _option(_WALK, "FILE", "Settings of display, sound and gait events.")
        ] = None,
        duration: DurationOption = None,
        start: Annotated[
            bool, _option(_WALK, None, "Start once someone has stood still for 2 s.", "--start")
        ] = False,
        seed: Annotated[int, _option(_WALK, "N", "Of errands, orders, weather, simulation.")] = 0,
        out: OutOption = None,
        display: DisplayOption = None,
        remote_display: Annotated[
            Path | None, _option(_PICTURE, "FILE", "Show on another computer: see `vrwalk pair`.")
        ] = None,
        stereo: StereoOption = None,
        size: Annotated[str | None, _option(_PICTURE, "WxH", "Of the window.")] = None,
        full_screen: Annotated[
            int | None, _option(_PICTURE, "MONITOR", "Fill this monitor, counting from 1.")
        ] = None,
        language: LanguageOption = None,
        optic_flow_gain: Annotated[
            float, _option(_PICTURE, "G", "Metres of street for each metre of belt.")
        ] = 1.0,
        walker: Annotated[
            str | None, _option(_SIMULATED, "NAME|FILE", "A simulated person, or a recording.")
        ] = None,
        yielding: Annotated[
            bool | None,
            _option(
                _SIMULATED, None, "Whether they give way to the belt.", "--yielding/--unyielding"
            ),
        ] = None,
        initial_speed: Annotated[
            float | None, _option(_SIMULATED, "M/S", "Of the belt: a simulated one, or `manual`.")
        ] = None,
        belt_speed: recording.BeltSpeedOption = None,
        belt_file: recording.BeltFileOption = None,
        markers: recording.MarkersOption = None,
        mass: recording.MassOption = None,
        forward: recording.ForwardOption = None,
        up: recording.UpOption = None,
        left_plate: recording.LeftPlateOption = None,
        units: recording.UnitsOption = None,
    ) -> None:
        reading = ReadOptions(
            markers=markers,
            belt_speed_m_s=belt_speed,
            belt_file=belt_file,
            mass_kg=mass,
            forward=forward,
            up=up,
            left_plate=left_plate,
            length_unit=units,
        )
        options = WalkOptions(
            rig=rig,
            protocol=protocol,
            street=street,
            estimator=estimator,
            pacing=pacing,
            user_code=named_code(pacing),
            person=person_from(person, language),
            preferences=preferences_from(settings, stereo, size, full_screen),
            optic_flow_gain=optic_flow_gain,
            duration_s=duration,
            seed=seed,
            walker=walker,
            reading=reading,
            initial_speed_m_s=initial_speed,
            yielding=yielding,
        )
        run(WalkRequest(options, out, display, remote_display, start))

    return command
