"""What the walker is told. The wording is calm and short, and never blames them."""

from vrwalk.session.protocol import Phase, as_phrase
from vrwalk.stepping.settings import SteppingTask
from vrwalk.values.belt import BeltAbilities
from vrwalk.values.language import Phrase
from vrwalk.values.status import Mode, Status
from vrwalk.values.stops import GENTLE_STOPS, StopReason
from vrwalk.values.view import Notice, Prompt

_HOLD_THE_RAIL = Phrase("手すりを持ってください", "Please hold the rail")
_KEEP_WALKING = Phrase("ベルトに合わせて歩いてください", "Keep walking with the belt")

WAITING = Notice(
    Phrase("ようこそ", "Welcome"),
    Phrase("ベルトの真ん中に立ってお待ちください", "Please stand in the middle of the belt"),
)
PAUSED = Notice(Phrase("ひと休みしましょう", "Let's take a break"), _HOLD_THE_RAIL)
AWAITING_CONFIRMATION = Notice(
    Phrase("準備はよろしいですか", "Are you ready to walk?"),
    Phrase("スタッフの合図で始まります", "Your therapist will start the belt"),
)
STOPPING = Notice(Phrase("ベルトを止めます", "The belt is stopping"), _HOLD_THE_RAIL, urgent=True)
STOPPED = Notice(Phrase("ベルトを止めました", "The belt has stopped"), _HOLD_THE_RAIL, urgent=True)
FALLEN = Notice(
    Phrase("ベルトは止まっています", "The belt is not moving"),
    Phrase("そのままスタッフをお待ちください", "Please wait for your therapist"),
    urgent=True,
)
STOPPED_GENTLY = Notice(STOPPED.text, _HOLD_THE_RAIL)
SLOWING = Notice(Phrase("ベルトがゆっくり止まります", "The belt is slowing down"), _KEEP_WALKING)
ENDED = Notice(
    Phrase("本日の歩行は終了です", "That is all for today"),
    Phrase("{metres:.0f} m 歩きました", "You walked {metres:.0f} m"),
)
RESTING = Notice(
    Phrase("休憩です", "Time to rest"), Phrase("ゆっくり息を整えましょう", "Breathe easily")
)

TO_THE_MIDDLE = Notice(RESTING.text, WAITING.detail)
STEP_BACK = Notice(
    Phrase("ベルトの前の端です", "You are near the front"),
    Phrase("少し後ろへ下がりましょう", "Please move back a little"),
)
EASE_OFF = Notice(STEP_BACK.text, Phrase("少しゆっくり歩きましょう", "Please walk a little slower"))

SOON_STARTS = Notice(Phrase("まもなくベルトが動きます", "The belt will start soon"), _HOLD_THE_RAIL)
SOON_LEADS = Notice(Phrase("まもなく速さが変わります", "The speed will change soon"), _KEEP_WALKING)
SOON_FASTER = Notice(Phrase("まもなく少し速くなります", "A little faster soon"), _KEEP_WALKING)
SOON_SLOWER = Notice(Phrase("まもなく少し遅くなります", "A little slower soon"), _KEEP_WALKING)
SOON_FOLLOWS = Notice(
    Phrase("まもなく自分のペースです", "Your own pace soon"),
    Phrase("ベルトがあなたに合わせます", "The belt will follow you"),
)
_WILL_STOP = Phrase("ベルトはゆっくり止まります", "The belt will slow down and stop")
SOON_REST = Notice(Phrase("まもなく休憩です", "A rest is coming"), _WILL_STOP)
SOON_STATION = Notice(Phrase("まもなく駅です", "Nearly at the station"), _WILL_STOP)
SOON_END = Notice(Phrase("まもなく終わりです", "Nearly finished"), _WILL_STOP)

_STAFF_STOP = Phrase("スタッフがベルトを止めます", "Your therapist will stop the belt")
KEEP_WALKING = Notice(
    Phrase("止まるまで歩き続けてください", "Keep walking until it stops"), _STAFF_STOP
)
_BY_HAND = {
    **dict.fromkeys((STOPPING, SLOWING), KEEP_WALKING),
    **{soon: Notice(soon.text, _STAFF_STOP) for soon in (SOON_REST, SOON_STATION, SOON_END)},
}

