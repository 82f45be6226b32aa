"""Exports a walk whole or not at all, and never over the user's files unasked."""

import filecmp
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from vrwalk.errors import InputError
from vrwalk.records.export.c3d import export_c3d
from vrwalk.records.export.opensim import export_opensim
from vrwalk.records.export.tables import export_tables
from vrwalk.records.reader import WalkRecord
from vrwalk.system.files import replace_file

# Each writes its files into a folder, and returns what the user should know about them.
_EXPORTERS: dict[str, Callable[[WalkRecord, Path], list[str]]] = {
    "csv": export_tables,
    "opensim": export_opensim,
    "c3d": export_c3d,
}


@dataclass(frozen=True)
class Export:
    files: list[Path]
    notes: list[str]


def export_walk(folder: Path, file_format: str, out_dir: Path, overwrite: bool = False) -> Export:
    if (exporter := _EXPORTERS.get(file_format.lower())) is None:
        raise InputError(
            f"There is no export format called {file_format!r}: give --format one of "
            f"{', '.join(_EXPORTERS)}."
        )
    with WalkRecord(folder) as record:
        try:
            out_dir.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(prefix=".export-", dir=out_dir) as draft:
                notes = [*record.notes, *exporter(record, Path(draft))]
                return Export(_move_in(sorted(Path(draft).iterdir()), out_dir, overwrite), notes)
        except OSError as error:
            raise InputError(
                f"The export cannot be written in {out_dir} ({error.strerror}): close any of its "
                "files that are open, or choose another folder with --out."
            ) from error


def _move_in(drafts: list[Path], out_dir: Path, overwrite: bool) -> list[Path]:
    targets = {draft: out_dir / draft.name for draft in drafts}
    in_the_way = [
        target.name
        for draft, target in targets.items()
        if target.exists() and not filecmp.cmp(draft, target, shallow=False)
    ]
    if in_the_way and not overwrite:
        raise InputError(
            f"{out_dir} already holds another {', '.join(in_the_way)}: choose another folder with "
            "--out, or give --overwrite."
        )
    return [replace_file(draft, target) for draft, target in targets.items()]
