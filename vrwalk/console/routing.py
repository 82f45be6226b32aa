"""Lets FastAPI routes take and give the msgspec types that the rest of vrwalk uses.

A route's parameters are FastAPI's own, but for these: `services`, `trusted` (whether the caller has
the key) and `body`. Its return annotation is what /openapi.json says that it gives.
"""

import inspect
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, TypeVar, get_type_hints

import msgspec
from fastapi import APIRouter, Request, Response
from starlette.concurrency import run_in_threadpool

from vrwalk.console.problems import json_response
from vrwalk.errors import InputError
from vrwalk.presets.toml_file import check_settings

Function = TypeVar("Function", bound=Callable[..., Any])
_SUPPLIED = ("services", "trusted", "body", "request")


@dataclass(frozen=True)
class RouteTypes:
    method: str
    path: str
    status: int
    body: Any
    answer: Any
    files: tuple[str, ...]  # the media types of an answer that is not JSON


class Routes:
    def __init__(self, subject: str) -> None:
        self.router = APIRouter(tags=[subject])
        self.route_types: list[RouteTypes] = []

    def add(
        self, method: str, path: str, status: int = 200, files: tuple[str, ...] = (), **options: Any
    ) -> Callable[[Function], Function]:
        """A plain function runs on one of a few threads. An async one never waits for them."""

        def register(function: Function) -> Function:
            hints = get_type_hints(function)
            route = RouteTypes(method, path, status, hints.get("body"), hints["return"], files)
            self.route_types.append(route)
            self.router.add_api_route(
                path,
                _endpoint(function, route),
                methods=[method],
                status_code=status,
                name=function.__name__,
                operation_id=function.__name__,
                description=inspect.getdoc(function),
                response_class=Response,
                **options,
            )
            return function

        return register


def _endpoint(
    function: Callable[..., Any], route: RouteTypes
) -> Callable[..., Awaitable[Response]]:
    wanted = inspect.signature(function).parameters

    async def endpoint(request: Request, **arguments: Any) -> Response:
        supplied = {
            "services": request.app.state.services,
            "trusted": request.state.trusted,
            "request": request,
        }
        if route.body:
            supplied["body"] = _parsed(await request.body(), route.body)
        arguments |= {name: value for name, value in supplied.items() if name in wanted}
        if inspect.iscoroutinefunction(function):
            answer = await function(**arguments)
        else:
            answer = await run_in_threadpool(function, **arguments)
        if isinstance(answer, Response):
            return answer
        return Response(status_code=204) if answer is None else json_response(answer, route.status)

    request = inspect.Parameter("request", inspect.Parameter.POSITIONAL_ONLY, annotation=Request)
    theirs = [parameter for name, parameter in wanted.items() if name not in _SUPPLIED]
    vars(endpoint)["__signature__"] = inspect.Signature([request, *theirs])
    return endpoint


def _parsed(body: bytes, kind: Any) -> Any:
    try:
        plain = msgspec.json.decode(body or b"{}")
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise InputError(f"The request is not JSON ({error}): send a JSON object.") from error
    return check_settings(plain, kind, "The request")
