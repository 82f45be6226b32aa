"""All that the routes work with."""

import asyncio
import contextlib
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.folder import lock_folder
from vrwalk.clinic.library import PresetLibrary
from vrwalk.clinic.setup import Setup
from vrwalk.console.access import Access
from vrwalk.console.jobs import Job
from vrwalk.console.live.walk_manager import WalkManager, WalkRegistration
from vrwalk.console.room import RoomFiles
from vrwalk.console.worker import Worker
from vrwalk.errors import VrwalkError
from vrwalk.orders.delivery import OrderSite
from vrwalk.orders.outbox import Outbox
from vrwalk.presets.loaders import load_rig

# An order lapses after a day, so only the latest walks can have one waiting.
_WALKS_WITH_ORDERS = 100


@dataclass
class Services:
    clinic: Clinic
    library: PresetLibrary
    access: Access
    worker: Worker
    walk_manager: WalkManager
    site: OrderSite | None
    room: RoomFiles
    rig: str | None  # the key of the one named on the command line
    tablet_address: str | None = None
    private: bool = False  # whether reading needs the key too
    closing: bool = False  # asked for from the page
    _device_worker: Worker | None = None

    def room_rig(self) -> str | None:
        key = self.rig or self.room.settings().rig
        return key if key in self.library.rigs.sources() else None

    def setup_for(self, person_id: str) -> Setup:
        setup = self.clinic.setup_for(person_id)
        return replace(setup, rig=key) if (key := self.room_rig()) else setup

    async def try_devices(self, job: Job) -> object:
        """In a process of its own, which lets go of every device when it ends."""
        self.walk_manager.require_no_open_walk()
        worker = Worker(self.clinic.folder.root)
        earlier, self._device_worker = self._device_worker, worker
        try:
            if earlier:
                await asyncio.to_thread(earlier.close)
            return await worker.run(job)
        finally:
            await asyncio.to_thread(worker.close)

    def release_devices(self) -> None:
        if worker := self._device_worker:
            worker.close()

    def send_orders(self, walk_ids: list[str]) -> None:
        """Returns at once. How each went is kept in its walk's folder."""

        def send(site: OrderSite) -> None:
            for folder in map(self.clinic.folder.walk, walk_ids):
                with contextlib.suppress(VrwalkError):
                    if Outbox(folder).delivery():
                        Outbox(folder).send(site)

        if self.site:
            threading.Thread(target=send, args=(self.site,), name="orders", daemon=True).start()


@contextlib.contextmanager
def open_services(
    root: Path, rig: str | None = None, site: OrderSite | None = None, private: bool = False
) -> Iterator[Services]:
    """Leaving it brings any walk to rest."""
    if rig is not None:
        load_rig(rig)
    with lock_folder(root) as folder, contextlib.closing(Worker(folder.root)) as worker:
        clinic, library = Clinic(folder), PresetLibrary(folder)
        with contextlib.closing(
            WalkManager(clinic, library, WalkRegistration(clinic, worker))
        ) as walk_manager:
            rig_key = None if rig is None else library.offer_rig(rig)
            services = Services(
                clinic,
                library,
                Access(folder.key),
                worker,
                walk_manager,
                site,
                RoomFiles(folder),
                rig_key,
                private=private,
            )
            walk_manager.recover()
            services.send_orders([w.id for w in clinic.walks.newest(limit=_WALKS_WITH_ORDERS)])
            try:
                yield services
            finally:
                services.release_devices()
