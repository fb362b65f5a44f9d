"""Kinds of page that were written after the tuning, and are set in other fonts."""

import cv2
import numpy as np
from layouts import other_script, prose
from PIL import Image, ImageOps
from texts import HELD_BACK_SCRIPTS


def music(sheet):
    for top in np.arange(1.2, 9.5, 1.1):
        for i in range(5):
            sheet.line((0.8, top + 0.07 * i), (7.7, top + 0.07 * i), width=0.5)
        for x in np.arange(1.2, 7.4, 0.45):
            y = top + 0.035 * sheet.random.integers(9)
            sheet.pen.ellipse([side * sheet.dpi for side in (x - 0.045, y - 0.03, x + 0.045, y + 0.03)], 0)
            sheet.line((x + 0.04, y), (x + 0.04, y - 0.25))
            sheet.line(
                (x + 0.04, y - 0.25), (x + 0.3, y - 0.25 + sheet.random.uniform(-0.08, 0.08)), width=2.5
            )
            sheet.text(x, top + 0.6, sheet.phrase(1)[:3], anchor="ms")
    sheet.is_latin = None


def receipt(sheet):
    for y in sheet.rows(0.5, 6.5):
        sheet.text(0.2, y, sheet.phrase(2).upper()[:16], level=120)
        sheet.text(2.9, y, f"{sheet.random.uniform(1, 99):.2f}", anchor="rs", level=120)
    sheet.image = sheet.image.crop((0, 0, round(3.1 * sheet.dpi), 7 * sheet.dpi))
    sheet.bed = sheet.random.uniform(10, 90)


def contents(sheet):
    for y in sheet.rows(1.5, 9)[::2]:
        entry = sheet.phrase(sheet.pick([1, 2, 3])).capitalize()
        sheet.text(1.2, y, entry)
        for x in np.arange(6.8, 1.4 + sheet.font().getlength(entry) / sheet.dpi, -0.1):
            sheet.text(x, y, ".")
        sheet.text(7.3, y, sheet.number(sheet.pick([2, 3])), anchor="rs")


def drawing(sheet):
    sheet.frame(0.5, 0.5, 8, 10.5, width=1.5)
    for _ in range(14):
        x, y, size = *sheet.random.uniform((1, 2), (5.5, 7)), sheet.random.uniform(0.5, 2)
        rise = size * np.tan(np.radians(30))
        sheet.line((x, y), (x + size, y - rise), (x + size, y + size - rise), (x, y + size), (x, y))
        sheet.text(x, y + size + 0.2, sheet.number(3))
    sheet.hatch(1, 8.5, 4, 9.8, 45, 0.1)
    sheet.frame(5, 9.7, 8, 10.5)
    sheet.text(5.1, 10.2, sheet.phrase(3).upper())
    sheet.is_latin = None


def slide(sheet):
    sheet.text(0.7, 2, sheet.phrase(3).title(), 34)
    for y in np.arange(3.2, 7, 0.8):
        sheet.text(1, y, sheet.phrase(5), 20)
    sheet.image, sheet.bed = ImageOps.invert(sheet.image), 30


def newspaper(sheet):
    sheet.text(4.25, 1.2, sheet.phrase(2).upper(), 48, anchor="ms")
    sheet.points, sheet.leading = 8, 1.1
    for i, left in enumerate(np.arange(0.5, 7.9, 1.52)):
        top = 4.3 if i in (1, 2) else 1.7
        sheet.paragraphs(left, top + sheet.random.uniform(0, 0.1), left + 1.4, 10.5, justified=True)
        sheet.line((left + 1.46, 4.2), (left + 1.46, 10.5), width=0.4)
    sheet.picture(2.05, 1.6, 4.9, 4, screen=65)


def open_book(sheet):
    sheet.points = 8.5
    sheet.paragraphs(0.5, 3, 3.9, 8.5, justified=True)
    sheet.paragraphs(4.6, 3.03, 8, 8.5, justified=True)
    _, x = sheet.grid(8.5, 11)
    shadow = 1 - 0.85 * np.exp(-np.abs(x - 4.25) / 0.25)
    sheet.image, sheet.bed = Image.fromarray((np.asarray(sheet.image) * shadow).astype(np.uint8)), 20


def show_through(sheet):
    def draw(layer):
        prose(layer)
        layer.image = ImageOps.mirror(layer.image)

    sheet.paragraphs(1, 1, 7.5, 1.8)
    sheet.overprint(draw, sheet.random.uniform(-2, 2), sheet.random.uniform(180, 225))


def street_map(sheet):
    def draw(layer):
        for _ in range(4):
            x, y = layer.random.uniform((2, 3), (5, 7.5))
            layer.line((x - 1, y + 0.05), (x + 2.5, y + 0.05), width=2)
            layer.text(x, y, layer.phrase(2).title())

    for degrees in sheet.random.uniform(-60, 60, 5):
        sheet.overprint(draw, degrees, 0)
    sheet.paragraphs(1, 10, 7.5, 10.1)
    sheet.is_latin = None


def dithered(sheet):
    prose(sheet)
    sheet.image = sheet.image.point(lambda level: level * 0.88).convert("1").convert("L")


def dot_matrix(sheet):
    sheet.points = 12
    sheet.paragraphs(1, 1, 7.5, 6)
    pins = cv2.resize(np.asarray(sheet.image), (612, 792), interpolation=cv2.INTER_AREA) < 170
    y, x = sheet.grid(8.5, 11) * 72 % 1 - 0.5
    struck = cv2.resize(pins.astype(np.uint8), sheet.image.size, interpolation=cv2.INTER_NEAREST) > 0
    sheet.image = Image.fromarray(np.where(struck & (x * x + y * y < 0.25), 0, 255).astype(np.uint8))


def unseen_script(sheet):
    other_script(sheet, HELD_BACK_SCRIPTS)


KINDS = (
    *(music, receipt, contents, drawing, slide, newspaper, open_book, show_through, street_map, dithered),
    *(dot_matrix, unseen_script),
)
