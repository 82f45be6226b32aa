"""`vrwalk emulate`."""

from pathlib import Path
from typing import Annotated, get_args

import typer

from vrwalk.hardware.emulators.faults import Fault


def command(
    walker: Annotated[str, typer.Option(help="The simulated person, or nobody.")] = "older",
    belt: Annotated[str, typer.Option(help="bertec, or trackmaster (with no forces).")] = "bertec",
    stand: Annotated[
        float, typer.Option(min=0, metavar="S", help="How long they stand before setting off.")
    ] = 5.0,
    incline: Annotated[
        float, typer.Option(min=0, max=15, metavar="DEGREES", help="The deck's incline.")
    ] = 0.0,
    fault: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME[@FROM[-TO]]",
            help="A fault, timed in seconds from when the forces are first read, as in "
            f"force-silence@20-25. One of {', '.join(Fault)}.",
        ),
    ] = None,
    duration: Annotated[
        float | None, typer.Option(min=0, metavar="S", help="End after this long.")
    ] = None,
    belt_port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any.")] = 4000,
    zmq_port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any.")] = 5601,
    qualisys_port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any.")] = 22223,
    write_rig: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a new rig file for these ports.")
    ] = None,
) -> None:
    """Play a treadmill, Qualisys and a force publisher on this computer, to rehearse."""
    from vrwalk.cli.rehearsal import rehearse, save_rig
    from vrwalk.cli.walk_setup import one_of
    from vrwalk.hardware.emulators.emulator import BeltKind, Emulator
    from vrwalk.hardware.emulators.schedule import parse_spell

    spells = [parse_spell(text) for text in fault or []]
    with Emulator(
        walker,
        belt=one_of("--belt", belt, get_args(BeltKind)),
        stand_s=stand,
        incline_deg=incline,
        belt_port=belt_port,
        zmq_port=zmq_port,
        qualisys_port=qualisys_port,
    ) as emulator:
        if write_rig:
            save_rig(emulator, write_rig)
        rehearse(emulator, spells, duration, write_rig)
