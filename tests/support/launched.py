"""A real `vrwalk` process with its children, for tests and benchmarks that need the real thing."""

import contextlib
import math
import signal
import subprocess
import sys
import time

import psutil

from tests.support.waiting import wait_for
from vrwalk.hardware.emulators.emulator import Emulator
from vrwalk.records.reader import WalkRecord, is_walk
from vrwalk.values.belt import Intent

PATIENCE_S = 60
SMALL_PICTURE = ("--display", "offscreen", "--street", "corridor", "--size", "160x90")
NO_PICTURE = ("--display", "none")


class Launched:
    def __init__(self, scratch, *arguments, **popen):
        self.folder, self._log = scratch / "walk", scratch / "output.txt"
        command = [sys.executable, "-m", "vrwalk", *map(str, arguments), "--out", self.folder]
        with self._log.open("w") as log:
            self.process = psutil.Popen(
                command,
                **{"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log} | popen,
                start_new_session=True,
            )
        self._family = {self.process}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.children()
        for member in self._family:
            with contextlib.suppress(psutil.NoSuchProcess):
                member.kill()
        self.process.wait()

    @property
    def output(self):
        return self._log.read_text(encoding="locale", errors="replace")

    def children(self):
        """By role: control and display."""
        found = {}
        with contextlib.suppress(psutil.NoSuchProcess):
            for child in self.process.children():
                self._family.add(child)
                # On Windows, one that is just starting has no command line to read.
                with contextlib.suppress(psutil.Error, OSError, IndexError):
                    found[child.cmdline()[-1].split(".")[-2].removesuffix("_process")] = child
        return found

    def events(self):
        if not is_walk(self.folder):
            return []
        with WalkRecord(self.folder) as record:
            return record.events()

    def wait_for_event(self, kind):
        return wait_for(lambda: [e for e in self.events() if e.kind == kind], every_s=0.05)[0]

    def finish(self):
        """The exit status, once the process and all its children have gone."""
        status = self.process.wait(PATIENCE_S)
        wait_for(lambda: not any(map(alive, self._family)))
        return status


def alive(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


@contextlib.contextmanager
def walking_on_emulators(scratch, *arguments, **popen):
    """Yields the emulated lab and the walk, once the belt is well under way."""
    with Emulator("young", stand_s=math.inf, incline_deg=1.5) as lab:
        rig = scratch / "rig.toml"
        rig.write_text(lab.rig_text("zmq"), encoding="utf-8")
        with Launched(scratch, "walk", "--rig", rig, "--start", *arguments, **popen) as walk:
            try:
                walk.wait_for_event("started")
                lab.intend(Intent())
                wait_for(lambda: lab.belt_speed_m_s > 0.7)
                walk.children()
                yield lab, walk
            except AssertionError:
                print(walk.output)
                raise


def stop_delay_s(lab, since_s):
    """From a fault to the first stop that reached the belt after it."""

    def stops():
        return [each for each in lab.commands if each.arrived_s > since_s and each.speed_m_s == 0]

    return wait_for(stops)[0].arrived_s - since_s


def strike(walk, victim, number):
    """Signal the supervisor, one child by its role, or all the children. Returns when it was."""
    children = walk.children()
    victims = {"supervisor": [walk.process], "children": children.values()}.get(victim)
    struck_s = time.monotonic()
    for process in victims or [children[victim]]:
        process.send_signal(getattr(signal, number))
    return struck_s
