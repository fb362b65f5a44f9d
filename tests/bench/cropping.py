"""Whether the page is found as libraries, offices and phones capture it, and whether any text is cut off."""

import hashlib
import os
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import camera
import captures
import cv2
import numpy as np
import pages
from native import ROOT, Pix, find_crop, find_rectification, pixwarp
from rectify import overlap
from timing import medians, print_head, print_row

PAGES_OF_A_KIND = 80
SEED = 53  # tuning used other seeds
LEAF_ALONE = 0.95  # the least overlap
OUTLINE_DOUBT = 4


def overlap_in_view(found, truth, shape):
    """Where nothing is found, the whole image is kept."""
    frame = np.float32(camera.corners_of(shape))
    clipped = [
        frame if corners is None else cv2.intersectConvexConvex(np.float32(corners), frame)[1]
        for corners in (found, truth)
    ]
    return 0 if clipped[0] is None else overlap(*clipped)


def cuts_text(found, capture):
    """By more than the pixel that rounding may take."""
    drawn = camera.mapped(found.matrix, capture.ink_in_view())
    return bool((drawn < -1.5).any() or (drawn > np.array(found.size) + 0.5).any())


def trial(kind, number):
    """Its own command's overlap and doubt, and whether that command or the other cuts text off."""
    capture = kind(np.random.default_rng([SEED, number, *kind.__name__.encode()]))
    pix = Pix.of(capture.pixels)
    is_scan = kind in (*captures.SCANS, *captures.DARK_SCANS)
    own, other = (find_crop(pix), find_rectification(pix))[:: 1 if is_scan else -1]
    cuts = [cuts_text(found, capture) for found in (own, other)]
    if any(cuts):
        pages.keep_for_viewing(f"cut-{kind.__name__}-{number}", capture.pixels)
    score = overlap_in_view(own.corners, capture.corners, capture.pixels.shape)
    return score, score >= LEAF_ALONE, own.doubts & OUTLINE_DOUBT != 0, *cuts


def generated_pages(kinds):
    print_head("kind", "pages", "mean IoU", "the page alone", "in doubt", "text cut", "by the other command")
    everything = []

    def report(title, trials):
        scores, *counts = np.array(trials).T
        print_row(title, len(trials), f"{scores.mean():.3f}", *(int(count.sum()) for count in counts))

    with ProcessPoolExecutor() as pool:
        for kind in kinds:
            trials = list(pool.map(partial(trial, kind), range(PAGES_OF_A_KIND)))
            report(kind.__name__.replace("_", " "), trials)
            everything += trials
    report("**all**", everything)


def milliseconds_at_12_megapixels(pix):
    zoom = np.sqrt(12e6 / (pix.width * pix.height))
    pixels = Pix(pixwarp.pixConvertTo32(pix)).array()
    return medians([partial(find_rectification, Pix.of(cv2.resize(pixels, None, fx=zoom, fy=zoom)))])[0]


def labelled_scans(folder):
    """Each path, with its model-labelled outline."""
    rows = [line.split() for line in (ROOT / "tests/data/outlines.tsv").read_text().splitlines()[1:]]
    labels = {row[0]: np.float32(row[1:]).reshape(4, 2) for row in rows}
    for path in sorted(folder.glob("borders/*.jpg")):
        if (truth := labels.get(hashlib.sha256(path.read_bytes()).hexdigest())) is not None:
            yield path, truth


def real_scans(folder):
    print_head("real scan", "IoU", "ms at 12 megapixels (60)")
    scores = []
    for path, truth in labelled_scans(folder):
        pix = Pix.read(path)
        scores.append(overlap_in_view(find_crop(pix).corners, truth, (pix.height, pix.width)))
        print_row(path.name, f"{scores[-1]:.3f}", milliseconds_at_12_megapixels(pix))
    print(f"\nThe leaf alone: {sum(score >= LEAF_ALONE for score in scores)} of {len(scores)}")


if __name__ == "__main__":
    pixwarp.pixwarpSetThreads(1)
    cv2.setNumThreads(1)
    if real := os.environ.get("PIXWARP_REAL"):
        real_scans(Path(real))
    generated_pages((*captures.SCANS, *captures.PHOTOGRAPHS))
    generated_pages((*captures.DARK_SCANS, *captures.DARK_PHOTOGRAPHS))
