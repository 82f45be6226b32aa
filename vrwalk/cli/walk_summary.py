"""What is printed during a walk and after it."""

from vrwalk.errors import VrwalkError
from vrwalk.runtime.outcome import WalkOutcome
from vrwalk.values.event import Event
from vrwalk.values.stops import STOP_TEXTS, StopReason

_WORTH_TELLING = {
    "weighed": "Weighed",
    "started": "Started",
    "start_refused": "Cannot start",
    "phase": "Phase",
    "purchase": "Bought",
    "paused": "Paused",
    "resumed": "Resumed",
    "support": "Body-weight support",
    "protective_stop": "PROTECTIVE STOP",
    "arrived": "Arrived",
    "notice": "Note",
}


def clock(time_s: float) -> str:
    minutes, seconds = divmod(round(time_s), 60)
    return f"{minutes}:{seconds:02d}"


def event_line(event: Event) -> str | None:
    title = _WORTH_TELLING.get(event.kind)
    if event.kind == "protective_stop":
        return f"{title}: {event.detail}. {STOP_TEXTS[StopReason(event.data['reason'])].remedy.en}"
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
