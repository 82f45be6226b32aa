"""How a request is refused: one sentence, and never a traceback."""

import msgspec
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from vrwalk.clinic.refusals import ConflictError, MissingError, RefusalError
from vrwalk.console.access import LockedError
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
    if isinstance(error, HTTPException):
        return json_response(Problem(error.detail), error.status_code)
    if isinstance(error, RequestValidationError):
        first = error.errors()[0]
        field = str(first["loc"][-1])
        return json_response(Problem(f"{field}: {first['msg']}.", field=field), 422)
    status = next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), 500)
    if isinstance(error, RefusalError):
        return json_response(Problem(str(error), error.phrase.ja, error.field), status)
    return json_response(Problem(str(error)), status)


def handle_problems(app: FastAPI) -> None:
    async def handler(_: Request, error: Exception) -> Response:
        return problem_response(error)

    for kind in (VrwalkError, OSError, ClientDisconnect, HTTPException, RequestValidationError):
        app.add_exception_handler(kind, handler)
