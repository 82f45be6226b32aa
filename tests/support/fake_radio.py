"""Bluetooth devices behind the real BleakClient, in place of the system's radio."""

import asyncio
from functools import partial

import bleak
from bleak.backends.characteristic import BleakGATTCharacteristic
from bleak.backends.client import BaseBleakClient
from bleak.backends.service import BleakGATTService, BleakGATTServiceCollection
from bleak.exc import BleakDeviceNotFoundError
from bleak.uuids import normalize_uuid_16

ADDRESS = "02:00:00:00:00:01"


class FakeDevice:
    characteristics = ()

    def __init__(self, monkeypatch):
        self.in_range = True
        self.subscribers = {}
        self.writes = []
        self.loop = None
        backend = type("Backend", (_Backend,), {"device": self})
        monkeypatch.setattr(bleak, "BleakClient", partial(bleak.BleakClient, backend=backend))
        monkeypatch.setattr(bleak.BleakScanner, "find_device_by_name", self._scan)

    async def _scan(self, name, timeout):
        return ADDRESS if name == "Fake device" else None

    def notify(self, number, data):
        """Says whether anyone was listening."""
        if callback := self.subscribers.get(normalize_uuid_16(number)):
            self.loop.call_soon_threadsafe(callback, bytearray(data))
        return callback is not None

    def leave(self):
        self.in_range = False
        self.subscribers.clear()


class FakeStrap(FakeDevice):
    characteristics = (0x2A37,)


class FakeTreadmill(FakeDevice):
    characteristics = (0x2ACD, 0x2AD4, 0x2AD9, 0x2ADA)
    refused = ()
    in_control = False

    def report(self, hundredths_km_h):
        return self.notify(0x2ACD, b"\x04\x00" + hundredths_km_h.to_bytes(2, "little") + bytes(3))

    def read(self):
        return bytes.fromhex("5000 b004 0a00")  # from 0.8 to 12 km/h

    def answer(self, request):
        self.writes.append(request.hex())
        self.in_control |= request == b"\0"
        result = 4 if request[0] in self.refused else 1 if self.in_control else 5
        self.notify(0x2AD9, [0x80, request[0], result])


class _Backend(BaseBleakClient):
    mtu_size = 23
    is_connected = False

    async def connect(self, pair, **_):
        device = self.device
        if not device.in_range or self.address != ADDRESS:
            raise BleakDeviceNotFoundError(self.address, "not found")
        self.services = BleakGATTServiceCollection()
        service = BleakGATTService(None, 0, normalize_uuid_16(0x1826))
        self.services.add_service(service)
        for number in device.characteristics:
            uuid = normalize_uuid_16(number)
            self.services.add_characteristic(
                BleakGATTCharacteristic(None, number, uuid, ["notify"], lambda: 20, service)
            )
        device.loop, device.in_control = asyncio.get_running_loop(), False
        type(self).is_connected = property(lambda _: device.in_range)

    async def disconnect(self):
        self.device.subscribers.clear()

    async def start_notify(self, characteristic, callback, **_):
        self.device.subscribers[characteristic.uuid] = callback

    async def read_gatt_char(self, characteristic, **_):
        return bytearray(self.device.read())

    async def write_gatt_char(self, characteristic, data, response):
        assert response
        self.device.answer(bytes(data))

    pair = unpair = stop_notify = read_gatt_descriptor = write_gatt_descriptor = None
