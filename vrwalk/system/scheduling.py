"""Asks Windows to run a walk's processes on time, and to end control last. Others need nothing."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    _POWER_THROTTLING = 4
    _EXECUTION_SPEED, _TIMER_RESOLUTION = 1, 4
    _LAST_OF_THE_APPLICATIONS = 0x100

    @contextmanager
    def fine_timers() -> Iterator[None]:
        """Every wait is otherwise rounded up to 15.6 ms."""
        # Windows 11 slows a process with no visible window, and ignores its timer, unless told.
        never = (wintypes.ULONG * 3)(1, _EXECUTION_SPEED | _TIMER_RESOLUTION, 0)
        kernel32, winmm = ctypes.WinDLL("kernel32"), ctypes.WinDLL("winmm")
        this_process = wintypes.HANDLE(-1)
        kernel32.SetProcessInformation(this_process, _POWER_THROTTLING, never, ctypes.sizeof(never))
        winmm.timeBeginPeriod(1)
        try:
            yield
        finally:
            winmm.timeEndPeriod(1)

    def end_last_at_log_off() -> None:
        """So that this process sees the supervisor go, and has time to stop the belt."""
        ctypes.WinDLL("kernel32").SetProcessShutdownParameters(_LAST_OF_THE_APPLICATIONS, 0)

else:

    @contextmanager
    def fine_timers() -> Iterator[None]:
        yield

    def end_last_at_log_off() -> None:
        """Here the end of a session is a signal, on which control stops the belt."""
