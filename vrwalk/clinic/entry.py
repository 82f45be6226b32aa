"""What the clinic's database holds of a walk. The whole record lies in the walk's own folder."""

from datetime import datetime
from typing import Annotated, Literal

import msgspec
from msgspec import Meta

from vrwalk.clinic.member import PersonId
from vrwalk.clinic.setup import Setup
from vrwalk.values.language import Phrase

# It names a folder, and may come out of a backup.
WalkId = Annotated[str, Meta(pattern=r"^[0-9]{8}-[0-9]{6}-[0-9a-f]{6}$", max_length=22)]
Ending = Literal["open", "completed", "ended-early", "failed", "cut-off"]


class Figures(msgspec.Struct, frozen=True, kw_only=True):
    """As in the report. Null where there were too few steps, or nothing of the kind."""

    duration_s: float
    distance_m: float
    steps: int
    speed_m_s: float | None = None
    self_paced_speed_m_s: float | None = None
    cadence_steps_min: float | None = None
    step_length_m: float | None = None
    step_length_ratio: float | None = None
    step_time_ratio: float | None = None
    step_time_cv_percent: float | None = None
    variability_steps: int = 0
    errands: int = 0
    errands_done: int = 0
    dual_task_cost_percent: float | None = None
    pauses: int = 0
    protective_stops: int = 0
    highest_exertion: int | None = None
    highest_sickness: int | None = None
    overground_speed_m_s: float | None = None
    body_weight_support: float = 0.0  # at Start
    doubtful: list[str] = []  # the names of those figures that failed a check


class WalkEntry(msgspec.Struct, frozen=True, kw_only=True):
    """One walk. Those of one `series` had the same protocol, street, rig and controller."""

    id: WalkId
    person_id: PersonId
    started_at: Annotated[datetime, Meta(tz=True)]
    protocol_name: Phrase
    setup: Setup
    series: str
    simulated: bool
    ending: Ending = "open"
    problem: str | None = None
    figures: Figures | None = None  # None until the record has been measured
