"""Stops the belt from outside the control process, once that has died or been killed."""

import math
import time
from contextlib import closing, suppress

from vrwalk.errors import DeviceError
from vrwalk.hardware.belts.bertec_protocol import INCLINE_WAIT_S, BertecLink
from vrwalk.hardware.belts.driver import fit_to_send
from vrwalk.hardware.belts.ftms import FtmsBelt
from vrwalk.hardware.belts.settings import BertecSettings, FtmsSettings, TrackmasterSettings
from vrwalk.hardware.belts.trackmaster import TrackmasterBelt
from vrwalk.hardware.rig import Rig
from vrwalk.values.belt import BeltCommand

_RETRY_S = 0.01
_FIRST_FEEDBACK_TIMEOUT_S = 0.1
_FEEDBACK_NOISE_M_S = 0.01
_SLOWED_M_S, _SLOWING_S = 0.05, 1.0

_BERTEC_TIMEOUT_S = 5.0
_SELF_RAMPING_TIMEOUT_S = 30.0  # for connecting, a countdown and the treadmill's own ramp


def stop_bertec(
    settings: BertecSettings, stop: BeltCommand, incline_deg: float | None, timeout_s: float
) -> bool:
    """Keeps trying until feedback shows the belt at rest, and says whether it did.

    The panel serves one client, and may refuse us until it sees that the last one has gone.
    """
    deadline_s = time.monotonic() + timeout_s
    patience_s = _FIRST_FEEDBACK_TIMEOUT_S
    while time.monotonic() < deadline_s:
        with suppress(OSError), closing(BertecLink(settings, max(patience_s, 0.25))) as link:
            if _stop_over(link, settings, stop, incline_deg, patience_s, deadline_s):
                return True
            patience_s *= 3  # its feedback may only be slow
        time.sleep(_RETRY_S)
    return False


def _stop_over(
    link: BertecLink,
    settings: BertecSettings,
    stop: BeltCommand,
    incline_deg: float | None,
    patience_s: float,
    deadline_s: float,
) -> bool:
    heard_s = now_s = time.monotonic()
    due_s = now_s + INCLINE_WAIT_S
    sent = False
    slowest_m_s = math.inf
    while now_s < min(deadline_s, heard_s + patience_s):
        feedback = link.receive(_RETRY_S)
        now_s = time.monotonic()
        if feedback:
            heard_s, patience_s = now_s, max(patience_s, 1.0)
            speed_m_s = max(abs(feedback.right_m_s), abs(feedback.left_m_s))
            if sent and speed_m_s < _FEEDBACK_NOISE_M_S:
                return True
            if speed_m_s < slowest_m_s - _SLOWED_M_S:
                if slowest_m_s < math.inf:  # a belt that is slowing is waited for
                    deadline_s = max(deadline_s, now_s + _SLOWING_S)
                slowest_m_s = speed_m_s
            if not sent or incline_deg is None:
                incline_deg, due_s = feedback.incline_deg, now_s
        if incline_deg is not None and now_s >= due_s:
            link.send(stop, incline_deg)
            sent, due_s = True, now_s + settings.command_interval_s
    return False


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
            return TrackmasterBelt(rig.belt).rescue(timeout_s or _SELF_RAMPING_TIMEOUT_S)
        case FtmsSettings():
            try:
                belt = FtmsBelt(rig.belt, presume_rest=False)
            except DeviceError:
                return False
            return belt.rescue(timeout_s or _SELF_RAMPING_TIMEOUT_S)
    return True
