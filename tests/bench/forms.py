"""Blank forms, forms that resemble them, and what people put on them."""

from dataclasses import dataclass, replace

import numpy as np
from sheet import Sheet

LEFT, RIGHT, TOP, BOTTOM = 0.8, 7.7, 0.7, 10.3


class Form(Sheet):
    """`random` lays a section out and `wording` words it, so that either can change alone."""

    def __init__(self, generator, dpi, fonts):
        super().__init__(generator, dpi, fonts)
        self.points = generator.uniform(8.5, 11)
        self.wording = generator
        self.lines, self.boxes = [], []  # to write on, and to mark

    def phrase(self, count):
        return " ".join(self.wording.choice(self.script.words(), count))

    def label(self, x, y, room, points=None):
        text = self.phrase(12).capitalize()
        while self.font(points).getlength(text) > room * self.dpi:
            text = text[:-1]
        self.text(x, y, text, points)

    def bubble(self, x, y, letter="", radius=0.075):
        box = np.array([x - radius, y - radius, x + radius, y + radius]) * self.dpi
        self.pen.ellipse(tuple(box), outline=0, width=max(1, round(self.dpi / 120)))
        self.text(x, y, letter, 6, "mm")
        self.boxes.append((x, y, radius))


def heading(form, top, bottom):
    form.label(LEFT, top + 0.3, form.random.uniform(2.5, 5), form.random.uniform(14, 22))
    form.label(LEFT, top + 0.55, form.random.uniform(2, 6))
    if form.random.random() < 0.5:
        form.line((LEFT, bottom - 0.1), (RIGHT, bottom - 0.1), width=2)


def fields(form, top, bottom, step=0.4):
    for y in np.arange(top + 0.25, bottom, step):
        room = form.random.uniform(0.8, 2)
        form.label(LEFT, y, room)
        form.line((LEFT + room + 0.1, y + 0.03), (RIGHT, y + 0.03))
        form.lines.append((LEFT + room + 0.2, y, 3))


def few_fields(form, top, bottom):
    fields(form, top, bottom, step=1.1)


def combs(form, top, bottom):
    for y in np.arange(top, bottom - 0.3, 0.42):
        form.label(LEFT, y + 0.2, form.random.uniform(0.7, 1.6))
        for x in np.arange(2.6, RIGHT - 0.22, 0.22):
            form.frame(x, y, x + 0.22, y + 0.28)
        form.lines.append((2.65, y + 0.22, 3))


def questions(form, top, bottom):
    for y in np.arange(top + 0.2, bottom, form.random.uniform(0.22, 0.32)):
        form.label(LEFT, y, form.random.uniform(2, 4.4))
        for x in np.arange(5.6, RIGHT, 0.45):
            form.bubble(x, y - 0.05)


def bubbles(form, top, bottom):
    number, step = form.wording.integers(1, 500), form.random.uniform(0.2, 0.28)
    for left in np.arange(LEFT + 0.3, RIGHT - 1.2, form.random.uniform(1.7, 2.3)):
        for y in np.arange(top + 0.15, bottom - 0.1, step):
            form.text(left, y, str(number), 8, "rm")
            number += 1
            for i, letter in enumerate("ABCDE"):
                form.bubble(left + 0.18 + 0.22 * i, y, letter)


def table(form, top, bottom):
    columns = np.linspace(LEFT, RIGHT, form.random.integers(4, 8))
    rows = np.arange(top, bottom - 0.1, form.random.uniform(0.25, 0.36))
    for x in columns:
        form.line((x, top), (x, rows[-1]))
    for x in columns[:-1]:
        form.label(x + 0.06, rows[1] - 0.08, (columns[1] - LEFT) * 0.8)
        form.lines += [(x + 0.1, y - 0.06, 0.7) for y in rows[2::2]]
    for y in rows:
        form.line((LEFT, y), (RIGHT, y))


def small_print(form, top, bottom):
    form.paragraphs(LEFT, top + 0.2, RIGHT, bottom - 0.1)


def shaded_boxes(form, top, bottom):
    for y in np.arange(top, bottom - 0.4, 0.45):
        edges = np.linspace(LEFT, RIGHT, form.random.integers(2, 6))
        for x in edges[:-1]:
            width = edges[1] - LEFT
            form.paste(x, y, np.full((round(0.16 * form.dpi), round(width * form.dpi)), 215))
            form.frame(x, y, x + width, y + 0.45)
            form.label(x + 0.05, y + 0.12, width * form.random.uniform(0.4, 0.85), 7)
            form.lines.append((x + 0.1, y + 0.38, width * 0.6))


