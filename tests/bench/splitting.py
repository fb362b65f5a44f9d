"""Whether spreads are cut in the gutter, and single pages are left whole."""

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import captures
import cv2
import numpy as np
import pages
import spreads
from native import Pix, find_parts, pixwarp
from timing import print_head, print_row

SPREADS_OF_A_KIND = 80
PAGES_OF_A_KIND = 30
SEED = int(os.environ.get("PIXWARP_SEED", 79))  # tuning used other seeds
GUTTER_DOUBT = 8
IN_THE_GUTTER = 0.015  # of the spread's height; with none to see, anywhere between the texts is


def made(kind, number):
    return kind(np.random.default_rng([SEED, number, *kind.__name__.encode()]))


def right_of(cut, points):
    """How far."""
    (x, y), offsets = (cut[1] - cut[0]) / np.linalg.norm(cut[1] - cut[0]), points - cut[0]
    return offsets[:, 0] * y - offsets[:, 1] * x


def spread_trial(kind, number):
    """Whether it is cut in the gutter, cut elsewhere, kept in doubt, kept with none, and cut through text."""
    spread = made(kind, number)
    parts = find_parts(Pix.of(spread.pixels))
    if len(parts) == 1:
        pages.keep_for_viewing(f"whole-{kind.__name__}-{number}", spread.pixels)
        return False, False, parts[0].doubts == GUTTER_DOUBT, parts[0].doubts == 0, False
    cut = parts[0].corners[1:3]
    cuts_text = (right_of(cut, spread.inks[0]) > 0).any() or (right_of(cut, spread.inks[1]) < 0).any()
    miss = np.abs(right_of(cut, spread.gutter)).max() / np.linalg.norm(np.diff(spread.gutter, axis=0))
    is_right = not cuts_text and (kind is spreads.invisible_gutter or miss < IN_THE_GUTTER)
    if not is_right:
        pages.keep_for_viewing(f"miscut-{kind.__name__}-{number}", spread.pixels)
    return is_right, not is_right, False, False, cuts_text


def single_trial(kind, number):
    pixels = made(kind, number).pixels
    parts = find_parts(Pix.of(pixels))
    if len(parts) > 1:
        pages.keep_for_viewing(f"split-{kind.__name__}-{number}", pixels)
    return len(parts) > 1, parts[0].doubts == GUTTER_DOUBT


def tabulate(trial, kinds, count, *titles):
    print_head("kind", "images", *titles)
    everything = []
    with ProcessPoolExecutor() as pool:
        for kind in kinds:
            trials = list(pool.map(partial(trial, kind), range(count)))
            print_row(kind.__name__.replace("_", " "), count, *np.sum(trials, 0))
            everything += trials
    print_row("**all**", len(everything), *np.sum(everything, 0))


if __name__ == "__main__":
    pixwarp.pixwarpSetThreads(1)
    cv2.setNumThreads(1)
    titles = "cut in the gutter", "cut elsewhere", "kept, in doubt", "kept, with no doubt", "text cut"
    tabulate(spread_trial, spreads.SPREADS, SPREADS_OF_A_KIND, *titles)
    tabulate(single_trial, spreads.WIDE_PAGES, 2 * PAGES_OF_A_KIND, "split", "in doubt")
    others = (*captures.SCANS, *captures.PHOTOGRAPHS, *captures.DARK_SCANS, *captures.DARK_PHOTOGRAPHS)
    if "quick" not in sys.argv:
        singles = [kind for kind in others if kind is not captures.spread]
        tabulate(single_trial, singles, PAGES_OF_A_KIND, "split", "in doubt")
