"""Pages as libraries, offices and phones really capture them, with their outlines and their ink.

Each kind is a function of a random generator that gives a Capture. They follow what real scans and
photographs showed: bindings, stacked page edges, facing pages, rulers, backings, folds and curls.
"""

from dataclasses import dataclass
from itertools import pairwise

import camera
import cv2
import grounds
import numpy as np
from grounds import clouds
from native import turning
from originals import DPI, FONTS, book_page, brochure, letter, letterhead, plate, receipt
from sheet import Sheet


@dataclass
class Capture:
    pixels: np.ndarray  # RGB bytes
    corners: np.ndarray  # of the page, which may lie outside the image
    ink: np.ndarray  # points of the page's own print

    def ink_in_view(self):
        return self.ink[((self.ink >= 0) & (self.ink <= np.array(self.pixels.shape[1::-1]) - 1)).all(1)]


def ink_of(levels):
    """Of text and pictures, without rules and bars, which may run out to the edges."""
    dark = np.uint8(levels < 150)
    ruled = [cv2.morphologyEx(dark, cv2.MORPH_OPEN, np.ones(shape, np.uint8)) for shape in ((1, 81), (81, 1))]
    return np.float64(np.argwhere(dark > (ruled[0] | ruled[1]))[::7, ::-1])


def aged(levels, random, colour):
    """Stained, and darker towards its edges."""
    shape = levels.shape
    rim = 1 - camera.soft(np.pad(np.ones(shape, np.float32), 60), random.uniform(8, 40))[60:-60, 60:-60]
    stains = clouds(random, shape, 6) * 0.02 + np.maximum(clouds(random, shape, 25) - 1.8, 0) * 0.15
    browning = (stains + rim * random.uniform(0, 0.4))[..., None] * np.float32([0.7, 1, 1.5])
    return camera.on_paper(levels, random, colour) * (1 - browning)


def old_paper(random):
    return tuple(random.uniform(0.6, 0.92) * (1 - random.uniform(0, 1) * np.array([0, 0.1, 0.3])))


def put(scene, left, top, patch):
    """Whatever of it falls within the scene."""
    left, top = round(left), round(top)
    window = scene[max(top, 0) : max(top + len(patch), 0), max(left, 0) : max(left + patch.shape[1], 0)]
    window[:] = patch[max(-top, 0) :, max(-left, 0) :][: len(window), : window.shape[1]]


def slab(width, height, colour):
    return np.full((round(height), round(width), 3), colour, np.float32)


def ruler(random, width):
    sheet = Sheet(random, DPI, FONTS)
    for i, x in enumerate(np.arange(0.2, 8.4, 0.39)):
        sheet.line((x, 0), (x, 0.12))
        sheet.text(x, 0.28, str(i + 10), 9, anchor="ms")
    sheet.text(2, 0.55, sheet.phrase(4))
    return camera.on_paper(np.tile(np.array(sheet.image)[: round(0.62 * DPI)], 3)[:, :width], random)


def scanned(scene, corners, ink, random, degrees):
    """Turned a little, and seen in even light."""
    shape = scene.shape[:2]
    matrix = turning(degrees, *shape[::-1])
    scene = cv2.warpPerspective(scene, matrix, shape[::-1], borderMode=cv2.BORDER_REPLICATE)
    levels = cv2.GaussianBlur(scene * np.float32(random.uniform(240, 270)), (0, 0), random.uniform(0.4, 0.9))
    if random.random() < 0.2:
        levels = levels.mean(2, keepdims=True).repeat(3, 2)
    levels += random.standard_normal((*shape, 1), np.float32) * np.float32(random.uniform(1, 4))
    pixels = np.clip(levels, 0, 255).astype(np.uint8)
    return Capture(pixels, camera.mapped(matrix, corners), camera.mapped(matrix, ink))


