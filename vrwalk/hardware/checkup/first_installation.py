"""What only a person at the real treadmill can check."""

from vrwalk.hardware.belts.settings import BertecSettings, FtmsSettings, TrackmasterSettings
from vrwalk.hardware.rig import Rig

_BERTEC = (
    "With the belt still, put a known weight of 20 kg or more at marked spots on each plate. "
    "Compare the load, the side and the place with `vrwalk doctor --duration 60`.",
    "Take it off. Run the belt at 0.3 m/s from its own panel, and compare the speed and the "
    "incline with the doctor's.",
    "Leave it running, with a hand on the emergency stop, and launch `vrwalk walk` without "
    "--start. Both belts must stop, and the deck must not move.",
    "Run it again, press the emergency stop, and see that it stays still when that is reset.",
    "Run it again and pull the network cable. Expect it NOT to stop: then only the emergency "
    "stop can.",
)
_FTMS = (
    "Start the belt at its panel, and compare its speed with `vrwalk doctor --duration 60`.",
    "In a walk, press Escape: the belt must stop. See how hard its own ramp is.",
    "Pull the safety key: the belt and the street must stop.",
    "Switch Bluetooth off in a walk, and see whether the belt stops by itself. It may not.",
)
_TRACKMASTER = (
    "Make sure that it is no Woodway, whose belt loses its power at this protocol's stop.",
    "In a walk, press Escape: the belt must stop. See how hard its own ramp is.",
    "At a fixed pace, pull the serial cable: the belt must stop by itself. See whether the deck "
    "moves, as some do.",
    "Start it at its panel, and pull the cable. Expect it NOT to stop: that start has no watchdog.",
)


def empty_belt_checks(rig: Rig) -> tuple[str, ...]:
    if isinstance(rig.belt, BertecSettings):
        return _BERTEC
    if isinstance(rig.belt, TrackmasterSettings):
        return _TRACKMASTER
    return _FTMS if isinstance(rig.belt, FtmsSettings) else ()
