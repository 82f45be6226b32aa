from collections.abc import Callable
from functools import partial
from typing import TypeVar

import msgspec

from vrwalk.clinic.library import PresetLibrary, PresetList
from vrwalk.clinic.progression import is_a_test, sets_speeds
from vrwalk.console.japanese import in_japanese
from vrwalk.console.routing import Routes
from vrwalk.console.services import Services
from vrwalk.display.desktop import has_screen
from vrwalk.errors import InputError
from vrwalk.presets.loaders import load_rig, load_street
from vrwalk.runtime.plan import find_mismatch
from vrwalk.session.protocol import Protocol, as_phrase
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.values.language import Phrase

routes = Routes("library")
T = TypeVar("T")


class RigChoice(msgspec.Struct, frozen=True):
    key: str
    simulated: bool
    moves_a_motor: bool
    driver: str
    has_plates: bool
    sets_speed: bool  # whether vrwalk does, so that a speed limit holds
    stopped_by_hand: bool  # vrwalk cannot stop this belt
    unsuitable: dict[str, Phrase]  # the keys of the protocols that it cannot run, and why


class StreetChoice(msgspec.Struct, frozen=True):
    key: str
    name: Phrase
    length_m: float
    has_shops: bool


class ProtocolChoice(msgspec.Struct, frozen=True):
    key: str
    name: Phrase
    about: Phrase
    phases: list[Phrase]
    street: str | None  # its own, which the walk's cannot replace
    is_a_test: bool  # and so takes no extra time or speed
    sets_speeds: bool


class Choices(msgspec.Struct, frozen=True):
    """Keys that begin with `own-` are files in the data folder. `problems` are those unreadable."""

    rigs: list[RigChoice]
    streets: list[StreetChoice]
    protocols: list[ProtocolChoice]
    walkers: list[str]
    has_screen: bool
    problems: list[str]
    problems_ja: list[str]
    therapists: list[str]


class SavedProtocol(msgspec.Struct, frozen=True):
    key: str


@routes.add("GET", "/api/library")
def get_library(services: Services) -> Choices:
    """All that a set-up may name."""
    library, problems = services.library, list[str]()

    def readable(presets: PresetList, describe: Callable[[PresetLibrary, str], T]) -> list[T]:
        found = []
        for key in presets.sources():
            try:
                found.append(describe(library, key))
            except InputError as error:
                problems.append(str(error))
        return found

    protocols = dict(readable(library.protocols, lambda _, key: (key, library.protocol(key))))
    return Choices(
        readable(library.rigs, partial(_rig, protocols)),
        readable(library.streets, _street),
        [_protocol(key, protocol) for key, protocol in protocols.items()],
        list(WALKERS),
        has_screen(),
        problems,
        list(map(in_japanese, problems)),
        services.clinic.walks.therapists(),
    )


@routes.add("GET", "/api/protocols/{key}")
def get_protocol(services: Services, key: str) -> Protocol:
    """With its streets as keys."""
    return services.library.protocol(key)


@routes.add("POST", "/api/protocols", 201)
def add_protocol(services: Services, body: Protocol) -> SavedProtocol:
    """Save a protocol of one's own. Its streets are keys, never paths."""
    return SavedProtocol(services.library.save_protocol(body))


@routes.add("PUT", "/api/protocols/{key}")
def replace_protocol(services: Services, key: str, body: Protocol) -> SavedProtocol:
    """Only one's own. Earlier walks keep the protocol as they had it."""
    return SavedProtocol(services.library.save_protocol(body, key))


@routes.add("DELETE", "/api/protocols/{key}", 204)
def delete_protocol(services: Services, key: str) -> None:
    """Only one's own."""
    services.library.delete_protocol(key)


def _rig(protocols: dict[str, Protocol], library: PresetLibrary, key: str) -> RigChoice:
    rig = load_rig(library.rigs.source(key))
    mismatches = {name: find_mismatch(rig, each, "kalman") for name, each in protocols.items()}
    return RigChoice(
        key,
        rig.simulated,
        rig.moves_a_motor,
        str(type(rig.belt).__struct_config__.tag),
        rig.forces is not None,
        rig.belt.follows_commands,
        rig.stopped_by_hand,
        {name: mismatch.why for name, mismatch in mismatches.items() if mismatch},
    )


def _street(library: PresetLibrary, key: str) -> StreetChoice:
    street = load_street(library.streets.source(key))
    return StreetChoice(key, street.name, street.length_m, street.catalogue is not None)


def _protocol(key: str, protocol: Protocol) -> ProtocolChoice:
    return ProtocolChoice(
        key,
        as_phrase(protocol.name),
        as_phrase(protocol.about),
        [as_phrase(phase.name) for phase in protocol.phases],
        protocol.street,
        is_a_test(protocol),
        sets_speeds(protocol),
    )
