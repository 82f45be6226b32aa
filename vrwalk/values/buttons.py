"""What the person in front of the screen can press."""

from enum import StrEnum


class Button(StrEnum):
    CHOOSE = "choose"  # the one big button, which is enough for everything
    NEXT = "next"
    PREVIOUS = "previous"
    UNDO = "undo"
    PEEK = "peek"
    FASTER = "faster"  # these two drive only the keyboard belt
    SLOWER = "slower"
    STOP = "stop"
