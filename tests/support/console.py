"""A console for tests and benchmarks: in this process, or the real command."""

import contextlib
import re
import subprocess
import sys

import httpx
import psutil

from tests.support.launched import PATIENCE_S
from tests.support.waiting import wait_for
from vrwalk.console.server import serve
from vrwalk.console.services import open_services
from vrwalk.values.belt import Intent


class Client(httpx.Client):
    def __init__(self, address, key=None, **options):
        headers = {"authorization": f"Bearer {key}"} if key else {}
        super().__init__(
            base_url=address, headers=headers, timeout=PATIENCE_S, trust_env=False, **options
        )

    def ok(self, method, path, body=None, **options):
        response = self.request(method, f"/api{path}", json=body, **options)
        assert response.is_success, response.text
        return response.json() if response.content else None

    def live(self):
        return self.ok("GET", "/live")

    def until(self, holds):
        return wait_for(lambda: holds(live := self.live()) and live, every_s=0.05)

    def prepare(self, code="A-1", **setup):
        """Opens a walk for a new person, and waits until it lacks only the harness."""
        person = self.ok("POST", "/people", {"code": code})
        body = {"person_id": person["id"], "setup": {"picture": False} | setup}
        self.ok("POST", "/live", body)
        return self.until(lambda live: "harness" in live["obstacle"]["en"])

    def start(self):
        self.ok("POST", "/live/harness", {"on": True})
        # The walker may shift their weight between the look and the press.
        wait_for(lambda: self._press_start()["mode"] == "running", every_s=0.05)

    def _press_start(self):
        self.post("/api/live/start")
        return self.live()


def walk_on(lab):
    """Asked again and again, because the emulated walker takes any firm stop for the last."""
    wait_for(lambda: lab.belt_speed_m_s > 0.5 or lab.intend(Intent()), every_s=0.1)


@contextlib.contextmanager
def served(root, tablet=None, **options):
    """Yields the services, and a client with no key."""
    with (
        open_services(root, **options) as services,
        serve(services, 0, tablet) as address,
        Client(address) as client,
    ):
        yield services, client


class RunningConsole:
    def __init__(self, scratch, *arguments):
        self.root, self._log = self.root_in(scratch), scratch / "console.txt"
        command = ["console", "--port", 0, "--no-browser", "--data", self.root, *arguments]
        with self._log.open("w") as log:
            self.process = psutil.Popen(
                [sys.executable, "-m", "vrwalk", *map(str, command)],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self._children = set()

    @staticmethod
    def root_in(scratch):
        return scratch / "データ é"

    def __enter__(self):
        wait_for(lambda: "Ctrl-C" in self.output or self.process.poll() is not None)
        found = re.search(r"(http://127\.0\.0\.1:\d+/)#key=(\S+)", self.output)
        assert found, self.output
        self.printed_address, self.address, self.key = found[0], found[1], found[2]
        self.stranger, self.therapist = Client(self.address), Client(self.address, self.key)
        return self

    def __exit__(self, *_):
        self.stranger.close()
        self.therapist.close()
        for process in (*self.children(), self.process):
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
        self.process.wait()

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def children(self):
        with contextlib.suppress(psutil.NoSuchProcess):
            self._children |= set(self.process.children())
        return self._children
