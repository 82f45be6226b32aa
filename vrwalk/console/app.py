"""Joins the routes and the page into one application, and describes its API."""

import functools
import mimetypes
from pathlib import Path
from typing import Any

import msgspec
from fastapi import FastAPI, Response
from fastapi.openapi.utils import get_openapi
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from vrwalk import __version__
from vrwalk.console.problems import Problem, handle_problems
from vrwalk.console.routes import access, data, library, live, orders, people, progress, room, walks
from vrwalk.console.routing import RouteTypes
from vrwalk.console.services import Services
from vrwalk.display.font import font_path

_DESCRIPTION = """\
The therapist's console. Units are SI and part of each name.

Reading, simulated walks and STOP need no login on the computer itself. Whatever can set a real \
belt moving needs the key in the data folder's `console.key`, as a bearer token. A console started \
with `--private` needs it for every route.

vrwalk is not a certified medical device."""
_REFUSED = (
    "401: the key is needed. 403: another site, or a foreign Host. 404: no such thing. "
    "409: not possible now. 413: too large. 422: bad input."
)
_REFERENCE = "#/components/schemas/{name}"
_BINARY = {"schema": {"type": "string", "format": "binary"}}

_STATIC = Path(__file__).with_name("static")
# Routes are tried in order, so STOP's come first.
_SUBJECTS = [m.routes for m in (live, people, progress, walks, orders, library, room, data, access)]
# Windows takes these from its registry, where they are often wrong; a browser then runs nothing.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def describe(app: FastAPI, route_types: list[RouteTypes]) -> dict[str, Any]:
    """Describes the API. FastAPI gives the paths and their parameters, and msgspec the bodies."""
    document = get_openapi(
        title="vrwalk console", version=__version__, description=_DESCRIPTION, routes=app.routes
    )
    kinds = [Problem, *(kind for route in route_types for kind in (route.body, route.answer))]
    kinds = [kind for kind in dict.fromkeys(kinds) if kind not in (None, Response)]
    schemas, components = msgspec.json.schema_components(kinds, ref_template=_REFERENCE)
    content = {
        kind: {"application/json": {"schema": schema}}
        for kind, schema in zip(kinds, schemas, strict=True)
    }
    for route in route_types:
        operation = document["paths"][route.path][route.method.lower()]
        if route.body:
            required = _needs_fields(route.body)
            operation["requestBody"] = {"required": required, "content": content[route.body]}
        answer: dict[str, Any] = {"description": "Done."}
        if route.status != 204:
            answer["content"] = dict.fromkeys(route.files, _BINARY) or content[route.answer]
        operation["responses"] = {
            str(route.status): answer,
            "4XX": {"description": _REFUSED, "content": content[Problem]},
        }
    document["security"] = [{}, {"key": []}]
    document["components"] = {
        "schemas": components,
        "securitySchemes": {"key": {"type": "http", "scheme": "bearer"}},
    }
    return document


def _needs_fields(kind: Any) -> bool:
    try:
        msgspec.convert({}, kind)
    except msgspec.ValidationError:
        return True
    return False


def build_app(services: Services) -> FastAPI:
    """It must be served behind a Guard."""
    # FastAPI's own pages would fetch their scripts from the internet.
    app = FastAPI(openapi_url=None, redirect_slashes=False)
    app.state.services = services
    handle_problems(app)
    for subject in _SUBJECTS:
        app.include_router(subject.router)

    @functools.cache
    def description() -> bytes:
        return msgspec.json.encode(
            describe(app, [s for each in _SUBJECTS for s in each.route_types])
        )

    @app.get("/openapi.json", include_in_schema=False)
    def openapi() -> Response:
        return Response(description(), media_type="application/json")

    @app.api_route("/", methods=["GET", "HEAD"], include_in_schema=False)
    async def page() -> Response:
        return FileResponse(_STATIC / "index.html", media_type="text/html")

    @app.get("/static/japanese.ttf", include_in_schema=False)
    async def font() -> Response:
        """Fetched only by a browser that has no Japanese typeface of its own."""
        headers = {"cache-control": "max-age=31536000"}
        return FileResponse(font_path(), media_type="font/ttf", headers=headers)

    for suffix, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    app.mount("/static", StaticFiles(directory=_STATIC))
    return app
