"""Runs jobs in another process, so that none can make the supervisor's heartbeat late."""

import asyncio
import contextlib
import os
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import msgspec

from vrwalk.clinic.refusals import RefusalError
from vrwalk.console.jobs import Job, Reply
from vrwalk.errors import InputError, VrwalkError


class Worker:
    """One job at a time. The process is started for the first, and again if it has died."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._thread = ThreadPoolExecutor(1, "worker")
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False

    def submit(self, job: Job) -> Future[object]:
        return self._thread.submit(self._carry_out, job)

    async def run(self, job: Job) -> object:
        return await asyncio.wrap_future(self.submit(job))

    def close(self) -> None:
        """Jobs are safe to cut off: a walk left unmeasured is measured at the next start."""
        self._closed = True
        if process := self._process:
            process.kill()
        self._thread.shutdown(cancel_futures=True)
        self._discard()

    def _carry_out(self, job: Job) -> object:
        process, line = self._running(), b""
        assert process.stdin is not None
        assert process.stdout is not None
        if not self._closed:
            with contextlib.suppress(OSError):
                process.stdin.write(msgspec.json.encode(job) + b"\n")
                process.stdin.flush()
                line = process.stdout.readline()
        if not line:
            self._discard()
            raise VrwalkError("The work was cut off: try again.")
        reply = msgspec.json.decode(line, type=Reply)
        if reply.refusal and reply.refusal_ja:
            raise RefusalError(reply.refusal_ja, reply.refusal)
        if reply.refusal:
            raise InputError(reply.refusal)
        return reply.result

    def _running(self) -> subprocess.Popen[bytes]:
        if self._process is None or self._process.poll() is not None:
            self._discard()
            windows_flags = ("CREATE_NEW_PROCESS_GROUP", "BELOW_NORMAL_PRIORITY_CLASS")
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "vrwalk.console.worker_process", self._root],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
                # Out of reach of Ctrl-C. In a session of its own, Linux would ignore its niceness.
                process_group=0,
                creationflags=sum(getattr(subprocess, flag, 0) for flag in windows_flags),
            )
        return self._process

    def _discard(self) -> None:
        process, self._process = self._process, None
        if process:
            # Leaving the block closes its pipes and waits for it.
            with contextlib.suppress(OSError), process:
                process.kill()
