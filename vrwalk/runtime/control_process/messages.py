"""What passes between the supervisor and the control process."""

import msgspec

from vrwalk.control.instructions import Instruction
from vrwalk.control.settings import ControlSettings
from vrwalk.errors import DeviceError, InputError, VrwalkError
from vrwalk.hardware.rig import Rig
from vrwalk.runtime.user_code.code import Sources
from vrwalk.values.recording import Recording
from vrwalk.values.status import Tick


class WalkerSetup(msgspec.Struct, frozen=True):
    name: str
    recording: Recording | None = None
    seed: int = 0
    initial_speed_m_s: float | None = None
    yielding: bool | None = None
    rate_hz: float = 1000.0


class ControlSetup(msgspec.Struct, frozen=True, tag=True):
    rig: Rig
    settings: ControlSettings
    walker: WalkerSetup | None  # None on a real rig
    folder: str
    user_code: Sources | None = None


class Heartbeat(msgspec.Struct, frozen=True, tag=True):
    pass


class RescueHint(msgspec.Struct, frozen=True, tag=True):
    """What the supervisor needs to know to stop the belt itself."""

    hint: float | None


class Refusal(msgspec.Struct, frozen=True, tag=True):
    """Why a child cannot do its job."""

    message: str
    bad_input: bool = False

    @classmethod
    def of(cls, error: VrwalkError) -> "Refusal":
        return cls(str(error), isinstance(error, InputError))

    def as_error(self) -> VrwalkError:
        return InputError(self.message) if self.bad_input else DeviceError(self.message)


class ClockOrigin(msgspec.Struct, frozen=True, tag=True):
    """The walk's zero on the performance counter, which all of a machine's processes share."""

    origin_s: float


class Latency(msgspec.Struct, frozen=True):
    """From a block of forces being read to the command being decided, over the whole walk."""

    blocks: int
    median_s: float
    percentile_99_s: float
    worst_s: float


class Latencies(msgspec.Struct, frozen=True, tag=True):
    control: Latency
    user_code: Latency | None  # what a user's own law or estimator added


ToControl = ControlSetup | Heartbeat | Instruction
FromControl = Heartbeat | Tick | RescueHint | Refusal | ClockOrigin | Latencies
