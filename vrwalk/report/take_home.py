"""The walker's own sheet, in large print. It praises, and holds no clinical figure."""

from dataclasses import dataclass

from PIL.Image import Image

from vrwalk.report.illustration import MAP_SIZE_MM, SIZE_MM, journey_picture, stall_picture
from vrwalk.report.page import Tile, Words
from vrwalk.report.paper import WIDTH_MM, Paper
from vrwalk.report.pdf import clip, wrap
from vrwalk.report.style import ACCENT, INK, MUTED, WARNING, house_style
from vrwalk.report.visit import Visit
from vrwalk.values.history import Journey
from vrwalk.values.language import Language

CARD_PLACES = 10

_LEFT, _WIDTH, _MIDDLE = 18.0, 174.0, WIDTH_MM / 2
_SMALLEST_PT = 20
_ALIKE_SHARE = 0.03
_LINE_EM = 23.0  # at the smallest size


@dataclass(frozen=True)
class EarlierWalks:
    total_m: float
    last_m: float | None  # None before the first


@dataclass(frozen=True)
class TakeHomeSheet:
    language: Language
    title: str
    who: str
    day: str
    picture: Image
    figures: list[Tile]
    remarks: list[str]
    journey: Image | None
    basket_title: str
    basket: str
    stamps_title: str
    stamps_on_card: int
    farewell: str


def build_sheet(
    visit: Visit, say: Words, name: str | None, earlier: EarlierWalks | None = None
) -> TakeHomeSheet:
    totals = visit.summary.whole.measures
    steps = int(totals["strides"])
    figures = [
        Tile(say("歩いた距離", "Distance"), *say.distance(totals["distance_m"])),
        Tile(say("時間", "Time"), *say.duration(totals["duration_s"])),
        *([Tile(say("歩数", "Steps"), f"{steps:,}", say("歩", ""))] if steps else []),
    ]
    goods = [line.good for trip in visit.trips for line in trip.basket]
    stamps = visit.person.stamps + (visit.results.stamps_earned if visit.results else 0)
    shown = clip(name or "", 14)
    walked = totals["distance_m"] >= 1
    remarks, journey = [], None
    if earlier and walked:
        journey = Journey(earlier.total_m, earlier.total_m + totals["distance_m"])
        remarks = [*_remarks(totals["distance_m"], earlier, say), say.phrase(journey.news)]
    names = say.joined(list(dict.fromkeys(say.phrase(good.name) for good in goods)))
    return TakeHomeSheet(
        language=say.language,
        title=say("きょうの散歩", "Today's walk"),
        who=say(f"{shown} さん", shown) if shown else "",
        day=say.day(visit.started_at),
        picture=stall_picture([good.picture for good in goods]),
        figures=figures if walked else [],
        remarks=remarks,
        journey=journey_picture(journey) if journey else None,
        basket_title=say("買ったもの", "You bought"),
        basket=wrap(names, _LINE_EM, 2 if journey else 3),
        stamps_title=say(f"スタンプ　{stamps}個", f"Stamps: {stamps}"),
        stamps_on_card=(stamps - 1) % CARD_PLACES + 1 if stamps else 0,
        farewell=say("おつかれさまでした。また歩きましょう。", "Well done. See you next time.")
        if walked
        else say("きょうは、ありがとうございました。", "Thank you for coming today."),
    )


def _remarks(distance_m: float, earlier: EarlierWalks, say: Words) -> list[str]:
    total = " ".join(say.distance(earlier.total_m + distance_m))
    so_far = say(f"これまでの合計は {total} です。", f"You have now walked {total} in all.")
    if earlier.last_m is None:
        return [say("はじめての散歩でした。", "That was your first walk."), so_far]
    more_m, last = round(distance_m) - round(earlier.last_m), " ".join(say.distance(earlier.last_m))
    if abs(more_m) <= _ALIKE_SHARE * earlier.last_m:
        return [
            say("前回と同じくらい歩きました。", "You walked about as far as last time."),
            so_far,
        ]
    if more_m > 0:
        further = say(
            f"前回より {more_m:,} m 多く歩きました。", f"That is {more_m:,} m more than last time."
        )
        return [further, so_far]
    return [say(f"前回は {last} でした。", f"Last time you walked {last}."), so_far]


def sheet_pdf(sheet: TakeHomeSheet) -> bytes:
    with house_style():
        paper = Paper()
        paper.write(_MIDDLE, 27, sheet.title, 40, ACCENT, "center")
        y = 41.0
        for line, points in ((sheet.who, 26), (sheet.day, _SMALLEST_PT)):
            if line:
                paper.write(_MIDDLE, y, line, points, align="center")
                y += 11
        paper.picture(_LEFT, y - 5, SIZE_MM, sheet.picture)
        y += SIZE_MM[1] - 1
        for place, figure in enumerate(sheet.figures):
            width = (_WIDTH + 3) / len(sheet.figures)
            paper.box(x := _LEFT + place * width, y, (width - 3, 31), radius=3)
            paper.write(x + 4, y + 10, figure.label, _SMALLEST_PT)
            x += 5 + paper.write(x + 4, y + 25, figure.value, 30, ACCENT)
            paper.write(x, y + 25, figure.unit, _SMALLEST_PT)
        y += 33 * bool(sheet.figures)
        for remark in sheet.remarks:
            y += 10.5
            paper.write(_LEFT, y, remark, _SMALLEST_PT)
        if sheet.journey:
            paper.picture(_LEFT, y + 3.5, MAP_SIZE_MM, sheet.journey)
            y += MAP_SIZE_MM[1]
        y += 3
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
        paper.write(_MIDDLE, 285, sheet.farewell, 24, INK, "center")
        return paper.pdf(sheet.title)


def _draw_card(paper: Paper, y: float, stamps: int) -> None:
    size = 15.0
    for place in range(CARD_PLACES):
        x = _LEFT + place * (_WIDTH - size) / (CARD_PLACES - 1)
        paper.ring(x + size / 2, y + size / 2, size / 2, WARNING if place < stamps else MUTED)
        if place < stamps:
            paper.write(x + size / 2, y + 10.9, "★", 28, WARNING, "center")
