"""Photographs and scans whose answers are known, for finding the page and for aligning."""

import camera
import cv2
import forms
import grounds
import held_back
import layouts
import numpy as np
import pages
from native import Pix, pixwarp, turning
from sheet import Sheet
from texts import HELD_BACK_FONTS, TUNING_FONTS

FRAMES = ((1600, 1200), (2048, 1536), (1920, 1080), (1536, 2048))
REAL_SCANS = ("feyn.tif", "pageseg1.tif", "witten.tif", "table.15.tif")
TROUBLES = ("none", "shadow", "finger", "printed frame", "corner out of view", "curl")


def real_scan(name):
    return Pix(pixwarp.pixConvertTo8(Pix.read(pages.CORPUS / name), 0)).array()


def printed_sheet(random, is_held_back):
    fonts = HELD_BACK_FONTS if is_held_back else TUNING_FONTS
    if random.random() < 0.4:
        kinds = list((forms.HELD_BACK if is_held_back else forms.TUNING).values())
        sections = forms.plan(random, kinds[random.integers(len(kinds))])
        return forms.printed(random.integers(1 << 30), 120, fonts, sections)
    sheet = Sheet(random, 120, fonts)
    tuning = (layouts.prose, layouts.columns, layouts.bar_chart, layouts.title, layouts.halftone)
    unseen = (held_back.music, held_back.newspaper, held_back.drawing, held_back.street_map)
    sheet.pick(unseen if is_held_back else (*tuning, layouts.plate_on_black))(sheet)
    return sheet


def subject(random, is_held_back, has_frame):
    """The reflectances of a sheet, a receipt or a card. Some have a band of colour out to their edges."""
    choice, colour = random.random(), None
    if choice < 0.7:
        levels = np.array(printed_sheet(random, is_held_back).image)
        if pages.CORPUS and choice < 0.15:
            levels = cv2.resize(real_scan(random.choice(REAL_SCANS)), None, None, 0.4, 0.4, cv2.INTER_AREA)
    else:
        sheet = Sheet(random, 200, HELD_BACK_FONTS if is_held_back else TUNING_FONTS)
        width, height = (3.1, random.uniform(5, 10)) if choice < 0.85 else (3.37, 2.125)
        sheet.paragraphs(0.25, 0.5, width - (0.25 if choice < 0.85 else 1.3), height - 0.3)
        if choice >= 0.85:
            sheet.picture(2.2, 0.4, 3.1, 1.6)
            colour = tuple(random.uniform(0.6, 0.92, 3))
        levels = np.array(sheet.image)[: round(height * 200), : round(width * 200)]
    if has_frame:
        inset = round(min(levels.shape) * random.uniform(0.025, 0.08))
        far = np.array(levels.shape[::-1]) - inset
        cv2.rectangle(levels, (inset, inset), far, 0, round(min(levels.shape) * random.uniform(0.002, 0.015)))
    reflectances = camera.on_paper(levels, random, colour)
    if random.random() < 0.15:
        reflectances[: round(len(levels) * random.uniform(0.08, 0.25))] *= random.uniform(0.25, 1, 3)
    return reflectances


def photograph(random, ground, trouble, shape=None):
    """RGB bytes; the page's corners; and the length of its first edge over that of its second, on paper."""
    shape = shape or FRAMES[random.integers(len(FRAMES))]
    sheet = subject(random, ground not in grounds.TUNING, trouble == "printed frame")
    roll = random.normal(0, 8) if random.random() < 0.75 else random.uniform(0, 360)
    is_corner_out = trouble == "corner out of view"
    matrix = camera.pose(random, sheet.shape[:2], shape, roll, is_corner_out)
    corners = camera.mapped(matrix, camera.corners_of(sheet.shape))
    scene = camera.laid_on(camera.spread_out(ground, random, shape), sheet, matrix, random)
    if trouble == "curl":
        scene = camera.curled(scene, corners, random)
    if trouble == "finger":
        camera.put_fingers(scene, corners, random)
    if trouble == "shadow" or random.random() < 0.15:
        camera.cast_shadow(scene, random)
    return camera.exposed(scene, random), corners, sheet.shape[1] / sheet.shape[0]


