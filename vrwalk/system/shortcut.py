"""Puts an icon on the desktop that runs a command. Any path will do, in any script."""

import ctypes
import shlex
import subprocess
import sys
import uuid
from pathlib import Path
from typing import Any

from platformdirs import user_data_path, user_desktop_path

NAME = "vrwalk"


def make_shortcut(command: list[str], icon: Path, desktop: Path | None = None) -> Path:
    """`icon` is a .png with an .ico beside it. An earlier shortcut is replaced."""
    folder = desktop or _desktop()
    folder.mkdir(parents=True, exist_ok=True)
    if sys.platform == "win32":
        _write_link(path := folder / f"{NAME}.lnk", command, icon.with_suffix(".ico"))
    elif sys.platform == "darwin":
        _write_program(
            path := folder / f"{NAME}.command", f"#!/bin/sh\nexec {shlex.join(command)}\n"
        )
    else:
        path, entry = folder / f"{NAME}.desktop", _desktop_entry(command, icon)
        _write_program(path, entry)
        if desktop is None:  # some desktops show no icons, but all have a menu
            _write_program(user_data_path("applications") / path.name, entry)
    return path


def _write_program(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    path.chmod(0o700)


def _desktop_entry(command: list[str], icon: Path) -> str:
    # The specification unescapes twice: once as a string, and once as an argument.
    escapes = {"\\": "\\\\\\\\", '"': '\\\\"', "`": "\\\\`", "$": "\\\\$", "%": "%%"}
    words = " ".join(f'"{word.translate(str.maketrans(escapes))}"' for word in command)
    return f"[Desktop Entry]\nType=Application\nName={NAME}\nExec={words}\nIcon={icon}\n"


if sys.platform == "win32":
    _SHELL_LINK = "00021401-0000-0000-c000-000000000046"
    _I_SHELL_LINK_W = "000214f9-0000-0000-c000-000000000046"
    _I_PERSIST_FILE = "0000010b-0000-0000-c000-000000000046"
    # Places in those two interfaces' tables of methods.
    _QUERY, _RELEASE, _SAVE = 0, 2, 6
    _SET_FOLDER, _SET_ARGUMENTS, _SET_SHOW, _SET_ICON, _SET_PATH = 9, 11, 15, 17, 20
    _IN_PROCESS, _MINIMISED, _DESKTOP_FOLDER = 1, 7, 0x10

    def _desktop() -> Path:
        """Asked of Windows, since OneDrive moves it."""
        path = ctypes.create_unicode_buffer(1024)
        ctypes.OleDLL("shell32").SHGetFolderPathW(None, _DESKTOP_FOLDER, None, 0, path)
        return Path(path.value)

    def _write_link(path: Path, command: list[str], icon: Path) -> None:
        """Through the shell's wide interface: its scripting one loses letters off the code page."""

        def guid(text: str) -> Any:
            return ctypes.create_string_buffer(uuid.UUID(text).bytes_le)

        def call(interface: ctypes.c_void_p, method: int, *arguments: Any) -> None:
            table = ctypes.cast(interface, ctypes.POINTER(ctypes.POINTER(ctypes.c_void_p)))[0]
            types = [ctypes.c_int if isinstance(a, int) else ctypes.c_void_p for a in arguments]
            words = [ctypes.c_wchar_p(a) if isinstance(a, str) else a for a in arguments]
            function = ctypes.WINFUNCTYPE(ctypes.HRESULT, ctypes.c_void_p, *types)(table[method])
            function(interface, *words)

        ole, link, file = ctypes.OleDLL("ole32"), ctypes.c_void_p(), ctypes.c_void_p()
        ole.CoInitialize(None)
        ole.CoCreateInstance(
            guid(_SHELL_LINK), None, _IN_PROCESS, guid(_I_SHELL_LINK_W), ctypes.byref(link)
        )
        call(link, _SET_PATH, command[0])
        call(link, _SET_ARGUMENTS, subprocess.list2cmdline(command[1:]))
        call(link, _SET_FOLDER, str(Path.home()))
        call(link, _SET_ICON, str(icon), 0)
        call(link, _SET_SHOW, _MINIMISED)
        call(link, _QUERY, guid(_I_PERSIST_FILE), ctypes.byref(file))
        call(file, _SAVE, str(path), 1)
        for interface in (file, link):
            call(interface, _RELEASE)

else:

    def _desktop() -> Path:
        return user_desktop_path()
