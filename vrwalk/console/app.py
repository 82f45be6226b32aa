"""Joins the routes and the page into one application."""

import functools
import mimetypes
from pathlib import Path

import msgspec
from fastapi import FastAPI, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from vrwalk.console.office import Office
from vrwalk.console.openapi import describe
from vrwalk.console.problems import handle_problems
from vrwalk.console.routes import access, data, library, live, orders, people, progress, walks
from vrwalk.display.font import font_path

_STATIC = Path(__file__).with_name("static")
# Routes are tried in order, so STOP's come first.
_SUBJECTS = [m.routes for m in (live, people, progress, walks, orders, library, data, access)]
# Windows takes these from its registry, where they are often wrong; a browser then runs nothing.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def build_app(office: Office) -> FastAPI:
    """It must be served behind a Guard."""
    # FastAPI's own pages would fetch their scripts from the internet.
    app = FastAPI(openapi_url=None, redirect_slashes=False)
    app.state.office = office
    handle_problems(app)
    for subject in _SUBJECTS:
        app.include_router(subject.router)

    @functools.cache
    def description() -> bytes:
        return msgspec.json.encode(describe(app, [s for each in _SUBJECTS for s in each.shapes]))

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
