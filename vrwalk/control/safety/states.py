"""When the belt may move. Only the operator's Start ever leads to RUNNING."""

from enum import Enum, auto

from vrwalk.values.status import Mode


class Trigger(Enum):
    START = auto()  # the operator's, with every check passed
    PAUSE = auto()
    HAZARD = auto()
    END = auto()
    BELT_AT_REST = auto()


_TRANSITIONS: dict[Mode, dict[Trigger, Mode]] = {
    Mode.WAITING: {Trigger.START: Mode.RUNNING, Trigger.END: Mode.ENDING},
    Mode.RUNNING: {
        Trigger.PAUSE: Mode.PAUSED,
        Trigger.HAZARD: Mode.STOPPED,
        Trigger.END: Mode.ENDING,
    },
    Mode.PAUSED: {
        Trigger.START: Mode.RUNNING,
        Trigger.HAZARD: Mode.STOPPED,
        Trigger.END: Mode.ENDING,
    },
    Mode.STOPPED: {Trigger.START: Mode.RUNNING, Trigger.END: Mode.ENDING},
    Mode.ENDING: {Trigger.BELT_AT_REST: Mode.ENDED},
    Mode.ENDED: {},
}

FIRST_MODE = Mode.WAITING


def next_mode(mode: Mode, trigger: Trigger) -> Mode:
    return _TRANSITIONS[mode].get(trigger, mode)
