"""How well the page is found in a photograph, beside Canny's edges with contours."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial

import camera
import cv2
import grounds
import numpy as np
import pages
import scenes
from native import Pix, find_page, pixwarp
from recipes import canny_corners
from timing import medians, print_head, print_row

GROUPS = {
    "not tuned on": grounds.HELD_BACK,
    "plain and patterned": grounds.TUNING,
    "misleading": grounds.MISLEADING,
}
PHOTOGRAPHS_ON_A_GROUND = 36
WITHOUT_OUTLINE_ON_A_GROUND = 12
SEED = 37  # tuning used other seeds


def overlap(found, truth):
    """Intersection over union. Finding nothing scores 0."""
    if found is None:
        return 0
    found, truth = np.float32(found), np.float32(truth)
    shared = cv2.intersectConvexConvex(found, truth)[0]
    return shared / (cv2.contourArea(found) + cv2.contourArea(truth) - shared)


def generator(ground, *numbers):
    return np.random.default_rng([SEED, *numbers, *ground.__name__.encode()])


def trial(ground, number):
    """Our overlap, Canny's, and the errors of our proportion and of one from the edges' lengths."""
    trouble = scenes.TROUBLES[number % len(scenes.TROUBLES)]
    pixels, truth, proportion = scenes.photograph(generator(ground, number), ground, trouble)
    corners, found = find_page(Pix.of(pixels)) or (None, np.nan)
    if corners is not None and np.linalg.norm(truth - corners[0], axis=1).argmin() % 2 == 1:
        found = 1 / found
    edges = np.linalg.norm(truth - np.roll(truth, -1, 0), axis=1)
    errors = np.abs(np.array([found, edges[::2].max() / edges[1::2].max()]) / proportion - 1)
    return overlap(corners, truth), overlap(canny_corners(pixels), truth), *errors


def report(title, trials):
    ours, canny, error, error_of_edges = np.array(trials).T
    is_kept = np.isnan(error)
    print_row(
        title,
        len(trials),
        f"{ours.mean():.3f}",
        f"{canny.mean():.3f}",
        is_kept.sum(),
        (ours[~is_kept] < 0.9).sum(),
        f"{100 * (error[~is_kept] <= 0.02).mean():.0f}",
        100 * np.nanmedian(error),
        f"{100 * (error_of_edges <= 0.02).mean():.0f}",
    )


def generated_photographs(pool):
    print_head(
        *("ground", "photographs", "mean IoU (0.97)", "Canny's", "not found", "wrong, under 0.9"),
        *("proportions within 2%, %", "median error, %", "within 2% by the edges' lengths, %"),
    )
    everything = []
    for group, members in GROUPS.items():
        first = len(everything)
        for ground in members:
            trials = list(pool.map(partial(trial, ground), range(PHOTOGRAPHS_ON_A_GROUND)))
            report(ground.__name__, trials)
            everything += trials
        report(f"**{group}**", everything[first:])
    for index, trouble in enumerate(scenes.TROUBLES):
        report(f"trouble: {trouble}", everything[index :: len(scenes.TROUBLES)])
    report("**all**", everything)


def false_alarms(fills_frame, ground, number):
    pixels = scenes.without_outline(generator(ground, number, 1), ground, fills_frame)
    return np.array([find_page(Pix.of(pixels)) is not None, canny_corners(pixels) is not None])


def images_to_keep(pool):
    print_head("no outline", "images", "cropped", "by Canny")
    jobs = [
        (g, n) for members in GROUPS.values() for g in members for n in range(WITHOUT_OUTLINE_ON_A_GROUND)
    ]
    has_rectangles = [job for job in jobs if job[0] in (grounds.clutter, grounds.mat)]
    for title, fills_frame, own in (
        ("a page that fills the frame", True, jobs),
        ("a ground alone", False, [job for job in jobs if job not in has_rectangles]),
        ("a mat or books, and no page", False, has_rectangles),
    ):
        print_row(
            title, len(own), *sum(pool.map(partial(false_alarms, fills_frame), *zip(*own, strict=True)))
        )


def timings():
    print_head("12 megapixels on", "ms (60)", "Canny's")
    for ground in (*grounds.TUNING, *grounds.MISLEADING):
        pixels = scenes.photograph(generator(ground, 0, 2), ground, "none", (4000, 3000))[0]
        print_row(
            ground.__name__, *medians([partial(find_page, Pix.of(pixels)), partial(canny_corners, pixels)])
        )


def real_photographs(photographs):
    """They have no known corners, so each is drawn with ours in red and Canny's in blue."""
    print_head("photograph, drawn in build/bench", "long side over short", "overlap with Canny's", "ms")
    for name, pix in photographs.items():
        pixels = Pix(pixwarp.pixConvertTo32(pix)).array().copy()
        corners, proportion = find_page(pix) or (camera.corners_of(pixels.shape), np.nan)
        canny = canny_corners(pixels)
        time = medians([partial(find_page, pix)])[0]
        print_row(name, f"{max(proportion, 1 / proportion):.3f}", f"{overlap(canny, corners):.3f}", time)
        for outline, colour in ((canny, (0, 0, 255)), (corners, (255, 0, 0))):
            if outline is not None:
                cv2.polylines(pixels, [np.int32(outline)], True, colour, pix.width // 400)
        pages.keep_for_viewing(f"outline-{name}", pixels)


if __name__ == "__main__":
    pixwarp.pixwarpSetThreads(1)
    cv2.setNumThreads(1)
    timings()
    if real := pages.photographs():
        real_photographs(real)
    with ProcessPoolExecutor() as workers:
        generated_photographs(workers)
        images_to_keep(workers)
