"""The worker: takes a job from each line of its input, and exits when the console does."""

import contextlib
import os
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import assert_never

import msgspec

from vrwalk.clinic.backup import restore, write_backup
from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.folder import DataFolder
from vrwalk.clinic.refusals import RefusalError
from vrwalk.clinic.tables import write_nameless_archive
from vrwalk.clinic.walks import Figures
from vrwalk.console import jobs
from vrwalk.errors import InputError, VrwalkError
from vrwalk.records.export.walk import export_walk
from vrwalk.report.headline import headline_of
from vrwalk.report.visit import read_visit

_NICENESS = 10
_LISTEN_S = 2.0


def carry_out(clinic: Clinic, job: jobs.DataJob) -> object:
    match job:
        case jobs.Measure(walk_id):
            _measure(clinic, walk_id)
        case jobs.WriteReport() | jobs.WriteProgress():
            return _write_report(clinic, job)
        case jobs.ExportWalk():
            _export_walk(clinic, job)
        case jobs.ExportNameless(path):
            write_nameless_archive(clinic, Path(path))
        case jobs.BackUp(person_id, path):
            write_backup(clinic, Path(path), person_id)
        case jobs.Restore(path, with_equipment):
            return restore(clinic, Path(path), with_equipment=with_equipment)
        case _:
            assert_never(job)
    return None


def read_figures(folder: Path) -> Figures:
    visit = read_visit(folder)
    results = visit.results
    ratings = [r for r in (results.ratings if results else []) if r.value is not None]
    highest = {
        f"highest_{scale}": max((r.value or 0 for r in ratings if r.scale == scale), default=None)
        for scale in ("exertion", "sickness")
    }
    overground_m_s = results.overground.speed_m_s if results and results.overground else None
    fields = msgspec.structs.asdict(headline_of(visit)) | highest
    doubtful = [name for name in visit.summary.whole.doubtful if name in fields]
    if "speed_m_s" in doubtful:
        doubtful.append("self_paced_speed_m_s")
    extras = {"doubtful": doubtful, "overground_speed_m_s": overground_m_s}
    plain = msgspec.to_builtins(fields | extras, enc_hook=float)
    return msgspec.convert(plain, Figures)


def _measure(clinic: Clinic, walk_id: str) -> None:
    entry = clinic.walks.get(walk_id)
    figures, problem = entry.figures, entry.problem if entry.ending == "failed" else None
    try:
        figures = read_figures(clinic.folder.walk(walk_id))
    except InputError as error:
        problem = problem or str(error)
    finally:
        # Even after a fault of our own, or the page would wait for the figures for ever.
        problem = problem or (None if figures else "Its figures could not be worked out.")
        clinic.walks.update(msgspec.structs.replace(entry, figures=figures, problem=problem))


def _write_report(clinic: Clinic, job: jobs.WriteReport | jobs.WriteProgress) -> object:
    # Imported here because measuring a walk, which people wait for, needs no plotting code.
    from vrwalk.console import clinic_reports

    if isinstance(job, jobs.WriteReport):
        return clinic_reports.write_walk_report(clinic, job)
    clinic_reports.write_progress_report(clinic, job)
    return None


def try_devices(job: jobs.DeviceJob) -> object:
    # Likewise, it needs no graphics, sound or drivers.
    from vrwalk.display.screen_check import show_test_card
    from vrwalk.hardware.checkup.rig_check import check_rig
    from vrwalk.hardware.discovery import find_devices
    from vrwalk.runtime.computer_check import check_computer, play_test_sound

    match job:
        case jobs.CheckRoom(rig, with_computer):
            findings = check_computer() if with_computer else []
            return findings + (check_rig(rig, _LISTEN_S, lambda _: None) if rig else [])
        case jobs.FindDevices():
            return find_devices()
        case jobs.ShowTestPicture(display, language):
            return show_test_card(display, language)
        case jobs.PlayTestSound(sound, alert):
            return play_test_sound(sound, alert)


def _export_walk(clinic: Clinic, job: jobs.ExportWalk) -> None:
    with (
        tempfile.TemporaryDirectory(dir=clinic.folder.scratch) as name,
        zipfile.ZipFile(job.path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        export = export_walk(clinic.folder.walk(job.walk_id), job.format, Path(name))
        for file in export.files:
            archive.write(file, file.name)
        if export.notes:
            archive.writestr("notes.txt", "\n".join(export.notes) + "\n")


def _reply(clinic: Clinic, job: jobs.Job) -> jobs.Reply:
    try:
        return jobs.Reply(
            try_devices(job) if isinstance(job, jobs.DeviceJob) else carry_out(clinic, job)
        )
    except RefusalError as error:
        return jobs.Reply(refusal=error.phrase.en, refusal_ja=error.phrase.ja)
    except VrwalkError as error:
        return jobs.Reply(refusal=str(error))
    except OSError as error:
        where = error.filename or clinic.folder.root
        return jobs.Reply(refusal=f"{where}: {error.strerror}; check the disk and try again.")


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    clinic, replies = Clinic(DataFolder(Path(sys.argv[1]))), sys.stdout.buffer
    # Whatever a library prints must not be taken for a reply.
    with contextlib.redirect_stdout(sys.stderr), contextlib.suppress(BrokenPipeError):
        for line in sys.stdin.buffer:
            reply = _reply(clinic, msgspec.json.decode(line, type=jobs.Job))
            replies.write(msgspec.json.encode(reply) + b"\n")
            replies.flush()


if __name__ == "__main__":
    main()
