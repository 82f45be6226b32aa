"""Stops the belt from outside the control process, once that has died or been killed."""

from vrwalk.errors import DeviceError
from vrwalk.hardware.belts.belt import fit_to_send
from vrwalk.hardware.belts.bertec_rescue import stop_bertec
from vrwalk.hardware.belts.ftms import FtmsBelt
from vrwalk.hardware.belts.settings import BertecSettings, FtmsSettings, TrackmasterSettings
from vrwalk.hardware.belts.trackmaster import TrackmasterBelt
from vrwalk.hardware.rig import Rig
from vrwalk.values.belt import BeltCommand

_BERTEC_TIMEOUT_S = 5.0
_STEPPED_TIMEOUT_S = 30.0  # for connecting, a countdown and the treadmill's own ramp


def stop_belt(
    rig: Rig, hint: float | None, deceleration_m_s2: float, timeout_s: float | None = None
) -> bool:
    """Sends nothing but stops, until the belt is seen at rest and cannot start. False if never.

    `hint` is the driver's last `rescue_hint()`.
    """
    match rig.belt:
        case BertecSettings():
            stop = fit_to_send(BeltCommand(0.0, deceleration_m_s2), rig.belt.limits())
            return stop_bertec(rig.belt, stop, hint, timeout_s or _BERTEC_TIMEOUT_S)
        case TrackmasterSettings():
            return TrackmasterBelt(rig.belt).rescue(timeout_s or _STEPPED_TIMEOUT_S)
        case FtmsSettings():
            try:
                belt = FtmsBelt(rig.belt, presume_rest=False)
            except DeviceError:
                return False
            return belt.rescue(timeout_s or _STEPPED_TIMEOUT_S)
    return True