def bound_book(random, bed, facing=None, has_targets=False, page=book_page):
    """A right-hand page, or turned over a left-hand one. `facing` is how much of the other page shows."""
    levels, colour = page(random), old_paper(random)
    height, width = levels.shape
    if facing is None:
        facing = random.choice([0, random.uniform(0.02, 0.08), random.uniform(0.1, 0.3)])
    is_spread = facing > 1
    left, top, below, beside = np.int32([facing * width, *random.uniform(0.03, 0.14, 3) * height])
    top, below = (top + 90, below + 110) if has_targets else (top, below)
    scene = grounds.tinted(random, (top + height + below, left + width + beside, 3)[:2], bed, 0.04)
    scene *= 1 + clouds(random, scene.shape[:2], 200)[..., None] * 0.015
    stack, cover = round(random.uniform(0, 0.04) * width), random.uniform(0.004, 0.02) * height
    if random.random() < 0.7:
        binding = slab(2 * (width + stack + cover), height + 2 * cover, random.uniform(0.05, 0.45, 3))
        put(scene, left - width - stack - cover, top - cover, binding)
    edges = 0.75 + 0.07 * clouds(random, (height, 2 * (width + stack)), width / 1.5, 3)
    put(scene, left - width - stack, top, edges[..., None] * np.float32(colour))
    other = cv2.resize(book_page(random), (width, height), interpolation=cv2.INTER_AREA)
    is_left = random.random() < 0.5
    mirrored = (lambda array: array[:, ::-1]) if is_left else (lambda array: array)
    put(scene, left - width, top, aged(mirrored(other), random, colour))
    put(scene, left, top, aged(mirrored(levels), random, colour))
    away = np.abs(np.arange(scene.shape[1], dtype=np.float32) - left) / width
    valley = random.uniform(0.05, 0.4) * np.exp(-away / random.uniform(0.01, 0.05))
    scene[top : top + height] *= (1 - valley - random.uniform(0.1, 0.4) * np.exp(-away / 0.002))[:, None]
    for y in (top - 50, top + height - 10) if random.random() < 0.3 else ():
        put(scene, left + random.uniform(0, 0.9) * width, y, slab(45, 60, random.choice([0.03, 0.5])))
    if has_targets:
        put(scene, 0, len(scene) - 100, ruler(random, scene.shape[1]))
        put(scene, left + 50, 10, cv2.resize(random.random((2, 9, 3), np.float32), (450, 80), None, 0, 0, 0))
    first = left - width if is_spread else left
    corners = camera.corners_of((height, left + width - first)) + np.array([first, top])
    ink = ink_of(mirrored(levels)) + np.array([left, top])
    if is_spread:
        ink = np.vstack([ink, ink_of(mirrored(other)) + np.array([first, top])])
    if is_left:
        flip = lambda points: (scene.shape[1] - 1, 0) + points * (-1, 1)  # noqa: E731
        scene, corners, ink = scene[:, ::-1], flip(corners)[[1, 0, 3, 2]], flip(ink)
    return scanned(np.ascontiguousarray(scene), corners, ink, random, random.normal(0, 0.8))


def book_on_a_dark_bed(random):
    return bound_book(random, random.uniform(0.02, 0.2))


def book_on_a_gray_or_white_bed(random):
    return bound_book(random, random.choice([random.uniform(0.35, 0.6), 0.98]))


def book_with_a_ruler(random):
    return bound_book(random, random.uniform(0.05, 0.65), has_targets=True)


def spread(random):
    return bound_book(random, random.uniform(0.03, 0.6), random.uniform(1.06, 1.15), random.random() < 0.4)


def item_on_a_flatbed(random):
    """In a corner, and half of the time on a backing card."""
    levels = receipt(random)
    scene = slab(8.5 * DPI, 11.7 * DPI, random.uniform(0.05, 0.25))
    if random.random() < 0.5:
        card = slab(8.2 * DPI, 11.5 * DPI, old_paper(random)) * 0.7
        put(scene, 0.3 * DPI, 0, card * (1 + clouds(random, card.shape[:2], 400)[..., None] * 0.02))
        for y in np.linspace(1, 10.5, 4):
            cv2.circle(scene, (round(0.7 * DPI), round(y * DPI)), 14, (0.1, 0.1, 0.1), -1)
    place = (scene.shape[1] - levels.shape[1] - random.choice([0, 25]), random.choice([0, 25]))
    put(scene, *place, camera.on_paper(levels, random))
    corners = camera.corners_of(levels.shape) + place
    return scanned(scene, corners, ink_of(levels) + place, random, random.normal(0, 0.7))


