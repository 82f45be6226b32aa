"""Files that the worker makes for one request, and that are gone once they have been sent."""

import contextlib
import shutil
import tempfile
from collections.abc import AsyncIterator, Callable
from pathlib import Path

from fastapi import Response
from fastapi.responses import FileResponse
from starlette.concurrency import run_in_threadpool
from starlette.types import Receive, Scope, Send

from vrwalk.console.guard import DOCUMENT_POLICY
from vrwalk.console.jobs import Job
from vrwalk.console.services import Services

ZIP = "application/zip"
PAGE_TYPES = {".pdf": "application/pdf", ".html": "text/html"}
# A stricter policy can keep a browser's own PDF viewer from loading.
_POLICIES = {".pdf": "frame-ancestors 'none'", ".html": DOCUMENT_POLICY}


class _TemporaryFileResponse(FileResponse):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            await run_in_threadpool(Path(self.path).unlink, missing_ok=True)


@contextlib.asynccontextmanager
async def scratch_folder(services: Services) -> AsyncIterator[Path]:
    """Not during a walk: its record needs the disk, and the page must keep STOP in view."""
    services.walk_manager.require_no_open_walk()
    folder = Path(tempfile.mkdtemp(dir=services.clinic.folder.scratch))
    try:
        yield folder
    finally:
        await run_in_threadpool(shutil.rmtree, folder, ignore_errors=True)


def printable_page(file: Path, name: str) -> Response:
    """`name` must hold nothing that anybody typed."""
    headers = {
        "content-disposition": f'inline; filename="{name}"',
        "content-security-policy": _POLICIES[file.suffix],
    }
    return Response(file.read_bytes(), media_type=PAGE_TYPES[file.suffix], headers=headers)


async def zip_download(services: Services, name: str, job_for: Callable[[str], Job]) -> Response:
    """`name` must hold nothing that anybody typed."""
    async with scratch_folder(services) as folder:
        await services.worker.run(job_for(str(folder / name)))
        whole = (folder / name).replace(folder.with_name(f"{folder.name}.zip"))
    return _TemporaryFileResponse(whole, media_type=ZIP, filename=name)
