"""Scanned PDFs: what other programs make of our results on real ones, and our speed beside OCRmyPDF's."""

import difflib
import json
import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import cv2
import numpy as np
import pages
import viewers
from files import COMMAND, deskew, run, seconds_and_megabytes, with_grain, write_book
from native import Pix, pixwarp
from timing import medians, print_head, print_row, verdict

ANGLES = (-2.5, 0.6, 1.4, -0.9)
PERSPECTIVE = ("warp", "--matrix", "0.95,0.03,0,0,0.95,0,0.00002,0.00001,1")
JOBS = (("deskew", "--orient"), ("auto",), ("deskew", "--orient", "--resample"), PERSPECTIVE)
DPI = 200
PATCH, SEARCH = 24, 12  # pixels each way


def real_files():
    folder = sys.argv[1] if len(sys.argv) > 1 else Path(os.environ.get("PIXWARP_REAL", "nowhere")) / "pdfs"
    return sorted(Path(folder).glob("*.pdf"))


def lines_of(*words):
    said = subprocess.run(list(map(str, words)), capture_output=True, text=True, check=True).stdout
    return [json.loads(line) for line in said.splitlines()]


def reading_error(path, page, folder):
    """Between our pixels and MuPDF's, in gray levels, over blocks of a millimetre: the mean and the worst."""
    theirs = viewers.mupdf(path, page["page"] - 1, max(page["resolution"]))
    ours = cv2.imreadmulti(str(folder / "read.tif"), page["page"] - 1, 1, flags=cv2.IMREAD_COLOR_RGB)[1][0]
    blocks = [
        max(round(page[side] / dpi * 25.4), 1)
        for side, dpi in zip(("width", "height"), page["resolution"], strict=True)
    ]
    first, second = (
        cv2.resize(each.astype(np.float32), blocks, interpolation=cv2.INTER_AREA) for each in (ours, theirs)
    )
    return float(np.abs(first - second).mean()), float(np.abs(first - second).max())


def reading(files, folder):
    print_head("our reading against MuPDF's", "pages", "mean difference, of 255", "worst millimetre")
    for path in files:
        run(
            COMMAND,
            "rotate",
            path,
            "--degrees",
            0,
            "-o",
            folder / "read.tif",
            "--compression",
            "lzw",
            "--overwrite",
            "-q",
        )
        errors = [reading_error(path, page, folder) for page in lines_of(COMMAND, "info", path, "--json")]
        print_row(path.name, len(errors), *map(float, np.max(errors, axis=0)))


def patch_at(pixels, place, reach):
    x, y = np.round(np.multiply(place, pixels.shape[::-1])).astype(int)
    patch = pixels[max(y - reach, 0) : y + reach, max(x - reach, 0) : x + reach]
    return patch if patch.shape == (2 * reach, 2 * reach) else None


