"""The rigs, streets and protocols on offer. A key is looked up, never made into a path."""

import os
import secrets
from collections.abc import Callable
from pathlib import Path

from msgspec.structs import replace

from vrwalk.clinic import folder as names
from vrwalk.clinic.folder import DataFolder
from vrwalk.clinic.refusals import ConflictError, MissingError, RefusalError
from vrwalk.presets import lookup
from vrwalk.presets.loaders import load_protocol, save_protocol
from vrwalk.session.protocol import Protocol
from vrwalk.values.language import Phrase

OWN = "own-"


class PresetList:
    def __init__(self, shipped: lookup.PresetFolder, folder: Path, noun: Phrase) -> None:
        self.folder = folder
        self.given: dict[str, str] = {}  # on the command line
        self._shipped, self._noun = shipped, noun

    def sources(self) -> dict[str, str]:
        """By key, the built-in name or the path that a loader takes."""
        own = {f"{OWN}{path.stem}": str(path) for path in sorted(self.folder.glob("*.toml"))}
        return {name: name for name in self._shipped.names()} | own | self.given

    def source(self, key: str) -> str:
        if (found := self.sources().get(key)) is None:
            raise MissingError(
                f"その{self._noun.ja}はありません。一覧から選び直してください。",
                f"There is no {self._noun.en} called '{key}': choose one from the list.",
                self._noun.en,
            )
        return found


class PresetLibrary:
    def __init__(self, folder: DataFolder) -> None:
        root = folder.root
        self.rigs = PresetList(lookup.RIGS, root / names.RIGS, Phrase("機器設定", "rig"))
        self.streets = PresetList(lookup.STREETS, root / names.STREETS, Phrase("通り", "street"))
        self.protocols = PresetList(
            lookup.PROTOCOLS, root / names.PROTOCOLS, Phrase("プログラム", "protocol")
        )

    def offer_rig(self, name_or_path: str) -> str:
        """Returns its key."""
        source = str(lookup.RIGS.find(name_or_path).resolve())
        for key, known in self.rigs.sources().items():
            if known == source or key == known == name_or_path:
                return key
        key = f"given-{Path(source).stem}"
        self.rigs.given[key] = source
        return key

    def protocol(self, key: str) -> Protocol:
        """With its streets as keys."""
        keys = {source: street for street, source in self.streets.sources().items()}

        def street_key(source: str) -> str:
            if source not in keys:
                raise RefusalError(
                    f"「{key}」の通りのファイルを {self.streets.folder} に移してください。",
                    f"The protocol '{key}' names a street that is kept elsewhere: move that file "
                    f"into {self.streets.folder}.",
                )
            return keys[source]

        return with_streets(load_protocol(self.protocols.source(key)), street_key)

    def save_protocol(self, protocol: Protocol, key: str | None = None) -> str:
        """Returns the key. What the therapist calls a protocol is never part of its file's name."""
        folder = self.protocols.folder
        path = self._own_protocol(key) if key else folder / f"{secrets.token_hex(4)}.toml"

        def portable(street: str) -> str:
            source = self.streets.source(street)
            return source if source == street else Path(os.path.relpath(source, folder)).as_posix()

        save_protocol(with_streets(protocol, portable), path)
        return f"{OWN}{path.stem}"

    def delete_protocol(self, key: str) -> None:
        self._own_protocol(key).unlink()

    def _own_protocol(self, key: str) -> Path:
        source = self.protocols.source(key)
        if source == key:
            raise ConflictError(
                "標準のプログラムは変更できません。複製して保存してください。",
                "A built-in protocol cannot be changed: save a copy of it.",
            )
        return Path(source)


def with_streets(protocol: Protocol, rename: Callable[[str], str]) -> Protocol:
    def renamed(street: str | None) -> str | None:
        return None if street is None else rename(street)

    phases = tuple(replace(phase, street=renamed(phase.street)) for phase in protocol.phases)
    return replace(protocol, street=renamed(protocol.street), phases=phases)
