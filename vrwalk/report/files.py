"""Writes a walk's report and take-home sheet."""

from pathlib import Path
from typing import NamedTuple

from vrwalk.errors import InputError
from vrwalk.report.content import build_page
from vrwalk.report.page import Words
from vrwalk.report.pdf import report_pdf
from vrwalk.report.take_home import build_sheet, sheet_pdf
from vrwalk.report.visit import read_visit
from vrwalk.report.web import report_html, sheet_html
from vrwalk.values.language import Language


class ReportFiles(NamedTuple):
    pdf: Path
    html: Path
    take_home_pdf: Path
    take_home_html: Path


def write_report(
    walk: Path, language: Language | None = None, name: str | None = None, out: Path | None = None
) -> ReportFiles:
    """In the walker's language and the walk's folder, unless others are given.

    The name is printed on the pages, and is never part of a file's name.
    """
    visit = read_visit(walk)
    say = Words(language or visit.person.language)
    page, sheet = build_page(visit, say, name), build_sheet(visit, say, name)
    contents = (
        report_pdf(page, visit),
        report_html(page, visit).encode("utf-8"),
        sheet_pdf(sheet),
        sheet_html(sheet).encode("utf-8"),
    )
    folder = out or (walk if walk.is_dir() else walk.parent)
    files = ReportFiles(
        *(
            folder / f"{stem}-{say.language}.{suffix}"
            for stem in ("report", "take-home")
            for suffix in ("pdf", "html")
        )
    )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for file, content in zip(files, contents, strict=True):
            file.write_bytes(content)
    except OSError as error:
        raise InputError(
            f"{error.filename or folder} cannot be written ({error.strerror}): close it if it is "
            "open, or choose another folder with --out."
        ) from error
    return files
