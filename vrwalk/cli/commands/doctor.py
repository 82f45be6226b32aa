"""Check the display, sound, belt and sensors. Only --move sends the belt anything."""

import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import partial
from typing import Annotated

import typer
from rich.console import Console
from rich.live import Live
from rich.table import Table
from rich.text import Text

from vrwalk.cli.terminal import STOP_KEYS, has_keyboard, on_interrupt, on_keys
from vrwalk.errors import InputError, VrwalkError
from vrwalk.hardware.checkup.commissioning import Keys, Operator, check_axes, commission_belt
from vrwalk.hardware.checkup.finding import Finding
from vrwalk.hardware.checkup.rig_check import check_rig, empty_belt_checks
from vrwalk.hardware.rig import Commissioning, Rig
from vrwalk.presets.loaders import load_rig, save_commissioning
from vrwalk.presets.lookup import RIGS
from vrwalk.runtime.computer_check import check_computer
from vrwalk.system.awake import stay_awake
from vrwalk.system.scheduling import fine_timers

_STYLES = {"ok": "green", "note": "yellow", "FAULT": "bold red"}


def command(
    rig: Annotated[str, typer.Option(help="A built-in rig's name, or a rig file.")] = "simulated",
    duration: Annotated[
        float,
        typer.Option(min=1, max=600, metavar="S", help="How long to listen, showing live loads."),
    ] = 3.0,
    move: Annotated[
        bool,
        typer.Option(
            "--move",
            help="RUN the empty belt, once confirmed, and write its units, lag and ramps to the "
            "rig file. Then check the axes.",
        ),
    ] = False,
    axes: Annotated[
        bool, typer.Option("--axes", help="Check the plates' signs with a lean and a step.")
    ] = False,
) -> None:
    if move or axes:
        commission(rig, move)
    else:
        run_checks(load_rig(rig), duration)


def run_checks(rig: Rig, duration_s: float) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    findings = check_computer()
    with Live(console=console, transient=True, auto_refresh=False) as live:
        findings += check_rig(rig, duration_s, lambda text: live.update(Text(text), refresh=True))
    print_findings(findings)
    if checks := empty_belt_checks(rig):
        console.print("\nAt a first installation, with NOBODY on the belt:")
        steps = Table.grid(padding=(0, 1))
        for number, check in enumerate(checks, start=1):
            steps.add_row(f"{number}.", Text(check))
        console.print(steps)
    raise_faults(findings)


def print_findings(findings: list[Finding]) -> None:
    table = Table.grid(padding=(0, 2))
    for part, verdict, text in findings:
        table.add_row(Text(verdict, _STYLES[verdict]), Text(part), Text(text))
    Console().print(table)


def raise_faults(findings: list[Finding]) -> None:
    faulty = dict.fromkeys(finding.part for finding in findings if finding.verdict == "FAULT")
    if faulty:
        raise VrwalkError(f"Not ready for a walk: see to {', '.join(faulty)}.")


class _Terminal:
    def tell(self, text: str) -> None:
        print(text, flush=True)

    def ask(self, question: str) -> str:
        return unicodedata.normalize("NFKC", input(f"{question} ")).strip().lower()

    @contextmanager
    def watching(self) -> Iterator[Keys]:
        keys = Keys()
        cancel = partial(setattr, keys, "cancelled", True)
        actions: dict[str, Callable[[], None]] = {
            **dict.fromkeys((*STOP_KEYS, "q"), cancel),
            "s": partial(setattr, keys, "skipped", True),
            "\n": lambda: keys.marks_s.append(time.perf_counter()),
        }
        with stay_awake() as notes, fine_timers(), on_interrupt(cancel), on_keys(actions):
            self.tell("\n".join([*notes, "Space or Esc STOPS."]))
            yield keys


def commission(name: str, move: bool) -> None:
    rig = load_rig(name)
    _refuse_unsuitable(name, rig, move)
    if not has_keyboard():
        raise InputError("This check is guided, and needs a keyboard: run it in a terminal.")
    operator: Operator = _Terminal()
    findings: list[Finding] = []
    if move:
        measured = commission_belt(rig, operator)
        findings, figures = measured.findings, measured.figures
        print_findings(findings)
        speed_m_s, distance_m = round(figures.speed_m_s, 2), round(figures.stopping_distance_m, 2)
        record = Commissioning(date.today().isoformat(), speed_m_s, distance_m)
        save_commissioning(RIGS.find(name), measured.settings, record)
        written = ", ".join(f"{key} = {value}" for key, value in measured.settings.items())
        print(f"Written to {name}: {written}.")
    if rig.forces:
        findings = check_axes(rig, operator)
        print_findings(findings)
    raise_faults(findings)


def _refuse_unsuitable(name: str, rig: Rig, move: bool) -> None:
    if not move:
        if rig.forces is None or rig.simulated:
            raise InputError(f"The rig '{name}' has no real plates: leave out --axes.")
    elif not rig.moves_a_motor:
        raise InputError(f"The rig '{name}' drives no motor: leave out --move.")
    elif name in RIGS.names():
        raise InputError(
            f"--move writes to the rig's file: copy {RIGS.find(name)}, and give --rig the copy."
        )
    elif not rig.belt.follows_commands:
        raise InputError(f"{name} does not let vrwalk start the belt: add set_speed = true.")
