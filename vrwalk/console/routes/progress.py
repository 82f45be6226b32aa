import msgspec

from vrwalk.clinic.entry import WalkEntry
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.suggestion import Suggestion, suggest
from vrwalk.clinic.trends import MINIMAL_CHANGE_M_S, SUBSTANTIAL_CHANGE_M_S, Trend, trends
from vrwalk.console.office import Office
from vrwalk.console.routing import Routes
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
def get_progress(office: Office, person_id: str) -> PersonProgress:
    """A trend for each series of comparable walks, and a next step not yet answered."""
    walks = office.clinic.walks.newest(person_id)
    return PersonProgress(trends(walks), _suggestion(office, person_id, walks))


@routes.add("POST", "/api/people/{person_id}/suggestion", 204)
def answer_suggestion(office: Office, person_id: str, body: SuggestionAnswer) -> None:
    """Accepting changes the settings of their next walk. Either answer puts the suggestion away."""
    clinic = office.clinic
    suggestion = _suggestion(office, person_id, clinic.walks.newest(person_id, limit=2))
    if not (suggestion and suggestion.setup and suggestion.after_walk == body.after_walk):
        raise ConflictError(
            "この提案はもう有効ではありません。",
            "That suggestion no longer stands: reload the page.",
        )
    setup = suggestion.setup if body.accept else clinic.setup_for(person_id)
    clinic.setups.answer_suggestion(person_id, body.after_walk, setup)


def _suggestion(office: Office, person_id: str, walks: list[WalkEntry]) -> Suggestion | None:
    clinic = office.clinic
    member, setup = clinic.people.get(person_id), clinic.setup_for(person_id)
    if not (walks and walks[0].figures) or clinic.setups.suggestion_answered(walks[0].id):
        return None
    if setup.protocol != walks[0].setup.protocol:
        return None
    try:
        return suggest(walks, office.library.protocol(setup.protocol), setup, member.max_speed_m_s)
    except InputError:  # the protocol has been deleted or spoilt since
        return None