def without_outline(random, ground, fills_frame):
    """The ground alone, or a page whose edges are all out of view."""
    shape = FRAMES[random.integers(len(FRAMES))]
    if not fills_frame:
        return camera.exposed(camera.spread_out(ground, random, shape), random)
    sheet = subject(random, ground not in grounds.TUNING, random.random() < 0.4)
    shape = tuple(round(side * 1800 / max(sheet.shape)) for side in sheet.shape[:2])
    zoom = np.diag([1800 / max(sheet.shape)] * 2 + [1])
    matrix = turning(random.normal(0, 1), *shape[::-1]) @ zoom
    return camera.exposed(camera.drawn(sheet, matrix, shape, float(np.median(sheet[0]))), random)


def form_photograph(levels, random):
    """With the page at half of the form's resolution or more, and the frame at 12 megapixels or fewer."""
    roll = random.choice([0, 0, 90, 180]) + random.normal(0, 10)
    matrix = camera.pose(random, levels.shape, FRAMES[0], roll, smallest=0.7)
    area = cv2.contourArea(np.float32(camera.mapped(matrix, camera.corners_of(levels.shape))))
    zoom = min(2 ** random.uniform(-1, 0) * np.sqrt(levels.size / area), 2.5)
    shape, matrix = tuple(round(side * zoom) for side in FRAMES[0]), np.diag([zoom, zoom, 1]) @ matrix
    ground = camera.spread_out(random.choice(grounds.TUNING), random, shape)
    scene = camera.laid_on(ground, camera.on_paper(levels, random), matrix, random)
    if random.random() < 0.4:
        camera.cast_shadow(scene, random)
    return camera.exposed(scene, random), matrix


def form_scan(levels, random, is_bilevel):
    height, width = levels.shape
    outer = camera.corners_of(levels.shape)
    keystoned = outer + random.normal(0, random.choice([0.001, 0.025]) * width, (4, 2))
    degrees = random.choice([0, 0, 90, 180, 270]) + random.normal(0, 2)
    if random.random() < 0.25:
        degrees = random.uniform(0, 360)
    placed = camera.mapped(turning(degrees, width, height), keystoned) * 2 ** random.uniform(-1, 1)
    placed -= placed.min(0)
    shape = tuple(np.int32(placed.max(0))[::-1].tolist())
    matrix = cv2.getPerspectiveTransform(np.float32(outer), np.float32(placed))
    paper, ink = random.uniform(215, 255), random.uniform(0, 60)
    outside = paper if random.random() < 0.7 else 20
    scan = camera.drawn(np.float32(ink + levels * ((paper - ink) / 255)), matrix, shape, outside)
    scan = cv2.GaussianBlur(scan, (0, 0), random.uniform(0.3, 0.8))
    scan += random.standard_normal(shape, np.float32) * np.float32(random.uniform(1, 7))
    if is_bilevel:
        return scan < ink + (paper - ink) * random.uniform(0.6, 0.75), matrix
    return np.clip(camera.unevenly_lit(scan, random), 0, 255).astype(np.uint8), matrix


def degraded(levels, random):
    """A bilevel scan, a gray one or a colour photograph; and the matrix from the form's pixels to its."""
    choice = random.integers(3)
    return form_photograph(levels, random) if choice == 2 else form_scan(levels, random, choice == 0)


def form_trial(random, kind):
    """A template; a filled and degraded copy, with its matrix; and such copies of similar forms, by name."""
    if kind in REAL_SCANS:
        levels = real_scan(kind)
        other = real_scan(REAL_SCANS[REAL_SCANS.index(kind) - 1])
        return levels < 128, *degraded(levels, random), {"another page": degraded(other, random)[0]}
    fonts = TUNING_FONTS if kind in forms.TUNING else HELD_BACK_FONTS
    style = (random.integers(1 << 30), int(random.choice([150, 200, 200, 300])), fonts)
    sections = forms.plan(random, (forms.TUNING | forms.HELD_BACK)[kind])
    blank = np.array(forms.printed(*style, sections).image)

    def copy_of(its_sections):
        form = forms.printed(*style, its_sections)
        forms.fill_in(form, random)
        return degraded(np.array(form.image), random)

    names = random.choice(list(forms.SIMILAR), 2, replace=False)
    others = {str(name): copy_of(forms.SIMILAR[name](sections))[0] for name in names}
    return blank < 160 if random.random() < 0.3 else blank, *copy_of(sections), others
