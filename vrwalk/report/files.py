"""Makes a walk's report and take-home sheet, and a person's progress report."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple

from vrwalk.errors import InputError
from vrwalk.report.charts import draw_charts
from vrwalk.report.content import build_page
from vrwalk.report.page import Words
from vrwalk.report.pdf import report_pdf
from vrwalk.report.progress import PastWalks, draw_progress, progress_page
from vrwalk.report.take_home import EarlierWalks, build_sheet, sheet_pdf
from vrwalk.report.visit import read_visit
from vrwalk.report.web import report_html, sheet_html
from vrwalk.values.language import Language
from vrwalk.values.observations import Observations
from vrwalk.values.speed import ShownUnit


class ReportFiles(NamedTuple):
    pdf: Path
    html: Path
    take_home_pdf: Path
    take_home_html: Path


@dataclass(frozen=True)
class ClinicFacts:
    """What a clinic knows of a walk, beyond its record."""

    speed_unit: ShownUnit = "m/s"
    observations: Observations | None = None
    earlier: EarlierWalks | None = None


def write_report(
    walk: Path,
    language: Language | None = None,
    name: str | None = None,
    out: Path | None = None,
    facts: ClinicFacts | None = None,
) -> ReportFiles:
    """In the walker's language and the walk's folder, unless others are given.

    The name is printed on the pages, and is never part of a file's name.
    """
    visit, facts = read_visit(walk), facts or ClinicFacts()
    say = Words(language or visit.person.language, facts.speed_unit)
    page = build_page(visit, say, name, facts.observations)
    sheet, draw = build_sheet(visit, say, name, facts.earlier), partial(draw_charts, visit, say)
    described = say("歩行の経過を示すグラフ", "Charts of the walk from its start to its end")
    contents = (
        report_pdf(page, draw),
        report_html(page, draw, described).encode("utf-8"),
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


def progress_report(history: PastWalks, say: Words, kind: Literal["pdf", "html"]) -> bytes:
    page, draw = progress_page(history, say), partial(draw_progress, history, say)
    if kind == "pdf":
        return report_pdf(page, draw)
    described = say("歩行ごとの時間と速さのグラフ", "Charts of each walk's time and speed")
    return report_html(page, draw, described).encode("utf-8")
