"""Makes a protocol longer or faster for one person, without a new protocol for every step."""

from msgspec.structs import replace

from vrwalk.clinic.setup import Setup
from vrwalk.session.protocol import Phase, Protocol
from vrwalk.values.language import Phrase

_MORE_WALKING = Phrase("もうひと歩き", "A little further")


def is_a_test(protocol: Protocol) -> bool:
    """A measurement is only worth repeating unchanged."""
    measures = any(phase.measure or phase.mode == "sweep" for phase in protocol.phases)
    return measures or protocol.compare_with is not None


def sets_speeds(protocol: Protocol) -> bool:
    return any(phase.speed_m_s for phase in protocol.phases)


def dosed(protocol: Protocol, setup: Setup) -> Protocol:
    if is_a_test(protocol):
        return protocol
    phases = [_faster(phase, setup.extra_speed_m_s) for phase in protocol.phases]
    if setup.extra_time_s >= 1:
        _lengthen(phases, setup.extra_time_s)
    return replace(protocol, phases=tuple(phases))


def _faster(phase: Phase, extra_m_s: float) -> Phase:
    if not (phase.speed_m_s and extra_m_s):
        return phase
    return replace(phase, speed_m_s=min(3.0, round(phase.speed_m_s + extra_m_s, 3)))


def _lengthen(phases: list[Phase], extra_s: float) -> None:
    """The time goes to easy walking: the longest such phase, or a new one after the last."""
    walking = [place for place, phase in enumerate(phases) if phase.mode != "rest"]
    easy_s = {
        place: duration_s
        for place in walking
        if (duration_s := phases[place].duration_s) and _is_easy(phases[place])
    }
    if easy_s:
        place = max(easy_s, key=easy_s.__getitem__)
        phases[place] = replace(phases[place], duration_s=min(14_400, easy_s[place] + extra_s))
    elif walking:
        last = phases[walking[-1]]
        more = Phase(
            name=_MORE_WALKING,
            mode="self-paced",
            duration_s=extra_s,
            street=last.street,
            max_speed_m_s=last.max_speed_m_s,
        )
        phases.insert(walking[-1] + 1, more)


def _is_easy(phase: Phase) -> bool:
    ends_by_time = phase.distance_m is None and phase.until is None
    return ends_by_time and phase.task == "comfortable" and (phase.speed_share or 1) <= 1
