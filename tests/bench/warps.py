"""Every page-sized job on one thread, against its target. An argument keeps only the rows that match it."""

import ctypes as c
import re
import sys
from pathlib import Path

import numpy as np
import pages
import peers
from native import Pix, load, pixwarp
from timing import keep_memory_warm, medians, print_head, print_row, verdict
from warp_cases import cases

leptonica = load("liblept.so.5")
LIBRARIES = ("Pixwarp", "Leptonica", "OpenCV", "IPP", "libvips")
PAGES = {"1": pages.scan, "1, noise": pages.noise, "8": pages.gray, "32": pages.colour}


def check_agreement(who, theirs, ours, allowed):
    """Peers round differently, so they are held to a mean error rather than to our bits."""
    theirs = theirs[..., :3] if theirs.ndim == 3 else theirs
    error = np.abs(theirs.astype(np.int16) - ours).mean()
    if error > allowed:
        sys.exit(f"{who} computes something else: the mean error is {error:.3f}")


def checked_calls(case, pixels, pix):
    expected = case.call(pixwarp, pix).array()
    calls = [("Pixwarp", lambda: case.call(pixwarp, pix))]
    if case.leptonica_call:
        if case.leptonica_call is case.call:
            allowed = 0.001 if pix.depth == 1 else 0.01
            check_agreement("Leptonica", case.call(leptonica, pix).array(), expected, allowed)
        calls.append(("Leptonica", lambda: case.leptonica_call(leptonica, pix)))
    layouts = [pixels] if pix.depth > 1 else []
    if pix.depth == 32:  # the peers get the better of three and four bytes a pixel
        layouts.append(np.dstack([pixels, pixels[..., :1]]))
    for layout in layouts:
        for who, call in case.peer_calls(layout).items():
            if call and (who != "libvips" or layout is pixels):
                check_agreement(who, call(), expected, case.allowed_error)
                calls.append((who, call))
    return calls


def best_times(calls, rounds=7):
    best = {}
    for (who, _), time in zip(calls, medians([call for _, call in calls], rounds), strict=True):
        best[who] = min(time, best.get(who, time))
    return best


def against_peers(times):
    rivals = [times[who] for who in ("OpenCV", "IPP") if who in times]
    return min(rivals) / times["Pixwarp"] if rivals else None


def measure(case, label, pixels, pix):
    calls = checked_calls(case, pixels, pix)
    best = best_times(calls)
    cold = medians([call for who, call in calls if who in LIBRARIES[:2]], rounds=3, cold=True)
    has_targets = pixwarp.pixwarpSimdTarget().startswith(b"avx") and label != "1, noise"
    target, peer_target = (
        (by_depth or {}).get(pix.depth) if has_targets else None
        for by_depth in (case.targets, case.peer_targets)
    )
    print_row(
        case.title,
        label,
        *(best.get(who, "") for who in LIBRARIES),
        " / ".join(f"{time:.1f}" for time in cold),
        verdict(best["Leptonica"] / best["Pixwarp"], target) if "Leptonica" in best else "",
        verdict(against_peers(best), peer_target, 2) if against_peers(best) else "",
    )


def prepare():
    keep_memory_warm()
    pixwarp.pixwarpSetThreads(1)
    leptonica.getLeptonicaVersion.restype = c.c_char_p
    cpu = dict(re.findall(r"(model name|cpu family)\s*: (.*)", Path("/proc/cpuinfo").read_text()))
    print(f"{cpu.get('model name')} (family {cpu.get('cpu family')}), {pixwarp.pixwarpSimdTarget().decode()}")
    print(f"{leptonica.getLeptonicaVersion().decode()}, {peers.versions()}")


def main():
    prepare()
    print("One thread. Times are in ms, and targets in brackets.")
    print_head(
        "work", "bpp", *LIBRARIES, "cold: ours / Leptonica", "against Leptonica", "against OpenCV, IPP"
    )
    arrays = {label: make() for label, make in PAGES.items()}
    images = {label: Pix.of(pixels) for label, pixels in arrays.items()}
    for case in cases():
        for label, pix in images.items():
            if pix.depth in case.targets and re.search("".join(sys.argv[1:]), f"{case.title} {label}"):
                measure(case, label, arrays[label], pix)


if __name__ == "__main__":
    main()
