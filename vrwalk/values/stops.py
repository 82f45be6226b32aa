"""The causes of a protective stop, with what to tell the therapist about each."""

from enum import StrEnum
from typing import NamedTuple

from vrwalk.values.event import Event
from vrwalk.values.language import Phrase


class StopReason(StrEnum):
    STOP_BUTTON = "stop_button"
    NOBODY_ON_BELT = "nobody_on_belt"
    FALL = "fall"
    REAR_EDGE = "rear_edge"
    FREEZING = "freezing"
    FEET_STOPPED = "feet_stopped"
    LOST_BALANCE = "lost_balance"
    EXTRA_LOAD = "extra_load"
    PULSE = "pulse"
    FORCES_STALE = "forces_stale"
    FORCES_LATE = "forces_late"
    FORCES_NOT_NUMBERS = "forces_not_numbers"
    FORCES_FLAT = "forces_flat"
    FORCES_IMPLAUSIBLE = "forces_implausible"
    FORCES_REVERSED = "forces_reversed"
    BELT_FEEDBACK_LOST = "belt_feedback_lost"
    BELT_NOT_FOLLOWING = "belt_not_following"
    BELT_STOPPED_ITSELF = "belt_stopped_itself"
    DISPLAY_LOST = "display_lost"
    RECORD_UNWRITABLE = "record_unwritable"
    USER_CODE_FAILED = "user_code_failed"
    SUPERVISOR_LOST = "supervisor_lost"
    CONTROL_LOST = "control_lost"


# These threaten nobody, so the belt slows as it does for a pause.
GENTLE_STOPS = frozenset(
    {StopReason.DISPLAY_LOST, StopReason.RECORD_UNWRITABLE, StopReason.USER_CODE_FAILED}
)
# A computer that is too busy brings these about by itself.
LATE_STOPS = frozenset(
    {
        StopReason.FORCES_STALE,
        StopReason.FORCES_LATE,
        StopReason.BELT_FEEDBACK_LOST,
        StopReason.BELT_NOT_FOLLOWING,
    }
)


class StopText(NamedTuple):
    why: Phrase
    remedy: Phrase


_SEE_TO_WALKER = Phrase(
    "ご本人の様子を確かめ、ベルトの中央に立ってから再開してください。",
    "See to the walker. Resume when they stand in the middle of the belt.",
)
_CHECK_PLATES = Phrase(
    "まずご本人の様子を、次に床反力計の配線と計測ソフトを確かめてください。",
    "See to the walker first. Then check the force plates and their software.",
)
_CHECK_BELT = Phrase(
    "ベルトが動いていれば非常停止ボタンを押し、トレッドミルの接続を確かめてください。",
    "If the belt still moves, press its emergency stop. Then check the treadmill's connection.",
)
_CLOSE_OTHERS = Phrase(
    "ご本人の様子を確かめ、ほかのソフトを閉じてから再開してください。",
    "See to the walker. Close other programs, then resume.",
)
_BUSY = StopText(
    Phrase("パソコンの処理が追いつきませんでした", "The computer was too busy"), _CLOSE_OTHERS
)

