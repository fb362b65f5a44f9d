"""How well scans are aligned to their forms, and other forms refused, beside SIFT and ORB."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import permutations

import camera
import cv2
import forms
import numpy as np
import pages
import scenes
from native import Pix, Template, pixwarp
from recipes import FeatureTemplate, gray_of
from timing import print_head, print_row, timed, verdict

PEERS = ("SIFT", "ORB")
METHODS = ("Pixwarp", *PEERS)
GROUPS = {"tuned on": list(forms.TUNING), "held back": list(forms.HELD_BACK)}
if pages.CORPUS:
    GROUPS["real scans"] = list(scenes.REAL_SCANS)
SCANS_OF_A_KIND = 12
PEERS_SHARE = 4  # they are tried on the wrong forms of one scan in so many, as they are slow
SEED = 18  # tuning used other seeds


def aligners(form):
    """Each gives a matrix or None, and its milliseconds."""
    ours = Template(Pix.of(form))
    peers = [FeatureTemplate(form, name) for name in PEERS]
    return [
        lambda pixels: timed(ours.matrix, Pix.of(pixels)),
        *(partial(timed, peer.matrix) for peer in peers),
    ]


def worst_error(matrix, truth, shape):
    """In the template's pixels, out to its corners."""
    grid = np.mgrid[0:1:9j, 0:1:9j].reshape(2, -1).T * shape[::-1]
    return (
        np.inf if matrix is None else np.linalg.norm(camera.mapped(matrix @ truth, grid) - grid, axis=1).max()
    )


def trial(kind, number):
    """Each method's error and time; and counts of the wrong forms tried and accepted."""
    random = np.random.default_rng([SEED, number, *kind.encode()])
    form, scan, truth, others = scenes.form_trial(random, kind)
    rows, wrong = [], Counter()
    for method, align in zip(METHODS, aligners(form), strict=True):
        matrix, time = align(scan)
        rows.append((worst_error(matrix, truth, form.shape), time))
        for name, other in others.items() if method == "Pixwarp" or number % PEERS_SHARE == 0 else ():
            wrong[name, method, "tried"] += 1
            wrong[name, method, "accepted"] += align(other)[0] is not None
    return rows, wrong


def report(title, rows):
    errors, times = np.array(rows).T
    ours, sift = np.median(times[:2], axis=1)
    print_row(
        title,
        len(rows),
        *(errors <= 0.5).sum(1),
        np.isinf(errors[0]).sum(),
        *np.median(errors[:2], axis=1),
        *(f"{time:.0f}" for time in np.median(times, axis=1)),
        verdict(sift / ours, 5),
    )


def generated_scans(pool):
    print_head(
        *("form", "scans", "within 0.5 px (98%)", *(f"{peer}'s" for peer in PEERS), "refused"),
        *("median error, px", "SIFT's", "median ms", *(f"{peer}'s" for peer in PEERS), "against SIFT"),
    )
    everything, wrong = [], Counter()
    for group, kinds in GROUPS.items():
        first = len(everything)
        for kind in kinds:
            rows, counts = zip(*pool.map(partial(trial, kind), range(SCANS_OF_A_KIND)), strict=True)
            report(kind, rows)
            everything += rows
            wrong = sum(counts, wrong)
        report(f"**{group}**", everything[first:])
    report("**all**", everything)
    print_head("wrong form", "accepted (0)", *(f"by {peer}" for peer in PEERS))
    for name in sorted({key[0] for key in wrong}):
        print_row(name, *(f"{wrong[name, m, 'accepted']} of {wrong[name, m, 'tried']}" for m in METHODS))


def ink_of(gray):
    paper = cv2.morphologyEx(gray, cv2.MORPH_CLOSE, np.ones((max(gray.shape) // 80 | 1,) * 2, np.uint8))
    return np.float32(paper - gray) / (np.float32(paper) + 40) * (paper > np.percentile(paper, 95) / 2)


def real_pairs(photographs):
    """With no known answer, the measure is the correlation of the two inks. Ours is drawn in red and cyan."""
    print_head(
        "template, and page drawn in build/bench", "inks' correlation", *(f"{peer}'s" for peer in PEERS)
    )
    pixels = {name: pix.array() for name, pix in photographs.items()}
    prepared, wrong = {name: aligners(form) for name, form in pixels.items()}, []
    for form, page in permutations(pixels, 2):
        if form.split("-")[0] != page.split("-")[0]:
            wrong.append(prepared[form][0](pixels[page])[0] is not None)
            continue
        matrices = [align(pixels[page])[0] for align in prepared[form]]
        ink, cells = ink_of(gray_of(pixels[form])), []
        for method, matrix in zip(METHODS, matrices, strict=True):
            if matrix is None:
                cells.append("refused")
                continue
            laid = ink_of(cv2.warpPerspective(gray_of(pixels[page]), matrix, ink.shape[::-1]))
            cells.append(f"{np.corrcoef(ink.ravel(), laid.ravel())[0, 1]:.3f}")
            if method == "Pixwarp":
                overlay = np.uint8(255 * np.clip(1 - 2 * np.dstack([ink, laid, laid]), 0, 1))
                pages.keep_for_viewing(f"aligned-{page}-on-{form}", overlay)
        print_row(f"{form}, {page}", *cells)
    print(f"\nWe accept {sum(wrong)} of {len(wrong)} pairs of different forms.")


if __name__ == "__main__":
    pixwarp.pixwarpSetThreads(1)
    cv2.setNumThreads(1)
    with ProcessPoolExecutor() as workers:
        generated_scans(workers)
    if real := pages.photographs():
        real_pairs(real)