def feeder(random, page=letter):
    """Gray backing and then white padding, or white backing with a line of shadow."""
    levels, paper = page(random), random.uniform(0.88, 0.96)
    height, width = levels.shape
    scene = slab(width, height * random.uniform(1.08, 1.3), 1.2)
    put(scene, 0, 0, camera.on_paper(levels, random, (paper,) * 3))
    if random.random() < 0.5:
        put(scene, 0, height, slab(width, random.uniform(0.03, 0.07) * height, random.uniform(0.1, 0.65)))
    else:
        beyond = np.arange(len(scene) - height, dtype=np.float32)[:, None, None]
        scene[height:] = paper * (1 - random.uniform(0.2, 0.5) * np.exp(-beyond / random.uniform(2, 5)))
    return scanned(scene, camera.corners_of(levels.shape), ink_of(levels), random, random.normal(0, 0.7))


def page_that_fills_the_scan(random):
    levels = book_page(random) if random.random() < 0.5 else letter(random)
    scene = camera.on_paper(levels, random, old_paper(random))
    return scanned(scene, camera.corners_of(levels.shape), ink_of(levels), random, random.normal(0, 0.7))


def bent(scene, reflectances, matrix, slopes, random):
    """Draws the sheet's equal strips, from the top, each rising at its slope. Gives a map for its points."""
    height = len(reflectances)
    focal = 0.61 * np.hypot(*scene.shape[:2])
    lens = np.array([[focal, 0, scene.shape[1] / 2], [0, focal, scene.shape[0] / 2], [0, 0, 1]])
    across, down = (np.linalg.inv(lens) @ matrix).T[:2]
    up = lens @ np.cross(down, across) / np.linalg.norm(across) * np.sign(np.linalg.det(matrix))
    rows = np.int32(np.linspace(0, height, len(slopes) + 1))
    start, light, strips = matrix[:, 2], random.uniform(-0.9, 0.9), []
    is_folded = len(slopes) < 4
    leaning = np.repeat(slopes, np.diff(rows)) if is_folded else np.interp(range(height), rows[:-1], slopes)
    shades = np.clip(np.cos(leaning - light) / np.cos(abs(light) * 0.6), 0.45, 1.03)
    lit = cv2.GaussianBlur(reflectances * np.float32(shades)[:, None, None], (0, 0), 0.5)
    for (first, end), slope in zip(pairwise(rows), slopes, strict=True):
        step = matrix[:, 1] * np.cos(slope) + up * np.sin(slope)
        own = np.c_[matrix[:, 0], step, start]
        strip = lit[first : end + 2]
        cv2.warpPerspective(strip, own, scene.shape[1::-1], scene, borderMode=cv2.BORDER_TRANSPARENT)
        strips.append(own @ np.array([[1, 0, 0], [0, 1, -first], [0, 0, 1]]))
        start = start + step * (end - first)

    def place(points):
        own = np.array(strips)[np.searchsorted(rows[1:-1], points[:, 1], "right")]
        seen = np.einsum("nij,nj->ni", own, np.c_[points, np.ones(len(points))])
        return seen[:, :2] / seen[:, 2:]

    return place


def photographed(random, levels, slopes=(0,), zoom=1, ground=None, colour=None, touch=None):
    shape = (1600, 1200)
    ground = ground or random.choice(
        [grounds.dark, grounds.wood, grounds.wood, grounds.tiles, grounds.marble]
    )
    scene = np.ascontiguousarray(camera.spread_out(ground, random, shape), np.float32)
    matrix = camera.pose(random, levels.shape, shape, random.normal(0, 5), smallest=0.7)
    along = random.uniform(0, 1) * shape[0]
    matrix = (
        np.array([[zoom, 0, (1 - zoom) * shape[1] / 2], [0, zoom, (1 - zoom) * along], [0, 0, 1]]) @ matrix
    )
    reflectances = camera.on_paper(levels, random, colour)
    if len(slopes) == 1:
        scene, place = camera.laid_on(scene, reflectances, matrix, random), lambda p: camera.mapped(matrix, p)
    else:
        place = bent(scene, reflectances, matrix, slopes, random)
    corners = place(camera.corners_of(levels.shape))
    if touch:
        touch(scene, corners, random)
    if random.random() < 0.25:
        camera.cast_shadow(scene, random)
    return Capture(camera.exposed(scene, random), corners, place(ink_of(levels)))


def folded_letter(random):
    angle = random.uniform(0.08, 0.35) * random.choice([-1, 1])
    slopes = [(1, -1), (1, 0, -1), (0, 1, -0.5)][random.integers(3)]
    return photographed(random, letter(random), angle * np.array(slopes))


