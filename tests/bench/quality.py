"""How well the smooth filter does its job."""

import cv2
import numpy as np
import pages
from native import Pix, pixwarp, turning, warp
from sheet import turned
from timing import print_head, print_row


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
            truth = reduced(turned(large, degrees))
            results = (warp(source, turning(degrees, 800, 800), name) for name in ("nearest", "smooth"))
            wrong += [(result.array() != truth).sum() for result in results]
        print_row(size, *wrong, f"{100 - 100 * wrong[1] / wrong[0]:.1f}%")
        total += wrong
    print_row("all", *total, f"{100 - 100 * total[1] / total[0]:.1f}%")


if __name__ == "__main__":
    pixwarp.pixwarpSetThreads(1)
    smoothing()
