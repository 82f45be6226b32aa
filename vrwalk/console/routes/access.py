from typing import Annotated

import msgspec
import segno
from fastapi import Request, Response
from msgspec import Meta

from vrwalk import __version__
from vrwalk.clinic.refusals import ConflictError
from vrwalk.console.access import CODE_LASTS_S, require_key
from vrwalk.console.guard import ACCESS_PATH
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services
from vrwalk.values.settings import Settings
from vrwalk.values.speed import ShownUnit

routes = Routes("access")

_COOKIE_LASTS_S = 90 * 24 * 3600


class About(msgspec.Struct, frozen=True):
    version: str
    has_key: bool
    data_folder: str
    tablet_address: str | None
    private: bool
    speed_unit: ShownUnit
    room_is_set_up: bool


class Secret(Settings, frozen=True):
    """The key, or a pairing code."""

    secret: Annotated[str, Meta(max_length=200)]


class Pairing(msgspec.Struct, frozen=True):
    address: str
    code: str
    lasts_s: int
    qr_code: str  # a data URL of a picture


@routes.add("GET", "/api/about")
def get_about(services: Services, trusted: bool) -> About:
    """This console, and whether the caller has its key."""
    return About(
        __version__,
        trusted,
        str(services.clinic.folder.root),
        services.tablet_address,
        services.private,
        services.room.settings().speed_unit,
        services.room_rig() is not None,
    )


@routes.add("POST", ACCESS_PATH, 204)
async def sign_in(services: Services, request: Request, body: Secret) -> Response:
    """Exchange a secret for a cookie. Scripts need none: they send the key as a bearer token."""
    services.access.redeem(body.secret)
    response = Response(status_code=204)
    response.set_cookie(
        services.access.cookie_name,
        services.access.cookie,
        max_age=_COOKIE_LASTS_S,
        secure=request.scope["scheme"] == "https",
        httponly=True,
        samesite="strict",
    )
    return response


@routes.add("POST", "/api/access/code", 201)
async def new_secret(services: Services, trusted: bool) -> Secret:
    """A secret that signs one browser in, and so may stand in an address. It needs the key."""
    require_key(trusted)
    return Secret(services.access.new_code())


@routes.add("POST", "/api/quit", 204)
async def close_console(services: Services, trusted: bool) -> None:
    """Close the console. It needs the key, and is refused while a walk is open."""
    require_key(trusted)
    services.walk_manager.require_no_open_walk()
    services.closing = True


@routes.add("POST", "/api/pairing", 201)
def new_pairing(services: Services, trusted: bool) -> Pairing:
    """A code that lets one tablet in. It needs the key, and `--tablet`."""
    require_key(trusted)
    if (address := services.tablet_address) is None:
        raise ConflictError(
            "タブレットを使う設定で起動されていません。",
            "Tablets are off: start the console with --tablet.",
        )
    code = services.access.new_code()
    picture = segno.make(f"{address}#key={code}", micro=False).svg_data_uri(light="white")
    return Pairing(address, code, CODE_LASTS_S, picture)
