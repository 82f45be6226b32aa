"""A protocol and its phases, as their file describes them."""

import random
from collections.abc import Collection, Mapping
from typing import Annotated, Literal

from msgspec import Meta

from vrwalk.errors import InputError
from vrwalk.market.errands import ErrandSettings
from vrwalk.market.street import Street
from vrwalk.stepping.settings import SteppingSettings
from vrwalk.values.language import Phrase
from vrwalk.values.settings import Settings

PhaseMode = Literal["self-paced", "fixed", "sweep", "rest"]
Task = Literal["comfortable", "brisk", "varied", "target", "pacer"]
Measure = Literal["speed-test", "distance-test", "baseline", "calibration"]
# A new one needs its words in phases/ratings.py, report/sections.py and the console's scripts, and
# an answer in simulation/behaviour.py.
Scale = Literal["exertion", "sickness", "comfort"]
LONGEST_MARKER = 200
MarkerName = Annotated[str, Meta(min_length=1, max_length=LONGEST_MARKER)]
Words = str | Phrase  # plain text serves for both languages

SPEED_FIELDS = ("speed_m_s", "speed_share", "froude")
_MODE_OF_MEASURE: dict[Measure, PhaseMode] = {
    "speed-test": "self-paced",
    "distance-test": "self-paced",
    "baseline": "fixed",
    "calibration": "fixed",
}

FORMAT = 1


def as_phrase(words: Words) -> Phrase:
    return words if isinstance(words, Phrase) else Phrase(words, words)


class Phase(Settings, frozen=True, kw_only=True):
    """Flat, so that a form can edit it. It ends at the first of the ends that it gives."""

    name: Words
    mode: PhaseMode
    duration_s: Annotated[float, Meta(ge=1, le=14_400)] | None = None
    distance_m: Annotated[float, Meta(ge=1, le=50_000)] | None = None
    until: Literal["station"] | None = None
    until_marker: MarkerName | None = None  # beside another end, since it may never come
    # The belt's speed, a sweep's first speed, or the speed of a target or pacer.
    speed_m_s: Annotated[float, Meta(ge=0.1, le=3.0)] | None = None
    speed_share: Annotated[float, Meta(ge=0.2, le=1.6)] | None = None  # of the walker's own
    froude: Annotated[float, Meta(ge=0.005, le=0.5)] | None = None  # speed² / (g × leg length)
    max_speed_m_s: Annotated[float, Meta(ge=0.1, le=3.0)] | None = None
    ramp_m_s2: Annotated[float, Meta(ge=0.05, le=0.5)] = 0.15
    task: Task = "comfortable"
    pacer_swing: Annotated[float, Meta(ge=0, le=0.5)] = 0.3  # at most, as a share of its speed
    sweeps: Annotated[int, Meta(ge=1, le=10)] = 3  # each is once up and once down
    sweep_rate_m_s2: Annotated[float, Meta(ge=0.005, le=0.05)] = 0.02
    street: str | None = None
    optic_flow_gain: Annotated[float, Meta(ge=0, le=3)] = 1.0
    shopping: bool = False
    errands: ErrandSettings | None = None
    stepping: SteppingSettings | None = None
    instruction: Words | None = None
    beat_share: Annotated[float, Meta(ge=0.7, le=1.3)] | None = None  # of their own cadence
    ratings: tuple[Scale, ...] = ()
    measure: Measure | None = None
    condition: str = ""  # phases of one condition are pooled in the results
    shuffle: str = ""  # phases with the same word here change places at random

    def __post_init__(self) -> None:
        self._check_end()
        self._check_speed()
        self._check_mode()
        self._check_stepping()

    @property
    def belt_leads(self) -> bool:
        return self.mode in ("fixed", "sweep")

    @property
    def has_shops(self) -> bool:
        return self.shopping or self.errands is not None

    @property
    def stops_at_signals(self) -> bool:
        """On a fixed belt nobody can, so there the crossing is left out."""
        crossing = self.stepping is not None and self.stepping.task == "crossing"
        return crossing and self.mode == "self-paced"

    @property
    def shows_own_gait(self) -> bool:
        """Whether nothing in it pulls the walker away from their usual speed and cadence."""
        return (
            self.mode == "self-paced"
            and self.task == "comfortable"
            and self.errands is None
            and self.stepping is None
            and self.beat_share is None
            and self.optic_flow_gain == 1
        )

    def _check_end(self) -> None:
        by_place = self.distance_m is not None or self.until is not None
        if self.mode == "rest":
            if by_place:
                raise ValueError("a rest ends by `duration_s`, not by `distance_m` or `until`")
            if self.duration_s is None and not self.ratings:
                raise ValueError("a rest needs `duration_s` or `ratings`")
        elif self.mode != "sweep" and self.duration_s is None and not by_place:
            raise ValueError("the phase needs an end: `duration_s`, `distance_m` or `until`")
        if self.until_marker and self.measure in ("speed-test", "distance-test"):
            raise ValueError("a standard test has a set length, so it takes no `until_marker`")
        if self.until and self.optic_flow_gain == 0:
            raise ValueError("with an `optic_flow_gain` of 0 the station is never reached")

    def _check_speed(self) -> None:
        given = [name for name in SPEED_FIELDS if getattr(self, name) is not None]
        if self.belt_leads or self.task in ("target", "pacer"):
            if len(given) != 1:
                raise ValueError("give exactly one of `speed_m_s`, `speed_share` and `froude`")
        elif given:
            raise ValueError(
                f"`{given[0]}` is only for the modes fixed and sweep and the tasks target and pacer"
            )

    def _check_mode(self) -> None:
        if self.task != "comfortable" and self.mode != "self-paced":
            raise ValueError('`task` needs `mode = "self-paced"`')
        if self.has_shops and self.mode not in ("self-paced", "fixed"):
            raise ValueError('`errands` and `shopping` need `mode = "self-paced"` or `"fixed"`')
        if self.beat_share is not None and self.mode == "rest":
            raise ValueError("a rest has no steps for `beat_share` to cue")
        if self.measure and self.mode != (needed := _MODE_OF_MEASURE[self.measure]):
            raise ValueError(f'`measure = "{self.measure}"` needs `mode = "{needed}"`')
        if len(set(self.ratings)) != len(self.ratings):
            raise ValueError("`ratings` names a scale twice")

    def _check_stepping(self) -> None:
        if self.stepping is None:
            return
        if self.mode not in ("self-paced", "fixed"):
            raise ValueError('`stepping` needs `mode = "self-paced"` or `"fixed"`')
        if self.task != "comfortable" or self.measure:
            raise ValueError("`stepping` changes the steps, so takes no `task` or `measure`")
        if self.optic_flow_gain != 1:
            raise ValueError("`stepping` needs an `optic_flow_gain` of 1")


