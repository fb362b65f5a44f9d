"""What is printed on the pages that captures.py scans and photographs. Each is an array of gray levels."""

import forms
import grounds
import held_back
import layouts
import numpy as np
from sheet import Sheet
from texts import HELD_BACK_FONTS, TUNING_FONTS

DPI = 130
FONTS = f"{TUNING_FONTS} {HELD_BACK_FONTS}"


def book_page(random):
    """With a page number, and sometimes notes in the margin, a frame or a plate."""
    sheet = Sheet(random, DPI, FONTS)
    width, height = random.uniform(5.5, 7.5), random.uniform(8.5, 10.5)
    left, right = random.uniform(0.45, 1.1), width - random.uniform(0.45, 1.3)
    top, bottom = random.uniform(0.8, 1.2), height - random.uniform(0.8, 1.6)
    choice = random.random()
    if choice < 0.15:
        sheet.picture(left, top, right, bottom - 1)
        sheet.text(width / 2, bottom - 0.4, sheet.phrase(3), anchor="ms")
    elif choice < 0.25:
        for y in np.linspace(top + 1, bottom, 5):
            sheet.text(width / 2, y, sheet.phrase(2).title(), random.uniform(11, 22), anchor="ms")
    elif choice < 0.5:
        sheet.paragraphs(left, top, (left + right) / 2 - 0.1, bottom, justified=True)
        sheet.paragraphs((left + right) / 2 + 0.1, top, right, bottom, justified=True)
    else:
        sheet.paragraphs(left, top, right, bottom * random.choice([0.5, 1, 1]), justified=True)
    if random.random() < 0.2:
        sheet.frame(left - 0.1, top - 0.25, right + 0.1, bottom + 0.1, random.uniform(0.5, 2.5))
    for y in random.uniform(top, bottom, random.integers(4) if width - right > 0.9 else 0):
        sheet.text(right + 0.2, y, sheet.phrase(1)[:7], 8, level=90)
    place = sheet.pick([(right, top - 0.45), (width / 2, height - 0.4), (width - 0.3, 0.4)])
    sheet.text(*place, str(random.integers(1, 400)), anchor="rs")
    return np.array(sheet.image)[: round(height * DPI), : round(width * DPI)]


def letter(random):
    """A letter or a form, which may have a bar from edge to edge, a tinted chart and a signature."""
    if random.random() < 0.3:
        kinds = list(forms.TUNING.values())
        sections = forms.plan(random, kinds[random.integers(len(kinds))])
        return np.array(forms.printed(random.integers(1 << 30), DPI, FONTS, sections).image)
    sheet = Sheet(random, DPI, FONTS)
    sheet.pick([layouts.prose, layouts.prose, layouts.columns, layouts.bar_chart, held_back.contents])(sheet)
    if random.random() < 0.3:
        y = random.uniform(2, 9.5)
        sheet.line(
            (sheet.pick([0, 0.8]), y), (sheet.pick([8.5, 7.7]), y), width=random.uniform(2, 25), level=40
        )
    if random.random() < 0.3:
        left, top = random.uniform(0.8, 3), random.uniform(1, 5)
        sheet.paste(left, top, np.full((4 * DPI, 4 * DPI), random.uniform(160, 225)))
        sheet.frame(left, top, left + 4, top + 4, random.uniform(0.5, 3))
    sheet.text(random.uniform(1, 5), 10.4, sheet.phrase(2).title(), 14, level=60)
    return np.array(sheet.image)


def photograph_in_gray(random, width, height):
    tones = grounds.photograph(random, (round(height * DPI), round(width * DPI)))
    return np.clip(tones.mean(2), 0, 1) * 255


def plate(random):
    """A photograph, with a caption or some paragraphs below it."""
    sheet = Sheet(random, DPI, FONTS)
    width, height, margin = random.uniform(5.5, 7.5), random.uniform(8.5, 10.5), random.uniform(0.4, 1)
    end = height * random.uniform(0.45, 0.8)
    sheet.paste(margin, margin, photograph_in_gray(random, width - 2 * margin, end - margin))
    if random.random() < 0.5:
        sheet.text(width / 2, end + 0.4, sheet.phrase(3), anchor="ms")
    else:
        sheet.paragraphs(margin, end + 0.4, width - margin, height - margin, justified=True)
    return np.array(sheet.image)[: round(height * DPI), : round(width * DPI)]


def letterhead(random):
    """White text on a dark band, out to the paper's edges: at its head, at its foot or down its side."""
    sheet, depth = Sheet(random, DPI, FONTS), random.uniform(0.8, 2)
    (left, top, right, bottom), body = sheet.pick(
        [
            ((0, 0, 8.5, depth), (1, depth + 0.6, 7.5, 10)),
            ((0, 11 - depth, 8.5, 11), (1, 1, 7.5, 10.5 - depth)),
            ((0, 0, depth + 1, 11), (depth + 1.5, 1, 7.7, 10)),
        ]
    )
    sheet.paragraphs(*body)
    sheet.paste(left, top, np.full(sheet.grid(right - left, bottom - top)[0].shape, random.uniform(20, 110)))
    for y in np.arange(top + 0.5, bottom - 0.2, 0.6):
        sheet.text(0.3, y, sheet.phrase(5)[: round(5 * right)], random.uniform(10, 16), level=255)
    return np.array(sheet.image)


def brochure(random):
    """A photograph out to three of the paper's edges."""
    sheet, depth = Sheet(random, DPI, FONTS), random.uniform(2, 4)
    sheet.paste(0, 0, photograph_in_gray(random, 8.5, depth))
    sheet.paragraphs(1, depth + 0.6, 7.5, 10)
    return np.array(sheet.image)


def receipt(random, inches=None):
    """With a rule above the amount due."""
    sheet, inches = Sheet(random, DPI, FONTS), inches or random.uniform(4, 9)
    faded = int(random.uniform(0, 120))
    for y in sheet.rows(0.5, inches - 1.1):
        if random.random() < 0.85:
            sheet.text(0.2, y, sheet.phrase(2).upper()[:14], level=faded)
            sheet.text(2.9, y, f"{random.uniform(1, 99):.2f}", anchor="rs", level=faded)
    inset = sheet.pick([0, 0.2])
    sheet.line((inset, inches - 0.9), (3.1 - inset, inches - 0.9), width=random.uniform(1, 8), level=faded)
    sheet.text(2.9, inches - 0.5, f"TOTAL {random.uniform(9, 999):.2f}", anchor="rs", level=faded)
    return np.array(sheet.image)[: round(inches * DPI), : round(3.1 * DPI)]
