"""The kinds of page that the skew and orientation estimates were tuned on. Each function fills a Sheet."""

import numpy as np
from texts import JAPANESE, TUNING_SCRIPTS


def prose(sheet):
    sheet.text(1, 1.1, sheet.phrase(3), 20)
    sheet.paragraphs(1, 1.6, 7.5, sheet.random.uniform(4, 10), justified=sheet.pick([True, False]))


def columns(sheet):
    count, gutter = sheet.pick([2, 2, 3, 4]), sheet.random.uniform(0.14, 0.35)
    width = (7 + gutter) / count
    step = sheet.pick([0.008, 0.02, 0.05, 0.08])
    for i in range(count):
        sheet.paragraphs(0.75 + i * width, 1 + i * step, 0.75 + (i + 1) * width - gutter, 10, justified=True)


def hatched_figure(sheet):
    sheet.paragraphs(1, 1, 7.5, sheet.random.uniform(1.1, 3))
    slant, spacing = sheet.random.uniform(-60, 60), sheet.random.uniform(0.04, 0.15)
    sheet.hatch(1.2, 3.5, 7.3, 9.5, slant, spacing, crossed=sheet.random.random() < 0.3)
    if sheet.random.random() < 0.6:
        sheet.frame(1.2, 3.5, 7.3, 9.5)


def bar_chart(sheet):
    for left in np.arange(1.2, 7, 1.2):
        top = sheet.random.uniform(1.5, 5)
        sheet.hatch(left, top, left + 0.8, 7.5, sheet.pick([45, -45, 30]), 0.06)
        sheet.frame(left, top, left + 0.8, 7.5)
    sheet.paragraphs(1, 8.2, 7.5, sheet.random.uniform(8.3, 9))


def line_chart(sheet):
    sheet.line((1.5, 1.5), (1.5, 7), (7.5, 7))
    for i in range(6):
        sheet.text(1.4, 7 - i, str(20 * i), anchor="rm")
        sheet.text(1.5 + i * 1.1, 7.25, str(1990 + 5 * i), anchor="ms")
    rise = sheet.random.uniform(-1.5, 1.5)
    for y in sheet.random.uniform(3, 5.5, 6):
        sheet.line((1.5, y), (7.5, y + rise + sheet.random.normal(0, 0.02)), width=1.5)
    sheet.paragraphs(1.5, 7.8, 7.5, 7.9)


def sparse_form(sheet):
    for y in np.linspace(2, 9, sheet.random.integers(3, 8)):
        sheet.text(1.2, y, sheet.phrase(sheet.pick([1, 2])).capitalize())
        sheet.line((3.3, y + 0.04), (sheet.random.uniform(5, 7.5), y + 0.04))
    sheet.is_latin = None


def title(sheet):
    sheet.text(4.25, 4, sheet.phrase(2).title(), sheet.random.uniform(14, 30), anchor="ms")
    sheet.has_line, sheet.is_latin = False, None


def scanner_line(sheet):
    sheet.paragraphs(1, 2, 7.5, sheet.random.uniform(2.1, 2.6))
    sheet.has_scanner_line = True


def sideways(sheet):
    prose(sheet)
    sheet.quarter_turns = sheet.pick([1, 3])


def vertical_script(sheet):
    sheet.use(JAPANESE)
    size = sheet.points / 72
    for x in np.arange(7.5, 1, -size * sheet.random.uniform(1.5, 2)):
        top = 1 + sheet.random.uniform(0, size)
        for y, character in zip(np.arange(top, 10, size * 1.02), sheet.phrase(40), strict=False):
            sheet.text(x, y, character, anchor="mm")
    sheet.is_latin = False


def plate_on_black(sheet):
    sheet.picture(1.5, 2, 7, 8.5)
    sheet.bed, sheet.has_line, sheet.is_latin = sheet.random.uniform(5, 50), False, False


def fax(sheet):
    prose(sheet)
    sheet.is_fax = True


def stamp(sheet):
    def draw(layer):
        layer.frame(2, 4.5, 6.5, 6.5, width=4)
        layer.text(4.25, 5.4, "RECEIVED", 44, anchor="ms")
        layer.text(4.25, 6.1, "12 MARCH 1987", 28, anchor="ms")

    sheet.paragraphs(1, 1, 7.5, sheet.random.uniform(1.5, 7))
    sheet.overprint(draw, sheet.pick([-1, 1]) * sheet.random.uniform(2, 30), 30)


def watermark(sheet):
    def draw(layer):
        points = layer.random.uniform(14, 36)
        for y in np.arange(0.3, 11, points / 22):
            layer.text(-layer.random.random(), y, "CONFIDENTIAL COPY    " * 6, points)

    sheet.paragraphs(1, 1, 7.5, sheet.random.uniform(2, 10))
    sheet.overprint(draw, sheet.pick([-45, -30, 20, 35, 45]), sheet.random.uniform(90, 200))


def table_of_numbers(sheet):
    ruled = sheet.random.random() < 0.4
    for y in sheet.rows(1.2, sheet.random.uniform(4, 10)):
        for x in np.arange(1.8, 8, 1.1):
            sheet.text(x, y, sheet.number(sheet.random.integers(2, 6)), anchor="rs")
        if ruled:
            sheet.line((1, y + 0.04), (7.5, y + 0.04), width=0.5)


def capitals(sheet):
    for y in sheet.rows(1.2, sheet.random.uniform(3, 8)):
        sheet.text(1, y, sheet.phrase(7).upper())


def halftone(sheet):
    sheet.picture(1, 1, 7.5, 8.5, screen=sheet.random.uniform(20, 85))
    sheet.paragraphs(1, 8.9, 7.5, sheet.random.uniform(9, 10))


def other_script(sheet, scripts=TUNING_SCRIPTS):
    sheet.use(sheet.pick(list(scripts.values())))
    sheet.leading += 0.25
    sheet.paragraphs(1, 1, 7.5, sheet.random.uniform(2, 10))
    sheet.is_latin = False


KINDS = (
    *(prose, columns, hatched_figure, bar_chart, line_chart, sparse_form, title, scanner_line, sideways),
    *(
        vertical_script,
        plate_on_black,
        fax,
        stamp,
        watermark,
        table_of_numbers,
        capitals,
        halftone,
        other_script,
    ),
)
