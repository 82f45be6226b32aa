"""Turns a person and the therapist's choices into a walk's plan."""

import hashlib
import secrets
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from vrwalk.clinic.folder import DataFolder
from vrwalk.clinic.library import PresetLibrary, with_streets
from vrwalk.clinic.people import Member
from vrwalk.clinic.progression import dosed
from vrwalk.clinic.refusals import MissingError, RefusalError
from vrwalk.clinic.setup import Setup
from vrwalk.clinic.trends import history
from vrwalk.clinic.walks import WalkEntry
from vrwalk.console.room import RoomFiles
from vrwalk.hardware.rig import Rig
from vrwalk.market.day import seed_for_visit
from vrwalk.presets.loaders import as_table, load_rig, load_street
from vrwalk.runtime.plan import Preferences, WalkOptions, WalkPlan, find_mismatch, plan_walk
from vrwalk.session.protocol import Protocol
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.values.person import Person


class Planned(NamedTuple):
    plan: WalkPlan
    series: str


def plan_for(
    member: Member,
    setup: Setup,
    library: PresetLibrary,
    folder: DataFolder,
    earlier: Sequence[WalkEntry] = (),
) -> Planned:
    """`earlier` are their walks, newest first."""
    rig_source, protocol = library.rigs.source(setup.rig), library.protocol(setup.protocol)
    rig = load_rig(rig_source)
    _check_choices(setup, rig, protocol, library)
    days = {walk.started_at.date() for walk in earlier} - {date.today()}
    plan = plan_walk(
        WalkOptions(
            rig=rig_source,
            protocol=with_streets(dosed(protocol, setup), library.streets.source),
            street=library.streets.source(setup.street),
            estimator=setup.estimator,
            person=_person(member, setup, rig),
            preferences=_preferences(setup, folder),
            optic_flow_gain=setup.optic_flow_gain,
            seed=seed_for_visit(len(days), secrets.SystemRandom()),  # new errands and weather
            history=history(earlier, rig.simulated),
            walker=setup.walker if rig.simulated else None,
        )
    )
    return Planned(plan, _series(plan, protocol, setup))


def _check_choices(setup: Setup, rig: Rig, protocol: Protocol, library: PresetLibrary) -> None:
    # Any other name would be taken for the path of a recording.
    if setup.walker not in WALKERS:
        raise MissingError(
            f"「{setup.walker}」という模擬歩行者はいません。",
            f"There is no simulated walker called '{setup.walker}': choose one from the list.",
            "walker",
        )
    for phase in protocol.phases:
        source = library.streets.source(protocol.street_of(phase, setup.street))
        if phase.errands and load_street(source).catalogue is None:
            raise RefusalError(
                "このプログラムには、お買い物があります。お店のある通りを選んでください。",
                "This protocol has errands: choose a street with shops.",
                "street",
            )
        if phase.stops_at_signals and not load_street(source).crossings():
            raise RefusalError(
                "このプログラムには、横断歩道があります。交差点のある通りを選んでください。",
                "This protocol has a crossing: choose a street with side roads.",
                "street",
            )
    if protocol.has_stepping and not (setup.picture or rig.simulated):
        raise RefusalError(
            "ステップ課題は映像を使います。映像をオンにしてください。",
            "A stepping task is shown in the street: turn the picture on.",
        )
    if protocol.needs_beat and not (setup.sound and setup.picture):
        raise RefusalError(
            "このプログラムはリズム音を使います。映像と音をオンにしてください。",
            "This protocol gives a beat: turn the picture and the sound on.",
        )
    mismatch = find_mismatch(rig, dosed(protocol, setup), setup.estimator)
    if mismatch and not rig.simulated:
        raise RefusalError(mismatch.why.ja, mismatch.why.en, mismatch.choice)


def _person(member: Member, setup: Setup, rig: Rig) -> Person:
    limit_m_s = min(member.max_speed_m_s, setup.max_speed_m_s or member.max_speed_m_s)
    person = replace(member.nameless(), max_speed_m_s=limit_m_s)
    if rig.simulated:
        # The simulated walker has its own mass, and would fail the weight check.
        return replace(person, mass_kg=None, force_ratio=None, baseline_position_m=0.0)
    return person


def _preferences(setup: Setup, folder: DataFolder) -> Preferences:
    room = RoomFiles(folder).preferences()
    display = replace(room.display, stereo=setup.stereo)
    if setup.full_screen_monitor:
        display = replace(display, full_screen=True, monitor=setup.full_screen_monitor)
    sound = replace(room.sound, enabled=setup.sound, music=setup.music)
    return replace(room, display=display, sound=sound)


def _series(plan: WalkPlan, protocol: Protocol, setup: Setup) -> str:
    """The same for walks whose speeds can be compared. Wording, streets and dose do not count."""
    phases = [replace(phase, name="", instruction=None, street=None) for phase in protocol.phases]
    # Without defaults, so that a setting that a later version adds begins no new series.
    controller = (setup.estimator, as_table(plan.control.pacing), as_table(plan.control.gait))
    belt = (type(plan.rig.belt).__struct_config__.tag, plan.walker and plan.walker.name)
    support = plan.control.person.body_weight_support
    described = (as_table(tuple(phases)), controller, belt, setup.optic_flow_gain, support)
    return hashlib.sha256(msgspec.json.encode(described)).hexdigest()[:12]
