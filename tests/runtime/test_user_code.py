"""A user's law from a file: loading it, checking its answers, and running it in a live walk."""

import hashlib
import math
from decimal import Decimal
from functools import partial

import numpy as np
import pytest

from tests.support.launched import NO_PICTURE, Launched
from tests.support.states import state
from vrwalk.errors import InputError
from vrwalk.records.reader import WalkRecord
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.user_code.code import UserCode
from vrwalk.runtime.user_code.functions import Functions
from vrwalk.values.user_code import State

STANDING = State.of(state(), 0.0, True)


def pacing_file(folder, source):
    (folder / "法則.py").write_bytes(source.encode())
    text = '[law]\nkind = "python"\nfile = "法則.py"\nassisted = false\n'
    (folder / "mine.toml").write_text(text, encoding="utf-8")
    return folder / "mine.toml"


@pytest.mark.parametrize("given", [1, 1.0, np.float32(1), np.array([1.0]), Decimal(1)])
def test_any_real_number_is_a_speed(given):
    (answer,) = Functions(UserCode(lambda _: given)).reply([STANDING]).answers
    assert (type(answer.wanted_m_s), answer.wanted_m_s) == (float, 1)


@pytest.mark.parametrize(
    "given", [math.inf, 10**400, "1.0", True, 1j, (1, math.nan), [1, 2], np.ones(2)]
)
def test_nothing_else_is(given):
    for role in ("law", "estimator"):
        reply = Functions(UserCode(**{role: lambda _: given})).reply([STANDING])
        assert (reply.answers, reply.failure.startswith(f"The {role} returned")) == ([], True)


def test_every_kind_of_callable_has_a_hash_of_its_own():
    class Holder:
        def __call__(self, _):
            return 0.5

    typed = [eval(f"lambda _: {speed}") for speed in (0.5, 0.6)]
    laws = [Holder(), partial(pacing_file, 1), *typed]
    assert len({UserCode(law).fingerprints()["law"]["sha256"] for law in laws}) == len(laws)


@pytest.mark.parametrize(
    ("source", "told"),
    [
        ("\ndef law(state)\n", "SyntaxError: expected ':' at line 2"),
        ("import nothing_of_this_name", "ModuleNotFoundError"),
        ("def other(state): ...", "no function called 'law'"),
        ("law = 3", "law is 3"),
    ],
)
def test_a_file_that_cannot_be_loaded_is_bad_input(vrwalk, tmp_path, source, told):
    pacing = pacing_file(tmp_path, source)
    status, _, err = vrwalk("simulate", "--pacing", pacing, "--out", tmp_path / "walk")
    assert (status, told in err, "法則.py" in err, err.count("\n")) == (2, True, True, 1), err
    assert not (tmp_path / "walk").exists()


def test_a_plan_alone_never_loads_code_and_a_rig_needs_plates(vrwalk, tmp_path):
    pacing = pacing_file(tmp_path, "law = lambda state: 0.5")
    with pytest.raises(InputError, match="only from a pacing file"):
        plan_walk(WalkOptions(pacing=str(pacing)))
    assert "no force plates" in vrwalk("walk", "--rig", "keyboard", "--pacing", pacing).err


LIVE = """\ufeffimport os, sys, time
calls = 0
def law(state):
    global calls
    calls += 1
    if calls == 1:
        print("alone:", "vrwalk.control.loop" not in sys.modules)
    return 0.4321 if calls < 100 else {fault}
"""


@pytest.mark.realtime
@pytest.mark.parametrize(
    ("fault", "told"),
    [("time.sleep(600)", "fell 0.5 s behind"), ("os._exit(7)", "ended, with status 7")],
    ids=["hangs", "crashes"],
)
def test_a_live_law_runs_apart_from_control_which_never_waits_for_it(tmp_path, fault, told):
    source = LIVE.format(fault=fault)
    options = ("--pacing", pacing_file(tmp_path, source), "--street", "corridor", *NO_PICTURE)
    rolling = ("--walker", "hemiparetic", "--initial-speed", 0.45, "--duration", 2.5)
    with Launched(tmp_path, "walk", "--start", *rolling, *options) as walk:
        walk.wait_for_event("started")
        laws = walk.children()["control"].children(recursive=True)
        assert walk.finish() == 1
        assert told in walk.output
        assert "alone: True" in walk.output
    assert not any(law.is_running() for law in laws)
    with WalkRecord(walk.folder) as record:
        digest = record.settings["user_code"]["law"]["sha256"]
        stops = [event for event in record.events() if event.kind == "protective_stop"]
        commands, belt = record.commands(), record.belt()
    assert digest == hashlib.sha256(source.encode()).hexdigest()
    assert [stop.data["reason"] for stop in stops] == ["user_code_failed"]
    assert 0.4321 in commands[:, 1].round(4)
    assert not commands[commands[:, 0] >= stops[0].time_s, 1].any()
    assert belt[-1, 1] < 0.01
