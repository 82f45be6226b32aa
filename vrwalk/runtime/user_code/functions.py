"""Loads a user's functions, calls them, and checks what they return."""

import inspect
import reprlib
import sys
import traceback
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from pathlib import Path
from types import ModuleType

import numpy as np
from msgspec.structs import replace

from vrwalk.errors import InputError
from vrwalk.runtime.user_code.code import Source, Sources, UserCode
from vrwalk.values.user_code import Answer, Reply, SpeedFunction, State

# Far beyond any walker or belt. The limits that matter are the monitor's and the gate's.
_LARGEST = 1000.0
_LONGEST_MESSAGE = 300


class _UserCodeError(Exception):
    pass


class Functions:
    """A file is run afresh for each walk, so that no walk inherits another's variables."""

    def __init__(self, code: UserCode | Sources) -> None:
        modules: dict[str, ModuleType] = {}
        self._law = _loaded(code.law, "law", modules)
        self._estimator = _loaded(code.estimator, "estimator", modules)
        self._estimated_m_s: float | None = None

    def reply(self, states: list[State]) -> Reply:
        answers = []
        try:
            for state in states:
                answers.append(self._answer(state))
        except _UserCodeError as error:
            return Reply(answers, str(error))
        return Reply(answers)

    def _answer(self, state: State) -> Answer:
        if (given := _call(self._estimator, "estimator", state)) is not None:
            self._estimated_m_s = _number(given, "estimator", "a speed in m/s")
        if (speed_m_s := self._estimated_m_s) is not None:
            step = state.step and replace(state.step, speed_m_s=speed_m_s)
            state = replace(state, speed_m_s=speed_m_s, step=step)
        if (given := _call(self._law, "law", state)) is None:
            return Answer(speed_m_s)
        ramp_m_s2 = None
        if isinstance(given, tuple) and len(given) == 2:
            given, ramp_m_s2 = given[0], abs(_number(given[1], "law", "an acceleration in m/s²"))
        return Answer(speed_m_s, _number(given, "law", "a speed in m/s"), ramp_m_s2)


def _call(function: SpeedFunction | None, role: str, state: State) -> object:
    try:
        return None if function is None else function(state)
    except BaseException as error:  # even `sys.exit()`
        raise _UserCodeError(f"The {role} raised {_described(error)}") from error


def _number(given: object, role: str, meant: str) -> float:
    if isinstance(given, np.ndarray) and given.size == 1:
        given = given.item()
    if isinstance(given, Real | Decimal) and not isinstance(given, bool):
        with suppress(OverflowError, ValueError):
            if abs(number := float(given)) < _LARGEST:
                return number
    raise _UserCodeError(f"The {role} returned {reprlib.repr(given)}, which is not {meant}")


def _loaded(
    code: Source | SpeedFunction | None, role: str, modules: dict[str, ModuleType]
) -> SpeedFunction | None:
    if code is None:
        return None
    if not isinstance(code, Source):
        return _checked(code, f"The {role}")
    if code.file not in modules:
        modules[code.file] = _run(code, f"vrwalk_users_{role}")
    if not hasattr(modules[code.file], code.function):
        raise InputError(
            f"{code.file} has no function called '{code.function}': define it, or name another."
        )
    return _checked(getattr(modules[code.file], code.function), f"{code.file}: {code.function}")


def _run(source: Source, name: str) -> ModuleType:
    """As a script is run: the files beside it can be imported."""
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = source.file
    if (folder := str(Path(source.file).parent)) not in sys.path:
        sys.path.append(folder)
    try:
        exec(compile(source.content, source.file, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(
            f"{source.file} cannot be loaded: {_described(error)}; correct it and try again."
        ) from error
    return module


def _checked(function: object, what: str) -> SpeedFunction:
    remedy = "give a function of one argument, the walker's state."
    if not callable(function) or inspect.isclass(function):
        raise InputError(f"{what} is {reprlib.repr(function)}: {remedy}")
    try:
        inspect.signature(function).bind(None)
    except TypeError as error:
        raise InputError(f"{what} cannot be called ({error}): {remedy}") from error
    except ValueError:  # a compiled function may have no signature
        pass
    return function


def _described(error: BaseException) -> str:
    """One line, with the innermost place in the file where the user's code was entered."""
    frames = traceback.extract_tb(error.__traceback__)[1:]
    own = [frame for frame in frames if frame.filename == frames[0].filename]
    place = f" at line {own[-1].lineno} of {Path(own[-1].filename).name}" if own else ""
    text = " ".join(traceback.format_exception_only(error)[-1].split())
    if isinstance(error, SyntaxError) and error.lineno and not own:
        place = f" at line {error.lineno}"
    return text[:_LONGEST_MESSAGE].encode(errors="replace").decode() + place
