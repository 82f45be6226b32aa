"""The walker's own sheet, in large print. It praises, and holds no clinical figure."""

from dataclasses import dataclass

from vrwalk.report.page import Tile, Words
from vrwalk.report.paper import WIDTH_MM, Paper
from vrwalk.report.pdf import clip, wrap
from vrwalk.report.style import ACCENT, INK, MUTED, WARNING, house_style
from vrwalk.report.visit import Visit
from vrwalk.values.language import Language

CARD_PLACES = 10

_LEFT, _WIDTH, _MIDDLE = 18.0, 174.0, WIDTH_MM / 2
_SMALLEST_PT = 20
_LINE_EM = 23.0  # at the smallest size


@dataclass(frozen=True)
class TakeHomeSheet:
    language: Language
    title: str
    who: str
    day: str
    figures: list[Tile]
    basket_title: str
    basket: str
    stamps_title: str
    stamps_on_card: int
    farewell: str


def build_sheet(visit: Visit, say: Words, name: str | None) -> TakeHomeSheet:
    totals = visit.summary.whole.measures
    seconds, steps = round(totals["duration_s"]), int(totals["strides"])
    time = (round(seconds / 60), say("分", "min")) if seconds >= 120 else (seconds, say("秒", "s"))
    figures = [
        Tile(say("歩いた距離", "Distance"), f"{totals['distance_m']:,.0f}", "m"),
        Tile(say("時間", "Time"), str(time[0]), time[1]),
        *([Tile(say("歩数", "Steps"), f"{steps:,}", say("歩", ""))] if steps else []),
    ]
    goods = [say.phrase(line.good.name) for trip in visit.trips for line in trip.basket]
    stamps = visit.person.stamps + (visit.results.stamps_earned if visit.results else 0)
    shown = clip(name or "", 14)
    walked = totals["distance_m"] >= 1
    return TakeHomeSheet(
        language=say.language,
        title=say("きょうの散歩", "Today's walk"),
        who=say(f"{shown} さん", shown) if shown else "",
        day=say.day(visit.started_at),
        figures=figures if walked else [],
        basket_title=say("買ったもの", "You bought"),
        basket=wrap(say.joined(list(dict.fromkeys(goods))), _LINE_EM, 3),
        stamps_title=say(f"スタンプ　{stamps}こ", f"Stamps: {stamps}"),
        stamps_on_card=(stamps - 1) % CARD_PLACES + 1 if stamps else 0,
        farewell=say("おつかれさまでした。また歩きましょう。", "Well done. See you next time.")
        if walked
        else say("きょうは、ありがとうございました。", "Thank you for coming today."),
    )


def sheet_pdf(sheet: TakeHomeSheet) -> bytes:
    with house_style():
        paper = Paper()
        paper.write(_MIDDLE, 32, sheet.title, 42, ACCENT, "center")
        y = 48.0
        for line, points in ((sheet.who, 28), (sheet.day, _SMALLEST_PT)):
            if line:
                paper.write(_MIDDLE, y, line, points, align="center")
                y += 12
        y -= 4
        for figure in sheet.figures:
            paper.box(_LEFT, y, (_WIDTH, 27), radius=3)
            paper.write(_LEFT + 8, y + 17, figure.label, 26)
            paper.write(_LEFT + 142, y + 19.5, figure.value, 50, ACCENT, "right")
            paper.write(_LEFT + 146, y + 19.5, figure.unit, 26)
            y += 31
        if sheet.basket:
            paper.write(_LEFT, y + 11, sheet.basket_title, 22, ACCENT)
            y += 12
            for line in sheet.basket.split("\n"):
                y += 10.5
                paper.write(_LEFT, y, line, _SMALLEST_PT)
            y += 4
        if sheet.stamps_on_card:
            paper.write(_LEFT, y + 12, sheet.stamps_title, 22, ACCENT)
            _draw_card(paper, y + 18, sheet.stamps_on_card)
        paper.write(_MIDDLE, 274, sheet.farewell, 24, INK, "center")
        return paper.pdf(sheet.title)


def _draw_card(paper: Paper, y: float, stamps: int) -> None:
    size = 15.0
    for place in range(CARD_PLACES):
        x = _LEFT + place * (_WIDTH - size) / (CARD_PLACES - 1)
        paper.ring(x + size / 2, y + size / 2, size / 2, WARNING if place < stamps else MUTED)
        if place < stamps:
            paper.write(x + size / 2, y + 10.9, "★", 28, WARNING, "center")
