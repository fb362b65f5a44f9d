"""How well deskewing and the smooth filter do their jobs."""

import ctypes as c

import cv2
import numpy as np
import pages
from native import Pix, load, pixwarp, turning, warp
from timing import medians, print_head, print_row

leptonica = load("liblept.so.5")
SCANS = ("feyn.tif", "pageseg1.tif", "witten.tif", "table.15.tif", "lucasta.150.jpg", "cat.035.jpg")


def estimate(library, pix):
    angle, confidence = c.c_float(), c.c_float()
    library.pixFindSkew(pix, c.byref(angle), c.byref(confidence))
    return angle.value, confidence.value


def turned(levels, degrees, margin):
    """By OpenCV, so that our own warp plays no part."""
    paper = int(np.median(levels))
    levels = np.pad(levels, margin, constant_values=paper)
    size = levels.shape[::-1]
    return cv2.warpAffine(levels, turning(degrees, *size)[:2], size, borderValue=paper)


def originals():
    """Name, gray levels, and whether it is bilevel."""
    for name in SCANS if pages.CORPUS else ():
        pix = Pix.read(pages.CORPUS / name)
        yield name, Pix(pixwarp.pixConvertTo8(pix, 0)).array(), pix.depth == 1
    yield "rendered, 100 dpi gray", pages.text_page(850, 1100, 14, "DejaVuSans.ttf"), False


def deskewing():
    """A scan's own skew is unknown, so each library is judged against its estimate for the unturned page."""
    print_head(
        "page", "within 0.1°, of 40", "worst, °", "least confidence", "ms", "Leptonica: within 0.1°", "its ms"
    )
    generator = np.random.default_rng(1)
    for name, levels, is_bilevel in originals():
        found = {pixwarp: [], leptonica: []}
        for degrees in (0, *generator.uniform(-44, 44, 40)):
            gray = turned(levels, degrees, max(levels.shape) // 6)
            bits = Pix.of(gray < 130)
            for library, pix in ((pixwarp, bits if is_bilevel else Pix.of(gray)), (leptonica, bits)):
                angle, confidence = estimate(library, pix)
                found[library].append((angle + degrees, confidence))
        ours, theirs = (np.abs(np.array(rows)[1:, 0] - rows[0][0]) for rows in found.values())
        page = Pix.of(levels < 130)
        times = medians([lambda library=library, page=page: estimate(library, page) for library in found])
        least = min(confidence for _, confidence in found[pixwarp])
        print_row(name, (ours <= 0.1).sum(), ours.max(), least, times[0], (theirs <= 0.1).sum(), times[1])


def smoothing():
    """The truth is the text rendered at 8 times the size, turned, reduced and thresholded."""
    print_head("text height, px", "wrong pixels: sampled", "smooth", "fewer")

    def reduced(levels):
        return cv2.resize(levels, None, fx=1 / 8, fy=1 / 8, interpolation=cv2.INTER_AREA) < 128

    total = np.zeros(2, int)
    for size, font in ((42, "DejaVuSerif.ttf"), (28, "DejaVuSans.ttf"), (21, "DejaVuSerif.ttf")):
        large = pages.text_page(6400, 6400, 8 * size, font)
        source, wrong = Pix.of(reduced(large)), np.zeros(2, int)
        for degrees in (0.7, 3, 11):
            truth = reduced(turned(large, degrees, 0))
            results = (warp(source, turning(degrees, 800, 800), name) for name in ("nearest", "smooth"))
            wrong += [(result.array() != truth).sum() for result in results]
        print_row(size, *wrong, f"{100 - 100 * wrong[1] / wrong[0]:.1f}%")
        total += wrong
    print_row("all", *total, f"{100 - 100 * total[1] / total[0]:.1f}%")


if __name__ == "__main__":
    pixwarp.pixwarpSetThreads(1)
    deskewing()
    smoothing()
