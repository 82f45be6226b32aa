"""Gives the reports what only the clinic knows: names, observations and earlier walks."""

from pathlib import Path

import msgspec

from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.trends import overview, trends, walked
from vrwalk.clinic.walks import WalkEntry
from vrwalk.console import jobs
from vrwalk.report.content import who_line
from vrwalk.report.files import ClinicFacts, progress_report, write_report
from vrwalk.report.page import Words
from vrwalk.report.progress import PastWalk, PastWalks
from vrwalk.report.take_home import EarlierWalks


def write_walk_report(clinic: Clinic, job: jobs.WriteReport) -> dict[str, str]:
    entry = clinic.walks.get(job.walk_id)
    member = clinic.people.get(entry.person_id)
    before = [
        walk
        for walk in clinic.walks.newest(member.id)
        if walk.started_at < entry.started_at and walk.simulated == entry.simulated
    ]
    distances_m = [walk.figures.distance_m for walk in walked(before) if walk.figures]
    earlier = EarlierWalks(sum(distances_m), distances_m[-1] if distances_m else None)
    seen = entry.observations
    seen = seen if job.named else msgspec.structs.replace(seen, therapist="")
    files = write_report(
        clinic.folder.walk(job.walk_id),
        job.language or member.language,
        (job.named and member.name) or None,
        Path(job.folder),
        ClinicFacts(job.speed_unit, seen, earlier),
    )
    return {kind: str(path) for kind, path in files._asdict().items()}


def write_progress_report(clinic: Clinic, job: jobs.WriteProgress) -> None:
    member, newest_first = clinic.people.get(job.person_id), clinic.walks.newest(job.person_id)
    if not (walks := walked(newest_first)):
        raise ConflictError("まだ歩行の記録がありません。", "They have not walked yet.")
    series = trends(walks[::-1])
    chosen = [trend for trend in series if trend.series == job.series]
    alike = (chosen or [trend for trend in series if len(trend.walks) > 1] or series)[0].walks
    say, whole = Words(job.language or member.language, job.speed_unit), overview(newest_first)
    history = PastWalks(
        who_line(member.name, member.code),
        [_past(walk, walk in alike, say) for walk in walks],
        whole.visits,
        whole.simulated,
        self_paced=any(walk.figures and walk.figures.self_paced_speed_m_s for walk in alike),
    )
    Path(job.path).write_bytes(progress_report(history, say, job.format))


def _past(walk: WalkEntry, comparable: bool, say: Words) -> PastWalk:
    assert walk.figures is not None
    fields = msgspec.structs.asdict(walk.figures)
    figures = {name: value for name, value in fields.items() if isinstance(value, int | float)}
    if walk.figures.errands:
        figures["errand_percent"] = 100 * walk.figures.errands_done / walk.figures.errands
    protocol, doubtful = say.phrase(walk.protocol_name), walk.figures.doubtful
    return PastWalk(walk.started_at, protocol, comparable, figures, doubtful, walk.observations)
