from typing import Annotated, Any

import msgspec
from fastapi import Query, Response
from starlette.concurrency import run_in_threadpool

from vrwalk.clinic.people import ListedMember, Member, Profile
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.setup import Setup
from vrwalk.console.downloads import ZIP, zip_download
from vrwalk.console.jobs import BackUp
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services

routes = Routes("people")

ProfileChange: Any = msgspec.defstruct(
    "ProfileChange",
    [(f.name, f.type | msgspec.UnsetType, msgspec.UNSET) for f in msgspec.structs.fields(Profile)],
    namespace={"__doc__": "A field that is left out stays as it is."},
    forbid_unknown_fields=True,
)


@routes.add("GET", "/api/people")
def list_people(services: Services) -> list[ListedMember]:
    """Everybody, the archived included, by code."""
    return services.clinic.people.listing()


@routes.add("POST", "/api/people", 201)
def add_person(services: Services, body: Profile) -> Member:
    """Each person needs a code of their own."""
    return services.clinic.people.add(body)


@routes.add("GET", "/api/people/{person_id}")
def get_person(services: Services, person_id: str) -> Member:
    """Their measurements, limits and calibration."""
    return services.clinic.people.get(person_id)


@routes.add("PATCH", "/api/people/{person_id}")
def change_person(services: Services, person_id: str, body: ProfileChange) -> Member:
    """Edit or archive. Refused during their own walk, which would not see a new limit."""
    attended = services.walk_manager.attended
    if attended and attended.is_open and attended.member and attended.member.id == person_id:
        raise ConflictError(
            "この方は歩行中です。歩行を終えてから変更してください。",
            "This person's walk is open: end it before changing their details.",
        )
    given = {k: v for k, v in msgspec.structs.asdict(body).items() if v is not msgspec.UNSET}
    return services.clinic.people.change(person_id, lambda m: msgspec.structs.replace(m, **given))


@routes.add("DELETE", "/api/people/{person_id}", 204)
def erase_person(
    services: Services,
    person_id: str,
    code: Annotated[str, Query(description="Their code, as a guard against a slip.")],
) -> None:
    """Erase them and all their walks for good. Backups made earlier still hold them."""
    with services.walk_manager.no_open_walk():
        if code != services.clinic.people.get(person_id).code:
            raise ConflictError("コードが一致しません。", "That is not their code.", "code")
        services.clinic.erase_person(person_id)
        services.walk_manager.attended = None


@routes.add("GET", "/api/people/{person_id}/setup")
def get_setup(services: Services, person_id: str) -> Setup:
    """The settings that their next walk gets unless others are given."""
    return services.setup_for(person_id)


@routes.add("GET", "/api/people/{person_id}/export", files=(ZIP,))
async def export_person(services: Services, person_id: str) -> Response:
    """All that is held of one person, name included. Another console can restore it."""
    member = await run_in_threadpool(services.clinic.people.get, person_id)
    name = f"vrwalk-person-{member.id}.zip"
    return await zip_download(services, name, lambda path: BackUp(person_id, path))