def receipt_out_of_frame(random):
    return photographed(random, receipt(random, random.uniform(8, 11)), zoom=random.uniform(1.3, 1.7))


def letter_out_of_frame(random):
    return photographed(random, letter(random), zoom=random.uniform(1.1, 1.35))


def hold(scene, corners, random):
    """A palm beside the page, with the thumb on it."""
    side = random.choice([1, 3])
    at = corners[side] + (corners[(side + 1) % 4] - corners[side]) * random.uniform(0.3, 0.7)
    outward = (at - corners.mean(0)) / np.linalg.norm(at - corners.mean(0))
    skin = tuple(np.array([0.85, 0.6, 0.5]) * random.uniform(0.4, 1))
    cv2.line(scene, np.int32(at + outward * 150), np.int32(at + outward * 700 + (0, 500)), skin, 280)
    cv2.line(scene, np.int32(at + outward * 100 + (0, 90)), np.int32(at + outward * 5), skin, 80)


def held_in_a_hand(random):
    levels = receipt(random) if random.random() < 0.6 else letter(random)
    slopes = np.linspace(-1, 1, 12) * random.uniform(-0.25, 0.25)
    return photographed(
        random, levels, slopes, ground=random.choice([grounds.photograph, grounds.clutter]), touch=hold
    )


def pale_stone(random, shape):
    grain = sum(clouds(random, shape, count) for count in (12, 60, 250, 500)) * random.uniform(0.008, 0.03)
    return grounds.tinted(random, shape, random.uniform(0.7, 0.85), 0.02) * (1 + grain)[..., None]


def pale_on_pale(random):
    levels = receipt(random) if random.random() < 0.6 else letter(random)
    return photographed(random, levels, ground=pale_stone, colour=(random.uniform(0.76, 0.9),) * 3)


def page_of_an_open_book(random):
    """Both pages rise from the gutter and then fall away. The facing one runs out of the frame."""
    shape, levels, colour = (1600, 1200), book_page(random), old_paper(random)
    height, width = levels.shape
    scene = np.ascontiguousarray(
        camera.spread_out(random.choice([grounds.dark, grounds.wood]), random, shape)
    )
    matrix = camera.pose(random, levels.shape, shape, random.normal(0, 4), smallest=0.85)
    away = np.linspace(0, 1, 24)
    rise = (
        random.uniform(0.3, 0.9) * np.exp(-away / random.uniform(0.1, 0.25)) - random.uniform(0, 0.25) * away
    )
    shadow = 1 - random.uniform(0.25, 0.6) * np.exp(
        -np.arange(width, dtype=np.float32) / random.uniform(8, 40)
    )
    gutter, way = (0, 1) if random.random() < 0.5 else (width - 1, -1)
    for page, side in ((cv2.resize(book_page(random), (width, height)), -way), (levels, way)):
        outward = camera.on_paper(page[:, ::side].T, random, colour) * shadow[:, None, None]
        place = bent(scene, outward, matrix @ [[0, side, gutter], [1, 0, 0], [0, 0, 1]], rise, random)

    def seen(points):
        return place(np.c_[points[:, 1], (points[:, 0] - gutter) * way])

    return Capture(camera.exposed(scene, random), seen(camera.corners_of(levels.shape)), seen(ink_of(levels)))


def plate_in_a_book(random):
    return bound_book(random, random.uniform(0.02, 0.98), page=plate)


def letterhead_from_a_feeder(random):
    return feeder(random, letterhead)


def brochure_from_a_feeder(random):
    return feeder(random, brochure)


def plate_on_a_table(random):
    return photographed(random, plate(random))


def letterhead_on_a_table(random):
    return photographed(random, letterhead(random))


def brochure_on_a_table(random):
    return photographed(random, brochure(random))


SCANS = (
    book_on_a_dark_bed,
    book_on_a_gray_or_white_bed,
    book_with_a_ruler,
    spread,
    item_on_a_flatbed,
    feeder,
    page_that_fills_the_scan,
)
PHOTOGRAPHS = (
    folded_letter,
    receipt_out_of_frame,
    letter_out_of_frame,
    held_in_a_hand,
    pale_on_pale,
    page_of_an_open_book,
)

# Pages whose own print looks like a bed.
DARK_SCANS = (plate_in_a_book, letterhead_from_a_feeder, brochure_from_a_feeder)
DARK_PHOTOGRAPHS = (plate_on_a_table, letterhead_on_a_table, brochure_on_a_table)
