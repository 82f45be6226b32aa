"""Describes the API. FastAPI gives the paths and their parameters, and msgspec the bodies."""

from typing import Any

import msgspec
from fastapi import FastAPI, Response
from fastapi.openapi.utils import get_openapi

from vrwalk import __version__
from vrwalk.console.problems import Problem
from vrwalk.console.routing import Shape

_DESCRIPTION = """\
The therapist's console. Units are SI and part of each name.

Reading, simulated walks and STOP need no login on the computer itself. Whatever can set a real \
belt moving needs the key in the data folder's `console.key`, as a bearer token.

vrwalk is not a certified medical device."""
_REFUSED = (
    "401: the key is needed. 403: another site, or a foreign Host. 404: no such thing. "
    "409: not possible now. 413: too large. 422: bad input."
)
_REFERENCE = "#/components/schemas/{name}"
_BINARY = {"schema": {"type": "string", "format": "binary"}}


def describe(app: FastAPI, shapes: list[Shape]) -> dict[str, Any]:
    document = get_openapi(
        title="vrwalk console", version=__version__, description=_DESCRIPTION, routes=app.routes
    )
    kinds = [Problem, *(kind for shape in shapes for kind in (shape.body, shape.answer))]
    kinds = [kind for kind in dict.fromkeys(kinds) if kind not in (None, Response)]
    schemas, components = msgspec.json.schema_components(kinds, ref_template=_REFERENCE)
    content = {
        kind: {"application/json": {"schema": schema}}
        for kind, schema in zip(kinds, schemas, strict=True)
    }
    for shape in shapes:
        operation = document["paths"][shape.path][shape.method.lower()]
        if shape.body:
            required = _needs_fields(shape.body)
            operation["requestBody"] = {"required": required, "content": content[shape.body]}
        answer: dict[str, Any] = {"description": "Done."}
        if shape.status != 204:
            answer["content"] = dict.fromkeys(shape.files, _BINARY) or content[shape.answer]
        operation["responses"] = {
            str(shape.status): answer,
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
