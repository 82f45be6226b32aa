"""Draw one frame of a street into a picture file."""

import math
import sys
from pathlib import Path
from typing import Annotated

import typer
from msgspec.structs import replace

from vrwalk.display.screen import Screen
from vrwalk.display.settings import SCREENS, STEREO_MODES, DisplaySettings, parse_size
from vrwalk.errors import InputError
from vrwalk.market.day import SEASONS, Day
from vrwalk.presets.loaders import load_street
from vrwalk.presets.toml_file import check_settings
from vrwalk.values.person import Person
from vrwalk.values.view import View


def command(
    at: Annotated[float, typer.Option(metavar="METRES", help="How far along the route.")],
    out: Annotated[Path, typer.Option(metavar="PNG", help="The picture to write.")],
    street: Annotated[str, typer.Option(help="A built-in street, or a street file.")] = "market",
    stereo: Annotated[
        str,
        typer.Option(
            metavar="MODE",
            help="mono, side-by-side, top-bottom, anaglyph, interlaced or quad-buffer.",
        ),
    ] = "mono",
    size: Annotated[str, typer.Option(metavar="WxH", help="In pixels.")] = "1280x720",
    quality: Annotated[str, typer.Option(help="high or low.")] = "high",
    screen: Annotated[str, typer.Option(help="projector, television, desk or dong.")] = "projector",
    season: Annotated[str | None, typer.Option(help="spring, summer, autumn or winter.")] = None,
) -> None:
    if not (math.isfinite(at) and at >= 0):
        raise InputError(f"--at {at:g} is not on the route: give a distance of 0 metres or more.")
    if out.suffix.lower() not in (".png", ".jpg", ".jpeg"):
        raise InputError(f"--out {out} is not a picture's name: end it in .png or .jpg.")
    chosen = {"stereo": stereo, "quality": quality, "screen": screen}
    _check_choices(chosen | ({"season": season} if season else {}))
    settings = check_settings({**chosen, "size": parse_size(size)}, DisplaySettings, "The options")
    shown = load_street(street)
    if season:
        shown = replace(shown, day=replace(shown.day or Day(), season=season))
    streets = {street: shown}
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"{out} cannot be written ({error.strerror}): choose another path."
        ) from error
    display = Screen(settings, streets, Person(), offscreen=True)
    try:
        for note in display.notes:
            print(note, file=sys.stderr)
        display.draw(View(street=street, route_m=at), at)
        display.save_picture(out)
    finally:
        display.close()
    print(f"Wrote {out}")


def _check_choices(chosen: dict[str, str]) -> None:
    choices = {
        "stereo": STEREO_MODES,
        "quality": ("high", "low", "auto"),
        "screen": tuple(SCREENS),
        "season": SEASONS,
    }
    for option, names in choices.items():
        if option in chosen and chosen[option] not in names:
            raise InputError(
                f"There is no --{option} called '{chosen[option]}': use one of {', '.join(names)}."
            )
