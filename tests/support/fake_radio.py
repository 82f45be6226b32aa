"""Bluetooth devices on bumble's protocol stack, reached through the real BleakClient."""

import asyncio
import struct
from dataclasses import dataclass
from functools import partial
from types import SimpleNamespace

import bleak
from bleak.backends.characteristic import BleakGATTCharacteristic
from bleak.backends.client import BaseBleakClient
from bleak.backends.device import BLEDevice
from bleak.backends.service import BleakGATTService, BleakGATTServiceCollection
from bleak.exc import BleakDeviceNotFoundError
from bleak.uuids import normalize_uuid_16
from bumble.controller import Controller
from bumble.core import UUID
from bumble.device import Device, Peer
from bumble.gatt import Characteristic, CharacteristicValue, Service
from bumble.hci import Address
from bumble.host import Host
from bumble.link import LocalLink

ADDRESS, NAME = "F2:00:00:00:00:01", "Fake device"
_READ, _WRITE, _NOTIFY, _INDICATE = 0x02, 0x08, 0x10, 0x20


class FakeDevice:
    """The computer's side keeps a connection that its program leaves open, as BlueZ does."""

    def __init__(self, monkeypatch, clock, service, properties):
        self.clock, self.in_range, self.connection = clock, True, None
        self.characteristics = {
            number: Characteristic(
                UUID.from_16_bits(number),
                Characteristic.Properties(flags),
                Characteristic.READABLE | Characteristic.WRITEABLE,
                CharacteristicValue(partial(self.read, number), self.written),
            )
            for number, flags in properties.items()
        }
        self.service = service
        clock.run_until_complete(self._power_on())
        backend = type("Backend", (_Backend,), {"device": self})
        monkeypatch.setattr(bleak, "BleakClient", partial(bleak.BleakClient, backend=backend))
        monkeypatch.setattr(bleak.BleakScanner, "find_device_by_name", self.scan)
        monkeypatch.setattr(bleak.BleakAdapter, "get", self._adapter)

    def read(self, number, _):
        return b""

    def written(self, _, data):
        raise AssertionError("nothing may be written to it")

    def notify(self, number, data):
        characteristic = self.characteristics[number]
        indicates = characteristic.properties & _INDICATE
        send = self.own.indicate_subscribers if indicates else self.own.notify_subscribers
        if self.connection:
            self.clock.create_task(send(characteristic, bytes(data)))

    def drop(self):
        if connection := self.connection:
            self.connection = None
            self.clock.create_task(connection.disconnect())

    def leave(self):
        self.in_range = False
        self.drop()

    async def scan(self, wanted, timeout):
        if self.in_range and not self.connection and wanted in (NAME, ADDRESS):
            return BLEDevice(ADDRESS, NAME, None)
        await asyncio.sleep(min(timeout, 1))
        return None

    async def _adapter(self):
        async def connected(services):
            held = self.connection and normalize_uuid_16(self.service) in services
            return [BLEDevice(ADDRESS, NAME, None)] if held else []

        return SimpleNamespace(get_connected_devices=connected)

    async def _power_on(self):
        link = LocalLink()
        self.own, self.computer = (
            Device(address=Address(address), host=Host(*[Controller(address, link=link)] * 2))
            for address in (ADDRESS, "F2:00:00:00:00:02")
        )
        uuid = UUID.from_16_bits(self.service)
        self.own.add_service(Service(uuid, list(self.characteristics.values())))
        for device in (self.own, self.computer):
            await device.power_on()


class FakeSensor(FakeDevice):
    def __init__(self, monkeypatch, clock, service, measurement):
        super().__init__(monkeypatch, clock, service, {measurement: _NOTIFY})
        self.says = None
        clock.every(1.0, lambda: self.says and self.notify(measurement, self.says))


@dataclass(frozen=True)
class Quirks:
    countdown_s: float = 0.0  # at speed zero, during which a stop is refused
    early_speed: str = "refused"  # during the countdown; or it "drops" the link
    takes_mph: bool = False
    reports_mph: bool = False
    answers: bool = True  # if not, it also refuses control, and obeys all the same
    silent_at_rest: bool = False
    silent_from_the_stop: bool = False  # while the belt still coasts
    waits_for_a_speed: bool = False


