"""The user's whole job: a crooked page in a file, to a level page in a file."""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pages
from native import IFF_JFIF_JPEG, IFF_PNG, IFF_TIFF_G4, IFF_TIFF_ZIP, ROOT, Pix, deskew_file, load, pixwarp
from pages import level_scan, tilted
from timing import at_most, medians, print_head, print_row, verdict

COMMAND = ROOT / "build/bin/pixwarp"
BOOK_PAGES = 40

leptonica = load("liblept.so.5")


def run(*words):
    subprocess.run(list(map(str, words)), check=True, env={**os.environ, "MAGICK_THREAD_LIMIT": "1"})


def once(*words):
    """Milliseconds for a command that is too slow to repeat."""
    start = time.perf_counter()
    run(*words)
    return 1000 * (time.perf_counter() - start)


def deskew(source, target, threads=1):
    return [COMMAND, "deskew", source, "-o", target, "--overwrite", "--quiet", "--jobs", threads]


def write_book(path, count, angles):
    """Of G4 pages, at each of the angles in turn."""
    scan = level_scan()
    sheets = [tilted(scan, degrees) for degrees in angles]
    for index in range(count):
        pixwarp.pixWriteTiff(bytes(path), sheets[index % len(sheets)], IFF_TIFF_G4, b"a" if index else b"w")
    return path


def books(folder):
    print_head(
        "G4 book, ms a page", "pixwarp deskew", "tiffcp -c g4", "ImageMagick -deskew", "of tiffcp's time"
    )
    for name, angles, most in (("crooked", (-2.5, 0.6, 1.4, -0.9), 1.25), ("level", (0,), 1)):
        book = write_book(folder / f"{name}.tif", BOOK_PAGES, angles)
        out = folder / "out.tif"
        copy = ["tiffcp", "-c", "g4", book, out]
        ours, theirs = medians([lambda b=book, o=out: run(*deskew(b, o)), lambda words=copy: run(*words)], 15)
        slowest = once("convert", f"{book}[0-1]", "-deskew", "40%", "+repage", "-compress", "Group4", out) / 2
        print_row(name, ours / BOOK_PAGES, theirs / BOOK_PAGES, slowest, at_most(ours / theirs, most))


def with_grain(pix, seed):
    """A scanner's noise comes after the tilt, and differs in each channel."""
    levels = pix.array()
    noisy = levels + np.random.default_rng(seed).normal(0, 2, levels.shape)
    return noisy.clip(0, 255).astype(np.uint8)


def single_pages():
    gray, colour = tilted(pages.gray(), 1.4), tilted(pages.colour(), 1.4)
    yield "gray scan", gray.array()
    yield "colour scan", colour.array()
    yield "noisy gray scan", with_grain(gray, 1)
    yield "noisy colour scan", with_grain(colour, 2)
    yield "clean gray print", tilted(pages.text_page(pages.WIDTH, pages.HEIGHT, 42), 1.4).array()


def by_leptonica(source, target, code):
    page = Pix(leptonica.pixRead(bytes(source)))
    level = Pix(leptonica.pixDeskew(page, 0))
    if level._as_parameter_.value == page._as_parameter_.value:
        raise RuntimeError(f"Leptonica left {source} as it was, so its time means nothing")
    leptonica.pixWrite(bytes(target), level, code)


def compare_page(name, source, code, target):
    ours, theirs, other = (source.with_stem(stem) for stem in ("ours", "theirs", "other"))
    call, peer, command = medians(
        [
            lambda: deskew_file(source, ours),
            lambda: by_leptonica(source, theirs, code),
            lambda: run(*deskew(source, other)),
        ],
        rounds=15 if code == IFF_JFIF_JPEG else 3,
    )
    magick = once("convert", source, "-deskew", "40%", "+repage", other)
    if ours.read_bytes() == source.read_bytes():
        raise RuntimeError(f"{name} was not deskewed, so its time means nothing")
    size = ours.stat().st_size / theirs.stat().st_size
    print_row(
        name,
        call,
        peer,
        verdict(peer / call, target),
        f"{size:.2f}{'' if size <= 1.15 else ', MISSED'}",
        command,
        magick,
    )


def pages_in_each_format(folder):
    print_head(
        "one page, ms", "pixwarpJobRun", "Leptonica", "speed", "size", "pixwarp deskew", "ImageMagick -deskew"
    )
    pixwarp.pixwarpSetThreads(1)
    for kind, array in single_pages():
        for name, ending, code, target in (
            ("PNG", "png", IFF_PNG, 4),
            ("Deflate TIFF", "tif", IFF_TIFF_ZIP, 4),
            ("JPEG", "jpg", IFF_JFIF_JPEG, 2.5),
        ):
            if re.search(PATTERN, f"{kind}, {name}"):
                leptonica.pixWrite(bytes(source := folder / f"page.{ending}"), Pix.of(array), code)
                compare_page(f"{kind}, {name}", source, code, target)


def seconds_and_megabytes(words):
    result = subprocess.run(["time", "-f", "%e %M", *map(str, words)], check=True, capture_output=True)
    seconds, kilobytes = map(float, result.stderr.split())
    return seconds, kilobytes / 1024


def growth(folder):
    short, long = (write_book(folder / f"{count}.tif", count, (-2.5, 0.6, 1.4)) for count in (100, 1000))
    out = folder / "out.tif"
    one, two = medians([lambda n=threads: run(*deskew(short, out, n)) for threads in (1, 2)], rounds=21)
    print_head("100 crooked G4 pages", "one thread, ms", "two", "speed")
    print_row("pixwarp deskew", one, two, verdict(one / two, 1.8))
    print_head("crooked G4 pages on two threads", "s", "peak MB")
    runs = [[seconds_and_megabytes(deskew(book, out, 2)) for book in (short, long)] for _ in range(5)]
    for count, figures in zip((100, 1000), np.median(runs, axis=0), strict=True):
        print_row(count, *map(float, figures))


PATTERN = sys.argv[1] if len(sys.argv) > 1 else ""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        if re.search(PATTERN, "books"):
            books(Path(scratch))
        pages_in_each_format(Path(scratch))
        if re.search(PATTERN, "growth"):
            growth(Path(scratch))
