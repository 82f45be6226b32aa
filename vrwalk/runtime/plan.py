"""Resolves names and files into all that a walk needs, and refuses what its rig cannot do."""

import math
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from msgspec import Meta
from msgspec.structs import replace

from vrwalk.audio.clips import replacement_clips
from vrwalk.audio.settings import SoundSettings
from vrwalk.control.pacing.settings import PacingSettings
from vrwalk.control.settings import ControlSettings
from vrwalk.display.settings import DisplaySettings
from vrwalk.errors import InputError
from vrwalk.formats.options import ReadOptions
from vrwalk.gait.settings import ESTIMATORS, GaitSettings
from vrwalk.hardware.belts.settings import SelfRampingSettings
from vrwalk.hardware.rig import Rig
from vrwalk.market.catalogue import Catalogue
from vrwalk.market.day import Day, day_for
from vrwalk.market.street import Street
from vrwalk.presets.catalogues import catalogue_for
from vrwalk.presets.loaders import load_pacing, load_protocol, load_rig, load_street, pacing_for
from vrwalk.runtime.control_process.messages import WalkerSetup
from vrwalk.runtime.user_code.code import UserCode
from vrwalk.session.protocol import Phase, Protocol
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.values.belt import BeltAbilities
from vrwalk.values.history import FIRST_VISIT, History
from vrwalk.values.language import Phrase
from vrwalk.values.person import Person
from vrwalk.values.recording import Recording
from vrwalk.values.settings import Settings
from vrwalk.values.speed import ShownUnit

_SHEAR_ESTIMATORS = ("kalman-song", "force-ratio")

_NO_MARKERS = Phrase(
    "蹴り出しによる推定にはマーカーが必要です。ほかの推定方法を選んでください。",
    "Push-off needs [markers], which this rig lacks: add them, or choose another estimator.",
)
_NO_SHEAR_TO_ESTIMATE = Phrase(
    "この推定方法に必要な前後方向の力を、この機器では測れません。「標準」を選んでください。",
    "The estimator {estimator} needs the fore-aft force, which this rig does not measure: "
    "choose kalman.",
)
_NO_SHEAR_TO_CALIBRATE = Phrase(
    "力の比の校正には前後方向の力が必要ですが、この機器では測れません。"
    "ほかのプログラムを選んでください。",
    "Calibrating the force ratio needs the fore-aft force, which this rig does not measure: "
    "choose another protocol.",
)
_SINGLE_PLATE = Phrase(
    "床反力計が1枚の機器では一歩ごとの着地を確かめられないため、自分のペースでは歩けません。"
    "「一定の速さで歩く」など、一定速度だけのプログラムを選んでください。",
    "With one plate under both feet a step cannot be confirmed, so the belt cannot safely follow "
    "the walker: choose a protocol with no self-paced phase, such as “Fixed pace” (fixed-pace).",
)
_SPEED_NOT_ALLOWED = Phrase(
    "このトレッドミルは速度を指定できない設定です。一定速度のないプログラムを選ぶか、"
    "導入を担当した方にご相談ください。",
    "The protocol sets the belt's speed, which this rig does not allow: "
    "choose a protocol with no fixed phase, or add set_speed = true to the rig.",
)
_SPEED_NOT_POSSIBLE = Phrase(
    "このトレッドミルは速度を指定できません。一定速度のないプログラムを選んでください。",
    "The protocol sets the belt's speed, and this treadmill is run from its own panel: "
    "choose a protocol with no fixed phase.",
)

_NOT_CONNECTED = Phrase(
    "このプログラムは、接続したトレッドミルでの測定が必要です。「商店街を10分」などを選んでください。",
    "This protocol measures or varies the speed, which needs a connected treadmill: "
    "choose another, such as “Ten minutes in the market” (market-visit).",
)

_CANNOT_PLACE_FEET = Phrase(
    "ステップ課題には、足の着地位置が分かる左右2枚の床反力計が必要です。"
    "ステップ課題のないプログラムを選んでください。",
    "Stepping tasks need a force plate under each foot, to tell where it lands: "
    "choose a protocol with no stepping task.",
)

DEFAULT_WALKER = "older"
_GAIN_RANGE = (0.25, 4.0)


class Mismatch(NamedTuple):
    """What a real rig cannot do, reported before the walk and in both languages."""

    choice: Literal["estimator", "protocol"]  # the one to change
    why: Phrase


