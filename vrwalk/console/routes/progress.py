from typing import Annotated, Literal

import msgspec
from fastapi import Query, Response
from starlette.concurrency import run_in_threadpool

from vrwalk.clinic.progression import Suggestion, suggest
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.trends import (
    MINIMAL_CHANGE_M_S,
    SUBSTANTIAL_CHANGE_M_S,
    Overview,
    Trend,
    overview,
    trends,
)
from vrwalk.clinic.walks import WalkEntry
from vrwalk.console.downloads import PAGE_TYPES, printable_page, scratch_folder
from vrwalk.console.jobs import WriteProgress
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services
from vrwalk.errors import InputError
from vrwalk.values.language import Language
from vrwalk.values.settings import Settings

routes = Routes("progress")


class PersonProgress(msgspec.Struct, frozen=True):
    """The two meaningful changes are figures for overground walking."""

    trends: list[Trend]
    suggestion: Suggestion | None
    overview: Overview
    minimal_change_m_s: float = MINIMAL_CHANGE_M_S
    substantial_change_m_s: float = SUBSTANTIAL_CHANGE_M_S


class SuggestionAnswer(Settings, frozen=True):
    after_walk: str
    accept: bool


@routes.add("GET", "/api/people/{person_id}/progress")
def get_progress(services: Services, person_id: str) -> PersonProgress:
    """All their walking, a trend for each series of like walks, and an unanswered next step."""
    walks = services.clinic.walks.newest(person_id)
    return PersonProgress(trends(walks), _suggestion(services, person_id, walks), overview(walks))


@routes.add("GET", "/api/people/{person_id}/progress/report", files=tuple(PAGE_TYPES.values()))
async def get_progress_report(
    services: Services,
    person_id: str,
    format: Literal["pdf", "html"] = "pdf",
    language: Annotated[Language | None, Query(description="The walker's, unless given.")] = None,
    series: Annotated[str | None, Query(description="The one whose speeds are compared.")] = None,
) -> Response:
    """One printable page, of their first walk against their latest. Refused while one is open."""
    member = await run_in_threadpool(services.clinic.people.get, person_id)
    unit = (await run_in_threadpool(services.room.settings)).speed_unit
    async with scratch_folder(services) as folder:
        file = folder / f"vrwalk-progress-{member.id}.{format}"
        await services.worker.run(
            WriteProgress(member.id, series, language, unit, format, str(file))
        )
        return printable_page(file, file.name)


@routes.add("POST", "/api/people/{person_id}/suggestion", 204)
def answer_suggestion(services: Services, person_id: str, body: SuggestionAnswer) -> None:
    """Accepting changes the settings of their next walk. Either answer puts the suggestion away."""
    clinic = services.clinic
    suggestion = _suggestion(services, person_id, clinic.walks.newest(person_id, limit=2))
    if not (suggestion and suggestion.setup and suggestion.after_walk == body.after_walk):
        raise ConflictError(
            "この提案はもう有効ではありません。",
            "That suggestion no longer stands: reload the page.",
        )
    setup = suggestion.setup if body.accept else clinic.setup_for(person_id)
    clinic.setups.answer_suggestion(person_id, body.after_walk, setup)


def _suggestion(services: Services, person_id: str, walks: list[WalkEntry]) -> Suggestion | None:
    clinic = services.clinic
    member, setup = clinic.people.get(person_id), clinic.setup_for(person_id)
    if not (walks and walks[0].figures) or clinic.setups.suggestion_answered(walks[0].id):
        return None
    if setup.protocol != walks[0].setup.protocol:
        return None
    try:
        return suggest(
            walks,
            services.library.protocol(setup.protocol),
            setup,
            member.max_speed_m_s,
            services.room.settings().speed_unit,
        )
    except InputError:  # the protocol has been deleted or made invalid since
        return None