INSTRUCTIONS: dict[Prompt, Phrase] = {
    "comfortable": Phrase("楽な速さで歩きましょう", "Walk at a comfortable speed"),
    "brisk": Phrase("無理のない早歩きで", "Walk as briskly as feels safe"),
    "varied": Phrase("速さを自由に変えましょう", "Vary your speed as you like"),
    "target": Phrase("目標の速さに合わせましょう", "Match the target speed"),
    "pacer": Phrase("前の人について歩きましょう", "Follow the person ahead"),
    "follow-belt": _KEEP_WALKING,
    "mark-fast": Phrase("速すぎると感じたらボタン", "Press when it feels too fast"),
    "mark-slow": Phrase("遅すぎると感じたらボタン", "Press when it feels too slow"),
}
SWEEPING: dict[Prompt, Notice] = {
    "mark-fast": Notice(
        Phrase("少しずつ速くなります", "Slowly speeding up"), INSTRUCTIONS["mark-fast"]
    ),
    "mark-slow": Notice(
        Phrase("少しずつ遅くなります", "Slowly slowing"), INSTRUCTIONS["mark-slow"]
    ),
}

RED_SIGNAL = Notice(
    Phrase("赤信号です", "The signal is red"),
    Phrase("横断歩道の手前で止まりましょう", "Stop before the crossing"),
)
GREEN_SIGNAL = Notice(
    Phrase("青になりました", "The signal is green"),
    Phrase("いつもの速さで渡りましょう", "Cross at your usual pace"),
)
STEPPING: dict[SteppingTask, Phrase] = {
    "stepping-stones": Phrase("石が出たら、踏んで歩きましょう", "When stones appear, step on them"),
    "puddles": Phrase("水たまりをまたぎましょう", "Step over the puddles"),
    "crossing": Phrase("赤信号では止まりましょう", "Stop when the signal is red"),
    "passing": Phrase("人が来たら、線の上を歩きましょう", "Follow the lines to let people by"),
}


def for_mode(status: Status, standing: bool) -> Notice:
    """What is shown while the walk is not running."""
    if status.mode is Mode.ENDED and status.stop_reason is None and ENDED.detail:
        return Notice(ENDED.text, ENDED.detail.format(metres=status.belt_distance_m))
    if status.stop_reason or status.mode in (Mode.STOPPED, Mode.ENDED):
        # Without feedback the speed reads zero, though the belt may still be running.
        at_rest = standing and status.readiness.belt
        if status.stop_reason in GENTLE_STOPS:
            return STOPPED_GENTLY if at_rest else SLOWING
        if not at_rest:
            return STOPPING
        return FALLEN if status.stop_reason is StopReason.FALL else STOPPED
    if status.awaits_confirmation:
        return AWAITING_CONFIRMATION if standing else SLOWING
    return {Mode.WAITING: WAITING, Mode.PAUSED: PAUSED}.get(status.mode, SLOWING)


def for_belt(notice: Notice, belt: BeltAbilities, standing: bool) -> Notice:
    """Promises nothing that this belt will not do."""
    if not belt.stoppable:
        notice = KEEP_WALKING if notice == PAUSED and not standing else _BY_HAND.get(notice, notice)
    if belt.follows_walker:
        return notice
    if notice == SOON_FOLLOWS:
        return SOON_STARTS if standing else SOON_LEADS
    at_own_pace = notice.detail == INSTRUCTIONS["comfortable"]
    return Notice(notice.text, _KEEP_WALKING) if at_own_pace else notice


def opening(phase: Phase, prompt: Prompt) -> Notice:
    if phase.instruction is not None:
        return Notice(as_phrase(phase.name), as_phrase(phase.instruction))
    if phase.stepping and (phase.stepping.task != "crossing" or phase.stops_at_signals):
        return Notice(as_phrase(phase.name), STEPPING[phase.stepping.task])
    return RESTING if phase.mode == "rest" else Notice(as_phrase(phase.name), INSTRUCTIONS[prompt])
