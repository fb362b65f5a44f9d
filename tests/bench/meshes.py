"""The mesh warp of a page on one thread, beside our projective warp and OpenCV's remap."""

import cv2
import numpy as np
import pages
from native import Pix, Transform, warp
from scipy.interpolate import CubicSpline
from timing import medians, print_head, print_row, verdict
from warp_cases import backward_matrix
from warps import check_agreement, prepare

COLUMNS, ROWS = 33, 43
ROUNDS = 41


def curl(depth):
    """The nodes of a page that is turned by 3 degrees, and whose lines bend by that share of its height."""
    x, y = np.meshgrid(np.linspace(0, 1, COLUMNS), np.linspace(0, 1, ROWS))
    near_spine = np.exp(-x / 0.15)
    bent = np.dstack([x + depth * near_spine, y + 2 * depth * near_spine * (0.5 - y)])
    return cv2.perspectiveTransform(
        bent * [pages.WIDTH - 1, pages.HEIGHT - 1], backward_matrix("Projective", 3)
    )


def maps_of(nodes):
    """By SciPy's splines, so they also check ours."""
    for axis, side in enumerate((pages.HEIGHT, pages.WIDTH)):
        spline = CubicSpline(np.linspace(0, side - 1, nodes.shape[axis]), nodes, axis, "natural")
        nodes = spline(np.arange(side))
    return np.ascontiguousarray(nodes, np.float32)


def remaps(pixels, maps):
    """OpenCV gets the best of its three kinds of map, and of three and four bytes a pixel."""
    kinds = (maps, None), cv2.split(maps), cv2.convertMaps(maps, None, cv2.CV_16SC2)
    layouts = [pixels] if pixels.ndim == 2 else [pixels, np.dstack([pixels, pixels[..., :1]])]
    return [
        lambda layout=layout, kind=kind: cv2.remap(layout, *kind, cv2.INTER_LINEAR, borderValue=[255] * 4)
        for layout in layouts
        for kind in kinds
    ]


def measure(title, nodes, pixels):
    pix, mesh = Pix.of(pixels), Transform.of_mesh(nodes, pages.WIDTH, pages.HEIGHT)
    matrix, theirs = np.linalg.inv(backward_matrix("Projective", 3)), remaps(pixels, maps_of(nodes))
    check_agreement("OpenCV", theirs[0](), warp(pix, mesh, "linear").array(), 0.3)
    calls = [lambda: warp(pix, mesh, "linear"), lambda: warp(pix, matrix, "linear"), *theirs]
    ours, projective, *others = medians(calls, ROUNDS)
    share = f"{ours / projective:.2f} (at most 1.3{'' if ours <= 1.3 * projective else ', MISSED'})"
    print_row(title, pix.depth, ours, projective, min(others), share, verdict(min(others) / ours, 2))


if __name__ == "__main__":
    prepare()
    print_head("page", "bpp", "mesh, ms", "projective", "remap", "of the projective's time", "against remap")
    for name, share in (("slightly curled", 0.01), ("deeply curled", 0.05)):
        for page in (pages.gray(), pages.colour()):
            measure(name, curl(share), page)
