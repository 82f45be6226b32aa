"""Sets vrwalk up in an environment of its own, then runs it.

python run.py                 the demo
python run.py test [...]      the tests; further arguments go to pytest
python run.py install         an icon on the desktop, and then the console
python run.py console         any other vrwalk command, with its arguments
"""

import hashlib
import io
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extras: str) -> None:
    """Does nothing if these extras were installed from this same pyproject.toml."""
    stamp = ENVIRONMENT / f"installed{extras}.txt"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print("vrwalk を準備しています。初回だけ、数分かかります。")
    print(f"Installing vrwalk into {ENVIRONMENT}. This takes a few minutes, once.", flush=True)
    try:
        if not any(ENVIRONMENT.glob("installed*.txt")):
            venv.create(ENVIRONMENT, symlinks=os.name != "nt", with_pip=True)
        run_pip(f".{extras}")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(
            "準備に失敗しました。インターネットの接続を確かめて、もう一度お試しください。\n"
            f"The installation failed ({error}). Check the internet connection, or delete "
            f"{ENVIRONMENT}, and try again."
        )
    name_checkout_in_ascii()
    stamp.write_text(wanted, encoding="ascii")


def run_pip(project: str) -> None:
    """Counts the packages as they come, in place of pip's pages of English."""
    pip = [str(PYTHON), "-u", "-m", "pip", "install", "--disable-pip-version-check"]
    command, count = [*pip, "--editable", project], 0
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as process:
        for line in process.stdout or ():
            count += line.startswith(b"Collecting")
            if line.startswith(b"Collecting") and sys.stdout.isatty():
                print(f"\r(1/2) ダウンロード中 / Downloading: {count}", end="", flush=True)
            elif line.startswith(b"Installing collected"):
                print("\n(2/2) 展開しています / Unpacking", flush=True)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, "pip")


def name_checkout_in_ascii() -> None:
    """pip notes the checkout's path in UTF-8, which Python on Windows reads in its code page.

    In a folder with a Japanese name it would then not start. A relative path has no such letters.
    """
    for note in ENVIRONMENT.glob("[Ll]ib/**/site-packages/*vrwalk*.pth"):
        note.write_text(os.path.relpath(ROOT, note.parent), encoding="ascii")


def run_tests(arguments: list[str]) -> int:
    install("[test]")
    pytest = [str(PYTHON), "-m", "pytest"]
    if arguments:
        return subprocess.call([*pytest, *arguments], cwd=ROOT)
    # Tests against the wall clock mostly wait. They run in pairs, and apart from the busy ones.
    usual = "not realtime and not slow"
    pytest += ["-q", "--dist", "worksteal"]
    busy = subprocess.call([*pytest, "-n", "auto", "-m", usual], cwd=ROOT)
    timed = subprocess.call([*pytest, "-n", "2", "-m", "realtime"], cwd=ROOT)
    return busy or timed


def run_vrwalk(arguments: list[str]) -> int:
    install("")
    command = [str(PYTHON), "-m", "vrwalk", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    # Ctrl-C is vrwalk's to handle: it has a belt to bring to rest first.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def install_with_icon(arguments: list[str]) -> int:
    """`arguments` go to the console."""
    install("")
    if subprocess.call([str(PYTHON), "-m", "vrwalk", "shortcut"]):
        return 1
    print(
        "次からは、デスクトップの vrwalk アイコンで開けます。このフォルダーは動かさないでください。"
    )
    print(
        "From now on, use the vrwalk icon on the desktop. Leave this folder where it is.",
        flush=True,
    )
    return run_vrwalk(["console", "--private", "--port", "0", *arguments])


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("vrwalk needs Python 3.11 or later.")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a path may not fit the terminal's code page
    if arguments[:1] == ["test"]:
        return run_tests(arguments[1:])
    if arguments[:1] == ["install"]:
        return install_with_icon(arguments[1:])
    if not arguments or arguments[0].startswith("--"):
        arguments = ["demo", *arguments]
    return run_vrwalk(arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
