"""Fit a person's force ratio to their speed, from walking at two or more known speeds."""

import re
from itertools import pairwise
from pathlib import Path
from typing import Annotated

import typer
from scipy.special import fdtrc

from vrwalk.cli import recording_options as lab
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.gait.calibration import Calibration, Fit, Segment, fit_calibration, steps_at_known_speed
from vrwalk.presets.loaders import save_calibration
from vrwalk.records.replay_input import open_replay_input
from vrwalk.report.plots.estimators import DEGREES, plot_calibration
from vrwalk.values.signals import TIME
from vrwalk.values.walker import Step

_SEGMENT = re.compile(r"{0}-{0}[:=@]{0}".format(r"\s*(\d+\.?\d*|\.\d+)\s*"))
_FASTEST_M_S = 3.0


def command(
    files: Annotated[list[Path], typer.Argument(help="One person's recordings or walks.")],
    speed: Annotated[
        list[float] | None,
        typer.Option(
            "--speed",
            "--belt-speed",
            metavar="M/S",
            help="Once for each file, in order, unless the files hold their belt's speed.",
        ),
    ] = None,
    segment: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FROM-TO:M/S", help="A steady part of one file, as in 41-68:1.2; repeat it."
        ),
    ] = None,
    person: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the line in this person's file.")
    ] = None,
    plot: Annotated[Path, typer.Option(metavar="OUT.png", help="Where to plot the fit.")] = Path(
        "calibration.png"
    ),
    mass: lab.MassOption = None,
    forward: lab.ForwardOption = None,
    up: lab.UpOption = None,
    left_plate: lab.LeftPlateOption = None,
    units: lab.UnitsOption = None,
    rate: lab.RateOption = None,
) -> None:
    options = ReadOptions(
        mass_kg=mass, forward=forward, up=up, left_plate=left_plate, length_unit=units, rate_hz=rate
    )
    run_calibration(files, speed or [], segment or [], options, person, plot)


def run_calibration(
    files: list[Path],
    speeds_m_s: list[float],
    segment_texts: list[str],
    options: ReadOptions,
    person: Path | None,
    plot: Path,
) -> None:
    segments = _parse_segments(segment_texts)
    if segments and (len(files) > 1 or speeds_m_s):
        raise InputError("--segment describes one file: give one, and leave out --speed.")
    if speeds_m_s and len(speeds_m_s) != len(files):
        raise InputError(
            f"There are {len(files)} files but {len(speeds_m_s)} speeds: give --speed once for "
            "each file, or --segment FROM-TO:M/S for several speeds in one file."
        )
    for speed_m_s in (*speeds_m_s, *(segment.speed_m_s for segment in segments)):
        if not 0 < speed_m_s <= _FASTEST_M_S:
            raise InputError(f"{speed_m_s:g} is not a walking speed: give it in m/s, up to 3.")
    steps: list[Step] = []
    for index, file in enumerate(files):
        source = open_replay_input(file, options)
        warnings = [f"Warning: {doubt.reason}" for doubt in source.recording.doubts]
        for note in (*source.recording.notes, *warnings):
            print(f"{source.recording.name}: {note}")
        if speeds_m_s:
            start_s, end_s = source.recording.forces[[0, -1], TIME]
            segments = [Segment(start_s, end_s, speeds_m_s[index])]
        steps += steps_at_known_speed(source.recording, segments, source.person)
    try:
        result = fit_calibration(steps, [step.belt_speed_m_s for step in steps])
    except InputError as error:
        raise InputError(f"{', '.join(map(str, files))}: {error}") from error
    _print_fits(result)
    plot_calibration(result, plot)
    print(f"Plot: {plot}")
    if person:
        save_calibration(result.calibration, person)
    print(f"Saved in {person}." if person else "To keep the line, add --person FILE.toml.")


def _parse_segments(texts: list[str]) -> list[Segment]:
    segments = []
    for text in texts:
        match = _SEGMENT.fullmatch(text)
        if not match or float(match[1]) >= float(match[2]):
            raise InputError(
                f"--segment '{text}' is not two rising times and a speed: write it as 41-68:1.2."
            )
        segments.append(Segment(*map(float, match.groups())))
    for early, late in pairwise(sorted(segments)):
        if late.start_s < early.end_s:
            raise InputError(
                f"Two segments overlap from {late.start_s:g} s: give each time only one speed."
            )
    return segments


def _print_fits(result: Calibration) -> None:
    print(f"\n{'Fit':<11}{'Steps':>6}{'R²':>7}{'Residual':>10}{'F':>9}{'t':>7}{'p':>9}  Ratio")
    for name, fit in (*zip(DEGREES, result.polynomials, strict=False), *result.legs.items()):
        _print_fit(f"{name} leg" if name in result.legs else name, fit)
    for degree, name in enumerate(DEGREES[len(result.polynomials) :], len(result.polynomials) + 1):
        print(f"{name:<11}needs {degree + 1} different speeds")
    lines = (
        "The legs differ, so each has its own line" if result.legs else "One line fits both legs"
    )
    print(
        f"\n{lines}: R² {result.r_squared:.3f}, and one step gives the speed to "
        f"{result.speed_error_m_s:.2f} m/s (RMS)."
    )


def _print_fit(name: str, fit: Fit) -> None:
    p = fdtrc(fit.degree, fit.steps - fit.degree - 1, fit.f)
    constant, *rest = fit.coefficients
    terms = "".join(
        f" {'-' if value < 0 else '+'} {abs(value):.4f} {power}"
        for value, power in zip(rest, ("v", "v^2", "v^3", "v^4"), strict=False)
    )
    print(
        f"{name:<11}{fit.steps:>6}{fit.r_squared:>7.3f}{fit.residual_norm:>10.4f}{fit.f:>9.1f}"
        f"{fit.t:>7.1f}{'<0.001' if p < 0.001 else f'{p:.3f}':>9}  {constant:.4f}{terms}"
    )
