"""The room as its page shows it, and the TOML files that hold it. What else they hold is kept."""

from pathlib import Path
from typing import Annotated, Any, Literal

import msgspec
import tomlkit
from msgspec import Meta
from msgspec.structs import replace

from vrwalk.audio.settings import Level, SoundSettings
from vrwalk.clinic.folder import RIGS, DataFolder
from vrwalk.clinic.library import OWN
from vrwalk.clinic.refusals import RefusalError
from vrwalk.display.settings import DisplaySettings, ScreenGeometry
from vrwalk.errors import InputError
from vrwalk.formats.text import read_text
from vrwalk.hardware.addresses import BluetoothAddress
from vrwalk.hardware.belts.settings import FtmsSettings, SpeedUnit, TrackmasterSettings
from vrwalk.hardware.rig import Rig
from vrwalk.presets.loaders import load_rig
from vrwalk.presets.toml_file import check_settings, load_toml, save_document
from vrwalk.runtime.plan import Preferences, RoomSettings
from vrwalk.values.settings import Settings
from vrwalk.values.speed import ShownUnit

_RIG_NAME = "room"
ROOM_RIG = f"{OWN}{_RIG_NAME}"
# Of pyserial's URLs only the emulator's: others can reach any host, or write files.
_PORT = r"^(COM[0-9]{1,3}|/dev/[A-Za-z0-9_./:-]+|socket://127\.0\.0\.1:[0-9]{1,5})$"


class Treadmill(Settings, frozen=True, kw_only=True):
    """One without force plates. `address` is that of a Bluetooth treadmill or foot pod."""

    driver: Literal["manual", "ftms", "foot-pod", "trackmaster"]
    address: BluetoothAddress | None = None
    port: Annotated[str, Meta(pattern=_PORT, max_length=200)] | None = None
    speed_unit: SpeedUnit = "mph"  # of a Trackmaster
    pulse_address: BluetoothAddress | None = None


class RoomScreen(Settings, frozen=True, kw_only=True):
    """With no `monitor`, the street is shown in a window."""

    monitor: Annotated[int, Meta(ge=1, le=16)] | None = None
    width_m: Annotated[float, Meta(ge=0.2, le=12)]
    distance_m: Annotated[float, Meta(ge=0.3, le=10)]

    def laid_over(self, display: DisplaySettings) -> DisplaySettings:
        geometry = replace(display.geometry, width_m=self.width_m, distance_m=self.distance_m)
        screen: ScreenGeometry | str = display.screen if geometry == display.geometry else geometry
        full_screen = self.monitor is not None
        return replace(display, screen=screen, full_screen=full_screen, monitor=self.monitor or 1)


class RoomLevels(Settings, frozen=True, kw_only=True):
    music_level: Level
    street_level: Level
    station_level: Level
    voice_level: Level
    footstep_level: Level
    cue_level: Level

    def laid_over(self, sound: SoundSettings) -> SoundSettings:
        return replace(sound, **msgspec.structs.asdict(self))


class RoomChoices(Settings, frozen=True, kw_only=True):
    screen: RoomScreen
    sound: RoomLevels
    speed_unit: ShownUnit


class RoomFiles:
    def __init__(self, folder: DataFolder) -> None:
        self._settings, self._rig = folder.settings, folder.root / RIGS / f"{_RIG_NAME}.toml"

    def preferences(self) -> Preferences:
        return load_toml(self._settings, Preferences) if self._settings.exists() else Preferences()

    def settings(self) -> RoomSettings:
        """A faulty file is reported where a walk is set up, and must not hide the people."""
        try:
            return self.preferences().room
        except InputError:
            return RoomSettings()

    def choices(self) -> RoomChoices:
        saved = self.preferences()
        display, geometry = saved.display, saved.display.geometry
        levels = {name: getattr(saved.sound, name) for name in RoomLevels.__struct_fields__}
        screen = RoomScreen(
            monitor=display.monitor if display.full_screen else None,
            width_m=geometry.width_m,
            distance_m=geometry.distance_m,
        )
        return RoomChoices(
            screen=screen, sound=RoomLevels(**levels), speed_unit=saved.room.speed_unit
        )

    def save_choices(self, choices: RoomChoices) -> None:
        display = choices.screen.laid_over(self.preferences().display)
        screen = msgspec.to_builtins(display.screen)
        if isinstance(screen, dict):
            screen = {name: value for name, value in screen.items() if value is not None}
        self._save_settings(
            display={
                "screen": screen,
                "full_screen": display.full_screen,
                "monitor": display.monitor,
            },
            sound=msgspec.structs.asdict(choices.sound),
            room={"speed_unit": choices.speed_unit},
        )

    def choose_rig(self, key: str) -> None:
        self._save_settings(room={"rig": key})

    def treadmill(self) -> Treadmill | None:
        """None unless the room's rig file is one that the page can show."""
        try:
            rig = load_rig(self._rig)
            belt, fields = rig.belt, dict[str, Any]()
            if isinstance(belt, TrackmasterSettings):
                fields = {"port": belt.port, "speed_unit": belt.speed_unit}
            elif wireless := belt if isinstance(belt, FtmsSettings) else rig.foot_pod:
                fields = {"address": wireless.address}
            fields |= {
                "driver": type(belt).__struct_config__.tag,
                "pulse_address": rig.pulse and rig.pulse.address,
            }
            return check_settings(fields, Treadmill, str(self._rig))
        except InputError:
            return None

    def rig_for(self, treadmill: Treadmill) -> Rig:
        return check_settings(self._rig_document(treadmill).unwrap(), Rig, "The treadmill")

    def save_treadmill(self, treadmill: Treadmill) -> None:
        save_document(self._rig_document(treadmill), Rig, self._rig)
        self.choose_rig(ROOM_RIG)

    def _rig_document(self, treadmill: Treadmill) -> tomlkit.TOMLDocument:
        """What was measured or allowed for one treadmill must not pass to another."""
        before = self.treadmill()
        same = before and replace(before, pulse_address=treadmill.pulse_address) == treadmill
        document = _document(self._rig) if same else tomlkit.document()
        belt = document.setdefault("belt", {})
        belt["driver"] = treadmill.driver
        if treadmill.driver == "trackmaster":
            belt.update(port=_needed(treadmill.port, "port"), speed_unit=treadmill.speed_unit)
        elif treadmill.driver != "manual":
            table = belt if treadmill.driver == "ftms" else document.setdefault("foot_pod", {})
            table["address"] = _needed(treadmill.address, "address")
        document.pop("pulse", None)
        if treadmill.pulse_address:
            document["pulse"] = {"address": treadmill.pulse_address}
        return document

    def _save_settings(self, **tables: dict[str, Any]) -> None:
        self.preferences()  # refuses a faulty file, rather than writing over it
        document = _document(self._settings)
        for name, values in tables.items():
            document.setdefault(name, {}).update(values)
        save_document(document, Preferences, self._settings)


def _document(path: Path) -> tomlkit.TOMLDocument:
    return tomlkit.parse(read_text(path) if path.exists() else "")


def _needed(value: str | None, field: str) -> str:
    if value is None:
        raise RefusalError("機器を選んでください。", f"Give the device's {field}.", field)
    return value