class Protocol(Settings, frozen=True, kw_only=True):
    format: Annotated[int, Meta(ge=1, le=FORMAT)] = 1
    name: Words
    about: Words = ""
    street: str | None = None  # for phases that name none; otherwise the walk's own street
    compare_with: str | None = None  # the condition that the others are set against
    answer_pace_s: Annotated[float, Meta(ge=0.5, le=10)] = 1.5  # how long an answer is lit
    phases: Annotated[tuple[Phase, ...], Meta(min_length=1, max_length=500)]

    def __post_init__(self) -> None:
        conditions = {phase.condition for phase in self.phases} - {""}
        if self.compare_with is not None and self.compare_with not in conditions:
            raise ValueError(
                f"`compare_with` is '{self.compare_with}', the `condition` of no phase"
            )
        self._check_own_speed_comes_first()

    @property
    def needs_beat(self) -> bool:
        return any(phase.beat_share is not None for phase in self.phases)

    @property
    def is_experiment(self) -> bool:
        """It shuffles conditions or gives a test, so its streets must be alike on every day."""
        return any(
            phase.shuffle or phase.measure not in (None, "baseline") for phase in self.phases
        )

    @property
    def has_stepping(self) -> bool:
        return any(phase.stepping for phase in self.phases)

    def street_of(self, phase: Phase, default: str) -> str:
        return phase.street or self.street or default

    def street_names(self, default: str) -> list[str]:
        """Every street of the walk, in order of first use."""
        return list(dict.fromkeys(self.street_of(phase, default) for phase in self.phases))

    def check_streets(self, with_shops: Collection[str], default: str, gain: float = 1.0) -> None:
        """Refuse what only this walk's streets and optic-flow gain make impossible."""
        for number, phase in enumerate(self.phases, start=1):
            where = f"The protocol '{as_phrase(self.name).en}', at phases {number}"
            if phase.errands and (street := self.street_of(phase, default)) not in with_shops:
                raise InputError(
                    f"{where}.errands: the street '{street}' has no catalogue; "
                    "choose a street with shops, such as market."
                )
            if phase.until and gain <= 0:
                raise InputError(
                    f"{where}.until: with no optic flow the station is never reached; "
                    "give a gain above 0."
                )

    def check_crossings(self, streets: Mapping[str, Street], default: str) -> None:
        for number, phase in enumerate(self.phases, start=1):
            street = self.street_of(phase, default)
            if phase.stops_at_signals and not streets[street].crossings():
                raise InputError(
                    f"The protocol '{as_phrase(self.name).en}', at phases {number}.stepping: "
                    f"the street '{street}' has no crossing; choose one that has, such as market."
                )

    def ordered(self, seed: int) -> list[Phase]:
        """The phases as they will be walked. The same seed gives the same order."""
        chance = random.Random(seed)
        phases = list(self.phases)
        for group in sorted({phase.shuffle for phase in phases} - {""}):
            places = [place for place, phase in enumerate(phases) if phase.shuffle == group]
            # Python promises the same `random()` in every version, but not the same `shuffle()`.
            drawn = sorted(places, key=lambda _: chance.random())
            for place, source in zip(places, drawn, strict=True):
                phases[place] = self.phases[source]
        return phases

    def _check_own_speed_comes_first(self) -> None:
        def places(phase: Phase, place: int) -> list[int]:
            group = [n for n, other in enumerate(self.phases) if other.shuffle == phase.shuffle]
            return group if phase.shuffle else [place]

        known_after = min(
            (max(places(phase, n)) for n, phase in enumerate(self.phases) if phase.shows_own_gait),
            default=len(self.phases),
        )
        for place, phase in enumerate(self.phases):
            if phase.speed_share is not None and min(places(phase, place)) <= known_after:
                raise ValueError(
                    f"`speed_share` in phase {place + 1} needs a plain self-paced phase before it, "
                    "in which the walker's own speed is measured"
                )
