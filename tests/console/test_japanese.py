"""No message of a driver, the display or a walk reaches a Japanese page in English."""

import ast
import re
import tomllib
from pathlib import Path

import pytest

import vrwalk
from vrwalk.console.japanese import in_japanese, translated

PACKAGE = Path(vrwalk.__file__).parent
SPEAKERS = [
    *("audio/*.py", "display/*.py", "display/bake/cache.py", "display/hud/hud.py"),
    *("hardware/*.py", "hardware/belts/*.py", "hardware/sensors/*.py", "system/awake.py"),
    *("hardware/checkup/forces.py", "hardware/checkup/rig_check.py", "gait/estimators/*.py"),
    *("runtime/live_walk.py", "runtime/supervisor.py", "runtime/computer_check.py"),
    *("runtime/*/peer.py", "console/worker*.py", "console/live/walk_manager.py"),
    *("clinic/database.py", "clinic/folder.py"),
]
# These have both languages already, or only ever reach a terminal or a programmer.
ELSEWHERE = {"Phrase", "ConflictError", "ValueError", "error", "parse_size", "save_picture"}
ELSEWHERE |= {"_BERTEC", "_FTMS", "_TRACKMASTER", "_listen"}
FIELD = "\N{WHITE SQUARE}"


def sentences(node):
    name = node.name if isinstance(node, ast.FunctionDef) else None
    names = [name, *getattr(node, "targets", ())]
    names.append(getattr(node, "func", None))
    called = {getattr(name, "id", getattr(name, "attr", name)) for name in names}
    if called & ELSEWHERE or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        return
    if isinstance(node, ast.JoinedStr | ast.Constant):
        parts = getattr(node, "values", [node])
        text = "".join(str(p.value) if isinstance(p, ast.Constant) else FIELD for p in parts)
        if text.endswith((".", "?")) and re.search(r"[a-z]{2}.* .*[a-z]{2}", text):
            yield re.sub(r"\{.*?}", FIELD, text)
        return
    for child in ast.iter_child_nodes(node):
        yield from sentences(child)


def all_sentences():
    files = [path for pattern in SPEAKERS for path in PACKAGE.glob(pattern)]
    return {text for path in files for text in sentences(ast.parse(path.read_text("utf-8")))}


def test_every_such_message_has_a_translation():
    found = all_sentences()
    assert len(found) > 60
    assert sorted(text for text in found if translated(text) is None) == []


def test_no_translation_has_english_words_in_it():
    table = tomllib.loads((PACKAGE / "console" / "japanese.toml").read_text("utf-8"))
    names = {"vrwalk", "Bluetooth", "Esc", "LSL", "Hz", "kg", "mm", "cm"}
    assert set(re.findall(r"[A-Za-z]{2,}", " ".join(table.values()))) <= names


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        (
            "Treadmill: The treadmill T-1 cannot be reached (Device not found): switch it on, and "
            "disconnect it from any phone or tablet.",
            "トレッドミル「T-1」につながりません。電源を入れ、スマートフォンなどとの接続を切ってください。",
        ),
        (
            "/data/rigs/lab.toml, at belt: expected a table; correct it and try again.",
            "ファイル「lab.toml」に誤りがあるか、使えません。詳しい内容は、表示を英語に切り替えると読めます。",
        ),
        ("Something new.", "問題が起きました。詳しい内容は、表示を英語に切り替えると読めます。"),
    ],
)
def test_a_systems_own_english_is_left_out(english, japanese):
    assert in_japanese(english) == japanese
