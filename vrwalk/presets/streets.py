"""Loads and checks a street."""

from pathlib import Path

from msgspec.structs import replace

from vrwalk.errors import InputError
from vrwalk.market.street import Street
from vrwalk.presets.lookup import CATALOGUES, STREETS
from vrwalk.presets.toml_file import load_toml

DEFAULT_STREET = "market"


def load_street(name_or_path: str | Path) -> Street:
    """The street's `catalogue` comes back as a built-in name or a resolved path."""
    path = STREETS.find(name_or_path)
    street = load_toml(path, Street)
    if problem := street.layout_problem():
        raise InputError(f"{path}: {problem}.")
    if street.catalogue is None or street.catalogue in CATALOGUES.names():
        return street
    try:
        catalogue = CATALOGUES.find(street.catalogue, beside=path)
    except InputError as error:
        raise InputError(f"{path}, at catalogue: {error}") from error
    return replace(street, catalogue=str(catalogue.resolve()))
