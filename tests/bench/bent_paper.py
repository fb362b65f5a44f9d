"""Photographs and scans of curled and folded pages, with where each point of the flat page went.

A sheet is creased along many lines, which need not be parallel, so it bends without stretching as paper
does. Lengths are in millimetres.
"""

from dataclasses import dataclass

import camera
import cv2
import grounds
import held_back
import layouts
import numpy as np
import pages
import scenes
import spreads
from scipy.interpolate import LinearNDInterpolator, RegularGridInterpolator
from sheet import Sheet, scanned
from texts import HELD_BACK_FONTS, TUNING_FONTS, TUNING_SCRIPTS

DPI = 200
PIXEL = 25.4 / DPI
SHAPE = (2600, 1950)
OVERHANG = 2  # of the grid beyond the paper
REAL_PAGES = (*scenes.REAL_SCANS, "lucasta.150.jpg")


@dataclass
class Bent:
    pixels: np.ndarray
    flat: np.ndarray  # points of the print that is in view, on the flat page
    seen: np.ndarray  # the same in the image
    content: str
    focal_length: float = 0  # on 35 mm film
    dpi: int = 0


def picture_in_text(sheet, left, top, right, bottom):
    start = top + (bottom - top) * sheet.random.uniform(0.1, 0.4)
    end = start + (bottom - top) * sheet.random.uniform(0.25, 0.45)
    spreads.prose(sheet, left, top, right, start)
    sheet.paste(left, start, spreads.photograph_in_gray(sheet.random, right - left, end - start))
    spreads.prose(sheet, left, end + 0.35, right, bottom)


def chart_in_text(sheet, left, top, right, bottom):
    """Its curves are not straight on paper."""
    middle = top + (bottom - top) * sheet.random.uniform(0.3, 0.55)
    sheet.frame(left, top, right, middle)
    x = np.linspace(left, right, 80)
    for y in np.linspace(top + 0.5, middle - 0.5, sheet.random.integers(2, 7)):
        wave = np.sin(x * sheet.random.uniform(0.5, 2) + sheet.random.uniform(0, 7))
        sheet.line(*zip(x, y + wave * sheet.random.uniform(0.03, 0.4), strict=True))
    spreads.prose(sheet, left, middle + 0.4, right, bottom)


def other_script(sheet, *box):
    sheet.use(sheet.pick(list(TUNING_SCRIPTS.values())))
    sheet.leading += 0.25
    spreads.prose(sheet, *box)


