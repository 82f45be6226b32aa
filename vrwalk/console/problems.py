"""How a request is refused: one sentence, and never a traceback."""

import msgspec
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from vrwalk.clinic.refusals import ConflictError, MissingError, RefusalError
from vrwalk.console.access import LockedError
from vrwalk.console.japanese import in_japanese
from vrwalk.errors import InputError, VrwalkError


class TooLargeError(RefusalError):
    def __init__(self) -> None:
        super().__init__("送信した内容が大きすぎます。", "The request is too large: send less.")


class Problem(msgspec.Struct, frozen=True):
    """Why a request was refused."""

    detail: str
    detail_ja: str | None = None
    field: str | None = None


_STATUSES = {
    LockedError: 401,
    MissingError: 404,
    ConflictError: 409,
    TooLargeError: 413,
    InputError: 422,
}


def json_response(value: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, media_type="application/json")


def problem_response(error: Exception) -> Response:
    status = next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), 500)
    detail, field = str(error), None
    if isinstance(error, RefusalError):
        return json_response(Problem(detail, error.phrase.ja, error.field), status)
    if isinstance(error, HTTPException):
        detail, status = error.detail, error.status_code
    elif isinstance(error, RequestValidationError):
        first = error.errors()[0]
        field = str(first["loc"][-1])
        detail, status = f"{field}: {first['msg']}.", 422
    return json_response(Problem(detail, in_japanese(detail), field), status)


def handle_problems(app: FastAPI) -> None:
    async def handler(_: Request, error: Exception) -> Response:
        return problem_response(error)

    for kind in (VrwalkError, OSError, ClientDisconnect, HTTPException, RequestValidationError):
        app.add_exception_handler(kind, handler)