def find_mismatch(rig: Rig, protocol: Protocol, estimator: str) -> Mismatch | None:
    phases = protocol.phases
    if estimator == "push-off" and rig.markers is None:
        return Mismatch("estimator", _NO_MARKERS)
    if not rig.measures_shear and estimator in _SHEAR_ESTIMATORS:
        return Mismatch("estimator", _NO_SHEAR_TO_ESTIMATE.format(estimator=estimator))
    if not rig.measures_shear and any(phase.measure == "calibration" for phase in phases):
        return Mismatch("protocol", _NO_SHEAR_TO_CALIBRATE)
    if (rig.forces is None or rig.single_plate) and protocol.has_stepping:
        return Mismatch("protocol", _CANNOT_PLACE_FEET)
    if rig.single_plate and rig.moves_a_motor and any(p.mode == "self-paced" for p in phases):
        return Mismatch("protocol", _SINGLE_PLATE)
    if rig.speed_is_entered:
        return None if all(map(_suits_a_panel, phases)) else Mismatch("protocol", _NOT_CONNECTED)
    if not rig.belt.follows_commands and any(phase.belt_leads for phase in phases):
        could = isinstance(rig.belt, SelfRampingSettings)
        return Mismatch("protocol", _SPEED_NOT_ALLOWED if could else _SPEED_NOT_POSSIBLE)
    return None


def _suits_a_panel(phase: Phase) -> bool:
    """The therapist can set one speed at the panel, and the distance follows from that."""
    steady = phase.mode != "sweep" and phase.task in ("comfortable", "brisk")
    return steady and phase.measure in (None, "distance-test")


class RoomSettings(Settings, frozen=True):
    """Only the console reads these."""

    rig: Annotated[str, Meta(max_length=200)] | None = None  # the key of the one to offer first
    speed_unit: ShownUnit = "m/s"


class Preferences(Settings, frozen=True):
    """The file that `--settings` names."""

    display: DisplaySettings = DisplaySettings()
    sound: SoundSettings = SoundSettings()
    gait: GaitSettings = GaitSettings()
    room: RoomSettings = RoomSettings()


@dataclass(frozen=True)
class WalkOptions:
    rig: str = "simulated"
    protocol: str | Protocol = "stroll"
    street: str = "market"
    estimator: str = "kalman"
    pacing: str | PacingSettings | None = None
    user_code: UserCode | None = None  # only the API and the command line give any
    person: Person = field(default_factory=Person)
    preferences: Preferences = field(default_factory=Preferences)
    optic_flow_gain: float = 1.0
    duration_s: float | None = None
    seed: int = 0
    initial_speed_m_s: float | None = None  # of a simulated belt, or of one that is not connected
    history: History = field(default=FIRST_VISIT, kw_only=True)
    # These concern only the simulated rig.
    walker: str | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)
    yielding: bool | None = None
    rate_hz: float = 1000.0


@dataclass(frozen=True)
class WalkPlan:
    options: WalkOptions
    rig: Rig
    protocol: Protocol
    streets: dict[str, Street]
    catalogues: dict[str, Catalogue]
    control: ControlSettings
    walker: WalkerSetup | None

    @property
    def notes(self) -> tuple[str, ...]:
        """What was worked out from a recorded walker's file."""
        return self.walker.recording.notes if self.walker and self.walker.recording else ()

    @property
    def belt(self) -> BeltAbilities:
        size_m = self.rig.belt.length_m, self.rig.belt.width_m
        if self.walker:
            return BeltAbilities(True, True, *size_m)
        follows = self.control.has_plates or not self.rig.has_treadmill
        return BeltAbilities(follows, not self.rig.stopped_by_hand, *size_m)

    def resolved_settings(self) -> dict[str, Any]:
        """What the record keeps, so that the walk can be understood with no other file."""
        options, walker = self.options, self.walker
        return {
            "rig": self.rig,
            "limits": self.control.limits(),
            "protocol": self.protocol,
            "street": options.street,
            "streets": self.streets,
            "catalogues": self.catalogues,
            "person": options.person,
            "history": options.history,
            "estimator": options.estimator,
            "gait": self.control.gait,
            "pacing": self.control.pacing,
            "user_code": options.user_code and options.user_code.fingerprints(),
            "display": options.preferences.display,
            "sound": options.preferences.sound,
            "optic_flow_gain": options.optic_flow_gain,
            "duration_s": options.duration_s,
            "seed": options.seed,
            "walker": walker and replace(walker, recording=None),
            "walker_notes": self.notes,
        }


