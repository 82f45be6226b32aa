from pathlib import Path
from typing import Annotated, Literal

import msgspec
from fastapi import Query, Response
from starlette.concurrency import run_in_threadpool

from vrwalk.clinic.walks import WalkEntry
from vrwalk.console.downloads import PAGE_TYPES, ZIP, printable_page, scratch_folder, zip_download
from vrwalk.console.japanese import in_japanese
from vrwalk.console.jobs import ExportFormat, ExportWalk, WriteReport
from vrwalk.console.log_lines import LogLine, log_lines
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services
from vrwalk.records.reader import WalkRecord
from vrwalk.session.results import Results
from vrwalk.values.language import Language
from vrwalk.values.observations import Observations

routes = Routes("walks")


class WalkStory(msgspec.Struct, frozen=True):
    results: Results | None
    log: list[LogLine]


@routes.add("GET", "/api/walks")
def list_walks(
    services: Services,
    person_id: str | None = None,
    limit: Annotated[int, Query(ge=1, le=500)] = 50,
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
) -> list[WalkEntry]:
    """One person's or everybody's, newest first."""
    return services.clinic.walks.newest(person_id, limit, offset)


@routes.add("GET", "/api/walks/{walk_id}")
def get_walk(services: Services, walk_id: str) -> WalkEntry:
    """Its `figures` follow a moment after it has ended."""
    entry = services.clinic.walks.get(walk_id)
    return msgspec.structs.replace(entry, problem_ja=entry.problem and in_japanese(entry.problem))


@routes.add("PUT", "/api/walks/{walk_id}/observations", 204)
def record_observations(services: Services, walk_id: str, body: Observations) -> None:
    """The therapist, blood pressures and use of the rail: before, during or after the walk."""
    services.clinic.walks.observe(walk_id, body)


@routes.add("DELETE", "/api/walks/{walk_id}", 204)
def erase_walk(services: Services, walk_id: str) -> None:
    """Erase it and its record for good."""
    with services.walk_manager.no_open_walk():
        services.clinic.erase_walk(walk_id)
        services.walk_manager.attended = None


@routes.add("GET", "/api/walks/{walk_id}/story")
def get_story(services: Services, walk_id: str) -> WalkStory:
    """The results of its phases, with its stops, notes and ratings."""
    with WalkRecord(services.clinic.folder.walk(services.clinic.walks.get(walk_id).id)) as record:
        results = msgspec.convert(record.results, Results) if record.results else None
        return WalkStory(results, log_lines(record.events()))


@routes.add("GET", "/api/walks/{walk_id}/report", files=tuple(PAGE_TYPES.values()))
async def get_report(
    services: Services,
    walk_id: str,
    format: Literal["pdf", "html"] = "pdf",
    take_home: Annotated[bool, Query(description="The walker's large-print sheet.")] = False,
    language: Annotated[Language | None, Query(description="The walker's, unless given.")] = None,
    named: Annotated[bool, Query(description="Print their name beside their code.")] = True,
) -> Response:
    """One printable page. Refused while a walk is open."""
    entry = await run_in_threadpool(services.clinic.walks.get, walk_id)
    async with scratch_folder(services) as folder:
        unit = (await run_in_threadpool(services.room.settings)).speed_unit
        made = await services.worker.run(WriteReport(entry.id, language, named, str(folder), unit))
        files = msgspec.convert(made, dict[str, str])
        file = Path(files[f"take_home_{format}" if take_home else format])
        return printable_page(file, f"vrwalk-{entry.id}-{file.name}")


@routes.add("GET", "/api/walks/{walk_id}/export", files=(ZIP,))
async def export_walk(services: Services, walk_id: str, format: ExportFormat = "csv") -> Response:
    """What `vrwalk export` writes. Refused while a walk is open."""
    entry = await run_in_threadpool(services.clinic.walks.get, walk_id)
    name = f"vrwalk-{entry.id}-{format}.zip"
    return await zip_download(services, name, lambda path: ExportWalk(entry.id, format, path))
