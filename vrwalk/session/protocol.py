"""A protocol: the phases of one walk."""

import random
from collections.abc import Collection
from typing import Annotated

from msgspec import Meta

from vrwalk.errors import InputError
from vrwalk.session.phase import Phase, Words, as_phrase
from vrwalk.values.settings import Settings

FORMAT = 1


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
