"""The terminal of `vrwalk emulate`: prints what the belt is sent, and takes typed orders."""

import math
import re
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from vrwalk.errors import InputError, VrwalkError
from vrwalk.hardware.emulators.bertec_panel import Setpoint
from vrwalk.hardware.emulators.emulator import Emulator
from vrwalk.hardware.emulators.faults import Fault
from vrwalk.hardware.emulators.schedule import Spell, faults_at
from vrwalk.hardware.emulators.trackmaster_panel import TrackmasterPanel
from vrwalk.values.belt import Intent

_TURN_S = 0.02
_ORDERS = f"Type walk, stand, clear, or a fault ({', '.join(Fault)}), and Enter. Ctrl-C ends."


def save_rig(emulator: Emulator, path: Path) -> None:
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(emulator.rig_text())
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): give --write-rig a new file's name."
        ) from error


def rehearse(
    emulator: Emulator, spells: list[Spell], duration_s: float | None, rig_path: Path | None
) -> None:
    belt_port, zmq_port, qualisys_port = emulator.ports
    if isinstance(emulator.panel, TrackmasterPanel):
        print(f"On 127.0.0.1: Trackmaster {belt_port}. Type a speed in m/s to set it at its panel.")
    else:
        print(f"On 127.0.0.1: Bertec {belt_port}, forces {zmq_port}, Qualisys {qualisys_port}.")
    example = "trackmaster" if isinstance(emulator.panel, TrackmasterPanel) else "bertec-zmq"
    print(f"In another terminal: vrwalk walk --rig {rig_path or example} --start")
    print(_ORDERS, flush=True)
    threading.Thread(target=_take_orders, args=(emulator,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        _follow(emulator, spells, math.inf if duration_s is None else duration_s)
    commands = emulator.commands
    unsafe = sum(command.complaint is not None for command in commands)
    print(f"{len(commands)} commands; the belt ended at {emulator.belt_speed_m_s:.2f} m/s.")
    if unsafe:
        raise VrwalkError(f"{unsafe} of them would have been unsafe on a real treadmill.")


def obey(emulator: Emulator, order: str) -> None:
    if order in set(Fault):
        emulator.inject(Fault(order))
    elif order == "clear":
        emulator.clear()
    elif order in ("walk", "stand"):
        emulator.intend(Intent() if order == "walk" else Intent(0.0))
    elif re.fullmatch(r"[0-3](\.[0-9]+)?", order):
        emulator.press_panel(float(order))
    elif order:
        print(_ORDERS, flush=True)


def _take_orders(emulator: Emulator) -> None:
    # Unbuffered, because a thread that waits inside a buffered read breaks Python's exit.
    with suppress(OSError, ValueError), open(sys.stdin.fileno(), "rb", 0, closefd=False) as typed:
        for line in typed:
            obey(emulator, line.decode(errors="replace").strip().lower())


def _follow(emulator: Emulator, spells: list[Spell], duration_s: float) -> None:
    began_s = time.monotonic()
    active: set[Fault] = set()
    printed = 0
    while (now_s := time.monotonic()) - began_s < duration_s:
        watched_s = emulator.watched_since_s
        due = faults_at(spells, 0.0 if watched_s is None else now_s - watched_s)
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
    return f"{text}  (very soon after the last)" if command.hasty else text
