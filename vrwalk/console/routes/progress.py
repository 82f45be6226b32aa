import msgspec

from vrwalk.clinic.progression import Suggestion, suggest
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.trends import MINIMAL_CHANGE_M_S, SUBSTANTIAL_CHANGE_M_S, Trend, trends
from vrwalk.clinic.walks import WalkEntry
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services
from vrwalk.errors import InputError
from vrwalk.values.settings import Settings

routes = Routes("progress")


class PersonProgress(msgspec.Struct, frozen=True):
    """The two meaningful changes are figures for overground walking."""

    trends: list[Trend]
    suggestion: Suggestion | None
    minimal_change_m_s: float = MINIMAL_CHANGE_M_S
    substantial_change_m_s: float = SUBSTANTIAL_CHANGE_M_S


class SuggestionAnswer(Settings, frozen=True):
    after_walk: str
    accept: bool


@routes.add("GET", "/api/people/{person_id}/progress")
def get_progress(services: Services, person_id: str) -> PersonProgress:
    """A trend for each series of comparable walks, and a next step not yet answered."""
    walks = services.clinic.walks.newest(person_id)
    return PersonProgress(trends(walks), _suggestion(services, person_id, walks))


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
            walks, services.library.protocol(setup.protocol), setup, member.max_speed_m_s
        )
    except InputError:  # the protocol has been deleted or made invalid since
        return None
