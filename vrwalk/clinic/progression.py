"""Makes a protocol longer or faster for one person, and proposes the next small step."""

from typing import Literal

import msgspec
from msgspec.structs import replace

from vrwalk.clinic.setup import MOST_EXTRA_SPEED_M_S, MOST_EXTRA_TIME_S, Setup
from vrwalk.clinic.walks import Figures, WalkEntry
from vrwalk.session.protocol import Phase, Protocol
from vrwalk.values.language import Phrase
from vrwalk.values.speed import ShownUnit, speed_text

_MORE_WALKING = Phrase("もうひと歩き", "A little further")

_GOOD_WALKS = 2
_SHORTEST_WALK_S = 5 * 60
_HARD_EXERTION = 6
_NOTABLE_SICKNESS = 3
_TIME_STEP_SHARE = 0.1
_LONGEST_WALK_S = 45 * 60
_SPEED_STEP_M_S = 0.05
_NEAR_THE_LIMIT_SHARE = 0.9
_SPEED_STEP_AFTER_S = 120

_WENT_WELL = Phrase(
    "直近2回とも止まらずに最後まで歩き、きつさの評価は低めで、気分の悪さの記録もありません。",
    "The last two walks were completed with no stop, were rated as easy enough, and caused no "
    "sickness.",
)
_A_TEST = Phrase(
    "測定用のプログラムは、比べられるように毎回同じ条件で行います。",
    "This protocol is a measurement, so it stays the same each time.",
)
_TOO_FEW = Phrase(
    "この設定で2回歩いたあとに、次の段階を提案します。",
    "A next step is suggested after two walks at these settings.",
)
_LONG_ENOUGH = Phrase("すでに45分近く歩いています。", "The walk already lasts about 45 minutes.")


def is_a_test(protocol: Protocol) -> bool:
    """A measurement is only worth repeating unchanged."""
    measures = any(phase.measure or phase.mode == "sweep" for phase in protocol.phases)
    return measures or protocol.compare_with is not None


def sets_speeds(protocol: Protocol) -> bool:
    return any(phase.speed_m_s for phase in protocol.phases)


def dosed(protocol: Protocol, setup: Setup) -> Protocol:
    """With the setup's extra time and speed, so that no step needs a protocol of its own."""
    if is_a_test(protocol):
        return protocol
    phases = [_sped_up(phase, setup.extra_speed_m_s) for phase in protocol.phases]
    if setup.extra_time_s >= 1:
        _lengthen(phases, setup.extra_time_s)
    return replace(protocol, phases=tuple(phases))


def _sped_up(phase: Phase, extra_m_s: float) -> Phase:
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


class Suggestion(msgspec.Struct, frozen=True):
    """`setup` is what accepting would make the person's next walk; null for `hold`."""

    kind: Literal["hold", "duration", "speed"]
    step: Phrase
    why: Phrase
    after_walk: str
    setup: Setup | None = None


def suggest(
    newest_first: list[WalkEntry],
    protocol: Protocol,
    setup: Setup,
    person_limit_m_s: float,
    unit: ShownUnit = "m/s",
) -> Suggestion:
    """One small next step, by a rule of thumb. Nothing changes until it is accepted."""
    last = newest_first[0]
    recent = newest_first[:_GOOD_WALKS]
    why = _A_TEST if is_a_test(protocol) else next(filter(None, map(_concern, recent)), None)
    alike = [w for w in recent if (w.series, w.setup.dose) == (last.series, setup.dose)]
    if why or len(alike) < _GOOD_WALKS or last.figures is None:
        return _hold(last, why or _TOO_FEW)
    return (
        _higher_limit(last, last.figures, setup, person_limit_m_s, unit)
        or _faster(last, protocol, setup, person_limit_m_s, unit)
        or _longer(last, last.figures, setup)
        or _hold(last, _LONG_ENOUGH)
    )


