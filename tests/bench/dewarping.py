"""How flat curled and folded pages come out, and how soon. An argument chooses bent, flat, real or speed."""

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import bent_paper
import cv2
import dewarpers
import numpy as np
import pages
from files import COMMAND, run, with_grain
from native import Pix, find_all, find_dewarping, pixwarp
from timing import keep_memory_warm, medians, print_head, print_row

PAGES_OF_A_KIND = 50
FLAT_PAGES = 200
SEED = int(os.environ.get("PIXWARP_SEED", 32))  # tuning used other seeds
HELD_BACK = ("04", "07", "09", "12", "15")  # of the real pages
CURL, SKIP_DEWARP = 16, 16


def pix_of(pixels, resolution):
    pix = Pix.of(pixels)
    pixwarp.pixSetResolution(pix, *resolution)
    return pix


def error_of(landed, flat):
    """The millimetres that 95% of the print is within, once the whole page is turned, scaled and moved."""
    ours, theirs = (points @ [1, 1j] - (points @ [1, 1j]).mean() for points in (landed, flat))
    return np.quantile(np.abs(ours * np.vdot(ours, theirs) / np.vdot(ours, ours) - theirs), 0.95)


def cuts_print(found, landed):
    return not ((landed > -1) & (landed < found.size)).all()


def bent_trial(kind, number):
    page = kind(np.random.default_rng([SEED, number, *kind.__name__.encode()]))
    pix = pix_of(page.pixels, (page.dpi, page.dpi))
    results = [
        find_dewarping(pix),
        find_dewarping(pix, page.focal_length),
        find_all(pix),
        find_all(pix, SKIP_DEWARP),
    ]
    landed = [found.transform(page.seen) for found in results]
    errors = [error_of(points, page.flat) for points in landed]
    is_worse = errors[0] > error_of(page.seen, page.flat) + 0.01
    return (
        *errors,
        not results[0].changes_page,
        is_worse,
        cuts_print(results[0], landed[0]),
        cuts_print(results[2], landed[2]),
    )


def print_bent(title, rows):
    errors, counts = np.split(np.array(rows).T, [4])
    medians_of_two = np.median(errors[[0, 3]], axis=1)
    print_row(title, len(rows), *(errors <= 1).sum(1), *medians_of_two, *np.int32(counts.sum(1)))


def bent(pool):
    print_head(
        *("kind", "pages", "within 1 mm (90%)", "with the lens known", "by auto", "by auto without it"),
        *("median mm", "by auto without it", "kept", "made worse (0)", "print cut (0)", "by auto"),
    )
    everything = []
    for kind in bent_paper.KINDS:
        rows = list(pool.map(partial(bent_trial, kind), range(PAGES_OF_A_KIND)))
        print_bent(kind.__name__.replace("_", " "), rows)
        everything += rows
    print_bent("**photographs**", everything[:-PAGES_OF_A_KIND])
    print_bent("**all**", everything)


def flat_trial(number):
    name, pixels, resolution = bent_paper.flat_page(np.random.default_rng([SEED, number]), number)
    found = find_dewarping(pix_of(pixels, resolution))
    return name, found.changes_page, found.doubts == CURL


def flat(pool):
    rows = list(pool.map(flat_trial, range(FLAT_PAGES)))
    print_head("flat pages", "changed (0)", "in doubt")
    names = ([row[0] for row in rows if row[column]] for column in (1, 2))
    print_row(len(rows), *(f"{len(some)} {' '.join(sorted(set(some)))}" for some in names))


def real_trial(source):
    result = dewarpers.FOLDER / source.name
    run(COMMAND, "dewarp", source, "-o", result, "--overwrite", "--quiet")
    peers = [dewarpers.words_after(peer, source) for peer in dewarpers.PEERS]
    return dewarpers.confident_words(source), dewarpers.confident_words(result), *peers


def real(pool):
    sources = (
        sorted(Path(os.environ["PIXWARP_REAL"], "curled").glob("*.jpg"))
        if "PIXWARP_REAL" in os.environ
        else []
    )
    dewarpers.FOLDER.mkdir(parents=True, exist_ok=True)
    rows = dict(zip((source.stem for source in sources), pool.map(real_trial, sources), strict=True))
    print_head(
        "confident words",
        "before",
        "Pixwarp",
        *(peer.__name__ for peer in dewarpers.PEERS),
        "as many as the first two",
        "as all",
    )
    groups = {name: [name] for name in rows} | {"**held back**": HELD_BACK, "**all**": list(rows)}
    for title, names in groups.items() if rows else ():
        counts = np.array([rows[name] for name in names])
        wins = counts[:, 1:2] >= counts[:, 2:]
        print_row(title, *counts.sum(0), wins[:, :2].all(1).sum(), wins.all(1).sum())


def speed(_pool):
    keep_memory_warm()
    print_head("the estimate at 12 megapixels, one thread", "median ms", "longest (150)")
    for kind in bent_paper.KINDS[:-1]:
        photographs = (kind(np.random.default_rng([SEED, number])).pixels for number in range(6))
        large = (Pix.of(with_grain(Pix.of(cv2.resize(pixels, (3000, 4000))), 1)) for pixels in photographs)
        times = [medians([partial(find_dewarping, pix)], 5)[0] for pix in large]
        print_row(kind.__name__.replace("_", " "), float(np.median(times)), max(times))
    print_head("a flat scan, measured by auto", "ms", "without dewarping", "more (10)")
    for name, pixels in (("1 bpp", pages.scan()), ("gray", pages.gray()), ("colour", pages.colour())):
        pix = pages.tilted(pixels, 1.4)
        ours, without = medians([partial(find_all, pix), partial(find_all, pix, SKIP_DEWARP)], 21)
        print_row(name, ours, without, ours - without)


if __name__ == "__main__":
    pixwarp.pixwarpSetThreads(1)
    cv2.setNumThreads(1)
    with ProcessPoolExecutor() as workers:
        for part in (bent, flat, real, speed):
            if sys.argv[1:] in ([], [part.__name__]):
                part(workers)
