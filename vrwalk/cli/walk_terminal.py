"""A walk in the terminal: its keys, its progress and its summary."""

import contextlib
import queue
import time
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import get_args

from rich.console import Console
from rich.live import Live
from rich.text import Text

from vrwalk.cli.terminal import STOP_KEYS, has_keyboard, on_interrupt, on_keys
from vrwalk.cli.walk_options import one_of, walk_folder
from vrwalk.display.desktop import has_screen
from vrwalk.errors import VrwalkError
from vrwalk.runtime.display_process.pairing import load_link_end
from vrwalk.runtime.live_walk import DisplayMode, LiveOptions, LiveState, LiveWalk
from vrwalk.runtime.outcome import WalkOutcome
from vrwalk.runtime.plan import WalkPlan
from vrwalk.values.event import Event
from vrwalk.values.status import Mode
from vrwalk.values.stops import StopReason, text_of_stop

_EVENT_TITLES = {
    "weighed": "Weighed",
    "started": "Started",
    "start_refused": "Cannot start",
    "phase": "Phase",
    "purchase": "Bought",
    "paused": "Paused",
    "resumed": "Resumed",
    "belt_speed": "Speed entered",
    "support": "Body-weight support",
    "protective_stop": "PROTECTIVE STOP",
    "arrived": "Arrived",
    "notice": "Note",
    "marker": "Marker",
}

_KEYS_HELP = (
    "Keys: Enter starts or resumes, Space or Esc STOPS, P pauses, Q or Ctrl-C ends.\n"
    "U and D put the body-weight support up and down by 5%."
)
_SUPPORT_STEP = 0.05
_PANEL_HELP = (
    "vrwalk CANNOT STOP this treadmill. The street moves at --initial-speed; + and - change that "
    "by 0.1 km/h."
)
_PANEL_STEP_M_S = 0.1 / 3.6
_REFRESH_S = 0.2
_LOGGED_PROGRESS_S = 10.0


def clock(time_s: float) -> str:
    minutes, seconds = divmod(round(time_s), 60)
    return f"{minutes}:{seconds:02d}"


def event_line(event: Event) -> str | None:
    title = _EVENT_TITLES.get(event.kind)
    if event.kind == "protective_stop" and (text := text_of_stop(event)):
        return f"{title}: {event.detail}. {text.remedy.en}"
    return f"{title}: {event.detail}" if title and event.detail else title


def conclude(outcome: WalkOutcome) -> None:
    """Print the summary, and raise the walk's failure if it had one."""
    totals = outcome.totals
    lines = {
        "Ended": "at the station" if totals.arrived else f"because {outcome.ended_because}",
        "Walked": f"{totals.distance_m:.1f} m in {clock(totals.duration_s)}",
        "Steps": totals.steps,
        "Speed": f"{totals.walking_speed_m_s:.2f} m/s while the belt moved",
        "Things bought": totals.purchases,
        "Protective stops": "; ".join(stop.detail for stop in totals.stops) or "none",
        "Record": str(outcome.folder),
    }
    if (pictures := outcome.folder / "pictures").is_dir():
        lines["Pictures"] = str(pictures)
    print()
    for title, text in lines.items():
        if text:
            print(f"{title:<17} {text}")
    print("\nNext: `vrwalk report`, `vrwalk analyze` or `vrwalk export`, with the record's folder.")
    if outcome.failure:
        raise VrwalkError(outcome.failure)


def prepare_walk(
    plan: WalkPlan, out: Path | None, display: str | None, start: bool, remote: Path | None = None
) -> LiveWalk:
    mode: DisplayMode = "window" if remote or has_screen() else "offscreen"
    if display is not None:
        mode = one_of("--display", display, get_args(DisplayMode))
    elif mode == "offscreen":
        print("There is no screen, so the street is drawn offscreen and a few pictures are kept.")
    # A walk with a set length is recorded to its end, even if nobody can resume it.
    attended = has_keyboard() or plan.options.duration_s is not None
    options = LiveOptions(mode, load_link_end(remote) if remote else None, start, attended)
    return LiveWalk(plan, walk_folder(out), options)


def run_in_terminal(walk: LiveWalk) -> None:
    for note in walk.plan.notes:
        print(note)
    if has_keyboard():
        print(_KEYS_HELP)
    if walk.plan.control.speed_is_entered:
        print(_PANEL_HELP)
    events: queue.SimpleQueue[Event] = queue.SimpleQueue()
    walk.event_listeners.append(events.put)
    end = partial(walk.end, brisk=True)
    # The walk has its own thread, so that a terminal that blocks cannot hold it up.
    with on_interrupt(end), ThreadPoolExecutor(1, "supervisor") as thread:
        running = thread.submit(walk.run)
        try:
            _show_until_done(walk, running, events)
        except BaseException:
            end()
            raise
    if outcome := running.result():
        conclude(outcome)
    else:
        print("Ended before it began; nothing was recorded.")


def _show_until_done(
    walk: LiveWalk, running: Future[WalkOutcome | None], events: queue.SimpleQueue[Event]
) -> None:
    actions = {"\n": walk.start, "p": walk.pause, "q": walk.end}
    actions["u"] = partial(walk.change_support, _SUPPORT_STEP)
    actions["d"] = partial(walk.change_support, -_SUPPORT_STEP)
    actions["+"] = partial(walk.change_entered_speed, _PANEL_STEP_M_S)
    actions["-"] = partial(walk.change_entered_speed, -_PANEL_STEP_M_S)
    actions |= dict.fromkeys(STOP_KEYS, walk.stop)
    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    logged, logged_s = "", 0.0
    with contextlib.ExitStack() as stack:
        stack.enter_context(on_keys(actions))
        live = Live(console=console, auto_refresh=False, transient=True)
        if console.is_terminal:
            stack.enter_context(live)
        while not (running.done() and events.empty()):
            time.sleep(_REFRESH_S)
            while not events.empty():
                if line := event_line(event := events.get()):
                    console.print(line)
                if event.kind == "protective_stop":
                    console.bell()
            moving, line = progress_line(walk.state)
            if console.is_terminal:
                live.update(Text(line), refresh=True)
            elif time.monotonic() - logged_s > _LOGGED_PROGRESS_S if moving else line != logged:
                logged, logged_s = line, time.monotonic()
                console.print(line)


def progress_line(state: LiveState | None) -> tuple[bool, str]:
    """Whether the walk is under way, and a line about it."""
    if state is None:
        return False, "Opening the rig..."
    status = state.status
    if status.mode in (Mode.RUNNING, Mode.ENDING, Mode.ENDED):
        done = "" if state.view.progress is None else f"  {state.view.progress:4.0%}"
        figures = f"{status.belt_distance_m:6.1f} m  {status.belt_speed_m_s:.2f} m/s"
        share = state.progress.body_weight_support
        support = f"  support {share:.0%}" if share else ""
        return True, f"{clock(state.elapsed_s):>6} {figures}{done}{support}"
    if status.stop_reason is StopReason.CONTROL_LOST:
        return False, "Ending..."
    obstacle = status.readiness.obstacle
    if status.awaits_confirmation:
        advice = obstacle.en if obstacle else "Tell the walker, then press Enter to confirm"
        return False, f"The belt is due to start. {advice}"
    if state.baked_share is not None and not state.display_ready and status.mode is Mode.WAITING:
        return (
            False,
            f"Building the street, once a season: {round(state.baked_share, 1):.0%}",
        )
    if obstacle:
        return False, obstacle.en
    return False, "Ready for Start" if state.display_ready else "Waiting for the picture..."
