"""Play a treadmill, Qualisys and a force publisher on this computer, for a dry run."""

import math
import re
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Annotated, get_args

import typer

from vrwalk.cli.walk_options import one_of
from vrwalk.errors import InputError, VrwalkError
from vrwalk.hardware.emulators.bertec_panel import Setpoint
from vrwalk.hardware.emulators.emulator import BeltKind, Emulator
from vrwalk.hardware.emulators.faults import Fault, TimedFault, faults_at, parse_timed_fault
from vrwalk.hardware.emulators.trackmaster_panel import TrackmasterPanel
from vrwalk.values.belt import Intent

_TURN_S = 0.02
_USAGE = f"Type walk, stand, clear, or a fault ({', '.join(Fault)}), and Enter. Ctrl-C ends."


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
    schedule = [parse_timed_fault(text) for text in fault or []]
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
        run_emulator(emulator, schedule, duration, write_rig)


def save_rig(emulator: Emulator, path: Path) -> None:
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(emulator.rig_text())
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): give --write-rig a new file's name."
        ) from error


def run_emulator(
    emulator: Emulator, schedule: list[TimedFault], duration_s: float | None, rig_path: Path | None
) -> None:
    belt_port, zmq_port, qualisys_port = emulator.ports
    if isinstance(emulator.panel, TrackmasterPanel):
        print(f"On 127.0.0.1: Trackmaster {belt_port}. Type a speed in m/s to set it at its panel.")
    else:
        print(f"On 127.0.0.1: Bertec {belt_port}, forces {zmq_port}, Qualisys {qualisys_port}.")
    example = "trackmaster" if isinstance(emulator.panel, TrackmasterPanel) else "bertec-zmq"
    print(f"In another terminal: vrwalk walk --rig {rig_path or example} --start")
    print(_USAGE, flush=True)
    threading.Thread(target=_read_typed, args=(emulator,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        _follow(emulator, schedule, math.inf if duration_s is None else duration_s)
    commands = emulator.commands
    unsafe = sum(command.complaint is not None for command in commands)
    print(f"{len(commands)} commands; the belt ended at {emulator.belt_speed_m_s:.2f} m/s.")
    if unsafe:
        raise VrwalkError(f"{unsafe} of them would have been unsafe on a real treadmill.")


def apply_typed(emulator: Emulator, word: str) -> None:
    if word in set(Fault):
        emulator.inject(Fault(word))
    elif word == "clear":
        emulator.clear()
    elif word in ("walk", "stand"):
        emulator.intend(Intent() if word == "walk" else Intent(0.0))
    elif re.fullmatch(r"[0-3](\.[0-9]+)?", word):
        emulator.press_panel(float(word))
    elif word:
        print(_USAGE, flush=True)


def _read_typed(emulator: Emulator) -> None:
    # Unbuffered, because a thread that waits inside a buffered read breaks Python's exit.
    with suppress(OSError, ValueError), open(sys.stdin.fileno(), "rb", 0, closefd=False) as typed:
        for line in typed:
            apply_typed(emulator, line.decode(errors="replace").strip().lower())


def _follow(emulator: Emulator, schedule: list[TimedFault], duration_s: float) -> None:
    began_s = time.monotonic()
    active: set[Fault] = set()
    printed = 0
    while (now_s := time.monotonic()) - began_s < duration_s:
        watched_s = emulator.watched_since_s
        due = faults_at(schedule, 0.0 if watched_s is None else now_s - watched_s)
        for fault in due ^ active:
            (emulator.inject if fault in due else emulator.clear)(fault)
            print(f"{now_s - began_s:7.2f} s  {fault} {'begins' if fault in due else 'ends'}")
        active = due
        for command in emulator.commands[printed:]:
            print(f"{command.arrived_s - began_s:7.2f} s  {_describe(command)}")
            printed += 1
        sys.stdout.flush()
        time.sleep(_TURN_S)


def _describe(command: Setpoint) -> str:
    text = f"{command.speed_m_s:.3f} m/s at {command.acceleration_m_s2:.3f} m/s2"
    if command.complaint:
        return f"{text}  REFUSED: {command.complaint}"
    return f"{text}  (very soon after the last)" if command.too_soon else text
