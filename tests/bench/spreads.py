"""Open books as they are scanned, copied and photographed, and wide single pages that could pass for them.

They follow what real spreads showed: frames and rules beside the gutter, vertical script, tables, a blank
page, a clamp behind the spine, rulers, and a gutter that is a mere hairline.
"""

from dataclasses import dataclass

import camera
import grounds
import numpy as np
from captures import aged, bent, ink_of, old_paper, put, ruler, scanned, slab
from grounds import clouds
from originals import DPI, FONTS, letter, photograph_in_gray
from PIL import Image, ImageDraw
from sheet import Sheet
from texts import JAPANESE


@dataclass
class Spread:
    pixels: np.ndarray  # RGB bytes
    gutter: np.ndarray  # its top and bottom
    inks: tuple  # points of each page's print


def vertical_columns(sheet, left, top, right, bottom):
    sheet.use(JAPANESE)
    size, is_ruled = sheet.points / 72 * 1.3, sheet.random.random() < 0.5
    for x in np.arange(right - size, left + size / 2, -size * 2):
        for y, character in zip(np.arange(top + size, bottom - size, size), sheet.phrase(40), strict=False):
            sheet.text(x, y, character, size * 70, anchor="mm")
        if is_ruled and x - size > left:
            sheet.line((x - size, top), (x - size, bottom))
    if is_ruled:
        sheet.frame(left, top, right, bottom, sheet.random.uniform(1, 4))


def table(sheet, left, top, right, bottom):
    edges = np.linspace(left, right, round((right - left) / sheet.random.uniform(0.9, 1.8)) + 1)
    has_rows, has_columns = sheet.random.random(2) < 0.5
    for y in sheet.rows(top + 0.2, bottom)[:: sheet.pick([1, 2])]:
        for x in edges[1:]:
            sheet.text(x - 0.1, y, sheet.number(sheet.random.integers(2, 6)), anchor="rs")
        if has_rows:
            sheet.line((left, y + 0.04), (right, y + 0.04), width=0.5)
    for x in edges if has_columns else ():
        sheet.line((x, top), (x, bottom))


def prose(sheet, left, top, right, bottom):
    sheet.paragraphs(left, top, right, bottom, justified=sheet.random.random() < 0.7)


def end_of_a_chapter(sheet, left, top, right, bottom):
    prose(sheet, left, top, right, top + (bottom - top) * sheet.random.uniform(0.2, 0.7))


def two_columns(sheet, left, top, right, bottom):
    prose(sheet, left, top, (left + right) / 2 - 0.1, bottom)
    prose(sheet, (left + right) / 2 + 0.1, top, right, bottom)


def picture(sheet, left, top, right, bottom):
    sheet.paste(left, top, photograph_in_gray(sheet.random, right - left, bottom - top - 1))
    sheet.text((left + right) / 2, bottom - 0.4, sheet.phrase(3), anchor="ms")


def blank(*_):
    pass


TEXTS = (prose, prose, prose, two_columns, end_of_a_chapter)


def facing_pages(random, least_inner=0.25, kinds=(*TEXTS, table, picture, blank)):
    """The left and the right, with mirrored margins."""
    width, height = random.uniform(5, 8), random.uniform(8.2, 10.8)
    inner, outer = random.uniform(least_inner, 1.1), random.uniform(0.45, 1.2)
    top, bottom = random.uniform(0.7, 1.2), height - random.uniform(0.7, 1.5)
    is_vertical = blank in kinds and random.random() < 0.15
    layouts = [kinds[i] for i in random.choice(len(kinds), 2, replace=False)]
    for (left, right), layout in zip(((outer, width - inner), (inner, width - outer)), layouts, strict=True):
        sheet = Sheet(random, DPI, FONTS)
        sheet.text((left + right) / 2, height - 0.35, str(random.integers(1, 400)), anchor="ms")
        (vertical_columns if is_vertical else layout)(sheet, left, top, right, bottom)
        yield np.array(sheet.image)[: round(height * DPI), : round(width * DPI)]


def shadow_of(random, width, deepest):
    """Across both pages. One may lie flatter than the other."""
    away = np.abs(np.arange(-width, width, dtype=np.float32) + 0.5) / width
    depths = np.repeat(random.uniform(0, deepest, 2), width)
    line = random.uniform(0.08, 0.5) * np.exp(-away / random.uniform(0.001, 0.004))
    return np.float32((1 - depths * np.exp(-away / random.uniform(0.008, 0.06))) * (1 - line))[:, None]


def through_a_scanner(random, scene, pages, left, top, degrees):
    height, width = pages[0].shape
    inks = [ink_of(page) + np.array([left + i * width, top]) for i, page in enumerate(pages)]
    gutter = np.array([[0, 0], [0, height]]) + np.array([left + width - 0.5, top])
    capture = scanned(scene, gutter, np.vstack(inks), random, degrees)
    return Spread(capture.pixels, capture.corners, np.split(capture.ink, [len(inks[0])]))


def open_book_on_a_bed(random):
    pages, colour = list(facing_pages(random)), old_paper(random)
    height, width = pages[0].shape
    left, right = np.int32(random.uniform(0.04, 0.25, 2) * width * (1 + 2 * (random.random(2) < 0.15)))
    top, below = np.int32(random.uniform(0.07, 0.16, 2) * height)
    bed = random.choice([random.uniform(0.02, 0.2), random.uniform(0.35, 0.6), 0.98])
    scene = grounds.tinted(random, (top + height + below, left + 2 * width + right), bed, 0.04)
    scene *= 1 + clouds(random, scene.shape[:2], 200)[..., None] * 0.015
    if random.random() < 0.4:
        put(scene, left + width + random.uniform(-25, 0), 0, slab(30, len(scene), 0.03))
    stack = round(random.uniform(0, 0.03) * width)
    edges = 0.75 + 0.07 * clouds(random, (height, 2 * (width + stack)), width / 1.5, 3)
    put(scene, left - stack, top, edges[..., None] * np.float32(colour))
    both = np.hstack([aged(page, random, colour) for page in pages])
    put(scene, left, top, both * shadow_of(random, width, 0.45))
    if random.random() < 0.3:
        put(scene, 0, len(scene) - 75, ruler(random, scene.shape[1]))
    return through_a_scanner(random, scene, pages, left, top, random.normal(0, 2))