def candidates(form, top, bottom):
    for y in np.arange(top, bottom - 0.4, 0.5):
        for x in (LEFT - 0.35, RIGHT + 0.15):
            form.line((x, y + 0.2), (x + 0.2, y + 0.2), width=6)
        for x in (LEFT, 4.3):
            form.frame(x, y, x + 3.4, y + 0.5, width=1.5)
            form.bubble(x + 0.25, y + 0.25, radius=0.11)
            form.label(x + 0.5, y + 0.3, form.random.uniform(1, 2.2), 12)


def squares(form, top, bottom):
    for y in np.arange(top, bottom - 0.25, 0.25):
        form.label(LEFT, y + 0.18, 0.9, 8)
        for x in np.arange(1.8, RIGHT - 0.25, 0.25):
            form.frame(x, y, x + 0.25, y + 0.25, width=0.5)
            form.boxes.append((x + 0.125, y + 0.125, 0.07))


# Each kind's sections, below a heading.
TUNING = {
    "application": (fields, combs, questions, small_print),
    "answer sheet": (bubbles,),
    "survey": (small_print, questions, questions),
    "ledger": (fields, table, table),
    "sparse": (few_fields, few_fields),
    "tax return": (shaded_boxes, shaded_boxes, small_print, shaded_boxes),
}
HELD_BACK = {
    "ballot": (candidates, candidates),
    "roster": (squares, squares, fields),
}


@dataclass(frozen=True)
class Section:
    draw: object
    top: float
    bottom: float
    layout: int
    wording: int


def plan(random, kinds):
    shares = random.uniform(0.7, 1.3, len(kinds))
    edges = [TOP, *(1.6 + (BOTTOM - 1.6) * np.cumsum([0, *shares]) / shares.sum())]
    return [
        Section(draw, top, bottom, *random.integers(1 << 30, size=2))
        for draw, top, bottom in zip((heading, *kinds), edges, edges[1:], strict=False)
    ]


def printed(seed, dpi, fonts, sections):
    form = Form(np.random.default_rng(seed), dpi, fonts)
    for section in sections:
        form.random = np.random.default_rng(section.layout)
        form.wording = np.random.default_rng(section.wording)
        section.draw(form, section.top, section.bottom)
    return form


def reworded(sections):
    return [replace(section, wording=section.wording + 1) for section in sections]


def moved(sections, inches):
    return [replace(each, top=each.top + inches, bottom=each.bottom + inches) for each in sections]


# Other forms that could be taken for this one. All keep its heading.
SIMILAR = {
    "other words": lambda sections: sections[:1] + reworded(sections[1:]),
    "other words in one section": lambda sections: sections[:-1] + reworded(sections[-1:]),
    "a section moved by a line": lambda sections: sections[:-1] + moved(sections[-1:], 0.18),
    "another body": lambda sections: [sections[0], replace(sections[1], draw=small_print, bottom=BOTTOM)],
}


def fill_in(form, random):
    """Handwriting, marks and, on half of them, a stamp."""
    form.random = form.wording = random
    for x, y, room in form.lines:
        if random.random() < 0.8:
            along = np.arange(0, room * random.uniform(0.4, 1), 0.008)
            turn = np.cumsum(random.uniform(0.1, 1, len(along)))
            height = np.abs(np.convolve(random.normal(0, 0.022, len(along) + 8), np.ones(9), "valid"))
            path = zip(x + along + 0.03 * np.cos(turn), y - 0.05 + height * np.sin(turn), strict=True)
            form.line(*path, width=random.uniform(0.7, 1.3), level=int(random.integers(70)))
    for x, y, radius in form.boxes:
        if random.random() < 0.2:
            box = np.array([x - radius, y - radius, x + radius, y + radius]) + random.normal(0, 0.008)
            form.pen.ellipse(tuple(box * form.dpi), int(random.integers(70)))

    def stamp(layer):
        x, y = random.uniform(2.5, 6), random.uniform(2.5, 8.5)
        layer.frame(x - 1.3, y - 0.5, x + 1.3, y + 0.5, width=3)
        layer.text(x, y, "RECEIVED", 28, "ms")
        layer.text(x, y + 0.35, "12 MARCH 1987", 16, "ms")

    if random.random() < 0.5:
        form.overprint(stamp, random.uniform(-25, 25), random.uniform(20, 120))