def real_scan(sheet, left, top, right, bottom):
    pix = pages.Pix.read(pages.CORPUS / sheet.pick(REAL_PAGES))
    levels = pages.Pix(pages.pixwarp.pixConvertTo8(pages.Pix(pages.pixwarp.pixDeskew(pix, 0)), 0)).array()
    height, width = levels.shape
    levels = levels[height // 40 : -height // 40, width // 25 : -width // 25]  # without the scanner's edges
    scale = min((right - left + 0.6) / levels.shape[1], (bottom - top + 0.6) / levels.shape[0]) * DPI
    sheet.paste(left - 0.3, top - 0.3, cv2.resize(levels, None, None, scale, scale, cv2.INTER_AREA))


CONTENTS = (
    *(spreads.prose, spreads.prose, spreads.two_columns, spreads.end_of_a_chapter, spreads.table),
    *(spreads.vertical_columns, picture_in_text, chart_in_text, other_script),
    *([real_scan] * 2 if pages.CORPUS else []),
)


def printed(random, width, height):
    """Gray levels of a page of that many inches, and the name of what is on it."""
    sheet = Sheet(random, DPI, f"{TUNING_FONTS} {HELD_BACK_FONTS}")
    content, (left, right, top, bottom) = sheet.pick(CONTENTS), random.uniform(0.55, 1.05, 4)
    content(sheet, left, top, width - right, height - bottom)
    return np.array(sheet.image)[: round(height * DPI), : round(width * DPI)], content.__name__


def grid_over(levels):
    """The places of the columns and of the rows."""
    return [np.arange(-OVERHANG, side * PIXEL + OVERHANG + 1.5, 1.5) for side in levels.shape[::-1]]


def creased(flat, creases):
    """Points in space. Each crease is two points and an angle; what lies to its left turns about it."""
    space = np.dstack([flat, np.zeros(flat.shape[:2])])
    for start, end, radians in reversed(creases):
        axis = np.subtract(end, start) / np.linalg.norm(np.subtract(end, start))
        is_beyond = (flat - start) @ [axis[1], -axis[0]] > 0
        turn = cv2.Rodrigues(np.array([*axis, 0]) * radians)[0]
        space[is_beyond] = (space[is_beyond] - [*start, 0]) @ turn.T + [*start, 0]
    return space


def book_leaf(random, levels, strength=1):
    """It rises from a spine on its left, and falls gently, at one end sooner. Depth is away from the lens."""
    xs, ys = grid_over(levels)
    width, height = levels.shape[1] * PIXEL, levels.shape[0] * PIXEL
    rise, reach = np.radians(random.uniform(25, 65)) * strength, random.uniform(0.1, 0.3) * width
    fall, cone = np.radians(random.uniform(0, 20)) * strength, np.clip(random.normal(0, 0.13), -0.3, 0.3)
    places = np.arange(-OVERHANG - 1, width, 2.0)
    slopes = rise * np.exp(-np.maximum(places, 0) / reach) - fall * places / width
    turns = np.diff(slopes, prepend=0)
    creases = [
        ((x * (1 + cone), 0), (x * (1 - cone), height), turn) for x, turn in zip(places, turns, strict=True)
    ]
    return creased(np.dstack(np.meshgrid(xs, ys)), creases)


def folded_sheet(random, levels, shares):
    xs, ys = grid_over(levels)
    width, height = levels.shape[1] * PIXEL, levels.shape[0] * PIXEL
    bows = [(y, np.radians(random.normal(0, 0.5))) for y in np.arange(10, height, 10.0)]
    folds = [
        (
            height * (share + random.normal(0, 0.015)),
            np.radians(random.uniform(10, 40)) * random.choice([-1, 1]),
        )
        for share in shares
    ]
    lean = random.normal(0, 1)
    creases = [((width, y + lean), (0, y - lean), turn) for y, turn in sorted(bows + folds)]
    space = creased(np.dstack(np.meshgrid(xs, ys)), creases)
    chord = space[-1, 0] - space[0, 0]  # which lies on the table
    return space @ cv2.Rodrigues(np.array([-np.arctan2(chord[2], chord[1]), 0, 0]))[0].T


def cockled(space, random):
    return space + grounds.clouds(random, space.shape[:2], 5)[..., None] * [0, 0, random.uniform(0, 0.3)]


def spacing_of(seen):
    """The least and the most area of a grid's cells."""
    across, down = np.diff(seen, axis=1)[:-1], np.diff(seen, axis=0)[:, :-1]
    areas = across[..., 0] * down[..., 1] - across[..., 1] * down[..., 0]
    return areas.min(), areas.max()


def aimed(random, space, fill):
    """A phone's view, as a function of points in space, and its focal length."""
    millimetres = random.uniform(24, 30) if random.random() < 0.85 else random.uniform(30, 52)
    focal = millimetres / camera.FULL_FRAME_DIAGONAL * np.hypot(*SHAPE)
    frame = np.array(SHAPE[::-1])
    while True:
        turn = cv2.Rodrigues(np.radians(random.normal(0, [10, 7, 3])))[0]
        shift = np.array([*random.normal(0, 4, 2), 2 * focal * np.ptp(space[..., 1]) / SHAPE[0]])

        def project(points, turn=turn, shift=shift):
            ahead = (points - space.mean((0, 1))) @ turn.T + shift
            return ahead[..., :2] / ahead[..., 2:] * focal + (frame - 1) / 2

        for _ in range(12):
            shift[2] *= ((np.abs(project(space) - frame / 2) / frame).max() * 2 / fill) ** 0.6
        least, most = spacing_of(project(space))
        if least > 0.12 * most:
            return project, millimetres


def lay(scene, levels, space, seen, random):
    """Draws a leaf, darker where it is steep."""
    xs, ys = grid_over(levels)
    normals = np.cross(np.gradient(space, axis=1), np.gradient(space, axis=0))
    facing = np.abs(normals[..., 2]) / np.linalg.norm(normals, axis=2)
    known = np.dstack([*np.meshgrid(xs / PIXEL - 0.5, ys / PIXEL - 0.5), facing ** random.uniform(0.3, 1.2)])
    step = 4
    y, x = np.mgrid[: scene.shape[0] // step + 1, : scene.shape[1] // step + 1] * step + (step - 1) / 2
    coarse = np.float32(LinearNDInterpolator(seen.reshape(-1, 2), known.reshape(-1, 3), -1e4)(x, y))
    rim = np.concatenate([seen[0], seen[:, -1], seen[-1, ::-1], seen[::-1, 0]])
    is_near = cv2.fillPoly(np.zeros(scene.shape[:2], np.uint8), [np.int32(rim)], 1)
    maps = cv2.resize(coarse, None, fx=step, fy=step)[: scene.shape[0], : scene.shape[1]]
    paper = cv2.GaussianBlur(camera.on_paper(levels, random), (0, 0), 0.5)
    drawn = cv2.remap(np.dstack([paper, np.ones_like(paper[..., 0])]), maps[..., :2], None, cv2.INTER_LINEAR)
    drawn *= is_near[..., None]
    scene *= 1 - drawn[..., 3:]
    scene += drawn[..., :3] * np.clip(maps[..., 2:], 0, 1)


def answers(levels, seen, shape):
    """Points of the print, flat and as they are seen."""
    flat = (np.argwhere(levels[::5, ::5] < 128)[:, ::-1] * 5 + 0.5) * PIXEL
    flat = flat[:: len(flat) // 1500 + 1]
    found = RegularGridInterpolator(grid_over(levels)[::-1], seen)(flat[:, ::-1])
    is_in_view = ((found > 0) & (found < np.array(shape[::-1]) - 1)).all(1)
    return flat[is_in_view], found[is_in_view]


def photographed(random, levels, content, space, others=(), fill=None):
    project, millimetres = aimed(random, space, fill or random.uniform(0.8, 1))
    scene = camera.spread_out(random.choice(grounds.TUNING), random, SHAPE)
    for its_levels, its_space in (*others, (levels, space)):
        if spacing_of(project(its_space))[0] > 0:
            lay(scene, its_levels, its_space, project(its_space), random)
    if random.random() < 0.25:
        camera.cast_shadow(scene, random)
    return Bent(camera.exposed(scene, random), *answers(levels, project(space), SHAPE), content, millimetres)


def open_book(random, strength=1):
    """A page with its content and shape, and the same of the page that faces it."""
    sides = random.uniform(5.5, 7.5), random.uniform(8.3, 10)
    (levels, content), facing = printed(random, *sides), printed(random, *sides)[0]
    own, other = (cockled(book_leaf(random, page, strength), random) for page in (levels, facing))

    def to_the_left(space):
        xs = grid_over(levels)[0]
        across = RegularGridInterpolator([xs], space.transpose(1, 0, 2), bounds_error=False, fill_value=None)
        return across(levels.shape[1] * PIXEL - xs).transpose(1, 0, 2) * [-1, 1, 1]

    if random.random() < 0.5:
        return levels, content, own, [(facing, to_the_left(other))]
    return levels, content, to_the_left(own), [(facing, other)]


def curled_page(random):
    return photographed(random, *open_book(random))


def curled_with_edges_out_of_view(random):
    return photographed(random, *open_book(random), fill=random.uniform(1.1, 1.2))


def folded(random, shares):
    levels, content = printed(random, 8.27, 11)
    return photographed(random, levels, content, cockled(folded_sheet(random, levels, shares), random))


def folded_in_half(random):
    return folded(random, [1 / 2])


def folded_in_three(random):
    return folded(random, [1 / 3, 2 / 3])


def book_on_a_flatbed(random):
    """A scanner sees in perspective along its sensor, which runs down the page, and straight on across it."""
    levels, content, space, others = open_book(random, 0.75)
    dpi, path = int(random.choice([200, 300])), random.uniform(250, 450)
    shape = round(11.7 * dpi), round(8.5 * dpi)
    turn = cv2.Rodrigues(np.radians([0, 0, random.normal(0, 1)]))[0]
    middle = np.array([*(space.mean((0, 1))[:2] + random.uniform(-1, 1, 2) * [8, 18]), space[..., 2].min()])

    def project(points):
        x, y, z = np.moveaxis((points - middle) @ turn.T, -1, 0)
        return np.dstack([x, y * path / (path + z)]) * dpi / 25.4 + np.array(shape[::-1]) / 2

    scene = np.full((*shape, 3), random.choice([0.08, 0.95]), np.float32)
    for its_levels, its_space in (*others, (levels, space)):
        lay(scene, its_levels, its_space, project(its_space), random)
    pixels = np.uint8(np.clip(scene * 255 + random.standard_normal((*shape, 1), np.float32) * 2, 0, 255))
    return Bent(pixels, *answers(levels, project(space), shape), content, dpi=dpi)


KINDS = (curled_page, curled_with_edges_out_of_view, folded_in_half, folded_in_three, book_on_a_flatbed)


def handwriting(sheet):
    """Its lines wander, though the paper is flat."""
    spreads.prose(sheet, 1, 1.2, 7.5, 10)
    levels = np.array(sheet.image)
    y, x = np.indices(levels.shape, np.float32)
    wander = cv2.resize(
        sheet.random.standard_normal((25, 5), np.float32), x.shape[::-1], interpolation=cv2.INTER_CUBIC
    )
    sheet.image.paste(255, (0, 0, *sheet.image.size))
    sheet.paste(0, 0, cv2.remap(levels, x, y + wander * sheet.dpi / 60, cv2.INTER_LINEAR, borderValue=255))


def curved_chart(sheet):
    chart_in_text(sheet, 1, 1, 7.5, sheet.random.uniform(6, 10))


FLAT_LAYOUTS = (*layouts.KINDS, *held_back.KINDS, handwriting, curved_chart)


def flat_page(random, number):
    """The layout's name, the pixels and the resolution: of a scan, or in turn of a photograph."""
    layout = FLAT_LAYOUTS[number // 2 % len(FLAT_LAYOUTS)]
    sheet = Sheet(random, int(random.choice([150, 200, 300])), f"{TUNING_FONTS} {HELD_BACK_FONTS}")
    layout(sheet)
    if number % 2 == 0:
        return layout.__name__, *scanned(sheet, random.normal(0, 2), random.choice([1, 8]))
    paper = camera.on_paper(np.array(sheet.image), random)
    matrix = camera.pose(random, paper.shape[:2], SHAPE, random.normal(0, 5), smallest=0.7)
    ground = camera.spread_out(random.choice(grounds.TUNING), random, SHAPE)
    return layout.__name__, camera.exposed(camera.laid_on(ground, paper, matrix, random), random), (0, 0)
