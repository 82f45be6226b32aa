"""The console shares its process with the supervisor, and must never hold it or STOP up."""

import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import psutil

from tests.support.launched import alive
from tests.support.waiting import wait_for


def test_stop_is_answered_while_every_request_thread_is_stuck(console, monkeypatch):
    services, client = console
    stuck, released = [], threading.Event()
    monkeypatch.setattr(
        services.clinic.people, "listing", lambda: stuck.append(1) or released.wait()
    )
    with ThreadPoolExecutor(8) as callers:
        try:
            slow = [callers.submit(client.get, "/api/people") for _ in range(8)]
            wait_for(lambda: len(stuck) == 2)
            assert client.post("/api/live/stop").status_code == 204
            assert client.live()["mode"] == "none"
            assert (len(stuck), any(request.done() for request in slow)) == (2, False)
        finally:
            released.set()


def test_its_process_loads_no_plotting_analysis_or_graphics():
    listing = "import sys, vrwalk.cli.commands.console; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", listing], text=True).split()
    heavy = {"matplotlib", "pandas", "panda3d", "pygame", "vrwalk.analysis", "vrwalk.report"}
    assert "vrwalk.console.app" in loaded
    assert heavy.isdisjoint(loaded)


def test_a_worker_that_has_died_is_replaced(console):
    _, client = console
    before = set(psutil.Process().children())
    assert client.get("/api/backup").status_code == 200
    (worker,) = set(psutil.Process().children()) - before
    worker.kill()
    wait_for(lambda: not alive(worker))
    assert client.get("/api/export").content.startswith(b"PK")
