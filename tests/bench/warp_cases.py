"""The page-sized jobs that are timed, with their targets for AVX2 and wider."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pages
import peers
from native import WHITE, Pix, floats, turning, warp


@dataclass
class Case:
    title: str
    call: Callable  # (library, pix) -> Pix
    targets: dict  # against Leptonica, by depth; None for a row with no target
    leptonica_call: Callable | None  # the same, or the nearest that it has
    peer_calls: Callable = lambda _pixels: {}  # by peer; None for one that lacks the job
    peer_targets: dict | None = None  # by depth
    allowed_error: float = 1  # of a peer, in levels on average


def backward_matrix(family, degrees):
    matrix = turning(-degrees, pages.WIDTH, pages.HEIGHT)
    if family == "Projective":
        matrix[2, :2] = 4e-6, -3e-6
    return matrix


def warping_peers(backward, filter_name):
    all_peers = {"OpenCV": peers.opencv, "IPP": peers.ipp, "libvips": peers.vips}
    return lambda pixels: {name: peer(pixels, backward, filter_name) for name, peer in all_peers.items()}


def peer_targets(family, degrees, filter_name):
    if family == "Affine" and filter_name == "cubic":
        return {8: 1.25, 32: 2}
    if family == "Affine" and degrees > 5 and filter_name == "nearest":
        return {8: 1.5, 32: 1.25}
    is_usual = family == "Affine" and degrees <= 5 and filter_name in ("nearest", "linear")
    return dict.fromkeys((8, 32), 2 if is_usual else 1.25)


def mirrored(title, targets, *arguments, target=()):
    def call(library, pix):
        return Pix(getattr(library, title.split()[0])(*target, pix, *arguments))

    return Case(title, call, targets, call)


def pointwise(family, degrees, form, targets):
    m = backward_matrix(family, degrees)
    values = [*m[0, :2], 4e-6, m[0, 2], *m[1, :2], -3e-6, m[1, 2]] if family == "Bilinear" else m.flat[:8]
    case = mirrored(f"pix{family}{form} {degrees}°", targets, floats(values), WHITE)
    if family != "Bilinear":
        filter_name = "nearest" if form else "linear"
        case.peer_calls = warping_peers(m, filter_name)
        case.peer_targets = peer_targets(family, degrees, filter_name)
    return case


def general(family, filter_name, degrees=3):
    m = backward_matrix(family, degrees)
    forward = np.linalg.inv(m)
    return Case(
        f"pixwarpWarp {family.lower()} {filter_name} {degrees}°",
        lambda _, pix: warp(pix, forward, filter_name),
        {8: None, 32: None},
        None,
        warping_peers(m, filter_name),
        peer_targets(family, degrees, filter_name),
    )


def smooth():
    case = general("Affine", "smooth")
    return Case(case.title, case.call, {1: 5}, pointwise("Affine", 3, "", {}).call)


def reduction(factor):
    size = round(factor * pages.WIDTH), round(factor * pages.HEIGHT)
    shrinking = np.array([[factor, 0, factor / 2 - 0.5], [0, factor, factor / 2 - 0.5], [0, 0, 1]])
    forward = shrinking @ turning(3, pages.WIDTH, pages.HEIGHT)
    return Case(
        f"pixwarpWarp to {factor} of the size, 3°",
        lambda _, pix: warp(pix, forward, "linear", size=size),
        {8: None, 32: None},
        None,
        lambda pixels: {"OpenCV": peers.opencv_reducing(pixels, np.linalg.inv(forward), size)},
        {8: 1.25, 32: 1.25},
        allowed_error=5,  # it resamples twice, and so is softer
    )


def cases():
    tilt, x, y = np.radians(3), pages.WIDTH // 2, pages.HEIGHT // 2
    families = ("Affine", "Projective", "Bilinear")
    slight_turn = {1: 20, 8: 15, 32: 12}
    yield mirrored("pixCopy (the limit)", dict.fromkeys((1, 8, 32)), target=[None])
    for family in families:
        for degrees in (0.5, 3, 5):
            yield pointwise(
                family, degrees, "", slight_turn if family == "Affine" else {1: 15, 8: 10, 32: 10}
            )
        yield pointwise(family, 30, "", {1: 15 if family == "Affine" else 8, 8: 5, 32: 5})
    for family in families:
        for degrees in (3, 30):
            yield pointwise(family, degrees, "Sampled", {8: 5, 32: 4})
    yield mirrored("pixRotateAM 3°", {8: 15, 32: 12}, tilt, WHITE)
    yield mirrored("pixRotateBySampling 3°", slight_turn, x, y, tilt, WHITE)
    yield mirrored("pixHShearLI 3°", {8: 5, 32: 4}, y, tilt, WHITE)
    yield mirrored("pixVShearLI 3°", {8: 5, 32: 4}, x, tilt, WHITE)
    yield mirrored("pixRotate3Shear 5°", {1: 3, 8: 3, 32: 3}, x, y, np.radians(5), WHITE)
    for factor in (0.5, 0.8, 1.5):
        yield mirrored(f"pixScale {factor}", {1: 3, 8: 3, 32: 3}, factor, factor)
    yield mirrored("pixRotate90", {1: 3, 8: 3, 32: 2}, 1)
    yield mirrored("pixVShear 0.05 rad", {1: 2, 8: 2, 32: 1.5}, x, 0.05, WHITE, target=[None])
    for family in families[:2]:
        yield from (general(family, name, degrees) for name in ("nearest", "linear") for degrees in (3, 30))
        yield general(family, "cubic")
    yield general("Affine", "lanczos3")
    yield smooth()
    yield from (reduction(factor) for factor in (0.6, 0.5, 0.33))