def _concern(walk: WalkEntry) -> Phrase | None:
    figures = walk.figures
    if figures and figures.protective_stops:
        return Phrase("最近の歩行で、停止がありました。", "A recent walk had a protective stop.")
    if figures and (figures.highest_sickness or 0) >= _NOTABLE_SICKNESS:
        return Phrase(
            "最近の歩行で気分の悪さの訴えがありました。", "A recent walk caused sickness."
        )
    if figures and (figures.highest_exertion or 0) >= _HARD_EXERTION:
        return Phrase(
            "最近の歩行で、きつさの評価が高めでした。", "A recent walk was rated as hard."
        )
    if walk.ending != "completed" or figures is None:
        return Phrase("最近の歩行は途中で終了しています。", "A recent walk was not completed.")
    return _lacking_evidence(walk, figures)


def _lacking_evidence(walk: WalkEntry, figures: Figures) -> Phrase | None:
    if walk.simulated:
        return Phrase(
            "シミュレーションの歩行からは提案しません。", "A simulated walk says nothing of them."
        )
    if figures.duration_s < _SHORTEST_WALK_S:
        return Phrase(
            "5分以上の歩行が2回続いたあとに、次の段階を提案します。",
            "A next step is suggested after two walks of 5 minutes or more.",
        )
    if figures.highest_exertion is None:
        return Phrase(
            "きつさの評価が2回続けて記録されると、次の段階を提案します。",
            "A next step is suggested once their effort has been rated in two walks running.",
        )
    return None


def _hold(last: WalkEntry, why: Phrase) -> Suggestion:
    return Suggestion("hold", Phrase("今の設定を続ける", "Keep the same settings"), why, last.id)


def _higher_limit(
    last: WalkEntry, figures: Figures, setup: Setup, person_limit_m_s: float, unit: ShownUnit
) -> Suggestion | None:
    limit_m_s, speed_m_s = setup.max_speed_m_s, figures.self_paced_speed_m_s or 0.0
    if not limit_m_s or not speed_m_s / _NEAR_THE_LIMIT_SHARE >= limit_m_s < person_limit_m_s:
        return None
    higher_m_s = min(round(limit_m_s + _SPEED_STEP_M_S, 2), person_limit_m_s)
    step = Phrase(
        "速度の上限を {old} から {new} に上げる", "Raise the speed limit from {old} to {new}"
    )
    step = step.format(old=speed_text(limit_m_s, unit), new=speed_text(higher_m_s, unit))
    return Suggestion("speed", step, _WENT_WELL, last.id, replace(setup, max_speed_m_s=higher_m_s))


def _faster(
    last: WalkEntry, protocol: Protocol, setup: Setup, person_limit_m_s: float, unit: ShownUnit
) -> Suggestion | None:
    """Time comes first: each step in speed follows two more minutes of walking."""
    extra_m_s = round(setup.extra_speed_m_s + _SPEED_STEP_M_S, 2)
    if not sets_speeds(protocol) or extra_m_s > MOST_EXTRA_SPEED_M_S:
        return None
    fastest_m_s = max(phase.speed_m_s or 0.0 for phase in protocol.phases) + extra_m_s
    earned = setup.extra_time_s >= round(extra_m_s / _SPEED_STEP_M_S) * _SPEED_STEP_AFTER_S
    if not earned or fastest_m_s > min(person_limit_m_s, setup.max_speed_m_s or person_limit_m_s):
        return None
    step = Phrase("設定速度を {by} 上げる", "Raise the set speeds by {by}")
    step = step.format(by=speed_text(_SPEED_STEP_M_S, unit))
    faster = replace(setup, extra_speed_m_s=extra_m_s)
    return Suggestion("speed", step, _WENT_WELL, last.id, faster)


def _longer(last: WalkEntry, figures: Figures, setup: Setup) -> Suggestion | None:
    minutes = max(1, round(figures.duration_s * _TIME_STEP_SHARE / 60))
    extra_s = setup.extra_time_s + 60 * minutes
    if figures.duration_s + 60 * minutes > _LONGEST_WALK_S or extra_s > MOST_EXTRA_TIME_S:
        return None
    step = Phrase("歩く時間を {n} 分延ばす", "Walk {n} min longer").format(n=minutes)
    return Suggestion("duration", step, _WENT_WELL, last.id, replace(setup, extra_time_s=extra_s))
