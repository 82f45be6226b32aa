"""Finds the treadmills and sensors that this computer can reach. It connects to none."""

import asyncio
from collections import Counter

import msgspec

from vrwalk.hardware import foot_pod, pulse
from vrwalk.hardware.belts import ftms_protocol
from vrwalk.hardware.extras import import_extra

SCAN_S = 6.0
NO_BLUETOOTH = "Bluetooth cannot be used: turn it on in the computer's settings."


class Found(msgspec.Struct, frozen=True):
    """Each as a rig file names it, the nearest first."""

    treadmills: list[str]
    foot_pods: list[str]
    pulse_straps: list[str]
    serial_ports: list[str]
    problem: str | None = None


def find_devices() -> Found:
    # Imported late, since it binds system calls that wine lacks.
    from serial.tools import list_ports

    ports = sorted(port.device for port in list_ports.comports())
    try:
        scan = import_extra("bleak").BleakScanner.discover(SCAN_S, return_adv=True)
        heard = sorted(asyncio.run(scan).values(), key=lambda pair: -pair[1].rssi)
    except Exception:  # each system's Bluetooth stack has errors of its own
        return Found([], [], [], ports, NO_BLUETOOTH)
    namesakes = Counter(advert.local_name for _, advert in heard)

    def offering(service: str) -> list[str]:
        # A name outlasts an address, which some devices change at every start.
        return [
            name if (name := advert.local_name) and namesakes[name] == 1 else device.address
            for device, advert in heard
            if service in advert.service_uuids
        ]

    services = (ftms_protocol.SERVICE, foot_pod.SERVICE, pulse.SERVICE)
    treadmills, pods, straps = map(offering, services)
    return Found(treadmills, pods, straps, ports)