class FakeTreadmill(FakeDevice):
    """From 0.8 km/h. It reports once a second, and ramps at 0.4 m/s2."""

    LOWEST_M_S, RAMP_M_S2, _TICK_S = 0.8 / 3.6, 0.4, 0.1

    def __init__(self, monkeypatch, clock, quirks):
        properties = {0x2ACC: _READ, 0x2AD4: _READ, 0x2ACD: _NOTIFY, 0x2ADA: _NOTIFY}
        super().__init__(monkeypatch, clock, 0x1826, properties | {0x2AD9: _WRITE | _INDICATE})
        self.quirks, self.deaf, self.reporting = quirks, False, True
        self.writes, self.write_times_s = [], []
        self.speed_m_s = self.target_m_s = self.fastest_m_s = 0.0
        self.starts_at_s, self.running, self._in_control = None, False, False
        clock.every(self._TICK_S, self._move)
        clock.every(1.0, self._report)

    @property
    def harmless(self):
        return self.speed_m_s == self.target_m_s == 0 and self.starts_at_s is None

    def press_start(self):
        self.starts_at_s = self.clock.now_s + self.quirks.countdown_s
        if self.quirks.answers:
            self.notify(0x2ADA, [0x04])

    def press_stop(self, status=0x02):
        self.running, self.target_m_s = False, 0.0
        if status:
            self.notify(0x2ADA, [status, 1])

    def read(self, number, _):
        return struct.pack("<3H", 80, 1200, 10) if number == 0x2AD4 else bytes(8)

    def written(self, _, request):
        self.writes.append(request.hex())
        self.write_times_s.append(self.clock.now_s)
        code = request[0]
        if not self.quirks.answers:
            self._obey(request)
            if code == 0:
                self.notify(0x2AD9, [0x80, 0, 4])
            return
        self._in_control |= code == 0
        result = 5 if not self._in_control else 1 if self._obey(request) else 4
        self.notify(0x2AD9, [0x80, code, result])

    def _obey(self, request):
        counting = self.starts_at_s is not None
        if self.deaf:
            return True
        if request[0] == 0x02 and counting and self.quirks.early_speed == "drops":
            self.drop()
        if request[0] == 0x07 and not (self.running or counting):
            self.press_start()
        elif request[0] == 0x02 and self.running:
            unit_m_s = 0.44704 if self.quirks.takes_mph else 1 / 3.6
            self.target_m_s = int.from_bytes(request[1:], "little") / 100 * unit_m_s
        elif request[0] == 0x08 and self.running:
            self.press_stop(0x02 if self.quirks.answers else None)
        else:
            return request[0] == 0
        return True

    def _move(self):
        if self.starts_at_s is not None and self.clock.now_s >= self.starts_at_s:
            self.starts_at_s, self.running = None, True
            self.target_m_s = 0.0 if self.quirks.waits_for_a_speed else self.LOWEST_M_S
        reach_m_s = self.RAMP_M_S2 * self._TICK_S
        self.speed_m_s = min(
            max(self.target_m_s, self.speed_m_s - reach_m_s), self.speed_m_s + reach_m_s
        )
        self.fastest_m_s = max(self.fastest_m_s, self.speed_m_s)

    def _report(self):
        quirks = self.quirks
        silent = quirks.silent_from_the_stop or (quirks.silent_at_rest and not self.speed_m_s)
        if self.reporting and (self.running or not silent):
            unit_m_s = 0.44704 if quirks.reports_mph else 1 / 3.6
            hundredths = round(self.speed_m_s / unit_m_s * 100)
            self.notify(0x2ACD, struct.pack("<HH3x", 4, hundredths))


class _Backend(BaseBleakClient):
    mtu_size = 23
    _connection = None

    def __init__(self, found, **options):
        super().__init__(found, **options)
        self._needs_scan = not isinstance(found, BLEDevice)

    @property
    def is_connected(self):
        return self._connection is not None and self._connection is self.device.connection

    async def connect(self, pair, **_):
        device = self.device
        if self._needs_scan and not await device.scan(self.address, 10):
            raise BleakDeviceNotFoundError(self.address, "not found")
        if not device.connection:
            await device.own.start_advertising(advertising_interval_min=20)
            device.connection = await device.computer.connect(device.own.random_address)
        self._connection = device.connection
        peer = Peer(device.connection)
        (found,) = await peer.discover_service(UUID.from_16_bits(device.service))
        self.services = BleakGATTServiceCollection()
        service = BleakGATTService(found, found.handle, normalize_uuid_16(device.service))
        self.services.add_service(service)
        for each in await found.discover_characteristics():
            uuid = normalize_uuid_16(int.from_bytes(bytes(each.uuid), "little"))
            self.services.add_characteristic(
                BleakGATTCharacteristic(each, each.handle, uuid, ["notify"], lambda: 20, service)
            )

    async def disconnect(self):
        if self.is_connected and not getattr(self.device, "program_killed", False):
            self.device.drop()

    async def start_notify(self, characteristic, callback, **_):
        await characteristic.obj.subscribe(lambda data: callback(bytearray(data)))

    async def read_gatt_char(self, characteristic, **_):
        return bytearray(await characteristic.obj.read_value())

    async def write_gatt_char(self, characteristic, data, response):
        assert response
        await characteristic.obj.write_value(bytes(data), with_response=True)

    pair = unpair = stop_notify = read_gatt_descriptor = write_gatt_descriptor = None
