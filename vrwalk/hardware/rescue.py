"""Stops the belt from outside the control process, once that has died or been killed."""

from vrwalk.hardware.belts.belt import fit_to_send
from vrwalk.hardware.belts.bertec_rescue import stop_bertec
from vrwalk.hardware.belts.ftms import stop_ftms
from vrwalk.hardware.belts.settings import BertecSettings, FtmsSettings
from vrwalk.hardware.rig import Rig
from vrwalk.values.belt import BeltCommand


def stop_belt(
    rig: Rig, hint: float | None, deceleration_m_s2: float, timeout_s: float = 5.0
) -> bool:
    """Sends nothing but stops, and tries until the belt is seen to obey. False if it never is.

    `hint` is the driver's last `rescue_hint()`.
    """
    if isinstance(rig.belt, BertecSettings):
        stop = fit_to_send(BeltCommand(0.0, deceleration_m_s2), rig.belt.limits())
        return stop_bertec(rig.belt, stop, hint, timeout_s)
    if isinstance(rig.belt, FtmsSettings):
        return stop_ftms(rig.belt, timeout_s)
    return True
