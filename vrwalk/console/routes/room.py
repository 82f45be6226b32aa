"""Nothing here sends a belt a command. All but looking need the key, and no walk to be open."""

import msgspec
from starlette.concurrency import run_in_threadpool

from vrwalk.clinic.refusals import ConflictError, RefusalError
from vrwalk.console import jobs
from vrwalk.console.access import require_key
from vrwalk.console.japanese import in_both
from vrwalk.console.room import RoomChoices, RoomLevels, RoomScreen, Treadmill
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services
from vrwalk.display.desktop import ScreenArea, has_screen, monitors
from vrwalk.hardware.checkup.finding import Finding, Verdict
from vrwalk.hardware.discovery import Found
from vrwalk.hardware.rig import Rig
from vrwalk.presets.loaders import load_rig
from vrwalk.values.language import Language, Phrase
from vrwalk.values.settings import Settings

routes = Routes("room")


class Room(msgspec.Struct, frozen=True):
    """`rig` is a key, or null until one is chosen. `treadmill` is what `own-room` holds."""

    rig: str | None
    treadmill: Treadmill | None
    choices: RoomChoices
    monitors: list[ScreenArea]


class RoomRig(Settings, frozen=True):
    """One of the two: the key of a rig, or a treadmill to write a rig file for."""

    rig: str | None = None
    treadmill: Treadmill | None = None


class CheckedPart(msgspec.Struct, frozen=True):
    part: Phrase
    verdict: Verdict
    text: Phrase


class Checkup(msgspec.Struct, frozen=True):
    passed: bool
    findings: list[CheckedPart]


class DeviceScan(msgspec.Struct, frozen=True):
    found: Found
    problem: Phrase | None


class PictureTest(Settings, frozen=True):
    screen: RoomScreen
    language: Language = "ja"


class SoundTest(Settings, frozen=True):
    sound: RoomLevels
    alert: bool = False


@routes.add("GET", "/api/room")
def get_room(services: Services) -> Room:
    """The treadmill, screen and sound levels of this room, and the computer's monitors."""
    room = services.room
    return Room(room.settings().rig, room.treadmill(), room.choices(), monitors())


@routes.add("PUT", "/api/room", 204)
def save_room(services: Services, trusted: bool, body: RoomChoices) -> None:
    """Write the screen, the sound levels and the unit of speed to `settings.toml`."""
    require_key(trusted)
    with services.walk_manager.no_open_walk():
        services.room.save_choices(body)


@routes.add("PUT", "/api/room/rig")
async def choose_rig(services: Services, trusted: bool, body: RoomRig) -> Checkup:
    """Check a rig, and make it the room's only if it has `passed`."""
    require_key(trusted)
    room = services.room
    if body.treadmill and body.rig is None:
        rig = await run_in_threadpool(room.rig_for, body.treadmill)
    elif body.rig and body.treadmill is None:
        rig = await run_in_threadpool(_rig_called, services, body.rig)
    else:
        raise RefusalError("トレッドミルを選んでください。", "Give either `rig` or `treadmill`.")
    checkup = await _checked(services, jobs.CheckRoom(rig, with_computer=False))
    if checkup.passed and body.treadmill:
        await run_in_threadpool(room.save_treadmill, body.treadmill)
    elif checkup.passed and body.rig:
        await run_in_threadpool(room.choose_rig, body.rig)
    return checkup


@routes.add("POST", "/api/room/check")
async def check_room(services: Services, trusted: bool) -> Checkup:
    """What `vrwalk doctor` finds, for the picture, the sound and the room's rig."""
    require_key(trusted)
    key = await run_in_threadpool(services.room_rig)
    rig = await run_in_threadpool(_rig_called, services, key) if key else None
    return await _checked(services, jobs.CheckRoom(rig, with_computer=True))


@routes.add("POST", "/api/room/scan")
async def find_devices(services: Services, trusted: bool) -> DeviceScan:
    """Listen for Bluetooth devices for a few seconds, and list the serial ports."""
    require_key(trusted)
    found = msgspec.convert(await services.try_devices(jobs.FindDevices()), Found)
    return DeviceScan(found, in_both(found.problem) if found.problem else None)


@routes.add("POST", "/api/room/test-picture")
async def show_test_picture(services: Services, trusted: bool, body: PictureTest) -> list[Phrase]:
    """Show it for a while, with settings that need not have been saved. Gives any notes."""
    require_key(trusted)
    if not has_screen():
        raise ConflictError("このパソコンには画面がありません。", "This computer has no screen.")
    saved = await run_in_threadpool(services.room.preferences)
    return await _notes(
        services, jobs.ShowTestPicture(body.screen.laid_over(saved.display), body.language)
    )


@routes.add("POST", "/api/room/test-sound")
async def play_test_sound(services: Services, trusted: bool, body: SoundTest) -> list[Phrase]:
    """Play the street or the alert, at levels that need not have been saved. Gives any notes."""
    require_key(trusted)
    saved = await run_in_threadpool(services.room.preferences)
    sound = msgspec.structs.replace(body.sound.laid_over(saved.sound), enabled=True, music=True)
    return await _notes(services, jobs.PlayTestSound(sound, body.alert))


def _rig_called(services: Services, key: str) -> Rig:
    return load_rig(services.library.rigs.source(key))


async def _notes(services: Services, job: jobs.Job) -> list[Phrase]:
    return list(map(in_both, msgspec.convert(await services.try_devices(job), list[str])))


async def _checked(services: Services, job: jobs.CheckRoom) -> Checkup:
    findings = msgspec.convert(await services.try_devices(job), list[Finding])
    parts = [CheckedPart(in_both(part), verdict, in_both(text)) for part, verdict, text in findings]
    return Checkup(all(part.verdict != "FAULT" for part in parts), parts)
