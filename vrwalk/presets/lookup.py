"""Turns a built-in name or a path into a file."""

from dataclasses import dataclass
from pathlib import Path

from vrwalk.errors import InputError

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the users' folders inside the package; a checkout has them beside it.
SHIPPED = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent


@dataclass(frozen=True)
class PresetFolder:
    """One kind of shipped file."""

    noun: str
    folder: str
    suffix: str = ".toml"

    def names(self) -> list[str]:
        return sorted(path.stem for path in (SHIPPED / self.folder).glob(f"*{self.suffix}"))

    def find(self, name_or_path: str | Path, beside: Path | None = None) -> Path:
        """A relative path is taken from the folder of `beside`, the file that names it."""
        if name_or_path in self.names():
            return SHIPPED / self.folder / f"{name_or_path}{self.suffix}"
        path = (beside.parent if beside else Path()) / name_or_path
        if path.is_file():
            return path
        raise InputError(
            f"There is no {self.noun} called '{name_or_path}': give the path of a {self.suffix} "
            f"file, or one of {', '.join(self.names())}."
        )


STREETS = PresetFolder("street", "scenes")
CATALOGUES = PresetFolder("catalogue", "scenes/catalogues", ".csv")
PACING = PresetFolder("pacing preset", "control/pacing")
PROTOCOLS = PresetFolder("protocol", "control/protocols")
RIGS = PresetFolder("rig", "hardware")
SOUNDS = SHIPPED / "sounds"
