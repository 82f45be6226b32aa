"""Runs the checks of `vrwalk doctor`, and prints what they find."""

from contextlib import closing

from rich.console import Console
from rich.live import Live
from rich.table import Table
from rich.text import Text

from vrwalk.audio.settings import SoundSettings
from vrwalk.audio.soundscape import Soundscape
from vrwalk.display.font import font_path
from vrwalk.display.monitors import has_screen
from vrwalk.display.settings import DisplaySettings
from vrwalk.display.window import Window
from vrwalk.errors import VrwalkError
from vrwalk.hardware.checkup.finding import Finding
from vrwalk.hardware.checkup.first_installation import empty_belt_checks
from vrwalk.hardware.checkup.listening import check_rig
from vrwalk.hardware.rig import Rig

_STYLES = {"ok": "green", "note": "yellow", "FAULT": "bold red"}


def examine(rig: Rig, duration_s: float) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    findings = [*_check_display(), *_check_sound()]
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


def _check_display() -> list[Finding]:
    try:
        font_path()
        window = Window(DisplaySettings(size=(320, 180)), not has_screen())
    except VrwalkError as error:
        return [Finding("display", "FAULT", str(error))]
    window.render()
    findings = [Finding("display", "ok", f"{window.renderer}, at {window.quality} quality.")]
    window.close()
    notes = (
        window.notes if has_screen() else ["No screen: walks are drawn offscreen.", *window.notes]
    )
    return findings + [Finding("display", "note", note) for note in notes]


def _check_sound() -> list[Finding]:
    with closing(Soundscape(SoundSettings(), {})) as sound:
        notes = [Finding("sound", "note", note) for note in sound.take_notes()]
        return [Finding("sound", "ok", "The mixer opened."), *notes] if sound.available else notes
