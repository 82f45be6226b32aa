from typing import Annotated, Any

import msgspec
from fastapi import Query, Response
from starlette.concurrency import run_in_threadpool

from vrwalk.clinic.member import ListedMember, Member, Profile
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.setup import Setup
from vrwalk.console.downloads import ZIP, zip_download
from vrwalk.console.jobs import BackUp
from vrwalk.console.office import Office
from vrwalk.console.routing import Routes

routes = Routes("people")

ProfileChange: Any = msgspec.defstruct(
    "ProfileChange",
    [(f.name, f.type | msgspec.UnsetType, msgspec.UNSET) for f in msgspec.structs.fields(Profile)],
    namespace={"__doc__": "A field that is left out stays as it is."},
    forbid_unknown_fields=True,
)


@routes.add("GET", "/api/people")
def list_people(office: Office) -> list[ListedMember]:
    """Everybody, the archived included, by code."""
    return office.clinic.people.listing()


@routes.add("POST", "/api/people", 201)
def add_person(office: Office, body: Profile) -> Member:
    """Each person needs a code of their own."""
    return office.clinic.people.add(body)


@routes.add("GET", "/api/people/{person_id}")
def get_person(office: Office, person_id: str) -> Member:
    """Their measurements, limits and calibration."""
    return office.clinic.people.get(person_id)


@routes.add("PATCH", "/api/people/{person_id}")
def change_person(office: Office, person_id: str, body: ProfileChange) -> Member:
    """Edit or archive. Refused during their own walk, which would not see a new limit."""
    sitting = office.desk.sitting
    if sitting and sitting.is_open and sitting.member and sitting.member.id == person_id:
        raise ConflictError(
            "この方は歩行中です。歩行を終えてから変更してください。",
            "This person's walk is open: end it before changing their details.",
        )
    given = {k: v for k, v in msgspec.structs.asdict(body).items() if v is not msgspec.UNSET}
    return office.clinic.people.change(person_id, lambda m: msgspec.structs.replace(m, **given))


@routes.add("DELETE", "/api/people/{person_id}", 204)
def erase_person(
    office: Office,
    person_id: str,
    code: Annotated[str, Query(description="Their code, as a guard against a slip.")],
) -> None:
    """Erase them and all their walks for good. Backups made earlier still hold them."""
    with office.desk.quiet():
        if code != office.clinic.people.get(person_id).code:
            raise ConflictError("コードが一致しません。", "That is not their code.", "code")
        office.clinic.erase_person(person_id)
        office.desk.sitting = None


@routes.add("GET", "/api/people/{person_id}/setup")
def get_setup(office: Office, person_id: str) -> Setup:
    """The settings that their next walk gets unless others are given."""
    return office.setup_for(person_id)


@routes.add("GET", "/api/people/{person_id}/export", files=(ZIP,))
async def export_person(office: Office, person_id: str) -> Response:
    """All that is held of one person, name included. Another console can restore it."""
    member = await run_in_threadpool(office.clinic.people.get, person_id)
    name = f"vrwalk-person-{member.id}.zip"
    return await zip_download(office, name, lambda path: BackUp(person_id, path))