STOP_TEXTS: dict[StopReason, StopText] = {
    StopReason.STOP_BUTTON: StopText(
        Phrase("停止ボタンが押されました", "Stop was pressed"), _SEE_TO_WALKER
    ),
    StopReason.NOBODY_ON_BELT: StopText(
        Phrase("ベルトの上に人がいません", "Nobody is on the belt"), _SEE_TO_WALKER
    ),
    StopReason.FALL: StopText(
        Phrase("転倒のおそれがあります", "The walker may have fallen"), _SEE_TO_WALKER
    ),
    StopReason.REAR_EDGE: StopText(
        Phrase("ベルトの後ろ端に近づきました", "Too near the back of the belt"), _SEE_TO_WALKER
    ),
    StopReason.FREEZING: StopText(
        Phrase("足が止まっています", "The walker's feet have frozen"), _SEE_TO_WALKER
    ),
    StopReason.FEET_STOPPED: StopText(
        Phrase("次の一歩が出ませんでした", "The walker stopped stepping"), _SEE_TO_WALKER
    ),
    StopReason.LOST_BALANCE: StopText(
        Phrase("つまずいたか、足が後ろに流されました", "The walker stumbled, or was dragged back"),
        _SEE_TO_WALKER,
    ),
    StopReason.EXTRA_LOAD: StopText(
        Phrase("ベルトにもう一人分の重さがあります", "A second person's weight is on the belt"),
        Phrase(
            "介助の方はベルトから降りてください。誰もいなければ床反力計を確かめてください。",
            "Have the helper step off the belt. If there is none, check the force plates.",
        ),
    ),
    StopReason.PULSE: StopText(
        Phrase("脈拍が上限を超えました", "The pulse is above its limit"),
        Phrase("休んでもらい、体調を確かめてください。", "Let the walker rest, and check on them."),
    ),
    StopReason.FORCES_STALE: StopText(
        Phrase("床反力のデータが届きません", "Forces have stopped arriving"), _CHECK_PLATES
    ),
    StopReason.FORCES_LATE: StopText(
        Phrase("床反力のデータが遅れて届いています", "Forces are arriving late"),
        Phrase(
            "床反力を送るソフトを起動し直してから再開してください。",
            "Restart the software that sends the forces, then resume.",
        ),
    ),
    StopReason.FORCES_NOT_NUMBERS: StopText(
        Phrase("床反力のデータが欠けています", "Force values are missing"), _CHECK_PLATES
    ),
    StopReason.FORCES_FLAT: StopText(
        Phrase("床反力の値が変化しません", "Force values are stuck"), _CHECK_PLATES
    ),
    StopReason.FORCES_IMPLAUSIBLE: StopText(
        Phrase("床反力の値が異常です", "Force values are implausible"), _CHECK_PLATES
    ),
    StopReason.FORCES_REVERSED: StopText(
        Phrase("床反力の前後が逆です", "The plates' forward axis is reversed"),
        Phrase(
            "機器設定ファイルの軸を直してから、新しく歩行を始めてください。",
            "Correct the axes in the rig file, then begin a new walk.",
        ),
    ),
    StopReason.BELT_FEEDBACK_LOST: StopText(
        Phrase("トレッドミルとの連絡が途切れました", "Contact with the treadmill was lost"),
        _CHECK_BELT,
    ),
    StopReason.BELT_NOT_FOLLOWING: StopText(
        Phrase("ベルトが指示どおりに動きません", "The belt does not follow its commands"),
        _CHECK_BELT,
    ),
    StopReason.BELT_STOPPED_ITSELF: StopText(
        Phrase("トレッドミル側でベルトが止められました", "The treadmill stopped its own belt"),
        Phrase(
            "ご本人の様子を確かめ、非常停止を解除してから再開してください。",
            "See to the walker. Release the treadmill's emergency stop, then resume.",
        ),
    ),
    StopReason.DISPLAY_LOST: StopText(
        Phrase("映像が止まりました", "The picture was lost"),
        Phrase(
            "パソコンの負荷が原因のこともあります。ほかのソフトを閉じ、映像が戻れば再開してください。",
            "The computer may be too busy: close other programs, and resume if it comes back.",
        ),
    ),
    StopReason.RECORD_UNWRITABLE: StopText(
        Phrase("記録を保存できません", "The record cannot be written"),
        Phrase(
            "ディスクの空きを作ってから、新しく歩行を始めてください。",
            "Make room on the disk, then begin a new walk.",
        ),
    ),
    StopReason.USER_CODE_FAILED: StopText(
        Phrase("自作の制御プログラムが失敗しました", "Your own law or estimator failed"),
        Phrase(
            "自作の制御プログラムを直してから、新しく歩行を始めてください。",
            "Correct your law or estimator, then begin a new walk.",
        ),
    ),
    StopReason.SUPERVISOR_LOST: StopText(
        Phrase("パソコンの負荷などで応答が遅れました", "The computer was too busy, or vrwalk hung"),
        _CLOSE_OTHERS,
    ),
    StopReason.CONTROL_LOST: StopText(
        Phrase("ベルトの制御が応答しません", "The belt's controller did not answer"),
        Phrase(
            "この歩行は続けられません。ベルトが止まったことを確かめてください。"
            "パソコンの負荷が原因のこともあるため、ほかのソフトを閉じてから、新しく歩行を始めてください。",
            "This walk cannot go on: make sure that the belt has stopped. The computer may have "
            "been too busy, so close other programs before you begin a new walk.",
        ),
    ),
}


def stop_text(reason: StopReason, busy: bool = False) -> StopText:
    return _BUSY if busy else STOP_TEXTS[reason]


def text_of_stop(event: Event) -> StopText | None:
    """None for a reason that only a later version knows."""
    reason = event.data.get("reason")
    known = reason in STOP_TEXTS
    return stop_text(StopReason(str(reason)), event.data.get("busy", False)) if known else None


def stop_event(time_s: float, reason: StopReason, detail: str = "", busy: bool = False) -> Event:
    why = stop_text(reason, busy).why.en
    data = {"reason": reason.value, **({"busy": True} if busy else {})}
    return Event(time_s, "protective_stop", f"{why} ({detail})" if detail else why, data)
