import shutil
from datetime import date

import anyio
import msgspec
from fastapi import Request, Response
from starlette.concurrency import run_in_threadpool

from vrwalk.clinic.backup import Restored
from vrwalk.console.downloads import ZIP, scratch_folder, zip_download
from vrwalk.console.guard import RESTORE_PATH
from vrwalk.console.jobs import BackUp, ExportNameless, Restore
from vrwalk.console.problems import TooLargeError
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services

routes = Routes("data")

_ZIP_BODY = {"required": True, "content": {ZIP: {"schema": {"type": "string", "format": "binary"}}}}


@routes.add("GET", "/api/export", files=(ZIP,))
async def export_everybody(services: Services) -> Response:
    """CSV tables of all people, walks and steps: codes, but no names or notes."""
    return await zip_download(services, f"vrwalk-without-names-{date.today()}.zip", ExportNameless)


@routes.add("GET", "/api/backup", files=(ZIP,))
async def back_up(services: Services) -> Response:
    """The whole data folder, names included, but for the key. It is not encrypted."""
    name = f"vrwalk-backup-{date.today()}.zip"
    return await zip_download(services, name, lambda path: BackUp(None, path))


@routes.add("POST", RESTORE_PATH, openapi_extra={"requestBody": _ZIP_BODY})
async def restore_backup(services: Services, trusted: bool, request: Request) -> Restored:
    """Add what a backup, or one person's export, has and this clinic lacks."""
    async with scratch_folder(services) as folder:
        # It will be there twice, packed and unpacked, and a walk must still find room.
        room_bytes = shutil.disk_usage(folder).free // 3
        async with await anyio.open_file(folder / "backup.zip", "wb") as file:
            async for chunk in request.stream():
                if (room_bytes := room_bytes - len(chunk)) < 0:
                    raise TooLargeError
                await file.write(chunk)
                services.walk_manager.require_no_open_walk()
        restored = await services.worker.run(Restore(str(folder / "backup.zip"), trusted))
    await run_in_threadpool(services.walk_manager.recover)
    return msgspec.convert(restored, Restored)
