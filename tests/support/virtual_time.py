"""Runs drivers, with their threads and event loops, on a clock that jumps over every wait."""

import asyncio
import threading
from types import SimpleNamespace

from vrwalk.hardware import bluetooth, foot_pod, pulse
from vrwalk.hardware.belts import ftms, self_ramping, trackmaster
from vrwalk.hardware.checkup import commissioning, empty_belt

_CLOCK_USERS = (commissioning, empty_belt, foot_pod, ftms, pulse, self_ramping, trackmaster)


class VirtualTime(asyncio.BaseEventLoop):
    """Time passes, and the background runs, only while the test's own thread sleeps."""

    def __init__(self, monkeypatch):
        super().__init__()
        self.now_s, self._clock_resolution = 0.0, 1e-9
        self._selector = SimpleNamespace(select=self._jump)
        self._failures = []
        self.set_exception_handler(lambda _, context: self._failures.append(context))
        clock = SimpleNamespace(perf_counter=self.time, monotonic=self.time, sleep=self.sleep)
        for module in _CLOCK_USERS:
            monkeypatch.setattr(module, "time", clock)
        monkeypatch.setattr(bluetooth, "run_in_thread", self._run_beside)
        threads = SimpleNamespace(Event=threading.Event, Thread=lambda **kw: _Turns(self, **kw))
        monkeypatch.setattr(trackmaster, "threading", threads)

    def time(self):
        return self.now_s

    def sleep(self, duration_s):
        if isinstance(thread := threading.current_thread(), _Turns):
            thread.sleep(duration_s)
        else:
            self.call_later(duration_s, self.stop)
            self.run_forever()

    def every(self, period_s, action):
        action()
        self.call_later(period_s, self.every, period_s, action)

    def kill_tasks(self, named):
        """As the death of their process would, with no time to tidy up."""
        for task in asyncio.all_tasks(self):
            if named in task.get_coro().__qualname__:
                task.cancel()

    def finish(self):
        self.kill_tasks("")
        self.sleep(0.01)
        self.close()
        assert not self._failures

    def _run_beside(self, work):
        task = self.create_task(work)
        return lambda timeout_s: self.run_until_complete(asyncio.wait([task], timeout=timeout_s))

    def _jump(self, timeout_s):
        self.now_s += timeout_s

    def _process_events(self, _):
        pass

    def _write_to_self(self):
        pass


class _Turns(threading.Thread):
    """A thread that runs only while the test's thread waits for it."""

    def __init__(self, clock, **options):
        super().__init__(**options)
        self._clock, self._done = clock, False
        self._mine, self._theirs = threading.Semaphore(0), threading.Semaphore(0)
        clock.call_soon(self._take_turn)

    def run(self):
        self._mine.acquire()
        try:
            super().run()
        finally:
            self._done = True
            self._theirs.release()

    def sleep(self, duration_s):
        self._clock.call_later(duration_s, self._take_turn)
        self._theirs.release()
        self._mine.acquire()

    def join(self):
        while not self._done:
            self._clock.sleep(0.05)

    def _take_turn(self):
        self._mine.release()
        self._theirs.acquire()
