import os
from pathlib import Path
from typing import Annotated

import typer

from vrwalk.cli import recording_options as lab


def command(
    path: Annotated[
        Path,
        typer.Argument(help="A walk, lab file, IMU file or stride series, or a folder of them."),
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write tables and plots here.")
    ] = None,
    rate: lab.RateOption = None,
    phases: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A table of start_s, end_s and condition.")
    ] = None,
    reference: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="A recording that gives the preferred stride length."),
    ] = None,
    dfa_boxes: Annotated[
        str | None, typer.Option(metavar="N,N,...", help="DFA's box sizes, in strides.")
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Processes for a folder; one per core.")
    ] = None,
    markers: lab.MarkersOption = None,
    belt_speed: lab.BeltSpeedOption = None,
    belt_file: lab.BeltFileOption = None,
    channels: lab.ChannelsOption = None,
    mass: lab.MassOption = None,
    forward: lab.ForwardOption = None,
    up: lab.UpOption = None,
    left_plate: lab.LeftPlateOption = None,
    units: lab.UnitsOption = None,
    overground: lab.OvergroundOption = None,
) -> None:
    """Measure gait, by phase and condition, with starts and stops left out."""
    from vrwalk.analysis.options import AnalysisOptions, parse_boxes
    from vrwalk.analysis.study import is_study
    from vrwalk.cli.analysis_run import run_recording, run_study
    from vrwalk.formats.options import ReadOptions

    reading = ReadOptions(
        markers=markers,
        belt_speed_m_s=belt_speed,
        mass_kg=mass,
        forward=forward,
        up=up,
        left_plate=left_plate,
        length_unit=units,
        belt_file=belt_file,
        channels=channels,
        overground=overground,
    )
    options = AnalysisOptions(reading, rate, phases, reference, parse_boxes(dfa_boxes))
    if is_study(path):
        run_study(path, options, as_json, out, jobs or min(os.cpu_count() or 1, 8))
    else:
        run_recording(path, options, as_json, out)
