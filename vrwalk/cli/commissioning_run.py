"""The terminal of `vrwalk doctor --move` and `--axes`."""

import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import partial

from vrwalk.cli.doctor_visit import print_findings, raise_faults
from vrwalk.cli.interrupts import on_interrupt
from vrwalk.cli.keys import STOP_KEYS, has_keyboard, on_keys
from vrwalk.errors import InputError
from vrwalk.hardware.checkup.commissioning import Keys, Operator, check_axes, commission_belt
from vrwalk.hardware.checkup.finding import Finding
from vrwalk.hardware.rig import Commissioning, Rig
from vrwalk.presets.lookup import RIGS
from vrwalk.presets.rigs import load_rig, save_commissioning
from vrwalk.system.awake import stay_awake
from vrwalk.system.scheduling import fine_timers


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