def photocopy(random):
    """With no outline but a dark strip, perhaps, and often in black and white."""
    pages = list(facing_pages(random))
    height, width = pages[0].shape
    left, right, below = np.int32(random.uniform(0, 0.12, 3) * width)
    scene = slab(left + 2 * width + right, height + below, 0.97)
    is_bilevel = random.random() < 0.4
    shadow = shadow_of(random, width, 0.15)
    if is_bilevel:
        shadow[width - random.integers(2, 25) : width + random.integers(2, 25)] = 0.2
    put(scene, left, 0, camera.on_paper(np.hstack(pages), random, (0.97,) * 3) * shadow)
    if random.random() < 0.5:
        scene[height:] = 0.2
    spread = through_a_scanner(random, scene, pages, left, 0, random.normal(0, 1.2))
    if is_bilevel:
        spread.pixels = np.uint8(spread.pixels > 150) * 255
    return spread


def invisible_gutter(random):
    """Two pages of text, printed side by side."""
    pages = list(facing_pages(random, 0.65, TEXTS))
    scene = camera.on_paper(np.hstack(pages), random, (0.95,) * 3)
    return through_a_scanner(random, scene, pages, 0, 0, random.normal(0, 1.2))


def photographed_book(random):
    shape, pages, colour = (1200, 1600), list(facing_pages(random, 0.5)), old_paper(random)
    height, width = pages[0].shape
    ground = random.choice([grounds.dark, grounds.wood, grounds.tiles])
    scene = np.ascontiguousarray(camera.spread_out(ground, random, shape), np.float32)
    matrix = camera.pose(random, (height, 2 * width), shape, random.normal(0, 3), smallest=0.8)
    away, shadow, inks = np.linspace(0, 1, 24), shadow_of(random, width, 0.5), []
    for page, side, shade in zip(pages, (-1, 1), (shadow[width - 1 :: -1], shadow[width:]), strict=True):
        rise = random.uniform(0.1, 0.6) * np.exp(-away / 0.18) - random.uniform(0, 0.2) * away
        outward = page[:, ::side].T
        laid = matrix @ [[0, side, width], [1, 0, 0], [0, 0, 1]]
        place = bent(scene, camera.on_paper(outward, random, colour) * shade[:, None], laid, rise, random)
        inks.append(place(ink_of(outward)))
    return Spread(camera.exposed(scene, random), place(np.array([[0, 0], [height, 0]])), inks)


def crease_of(random, width):
    away = np.abs(np.arange(width, dtype=np.float32) - width / 2)
    return np.float32(1 - random.uniform(0.03, 0.18) * np.exp(-away / random.uniform(1, 8)))[:, None]


def wide_page(random, draw):
    """It fills the scan or lies on a dark bed. One with a heading may have been folded."""
    sheet = Sheet(random, DPI, FONTS)
    sheet.image = Image.new("L", (round(11.5 * DPI), round(8.3 * DPI)), 255)
    sheet.pen = ImageDraw.Draw(sheet.image)
    margin = random.uniform(0.5, 1.2)
    has_heading = random.random() < 0.4
    if has_heading:
        sheet.text(5.75, 0.7, sheet.phrase(4).title(), 16, anchor="ms")
    draw(sheet, margin, 1.1, 11.5 - margin, 7.5)
    scene = camera.on_paper(np.array(sheet.image), random, old_paper(random))
    if has_heading and random.random() < 0.5:
        scene *= crease_of(random, scene.shape[1])
    if random.random() < 0.4:
        scene = np.pad(scene, ((70, 70), (70, 70), (0, 0)), constant_values=0.1)
    return scanned(scene, np.zeros((1, 2)), np.zeros((1, 2)), random, random.normal(0, 1))


def wide_page_of_two_columns(random):
    def draw(sheet, left, top, right, bottom):
        gap = random.uniform(0.15, 0.6)
        prose(sheet, left, top, 5.75 - gap / 2, bottom)
        prose(sheet, 5.75 + gap / 2, top, right, bottom)
        if random.random() < 0.4:
            sheet.line((5.75, top - 0.2), (5.75, bottom), width=random.uniform(0.5, 2))

    return wide_page(random, draw)


def wide_table(random):
    return wide_page(random, table)


def wide_picture(random):
    if random.random() < 0.5:
        return wide_page(random, picture)
    scene = np.float32(random.choice([grounds.photograph, grounds.wood, grounds.tiles])(random, (1100, 1500)))
    return scanned(np.ascontiguousarray(scene), np.zeros((1, 2)), np.zeros((1, 2)), random, 0)


def folded_letter_on_its_side(random):
    levels = np.rot90(letter(random), random.choice([1, 3]))
    scene = np.float32(camera.on_paper(levels, random) * crease_of(random, levels.shape[1]))
    return scanned(
        np.ascontiguousarray(scene), np.zeros((1, 2)), np.zeros((1, 2)), random, random.normal(0, 1)
    )


SPREADS = (open_book_on_a_bed, photocopy, invisible_gutter, photographed_book)
WIDE_PAGES = (wide_page_of_two_columns, wide_table, wide_picture, folded_letter_on_its_side)
