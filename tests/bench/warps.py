"""The main table: page-sized work on one thread. An argument keeps only the rows that contain it."""

import ctypes as c
import re
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pages
import peers
from native import WHITE, Pix, floats, load, pixwarp, turning, warp
from timing import keep_memory_warm, medians, print_head, print_row, verdict

leptonica = load("liblept.so.5")
SHARE_OF_TARGET = 1 if pixwarp.pixwarpSimdTarget() == b"avx512" else 0.5


@dataclass
class Case:
    title: str
    call: object  # (library, pix) -> Pix
    targets: dict  # against Leptonica, by depth; None for a row with no target
    peer_job: tuple = ()  # backward matrix, filter
    is_mirrored: bool = True


def backward_matrix(family, degrees):
    matrix = turning(-degrees, pages.WIDTH, pages.HEIGHT)
    if family == "Projective":
        matrix[2, :2] = 4e-6, -3e-6
    return matrix


def mirrored(name, *arguments, target=()):
    return lambda library, pix: Pix(getattr(library, name)(*target, pix, *arguments))


def pointwise(family, degrees, form, targets):
    m = backward_matrix(family, degrees)
    values = [*m[0, :2], 4e-6, m[0, 2], *m[1, :2], -3e-6, m[1, 2]] if family == "Bilinear" else m.flat[:8]
    job = () if family == "Bilinear" else (m, "nearest" if form else "linear")
    name = f"pix{family}{form}"
    return Case(f"{name} {degrees}°", mirrored(name, floats(values), WHITE), targets, job)


def general(family, filter_name):
    m = backward_matrix(family, 3)
    forward = np.linalg.inv(m)
    title = f"pixwarpWarp {family.lower()} {filter_name} 3°"
    return Case(
        title, lambda _, pix: warp(pix, forward, filter_name), {8: None, 32: None}, (m, filter_name), False
    )


def cases():
    tilt, x, y = np.radians(3), pages.WIDTH // 2, pages.HEIGHT // 2
    families = ("Affine", "Projective", "Bilinear")
    yield Case("pixCopy (the limit)", mirrored("pixCopy", target=[None]), dict.fromkeys((1, 8, 32)))
    for family in families:
        for degrees in (3, 5):
            yield pointwise(family, degrees, "", {1: 15, 8: 10, 32: 10})
        yield pointwise(family, 30, "", {1: 8, 8: 5, 32: 5})
    for family in families:
        for degrees in (3, 30):
            yield pointwise(family, degrees, "Sampled", {8: 5, 32: 4})
    yield Case("pixRotateAM 3°", mirrored("pixRotateAM", tilt, WHITE), {8: 5, 32: 4})
    yield Case(
        "pixRotateBySampling 3°", mirrored("pixRotateBySampling", x, y, tilt, WHITE), {1: 5, 8: 5, 32: 4}
    )
    yield Case("pixHShearLI 3°", mirrored("pixHShearLI", y, tilt, WHITE), {8: 5, 32: 4})
    yield Case("pixVShearLI 3°", mirrored("pixVShearLI", x, tilt, WHITE), {8: 5, 32: 4})
    yield Case(
        "pixRotate3Shear 5°", mirrored("pixRotate3Shear", x, y, np.radians(5), WHITE), {1: 3, 8: 3, 32: 3}
    )
    for factor in (0.5, 0.8, 1.5):
        yield Case(f"pixScale {factor}", mirrored("pixScale", factor, factor), {1: 3, 8: 3, 32: 3})
    yield Case("pixRotate90", mirrored("pixRotate90", 1), {1: 3, 8: 3, 32: 2})
    yield Case(
        "pixVShear 0.05 rad", mirrored("pixVShear", x, 0.05, WHITE, target=[None]), {1: 2, 8: 2, 32: 1.5}
    )
    for family in families[:2]:
        for filter_name in ("linear", "cubic"):
            yield general(family, filter_name)


def check_agreement(who, theirs, ours, allowed):
    """Peers round differently, so they are held to a mean error rather than to our bits."""
    theirs = theirs[..., :3] if theirs.ndim == 3 else theirs
    error = np.abs(theirs.astype(np.int16) - ours).mean()
    if error > allowed:
        sys.exit(f"{who} computes something else: the mean error is {error:.3f}")


def measure(case, label, pixels, pix):
    expected = case.call(pixwarp, pix).array()
    calls = [("Pixwarp", lambda: case.call(pixwarp, pix))]
    if case.is_mirrored:
        check_agreement(
            "Leptonica", case.call(leptonica, pix).array(), expected, 0.001 if pix.depth == 1 else 0.01
        )
        calls.append(("Leptonica", lambda: case.call(leptonica, pix)))
    if case.peer_job and pix.depth > 1:
        # In colour, OpenCV and IPP get the better of three and four bytes a pixel.
        layouts = [pixels] if pix.depth == 8 else [pixels, np.dstack([pixels, pixels[..., :1]])]
        jobs = [(peer, layout) for peer in (peers.opencv, peers.ipp) for layout in layouts] + [
            (peers.vips, pixels)
        ]
        for peer, layout in jobs:
            if call := peer(layout, *case.peer_job):
                check_agreement(peer.__name__, call(), expected, 1)
                calls.append((peer.__name__, call))
    best = {}
    for (who, _), time in zip(calls, medians([call for _, call in calls]), strict=True):
        best[who] = min(time, best.get(who, time))
    cold = medians([call for _, call in calls[: 1 + case.is_mirrored]], rounds=3, cold=True)
    target = case.targets[pix.depth] if label != "1, noise" else None
    rival = min(best.get("opencv", np.inf), best.get("ipp", np.inf))
    print_row(
        case.title,
        label,
        *(best.get(who, "") for who in ("Pixwarp", "Leptonica", "opencv", "ipp", "vips")),
        " / ".join(f"{time:.1f}" for time in cold),
        verdict(best["Leptonica"] / best["Pixwarp"], target and target * SHARE_OF_TARGET)
        if case.is_mirrored
        else "",
        verdict(rival / best["Pixwarp"], 1.25 if SHARE_OF_TARGET == 1 else None) if rival < np.inf else "",
    )


def main():
    keep_memory_warm()
    pixwarp.pixwarpSetThreads(1)
    leptonica.getLeptonicaVersion.restype = c.c_char_p
    cpu = dict(re.findall(r"(model name|cpu family)\s*: (.*)", Path("/proc/cpuinfo").read_text()))
    print(f"{cpu.get('model name')} (family {cpu.get('cpu family')}), {pixwarp.pixwarpSimdTarget().decode()}")
    print(f"{leptonica.getLeptonicaVersion().decode()}, {peers.versions()}")
    print("One thread. Times are in ms, and targets in brackets.")
    print_head(
        "work",
        "bpp",
        "Pixwarp",
        "Leptonica",
        "OpenCV",
        "IPP",
        "libvips",
        "cold: ours / Leptonica",
        "against Leptonica",
        "against OpenCV, IPP",
    )
    arrays = {"1": pages.scan(), "1, noise": pages.noise(), "8": pages.gray(), "32": pages.colour()}
    images = {label: Pix.of(pixels) for label, pixels in arrays.items()}
    for case in cases():
        for label, pix in images.items():
            if pix.depth in case.targets and re.search("".join(sys.argv[1:]), f"{case.title} {label}"):
                measure(case, label, arrays[label], pix)


if __name__ == "__main__":
    main()
