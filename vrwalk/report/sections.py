"""The report's lists of shopping, ratings, stops and notes."""

from vrwalk.market.score import TripScore
from vrwalk.report.page import Entry, Section
from vrwalk.report.visit import Visit
from vrwalk.report.wording import Words, clock
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.stops import STOP_TEXTS

_SCALES = {
    "exertion": Phrase("きつさ", "Exertion"),
    "sickness": Phrase("気分の悪さ", "Sickness"),
    "comfort": Phrase("歩きやすさ", "Comfort"),
}
_IN_DOUBT = Phrase("センサーの値が互いに合いません", "The sensors disagree with one another")
_REASONS = {reason.value: text.why for reason, text in STOP_TEXTS.items()}


def shopping_section(visit: Visit, say: Words) -> Section:
    entries = [
        Entry(say.phrase(phase.name), _trip(phase.shopping, say) + say.cut_short(phase.completed))
        for phase in visit.phases
        if phase.shopping and (phase.shopping.errands or phase.shopping.visits)
    ]
    return Section(say("買い物", "Shopping"), entries, label_share=0.38)


def _trip(trip: TripScore, say: Words) -> str:
    done, mistakes = f"{trip.errands_done}/{len(trip.errands)}", sum(trip.mistakes.values())
    parts = [say(f"購入 {trip.purchases}点", f"bought {trip.purchases}")]
    if trip.errands:
        parts = [
            say(f"正答 {done}", f"{done} right"),
            say(f"間違い {mistakes}", f"mistakes {mistakes}"),
            say(f"メモ確認 {trip.peeks}", f"peeks {trip.peeks}"),
        ]
    if trip.stops:
        stood = clock(trip.stopped_s)
        parts.append(say(f"立ち止まり{trip.stops}回 {stood}", f"stops {trip.stops} for {stood}"))
    if helped := trip.therapist_choices:
        parts.append(say(f"代理操作 {helped}", f"chosen for them {helped}"))
    return say.joined(parts)


def ratings_section(visit: Visit, say: Words) -> Section:
    entries = []
    for scale, name in _SCALES.items():
        values = (
            [r.value for r in visit.results.ratings if r.scale == scale] if visit.results else []
        )
        answers = [say("無回答", "no answer") if value is None else str(value) for value in values]
        if answers:
            entries.append(Entry(say.phrase(name), " → ".join(answers)))
    if pulses := [event.data["bpm"] for event in visit.of_kind("pulse")]:
        highest = say(f"最高 {max(pulses)} 拍/分", f"highest {max(pulses)} bpm")
        entries.append(Entry(say("脈拍", "Pulse"), highest))
    return Section(say("自己評価（0〜10）", "Ratings, 0 to 10"), entries, label_share=0.38)


def stops_section(visit: Visit, say: Words) -> Section:
    """A line for each reason, so that every stop is counted however many there were."""
    groups: dict[tuple[str, bool], list[Event]] = {}
    for stop in visit.of_kind("protective_stop"):
        known = _REASONS.get(stop.data.get("reason", ""))
        groups.setdefault((say.phrase(known) if known else stop.detail, True), []).append(stop)
    for events, reason, urgent in (
        (
            visit.of_kind("belt_not_stopped"),
            say("ベルトの停止を確認できず", "The belt was not seen to stop"),
            True,
        ),
        (visit.pauses, say("一時停止", "Paused"), False),
    ):
        if events:
            groups[reason, urgent] = events
    entries = [
        Entry(reason, _times(events, visit.start_s), urgent)
        for (reason, urgent), events in groups.items()
    ]
    none = Entry(say("保護停止・一時停止はありません", "No protective stops or pauses"), "")
    return Section(say("停止", "Stops"), entries or [none], label_share=0.71)


def _times(events: list[Event], start_s: float) -> str:
    count = f"×{len(events)}: " if len(events) > 1 else ""
    return count + ", ".join(clock(event.time_s - start_s) for event in events)


def notes_section(visit: Visit, say: Words) -> Section:
    """Warnings come first, since a long list loses its end."""
    warnings = (say.phrase(doubt.brief or _IN_DOUBT) for doubt in visit.summary.doubts)
    entries = [Entry("?", text, urgent=True) for text in dict.fromkeys(warnings)]
    for event in visit.events:
        if event.kind == "note":
            text = event.detail
        elif event.kind == "speed_limit":
            lifted = event.data["max_speed_m_s"] is None
            text = say("速度の上限 ", "Speed limit ") + (
                say("解除", "lifted") if lifted else event.detail
            )
        elif event.kind == "support" and event.time_s > visit.start_s:
            text = say("免荷率 ", "Body-weight support ") + event.detail
        else:
            continue
        entries.append(Entry(clock(event.time_s - visit.start_s), text))
    return Section(say("メモ", "Notes"), entries, label_share=0.12)
