"""See the whole product with nothing to set up: a simulated older walker goes shopping."""

from vrwalk.cli.walk_options import (
    DisplayOption,
    DurationOption,
    LanguageOption,
    OutOption,
    StereoOption,
    person_from,
    preferences_from,
)
from vrwalk.cli.walk_terminal import prepare_walk, run_in_terminal
from vrwalk.console.server import console_showing
from vrwalk.runtime.plan import WalkOptions, plan_walk


def command(
    duration: DurationOption = None,
    out: OutOption = None,
    display: DisplayOption = None,
    stereo: StereoOption = "side-by-side",
    language: LanguageOption = None,
) -> None:
    options = WalkOptions(
        protocol="errands",
        walker="older",
        person=person_from(None, language),
        preferences=preferences_from(None, stereo, None, None),
        duration_s=duration,
    )
    walk = prepare_walk(plan_walk(options), out, display, start=True)
    with console_showing(walk) as address:
        print(f"The therapist's console shows this walk, and can stop it: {address}", flush=True)
        if stereo == "side-by-side":
            print("The picture is a stereo pair for a 3D screen; --stereo mono gives a plain one.")
        run_in_terminal(walk)
