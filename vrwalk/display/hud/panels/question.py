"""A rating, asked with the one button."""

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.sheet import Sheet, Style
from vrwalk.values.view import Question


def question_panel(style: Style, question: Question) -> Sheet:
    count = len(question.answers)
    sheet = Sheet(style, min(style.width, max(3.0 * count + 2, 28.0)), 9.6)
    sheet.frame(sheet.box)
    band = sheet.box.row(0, 2.6)
    sheet.frame(band, colours.INDIGO)
    sheet.text(question.text, band.inset(1, 0), colours.PAPER, 1.4)
    inner = sheet.box.inset(1, 0)
    pitch = inner.width / count
    for index, answer in enumerate(question.answers):
        lit = index == question.highlighted
        key = inner.column(index * pitch, pitch).row(3.2 if lit else 3.55, 2.6).inset(0.2, 0)
        if lit and question.chosen:
            sheet.frame(key.inset(-0.15), colours.DEEP_GREEN)
        else:
            sheet.choice(key, lit)
        ink = colours.PAPER if lit and question.chosen else colours.INK
        sheet.text(answer, key.inset(0.1), ink, 1.4)
    ends = inner.row(6.4, 1.3).inset(0.2, 0)
    sheet.text(question.low, ends.column(0, ends.width / 2), align="left")
    sheet.text(question.high, ends.column(ends.width / 2), align="right")
    sheet.sprite("flat", inner.row(7.85, 0.06), colours.FOLD)
    hint = words.PRESS_TO_CHANGE if question.chosen else words.PRESS_TO_ANSWER
    sheet.text(hint, inner.row(8.0, 1.4), colours.SOFT_INK)
    return sheet
