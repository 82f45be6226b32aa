"""A walk's one order, kept in its folder from confirmation until it has been delivered.

The order's folder appears whole or not at all, and each attempt is written down before it is made.
After a crash at any point, sending again repeats the same bytes under the same key.
"""

import os
import shutil
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from pathlib import Path
from typing import TypeVar

import filelock
import msgspec
from msgspec.structs import asdict, replace

from vrwalk.errors import InputError, VrwalkError
from vrwalk.orders.delivery import OrderSite, State, post_order
from vrwalk.orders.order import FORMAT, Draft, Order, slip_pages
from vrwalk.system.files import replace_file

T = TypeVar("T")

# A confirmation expires, so that an old order is not sent when the network comes back.
CONSENT_LASTS = timedelta(hours=24)
LONGEST_NOTE = 500
_FIRST_WAIT_S = 1.0
_ORDER_FILE, _DELIVERY_FILE = "order.json", "delivery.json"


class Delivery(msgspec.Struct, frozen=True):
    url: str  # the address that was agreed to
    agreed_at: datetime
    state: State = "waiting"
    attempts: int = 0
    problem: str = ""
    format: int = FORMAT


class Outbox:
    def __init__(self, walk: Path) -> None:
        self._walk = walk.parent if walk.is_file() else walk
        self.folder = self._walk / "order"

    def order(self) -> Order | None:
        return self._read(_ORDER_FILE, Order)

    def delivery(self) -> Delivery | None:
        """None unless someone has agreed to its being sent."""
        return self._read(_DELIVERY_FILE, Delivery)

    def slips(self) -> list[Path]:
        return sorted(self.folder.glob("slip-*.html"), key=lambda p: int(p.name.split("-")[1]))

    def confirm(self, draft: Draft, site: OrderSite | None, note: str = "") -> Order:
        """Write the order and its slips, and with a `site`, let `send` send it there.

        Call it only when a person has confirmed. Confirming again keeps the first order and its
        key, and renews the agreement to send it.
        """
        if not draft.slips:
            raise InputError(f"The basket of {self._walk} is empty: there is nothing to order.")
        if len(note) > LONGEST_NOTE:
            raise InputError(f"The note has {len(note)} characters: shorten it to {LONGEST_NOTE}.")
        now = datetime.now().astimezone().replace(microsecond=0)
        with self._locked():
            self.refuse_change(draft, note)
            order, before = self.order(), self.delivery()
            attempts = before.attempts if before else 0
            delivery = Delivery(site.url, now, attempts=attempts) if site else None
            if order is None:
                fields = {"key": str(uuid.uuid4()), "confirmed_at": now.isoformat(), "note": note}
                order = msgspec.convert(asdict(draft) | fields, Order)
                self._create(order, delivery)
            elif delivery and not (before and before.state == "delivered"):
                self._save(delivery)
        return order

    def refuse_change(self, draft: Draft, note: str) -> None:
        order = self.order()
        if order and (draft.slips != order.slips or note not in ("", order.note)):
            raise InputError(
                f"{self._walk} was already ordered, as {order.number}, and an order cannot be "
                "changed: tell the shops directly."
            )

    def send(self, site: OrderSite, sleep: Callable[[float], None] = time.sleep) -> Delivery | None:
        """Try to deliver an order that is waiting; any other is left as it is. This blocks."""
        with self._locked():
            order, delivery = self.order(), self.delivery()
            if order is None or delivery is None or delivery.state != "waiting":
                return delivery
            if lapse := _lapse(delivery, site):
                return self._save(replace(delivery, state="refused", problem=lapse))
            body = (self.folder / _ORDER_FILE).read_bytes()
            for attempt in range(site.attempts):
                if attempt:
                    sleep(_FIRST_WAIT_S * 2 ** (attempt - 1))
                delivery = self._save(replace(delivery, attempts=delivery.attempts + 1))
                state, problem = post_order(site, order.key, body)
                delivery = self._save(replace(delivery, state=state, problem=problem))
                if state != "waiting":
                    break
            return delivery

    @contextmanager
    def _locked(self) -> Iterator[None]:
        try:
            with filelock.FileLock(self._walk / ".order.lock", timeout=0):
                yield
        except filelock.Timeout as error:
            raise VrwalkError(
                f"The order of {self._walk} is being sent by another program: wait for it."
            ) from error
        except OSError as error:
            raise InputError(
                f"The order cannot be kept in {self._walk} ({error.strerror}): make room there, "
                "or allow writing, and try again."
            ) from error

    def _create(self, order: Order, delivery: Delivery | None) -> None:
        unfinished = self.folder.with_suffix(".part")
        shutil.rmtree(unfinished, ignore_errors=True)
        unfinished.mkdir()
        _write(unfinished / _ORDER_FILE, msgspec.json.encode(order))
        if delivery:
            _write(unfinished / _DELIVERY_FILE, msgspec.json.encode(delivery))
        for name, page in slip_pages(order).items():
            _write(unfinished / name, page.encode())
        _publish(unfinished, self.folder)

    def _save(self, delivery: Delivery) -> Delivery:
        unfinished = self.folder / f"{_DELIVERY_FILE}.part"
        _write(unfinished, msgspec.json.encode(delivery))
        _publish(unfinished, self.folder / _DELIVERY_FILE)
        return delivery

    def _read(self, name: str, kind: type[T]) -> T | None:
        path = self.folder / name
        try:
            fields = msgspec.json.decode(path.read_bytes(), type=dict)
            if (found := fields.get("format")) == FORMAT:
                return msgspec.convert(fields, kind)
        except (FileNotFoundError, NotADirectoryError):
            return None
        except (OSError, msgspec.MsgspecError) as error:
            raise InputError(f"{path} cannot be read ({error}): restore it from a copy.") from error
        raise InputError(f"{path} is in order format {found}: install a newer vrwalk to read it.")


def _lapse(delivery: Delivery, site: OrderSite) -> str:
    if site.url != delivery.url:
        return "the site's address has changed since it was confirmed"
    if datetime.now().astimezone() - delivery.agreed_at > CONSENT_LASTS:
        return "it was confirmed more than a day ago"
    return ""


def _write(path: Path, content: bytes) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _publish(unfinished: Path, path: Path) -> None:
    replace_file(unfinished, path)
    if os.name == "posix":  # a rename outlives a power cut only once its folder is synced
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