def strays(before, after, index, quarter_turns):
    """For some of the text layer's letters, how many mm the ink that each lay on is now from it."""
    old, new = (list(viewers.letter_places(path, index)) for path in (before, after))
    matcher = difflib.SequenceMatcher(
        None, *([letter for letter, _ in each] for each in (old, new)), autojunk=False
    )
    pairs = [
        (old[a + i][1], new[b + i][1]) for a, b, count in matcher.get_matching_blocks() for i in range(count)
    ]
    first, second = (viewers.gray(viewers.pdfium(path, index, DPI)) for path in (before, after))
    for was, is_now in pairs[:: len(pairs) // 50 + 1]:
        ink, around = patch_at(first, was, PATCH), patch_at(second, is_now, PATCH + SEARCH)
        if ink is None or around is None or ink.std() < 10:
            continue
        likeness = cv2.matchTemplate(
            around, np.ascontiguousarray(np.rot90(ink, -quarter_turns)), cv2.TM_CCOEFF_NORMED
        )
        yield np.hypot(*np.subtract(cv2.minMaxLoc(likeness)[3], SEARCH)) * 25.4 / DPI


def results(files, job, folder):
    new_complaints = other_streams = too_large = 0
    growths, distances, slopes = [], [], {name: [] for name in viewers.VIEWERS}
    for path in files:
        out = folder / "out.pdf"
        report = lines_of(COMMAND, job[0], path, *job[1:], "-o", out, "--overwrite", "-q", "--report", "-")
        new_complaints += len(viewers.complaints(out) - viewers.complaints(path))
        other_streams += viewers.image_digests(out) != viewers.image_digests(path)
        added = out.stat().st_size - path.stat().st_size
        growths.append((added / path.stat().st_size, added / len(report)))
        too_large += growths[-1][0] >= 0.02 or growths[-1][1] >= 1000
        for index, page in enumerate(report):
            distances += strays(path, out, index, page["quarter_turns"])
            for name, draw in viewers.VIEWERS.items() if job != PERSPECTIVE else ():
                slopes[name].append(viewers.degrees_off_level(draw(out, index, DPI)))
    share, per_page = np.max(growths, axis=0)
    worst = [f"{np.median(own):.2f}, {max(own):.2f}" if own else "" for own in slopes.values()]
    print_row(
        " ".join(word for word in job if "," not in word),
        new_complaints,
        other_streams,
        f"{share:.1%}, {per_page:.0f} B a page",
        too_large,
        *worst,
        f"{np.percentile(distances, 99):.2f} of {len(distances)}",
    )


def real(folder):
    files = real_files()
    if not files:
        return print("PIXWARP_REAL has no PDFs.")
    reading(files, folder)
    slopes = [f"{name}: median and worst degrees" for name in viewers.VIEWERS]
    print_head(
        "real files",
        "new complaints",
        "files with other images",
        "most growth",
        "files past 2% or 1 kB",
        *slopes,
        "mm from a letter to its ink: 99th percentile",
    )
    for job in JOBS:
        results(files, job, folder)


def g4_book(folder, count):
    book = folder / f"g4-{count}.pdf"
    run(COMMAND, "rotate", write_book(folder / "book.tif", count, ANGLES), "--degrees", 0, "-o", book, "-q")
    return book


def jpeg_book(folder, count):
    sheets = folder / f"sheets-{count}"
    sheets.mkdir()
    for number in range(count):
        sheet = sheets / f"{number}.jpg"
        if number >= len(ANGLES):
            sheet.hardlink_to(sheets / f"{number % len(ANGLES)}.jpg")
            continue
        pix = Pix.of(with_grain(pages.tilted(pages.colour(), ANGLES[number]), number))
        pixwarp.pixSetResolution(pix, 300, 300)
        pix.write(sheet)
    book = folder / f"jpeg-{count}.pdf"
    run(COMMAND, "rotate", sheets, "--degrees", 0, "--merge", "-o", book, "-q")
    return book


def ocrmypdf(book, out):
    words = [
        sys.executable,
        "-m",
        "ocrmypdf",
        "--deskew",
        "--tesseract-timeout",
        "0",
        "--jobs",
        "1",
        book,
        out,
    ]
    subprocess.run(words, check=True, capture_output=True, env={**os.environ, "OMP_THREAD_LIMIT": "1"})


def speed(folder):
    out = folder / "out.pdf"
    print_head("one thread, ms a page", "pixwarp deskew", "OCRmyPDF", "speed-up", "our size", "its size")
    for name, book in (("G4", g4_book(folder, 12)), ("JPEG", jpeg_book(folder, 12))):
        theirs = folder / "theirs.pdf"
        times = medians([partial(run, *deskew(book, out)), partial(ocrmypdf, book, theirs)], 3)
        sizes = [path.stat().st_size / book.stat().st_size for path in (out, theirs)]
        print_row(name, times[0] / 12, times[1] / 12, verdict(times[1] / times[0], 50), *sizes)


def growth(folder):
    out = folder / "out.pdf"
    print_head("pages", "100 on one core, s", "on two", "speed-up", "1,000 on two, s", "of 100's time", "MB")
    for name, make in (("G4", g4_book), ("JPEG", jpeg_book)):
        short = make(folder, 100)
        one, two = medians([partial(run, *deskew(short, out, threads)) for threads in (1, 2)], 9)
        long = make(folder, 1000)  # only now, or the disk would still be busy with its gigabyte
        (many,) = medians([partial(run, *deskew(long, out, 2))], 3)
        megabytes = seconds_and_megabytes(deskew(long, out, 2))[1]
        print_row(
            name,
            one / 1000,
            two / 1000,
            verdict(one / two, 1.7),
            many / 1000,
            many / two,
            f"{megabytes:.0f} (under 150{'' if megabytes < 150 else ', MISSED'})",
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        real(Path(scratch))
        if len(sys.argv) == 1:
            speed(Path(scratch))
            growth(Path(scratch))
