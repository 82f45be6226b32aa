"""The display process: draws and plays what it is sent, and sends back button presses."""

import contextlib
import gc
import math
import os
import threading
import time
from pathlib import Path

import msgspec

from vrwalk.audio.soundscape import Soundscape
from vrwalk.display.camera import RouteFollower
from vrwalk.display.screen import Screen
from vrwalk.errors import VrwalkError
from vrwalk.runtime.children import join_supervisor
from vrwalk.runtime.control_process.messages import Refusal
from vrwalk.runtime.display_process.link import DisplayLink
from vrwalk.runtime.display_process.messages import (
    Baking,
    DisplaySetup,
    FrameTimes,
    Hello,
    ToDisplay,
    WindowClosed,
)
from vrwalk.runtime.display_process.screenshots import Screenshots
from vrwalk.runtime.histogram import Histogram
from vrwalk.runtime.link import Link, LinkEnd
from vrwalk.system.awake import stay_awake
from vrwalk.system.scheduling import fine_timers
from vrwalk.values.stops import STOP_TEXTS, StopReason
from vrwalk.values.view import Cue, Notice, View

_FRAMES_PER_REPORT = 30
_SUPERVISOR_LOST_S = 0.5
# How long the alert stays up after the supervisor has exited without a `Goodbye`.
_LAST_ALERT_S = 2.0
_REMOTE_TIMEOUT_S = 5.0


class _Show:
    def __init__(
        self, setup: DisplaySetup, screen: Screen, sound: Soundscape, notes: list[str]
    ) -> None:
        self._screen, self._sound = screen, sound
        self._screenshots = Screenshots(Path(setup.pictures)) if setup.pictures else None
        self._follower = RouteFollower()
        self._view = View(street=next(iter(setup.streets)))
        self._periods, self._delays = Histogram(), Histogram()
        self._notes = [*screen.notes, *notes]
        self._alerted = False
        # The first frame and the first picture are slow, and must be over before we seem ready.
        screen.draw(self._view, 0.0)
        if self._screenshots:
            screen.window.picture()

    def run(self, display_link: DisplayLink, dismissed: threading.Event, patience_s: float) -> None:
        """Until told to stop, or until the supervisor has been silent for `patience_s`."""
        began_s = first_s = time.perf_counter()
        leave_s = math.inf
        while not (display_link.goodbye or self._screen.closed):
            silence_s = began_s - (
                display_link.received.arrived_s if display_link.received else first_s
            )
            if dismissed.is_set():
                leave_s = min(leave_s, began_s + _LAST_ALERT_S)
            if silence_s > patience_s or began_s > leave_s:
                return
            self._draw(began_s, display_link, silence_s)
            busy_s = time.perf_counter() - began_s
            time.sleep(max(0.0, self._screen.shortest_frame_s - busy_s))
            last_s, began_s = began_s, time.perf_counter()
            self._screen.count_frame(busy_s, began_s - last_s)
            if self._view.route_speed_m_s:
                self._count_frame(began_s - last_s, display_link)
        if self._screenshots and not self._screen.closed:
            self._draw(began_s, display_link, 0.0)
            self._screenshots.keep("end", self._screen.window.picture())

    def _draw(self, now_s: float, display_link: DisplayLink, silence_s: float) -> None:
        received, cues = display_link.received, display_link.take_cues()
        if received:
            if received.view.street != self._view.street:
                self._follower = RouteFollower()
            # People, cloth and fades run on the view's time, so it has to move with every frame.
            time_s = max(self._view.time_s, received.view.time_s + now_s - received.measured_s)
            self._view = msgspec.structs.replace(received.view, time_s=time_s)
            self._follower.receive(
                received.measured_s, received.view.route_m, received.view.route_speed_m_s
            )
        lost = received is not None and silence_s > _SUPERVISOR_LOST_S
        if lost:
            notice = Notice(STOP_TEXTS[StopReason.SUPERVISOR_LOST].why, urgent=True)
            self._view = msgspec.structs.replace(self._view, notice=notice, beat_hz=None)
            cues += [] if self._alerted else [Cue("alert")]
        self._alerted = lost
        route_m = self._follower.place_m(now_s)
        self._sound.update(self._view, route_m, cues)
        self._screen.draw(self._view, route_m)
        if received and received.view.route_speed_m_s:
            self._delays.add(time.perf_counter() - received.measured_s)
        notes, self._notes = self._notes + self._sound.take_notes(), []
        display_link.frame_drawn(self._screen.buttons(), notes)
        if self._screenshots:
            if name := self._screenshots.wanted(self._view):
                self._screenshots.keep(name, self._screen.window.picture())
            self._notes += self._screenshots.take_notes()

    def _count_frame(self, period_s: float, display_link: DisplayLink) -> None:
        periods = self._periods
        periods.add(period_s)
        if periods.count % _FRAMES_PER_REPORT == 0:
            display_link.times = FrameTimes(
                periods.count,
                periods.percentile_s(50),
                periods.percentile_s(99),
                periods.worst_s,
                self._delays.percentile_s(50),
            )


def _await_setup(link: Link, dismissed: threading.Event) -> DisplaySetup | None:
    while not dismissed.is_set():
        link.send(Hello())
        for message in link.receive(0.25):
            if isinstance(message, DisplaySetup):
                return message
    return None


def _show_one_walk(link: Link, dismissed: threading.Event, *, remote: bool = False) -> None:
    setup = _await_setup(link, dismissed)
    if setup is None:
        return
    if remote:
        # Another computer must not choose where this one writes files.
        setup = msgspec.structs.replace(setup, pictures=None)
    try:
        with contextlib.ExitStack() as stack:
            screen = Screen(
                setup.display,
                setup.streets,
                setup.person,
                setup.offscreen,
                setup.catalogues,
                progress=lambda share: link.send(Baking(share)),
                adaptive=not setup.offscreen,
                stepping=setup.stepping,
            )
            stack.callback(screen.close)
            sound = Soundscape(setup.sound, setup.streets, setup.seed)
            stack.callback(sound.close)
            stack.enter_context(fine_timers())
            # On the walk's own computer the supervisor sees to this.
            notes = stack.enter_context(stay_awake()) if remote else []
            show = _Show(setup, screen, sound, [f"On the display's computer: {n}" for n in notes])
            gc.freeze()
            with contextlib.closing(DisplayLink(link)) as display_link:
                patience_s = _REMOTE_TIMEOUT_S if remote else math.inf
                show.run(display_link, dismissed, patience_s)
            if screen.closed:
                link.send(WindowClosed())
                dismissed.set()
    except VrwalkError as error:
        link.send(Refusal.of(error))
        if remote:
            raise


def serve_as_remote_display(end: LinkEnd, dismissed: threading.Event) -> None:
    """Show walk after walk for another computer."""
    with Link(end, ToDisplay, serve=False, remote=True) as link:
        while not dismissed.is_set():
            _show_one_walk(link, dismissed, remote=True)


def main() -> None:
    link, dismissed = join_supervisor(ToDisplay)
    if hasattr(os, "nice"):
        # A software renderer takes every core it can, and the belt matters more.
        os.nice(2)
    with link:
        _show_one_walk(link, dismissed)


if __name__ == "__main__":
    main()
