"""Whether a JPEG is measured as well in its own planes, as by a job, as in the colours of pixRead."""

import ctypes as c
import os
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import bent_paper
import captures
import cv2
import deskew
import numpy as np
from cropping import LEAF_ALONE, cuts_text, labelled_scans, overlap_in_view
from dewarping import cuts_print, error_of
from native import find_both_ways, pixwarp
from PIL import Image
from timing import print_head, print_row

SEED = 290  # tuning used other seeds
PAGES_OF_A_KIND = 20
LONGER_SIDES = (2200, 3200, 4000)
CANVAS_OF_PAGE = 2
INKS_AND_PAPERS = (
    ((20, 20, 25), (245, 238, 215)),
    ((30, 50, 160), (255, 255, 255)),
    ((170, 30, 30), (250, 240, 150)),
)


def both_ways(pixels, dpi=(72, 72), job=None):
    with tempfile.NamedTemporaryFile(suffix=".jpg") as file:
        Image.fromarray(pixels).convert("RGB").save(file.name, quality=85, dpi=dpi)
        return find_both_ways(job or pixwarp.pixwarpJobCreateAuto(0, 0, None), Path(file.name))


def generated(kind, number):
    return kind(np.random.default_rng([SEED, number, *kind.__name__.encode()]))


def skew_trial(kind, number):
    """Whether it ends within 0.2 degrees, which `auto` leaves, and whether it is turned wrongly."""
    group = next(name for name, (kinds, _) in deskew.GROUPS.items() if kind in kinds)
    sheet, degrees, pixels, dpi = deskew.generated_page(group, kind, SEED + 2 * number)
    ink, paper = np.array(INKS_AND_PAPERS[number % len(INKS_AND_PAPERS)])
    light = ~pixels if pixels.dtype == bool else pixels / 255
    for found in both_ways(np.uint8(ink + light[..., None] * (paper - ink)), dpi):
        turn = np.degrees(np.arctan2(found.matrix[1, 0] * dpi[0] / dpi[1], found.matrix[0, 0]))
        is_upright = found.quarter_turns == 0 or (sheet.quarter_turns + found.quarter_turns) % 4 == 0
        yield abs((degrees + turn + 45) % 90 - 45) <= 0.21, not is_upright


def outline_trial(kind, number):
    capture = generated(kind, number)
    for found in both_ways(capture.pixels):
        score = overlap_in_view(found.corners, capture.corners, capture.pixels.shape)
        yield score >= LEAF_ALONE, cuts_text(found, capture)


def bent_trial(kind, number):
    page = generated(kind, number)
    for found in both_ways(page.pixels, (page.dpi, page.dpi)):
        landed = found.transform(page.seen)
        yield error_of(landed, page.flat) <= 1, cuts_print(found, landed)


def outcomes(trial, kind, number):
    return list(trial(kind, number))


def report(pool, title, trial, kinds, count):
    rows = [row for kind in kinds for row in pool.map(partial(outcomes, trial, kind), range(count))]
    print_row(title, len(rows), *np.sum(rows, axis=0).T.flat)


def real_trial(scan, number):
    """At many sizes, since the pages as they are were tuned on in colours."""
    path, truth = scan
    image = Image.open(path)
    zoom = (LONGER_SIDES[number % len(LONGER_SIDES)] + 5 * number) / max(image.size)
    pixels = np.asarray(image.resize((round(image.width * zoom), round(image.height * zoom)), Image.BICUBIC))
    options = c.c_void_p(pixwarp.pixwarpDeskewOptionsCreate())
    pixwarp.pixwarpDeskewOptionsSetCanvas(options, CANVAS_OF_PAGE)
    for found in both_ways(pixels, job=pixwarp.pixwarpJobCreateDeskew(options)):
        yield (overlap_in_view(found.corners, truth * zoom, pixels.shape) >= LEAF_ALONE,)
    pixwarp.pixwarpDeskewOptionsDestroy(c.byref(options))


if __name__ == "__main__":
    pixwarp.pixwarpSetThreads(1)
    cv2.setNumThreads(1)
    print_head("outcome", "pages", "right in planes", "in colours", "harmed in planes", "in colours")
    with ProcessPoolExecutor() as workers:
        layouts = [kind for kinds, _ in deskew.GROUPS.values() for kind in kinds]
        report(workers, "level, or turned wrongly", skew_trial, layouts, 6)
        scenes = (*captures.SCANS, *captures.PHOTOGRAPHS)
        report(workers, "the page alone, or text cut", outline_trial, scenes, PAGES_OF_A_KIND)
        report(workers, "flat to 1 mm, or print cut", bent_trial, bent_paper.KINDS, PAGES_OF_A_KIND)
        if real := os.environ.get("PIXWARP_REAL"):
            report(workers, "real scans: the leaf alone", real_trial, labelled_scans(Path(real)), 24)
