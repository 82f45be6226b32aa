"""An instrumented treadmill with someone on it, simulated or recorded."""

from dataclasses import replace
from typing import NamedTuple

from vrwalk.simulation.belt import Belt, Motor
from vrwalk.simulation.recorded import RecordedWalker
from vrwalk.simulation.sensors import Sensors
from vrwalk.simulation.truth import Truth
from vrwalk.simulation.walker import Mishap, SimulatedWalker
from vrwalk.simulation.walkers import WalkerProfile, find_walker
from vrwalk.values.belt import BeltCommand, Intent
from vrwalk.values.recording import Recording
from vrwalk.values.signals import Samples

_USUAL_MOTOR = Motor()


class RollingStart(NamedTuple):
    """The person is already walking at time zero, so cannot be weighed standing."""

    mass_kg: float
    speed_m_s: float  # the belt's


class SimulatedTreadmill:
    """With the belt at rest, the plates are empty for 1.5 s; then a simulated person steps on,
    and stands until told what they intend. On a belt that starts moving they are already walking.
    """

    def __init__(
        self,
        walker: str | WalkerProfile | Recording,
        *,
        length_m: float = 1.8,
        rate_hz: float = 1000.0,
        seed: int = 0,
        initial_speed_m_s: float | None = None,
        yielding: bool | None = None,
        markers: bool = False,
        motor: Motor = _USUAL_MOTOR,
    ) -> None:
        self.time_s = 0.0
        self.walker: SimulatedWalker | None = None  # None for a recorded person
        self._source: Sensors | RecordedWalker
        self.truth: Truth
        if isinstance(walker, Recording):
            self.rate_hz = walker.rate_hz
            self._source = RecordedWalker(walker, motor, length_m, initial_speed_m_s)
            self._belt, self.truth = self._source.belt, self._source.truth
        else:
            profile = find_walker(walker) if isinstance(walker, str) else walker
            if yielding is not None:
                profile = replace(profile, yielding=yielding)
            self.rate_hz = rate_hz
            self._belt = Belt(motor, length_m, initial_speed_m_s or 0.0)
            self.walker = SimulatedWalker(profile, self._belt, seed)
            self._source = Sensors(self.walker, rate_hz, seed, markers)
            self.truth = self.walker.body.truth
        rolling = self.walker is None or self._belt.speed_m_s > 0
        self.rolling_start = (
            RollingStart(self.truth.mass_kg, self._belt.speed_m_s) if rolling else None
        )

    @property
    def belt_speed_m_s(self) -> float:
        """As the treadmill reports it."""
        return self._belt.measured_m_s

    @property
    def finished(self) -> bool:
        """A recording has run out."""
        return isinstance(self._source, RecordedWalker) and self._source.finished

    def advance(self, duration_s: float) -> Samples:
        self.time_s = round(self.time_s + duration_s, 9)
        return self._source.until(self.time_s)

    def command(self, command: BeltCommand) -> None:
        self._belt.command(self.time_s, command)

    def intend(self, intent: Intent) -> None:
        """A recorded person does as they did."""
        if self.walker:
            self.walker.intend(intent)

    def inject(self, mishap: Mishap) -> None:
        """A trip comes in the next swing, and a freeze at the next heel strike."""
        if self.walker:
            self.walker.suffer(mishap)
