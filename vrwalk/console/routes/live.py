"""All but opening are async, and wait for nothing, so that no other request can hold them up."""

import asyncio

from fastapi import Response
from fastapi.responses import StreamingResponse

from vrwalk.clinic.refusals import ConflictError, MissingError
from vrwalk.clinic.setup import Setup
from vrwalk.console.live.snapshot import Live, LivePlan, live_plan, snapshot
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services
from vrwalk.session.actions import Action
from vrwalk.values.settings import Settings

routes = Routes("live")

_ACTION_TIMEOUT_S = 2.0
_JSON_LINES = "application/x-ndjson"


class NewWalk(Settings, frozen=True):
    """With no `setup`, the person's last is used."""

    person_id: str
    setup: Setup | None = None


class Harness(Settings, frozen=True):
    on: bool


class Start(Settings, frozen=True):
    """With `seen_s`, the newest `readings.time_s` seen, a Start that comes late is refused."""

    seen_s: float | None = None


@routes.add("GET", "/api/live")
async def get_live(services: Services) -> Live:
    """How the walk stands. It is cheap: ask several times a second."""
    return snapshot(services.walk_manager.attended)


@routes.add("POST", "/api/live", 201)
def open_walk(services: Services, trusted: bool, body: NewWalk) -> Live:
    """Connect to the rig and show the street. Nothing moves. A real belt needs the key."""
    setup = body.setup or services.setup_for(body.person_id)
    services.release_devices()
    return snapshot(services.walk_manager.open(body.person_id, setup, trusted))


@routes.add("GET", "/api/live/plan")
async def get_plan(services: Services) -> LivePlan:
    """Whose walk it is, its limits and its streets."""
    if (attended := services.walk_manager.attended) is None:
        raise MissingError("進行中の歩行はありません。", "No walk has been opened.")
    return live_plan(attended)


@routes.add("GET", "/api/live/stream", files=(_JSON_LINES,))
async def stream(services: Services) -> Response:
    """A line of JSON for each step and event, and the speed 20 times a second, until the walk ends.

    Each has a `type`: `step`, `speed`, `event`, or `gap` for lines that were not read in time.
    """
    attended = services.walk_manager.open_walk()
    lines = attended.stream.listen(lambda: attended.is_open)
    return StreamingResponse(lines, media_type=_JSON_LINES)


@routes.add("POST", "/api/live/stop", 204)
async def stop(services: Services) -> None:
    """STOP: a protective stop. It needs no key, and is never refused."""
    if (attended := services.walk_manager.attended) and attended.is_open:
        attended.stop()


@routes.add("POST", "/api/live/harness", 204)
async def confirm_harness(services: Services, trusted: bool, body: Harness) -> None:
    """The therapist's word that the harness is on. Taking it back pauses the walk."""
    services.walk_manager.open_walk().confirm_harness(trusted, body.on)


@routes.add("POST", "/api/live/start", 204)
async def start(services: Services, trusted: bool, body: Start) -> None:
    """Start, resume or confirm. Unless `can_start`, it is refused and not remembered."""
    services.walk_manager.open_walk().start(trusted, body.seen_s)


@routes.add("POST", "/api/live/pause", 204)
async def pause(services: Services) -> None:
    """Bring the belt gently to rest. The protocol's time stands still."""
    services.walk_manager.open_walk().walk.pause()


@routes.add("POST", "/api/live/end", 204)
async def end(services: Services) -> None:
    """Bring the belt gently to rest and file the walk. One in which nothing happened is dropped."""
    services.walk_manager.open_walk().walk.end()


@routes.add("POST", "/api/live/actions", 204)
async def act(services: Services, trusted: bool, body: Action) -> None:
    """A note, marker, rating, speed limit and the like. One that does not apply now is ignored.

    On a real belt, whatever might speed it up needs the key, as does a change of support.
    """
    done = asyncio.wrap_future(services.walk_manager.open_walk().act(trusted, body))
    # Not cancelled at the timeout: the walk's thread may yet give it its result.
    finished, _ = await asyncio.wait([done], timeout=_ACTION_TIMEOUT_S)
    if not finished:
        raise ConflictError(
            "反映されたか確認できませんでした。記録を確かめてください。",
            "The walk did not answer, and may have ended: check its log.",
        )
    done.result()
