import shutil

import pytest
from msgspec.structs import replace

from vrwalk.clinic.folder import DataFolder
from vrwalk.clinic.library import PresetLibrary
from vrwalk.errors import InputError
from vrwalk.presets.lookup import RIGS, STREETS


@pytest.fixture
def library(clinic):
    return PresetLibrary(clinic.folder)


def test_no_path_is_taken_for_a_key(library, tmp_path):
    outside = shutil.copy(RIGS.find("simulated"), tmp_path / "outside.toml")
    for key in (str(outside), "../../outside", "own-../../outside", "own-", "", "simulated.toml"):
        with pytest.raises(InputError, match="There is no rig called"):
            library.rigs.source(key)
    assert library.rigs.source(library.offer_rig(str(outside))) == str(outside.resolve())
    assert library.offer_rig("keyboard") == "keyboard"


def test_a_protocol_cannot_name_a_street_by_its_path(library, tmp_path):
    outside = shutil.copy(STREETS.find("corridor"), tmp_path / "outside.toml")
    with pytest.raises(InputError, match="There is no street called"):
        library.save_protocol(replace(library.protocol("stroll"), street=str(outside)))
    assert not any(library.protocols.folder.iterdir())
    text = f"name = 'x'\nstreet = '{outside}'\nphases = [{{name='a', mode='rest', duration_s=9}}]"
    (library.protocols.folder / "by-hand.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match="kept elsewhere"):
        library.protocol("own-by-hand")


def test_a_protocol_with_its_own_street_survives_a_move(clinic, library, tmp_path):
    shutil.copy(STREETS.find("corridor"), library.streets.folder / "廊下.toml")
    protocol = replace(library.protocol("stroll"), name="../髙﨑 <b>", street="own-廊下")
    key = library.save_protocol(protocol)
    assert key.isascii()
    for name in ("protocols", "streets"):
        shutil.move(clinic.folder.root / name, tmp_path / "moved" / name)
    assert PresetLibrary(DataFolder((tmp_path / "moved").resolve())).protocol(key) == protocol


def test_a_built_in_protocol_is_never_changed(library):
    stroll = library.protocol("stroll")
    with pytest.raises(InputError, match="built-in"):
        library.save_protocol(replace(stroll, name="mine"), "stroll")
    with pytest.raises(InputError, match="built-in"):
        library.delete_protocol("stroll")
    assert library.protocol("stroll") == stroll
