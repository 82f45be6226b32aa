from types import SimpleNamespace

from bleak import BleakScanner

from vrwalk.hardware import foot_pod, pulse
from vrwalk.hardware.belts import ftms_protocol
from vrwalk.hardware.discovery import NO_BLUETOOTH, find_devices

ADVERTS = [
    ("A0", "Far", -90, ftms_protocol.SERVICE),
    ("A1", "Near", -40, ftms_protocol.SERVICE),
    ("B0", "Strap", -50, pulse.SERVICE),
    ("B1", "Strap", -60, pulse.SERVICE),
    ("C0", None, -50, foot_pod.SERVICE),
    ("D0", "Phone", -30, "0000fe9f-0000-1000-8000-00805f9b34fb"),
]


def test_devices_are_sorted_by_kind_and_nearness_and_namesakes_go_by_address(monkeypatch):
    async def discover(*_, **__):
        return {
            address: (
                SimpleNamespace(address=address),
                SimpleNamespace(local_name=name, rssi=rssi, service_uuids=[service]),
            )
            for address, name, rssi, service in ADVERTS
        }

    monkeypatch.setattr(BleakScanner, "discover", discover)
    found = find_devices()
    assert (found.treadmills, found.pulse_straps) == (["Near", "Far"], ["B0", "B1"])
    assert (found.foot_pods, found.problem) == (["C0"], None)


def test_a_computer_without_bluetooth_says_so(monkeypatch):
    async def discover(*_, **__):
        raise OSError("no adapter")

    monkeypatch.setattr(BleakScanner, "discover", discover)
    assert find_devices().problem == NO_BLUETOOTH
