"""All that the routes work with."""

import contextlib
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.folder import occupy
from vrwalk.clinic.library import Library
from vrwalk.clinic.setup import Setup
from vrwalk.console.access import Access
from vrwalk.console.filing import Filing
from vrwalk.console.live.desk import Desk
from vrwalk.console.worker import Worker
from vrwalk.errors import VrwalkError
from vrwalk.orders.delivery import OrderSite
from vrwalk.orders.outbox import Outbox
from vrwalk.presets.rigs import load_rig

# An order lapses after a day, so only the latest walks can have one waiting.
_WALKS_WITH_ORDERS = 100


@dataclass
class Office:
    clinic: Clinic
    library: Library
    access: Access
    worker: Worker
    desk: Desk
    site: OrderSite | None
    rig: str | None  # the key of the one named on the command line
    tablet_address: str | None = None

    def setup_for(self, person_id: str) -> Setup:
        setup = self.clinic.setup_for(person_id)
        return replace(setup, rig=self.rig) if self.rig else setup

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
def open_office(
    root: Path, rig: str | None = None, site: OrderSite | None = None
) -> Iterator[Office]:
    """Leaving it brings any walk to rest."""
    if rig is not None:
        load_rig(rig)
    with occupy(root) as folder, contextlib.closing(Worker(folder.root)) as worker:
        clinic, library = Clinic(folder), Library(folder)
        with contextlib.closing(Desk(clinic, library, Filing(clinic, worker))) as desk:
            rig_key = None if rig is None else library.offer_rig(rig)
            office = Office(clinic, library, Access(folder.key), worker, desk, site, rig_key)
            desk.catch_up()
            office.send_orders([w.id for w in clinic.walks.newest(limit=_WALKS_WITH_ORDERS)])
            yield office