def plan_walk(options: WalkOptions, *, always_simulated: bool = False) -> WalkPlan:
    """With `always_simulated`, a simulated treadmill runs with a real rig's limits."""
    _check_numbers(options)
    if options.estimator not in ESTIMATORS:
        raise InputError(
            f"There is no estimator called '{options.estimator}': "
            f"give one of {', '.join(ESTIMATORS)}."
        )
    replacement_clips(options.preferences.sound)
    rig = load_rig(options.rig)
    protocol = options.protocol
    if isinstance(protocol, str):
        protocol = load_protocol(protocol)
    streets = {name: load_street(name) for name in protocol.street_names(options.street)}
    day = _day(options, protocol)
    streets = {name: replace(street, day=street.day or day) for name, street in streets.items()}
    catalogues = {name: found for name in streets if (found := catalogue_for(streets[name]))}
    protocol.check_streets(catalogues.keys(), options.street, options.optic_flow_gain)
    protocol.check_crossings(streets, options.street)
    walker = _simulated_walker(options, rig, rig.simulated or always_simulated)
    recording = walker.recording if walker else None
    if not walker and (mismatch := find_mismatch(rig, protocol, options.estimator)):
        raise InputError(f"--rig {options.rig}: {mismatch.why.en}")
    if walker and recording and options.estimator == "push-off" and recording.markers is None:
        raise InputError(f"{walker.name} has no markers, which push-off needs: add --markers.")
    if walker and recording and recording.single_plate and protocol.has_stepping:
        raise InputError(f"{walker.name}: {_CANNOT_PLACE_FEET.en}")
    gait = options.preferences.gait
    if recording.single_plate if recording else rig.single_plate and not walker:
        gait = replace(gait, single_plate=True)
    has_plates = walker is not None or rig.forces is not None
    control = ControlSettings(
        pacing=_pacing(options, has_plates),
        rig_limits=rig.belt.limits(),
        person=options.person,
        estimator=options.estimator,
        gait=gait,
        has_plates=has_plates,
        moves_a_motor=walker is None and rig.moves_a_motor,
        speed_is_entered=walker is None and rig.speed_is_entered,
    )
    return WalkPlan(options, rig, protocol, streets, catalogues, control, walker)


def _day(options: WalkOptions, protocol: Protocol) -> Day | None:
    """None leaves every street as its file describes it."""
    if options.seed and options.preferences.display.changing and not protocol.is_experiment:
        return day_for(date.today().month, options.seed)
    return None


def _pacing(options: WalkOptions, has_plates: bool) -> PacingSettings:
    pacing = options.pacing or pacing_for(options.estimator)
    if isinstance(pacing, str):
        pacing = load_pacing(pacing)
    if pacing.runs_user_code and options.user_code is None:
        raise InputError("Python code runs only from a pacing file that `--pacing` names.")
    if pacing.runs_user_code and not has_plates:
        raise InputError(
            f"--rig {options.rig} has no force plates, so it cannot run your own law or "
            "estimator: leave out --pacing."
        )
    return pacing


def _check_numbers(options: WalkOptions) -> None:
    if options.duration_s is not None and not 0 < options.duration_s < math.inf:
        raise InputError(f"--duration cannot be {options.duration_s:g}: give seconds above 0.")
    if not _GAIN_RANGE[0] <= options.optic_flow_gain <= _GAIN_RANGE[1]:
        raise InputError(
            f"--optic-flow-gain cannot be {options.optic_flow_gain:g}: "
            f"give {_GAIN_RANGE[0]:g} to {_GAIN_RANGE[1]:g}."
        )
    if options.initial_speed_m_s is not None and not 0 <= options.initial_speed_m_s <= 3:
        raise InputError(f"--initial-speed cannot be {options.initial_speed_m_s:g}: give 0 to 3.")
    if not 0 <= options.seed < 2**32:
        raise InputError(f"--seed cannot be {options.seed}: give 0 to {2**32 - 1}.")


def _simulated_walker(options: WalkOptions, rig: Rig, simulated: bool) -> WalkerSetup | None:
    if not simulated:
        if options.walker or not (options.initial_speed_m_s is None or rig.speed_is_entered):
            raise InputError(
                f"The rig '{options.rig}' is not simulated: leave out --walker and --initial-speed."
            )
        return None
    name = options.walker or DEFAULT_WALKER
    recording = None if name in WALKERS else recorded_walker(name, options.reading)
    return WalkerSetup(
        name, recording, options.seed, options.initial_speed_m_s, options.yielding, options.rate_hz
    )


def recorded_walker(name: str, reading: ReadOptions) -> Recording:
    # Imported here because the readers are slow to load, and most walks need none.
    from vrwalk.formats.recording import load_recording, require_belt_speed

    path = Path(name)
    if not path.exists() and not path.suffix:
        raise InputError(
            f"There is no walker called '{name}': give the path of a recording, "
            f"or one of {', '.join(WALKERS)}."
        )
    recording = load_recording(path, reading)
    if recording.overground:
        raise InputError(f"{path} was walked over ground: give a treadmill recording.")
    require_belt_speed(recording)
    return recording
