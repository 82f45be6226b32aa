"""What only a person at the real treadmill can check."""

from vrwalk.hardware.belts.settings import BertecSettings, FtmsSettings
from vrwalk.hardware.rig import Rig

_BERTEC = (
    "With the belt still, put a known weight on each plate at marked spots, and compare the load, "
    "the side and the place with `vrwalk doctor --duration 60`. Forward must be positive.",
    "Compare the incline above with the deck's, and see that the deck stays still under commands.",
    "With only that weight on the plates, at the front, and a hand on the emergency stop, begin a "
    "fixed pace of 0.2 m/s. Both belts must run backwards at that speed, and stop on Escape.",
    "Do the same and end vrwalk's control process, then stop the forces: the belt must stop. Then "
    "pull the network cable: it will NOT stop, so practise the emergency stop.",
    "After an emergency stop, see that the belt stays still when it is reset.",
)
_FTMS = (
    "Start the belt at its panel, and compare its speed with `vrwalk doctor --duration 60`.",
    "In a walk, press Escape: the belt must stop. See how hard its own ramp is.",
    "Pull the safety key: the belt and the street must stop.",
    "Switch Bluetooth off in a walk, and see whether the belt stops by itself. Many do not.",
)


def empty_belt_checks(rig: Rig) -> tuple[str, ...]:
    if isinstance(rig.belt, BertecSettings):
        return _BERTEC
    return _FTMS if isinstance(rig.belt, FtmsSettings) else ()
