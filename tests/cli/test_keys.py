import os
import sys

import pytest

from vrwalk.cli import terminal
from vrwalk.cli.terminal import keys_in


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *((stop, [" "]) for stop in (" ", "\u3000", "   ", "あ\u3000")),
        *((stop, ["\x1b"]) for stop in ("\x1b", "\x1b\x1b", "\x1bq", "\x1b\n", "\x1b\x1b[A")),
        *((end, ["q"]) for end in ("q", "Q", "ｑ")),
        ("\r\n", ["\n"]),
        # F1, F2, Shift-F2, F5, F2 on Linux's own console, up, Page Down, the keypad's Enter.
        *((f"\x1b{code}", []) for code in ("OP", "OQ", "[1;2Q", "[15~", "[[B", "[A", "[6~", "OM")),
        ("\x1bOQ ", [" "]),
        ("pasted\n", []),
        ("quite a paste\n", [" "]),
    ],
)
def test_what_a_burst_of_characters_means(typed, meant):
    assert keys_in(typed) == meant


@pytest.mark.parametrize("encoding", ["utf-8", "euc-jp"])
def test_a_character_that_arrives_in_pieces_is_read_whole(monkeypatch, encoding):
    keyboard, tty = pytest.importorskip("pty").openpty()
    with os.fdopen(tty, encoding=encoding) as stdin:
        monkeypatch.setattr(sys, "stdin", stdin)
        with terminal._terminal_keys() as read:
            typed = ""
            for byte in "\u3000".encode(encoding):
                os.write(keyboard, bytes([byte]))
                typed += read(10)
    os.close(keyboard)
    assert keys_in(typed) == [" "]
