"""The serial protocol of Trackmaster treadmills: a byte, perhaps four digits, and a reply."""

from enum import IntEnum

import serial

BAUD = 4800
# Only these are ever sent. The other start has no watchdog, and the other stop moves the deck.
START_WITH_WATCHDOG, STOP, SET_SPEED = 0xA0, 0xA2, 0xA3
ASK_STATUS, ASK_SPEED, ASK_SET_SPEED = 0xC0, 0xC1, 0xC3
REPLY = 0x10  # added to the command
OUT_OF_RANGE = 0xBE
_REPLY_TIMEOUT_S = 0.15
_TRIES = 2


class BoardStatus(IntEnum):
    STOPPED = 1
    WATCHED = 2  # running, and it stops if no command comes for 0.5 s
    UNWATCHED = 3


class TrackmasterPort:
    """Speeds are in tenths of the treadmill's own unit. Every failure is an OSError."""

    def __init__(self, port: str) -> None:
        try:
            self._serial = serial.serial_for_url(
                port, BAUD, timeout=_REPLY_TIMEOUT_S, write_timeout=_REPLY_TIMEOUT_S
            )
        except ValueError as error:
            raise OSError(str(error)) from error

    def command(self, code: int, tenths: int | None = None) -> bool:
        """False if the speed is out of the treadmill's range."""
        data = b"" if tenths is None else b"%04d" % tenths
        # A start is never repeated, since someone may have stopped the belt in between.
        return self._exchange(code, data, 0, 1 if code == START_WITH_WATCHDOG else _TRIES) != -1

    def status(self) -> BoardStatus:
        number = self._exchange(ASK_STATUS, b"", 1, _TRIES)
        if number not in list(BoardStatus):
            raise OSError("it does not answer as a Trackmaster does")
        return BoardStatus(number)

    def tenths(self, question: int) -> int:
        return self._exchange(question, b"", 4, _TRIES)

    def close(self) -> None:
        self._serial.close()

    def _exchange(self, code: int, data: bytes, digits: int, tries: int) -> int:
        reply = b""
        for _ in range(tries):
            self._serial.reset_input_buffer()
            self._serial.write(bytes([code]) + data)
            reply = self._serial.read(1 + digits)
            if data and reply == bytes([OUT_OF_RANGE]):
                return -1
            whole = len(reply) == 1 + digits and (not digits or reply[1:].isdigit())
            if whole and reply[0] == code + REPLY:
                return int(reply[1:] or 0)
        raise OSError("it does not answer as a Trackmaster does" if reply else "no answer")
