"""All that the control loop is told before a walk."""

import msgspec

from vrwalk.control.pacing.settings import PacingSettings
from vrwalk.gait.settings import GaitSettings
from vrwalk.values.belt import BeltLimits
from vrwalk.values.person import Person


class ControlSettings(msgspec.Struct, frozen=True):
    pacing: PacingSettings
    rig_limits: BeltLimits = BeltLimits()
    person: Person = Person()
    estimator: str = "kalman"
    gait: GaitSettings = GaitSettings()
    has_plates: bool = True
    moves_a_motor: bool = True  # if not, a fixed belt starts with no operator's confirmation
    speed_is_entered: bool = False  # by hand, so it says nothing of how the belt obeys

    def limits(self) -> BeltLimits:
        """The lower of the rig's and the person's."""
        rig, person = self.rig_limits, self.person
        return msgspec.structs.replace(
            rig,
            max_speed_m_s=min(rig.max_speed_m_s, person.max_speed_m_s),
            max_acceleration_m_s2=min(rig.max_acceleration_m_s2, person.max_acceleration_m_s2),
        )
