"""What `pixwarp auto` costs beside the commands that it replaces, and what a second run changes."""

import json
import os
import subprocess
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import captures
import cv2
import numpy as np
import pages
from files import COMMAND, run, seconds_and_megabytes, with_grain, write_book
from native import Pix, find_automatic, pixwarp
from timing import at_most, medians, print_head, print_row

PAGES_OF_A_KIND = 40
PHOTOGRAPHS = 6
ROUNDS = 75  # the cost of fresh memory varies widely on a virtual machine
SEED = int(os.environ.get("PIXWARP_SEED", 73))  # tuning used other seeds
ON_ONE_THREAD = ("--overwrite", "--quiet", "--jobs", "1")


def write_jpeg(path, pixels, dpi):
    pix = Pix.of(pixels)
    pixwarp.pixSetResolution(pix, dpi, dpi)
    pix.write(path)
    return path


def write_photograph(path, number, turns):
    """As a phone does: 12 megapixels, with grain, at a quality of 92."""
    capture = captures.photographed(np.random.default_rng([SEED, number]), pages.text_page(1105, 1430, 18))
    pixels = cv2.resize(capture.pixels, (3000, 4000), interpolation=cv2.INTER_CUBIC)
    cv2.imwrite(
        str(path), np.rot90(with_grain(Pix.of(pixels), number), turns), [cv2.IMWRITE_JPEG_QUALITY, 92]
    )
    return path


def print_times(name, ours, theirs, most):
    ours, theirs = medians([ours, theirs], ROUNDS)
    print_row(name, ours, theirs, at_most(ours / theirs, most))


def speed(folder):
    print_head("one thread, ms", "auto", "the other", "of its time")
    out = folder / "out.jpg"
    level = pages.colour()
    on_bed = np.pad(level[100:-100, 100:-100], ((100, 100), (100, 100), (0, 0)), constant_values=25)
    for name, pixels in (("a crooked scan", level), ("the same on a black bed", on_bed)):
        scan = write_jpeg(folder / "scan.jpg", with_grain(pages.tilted(pixels, 1.4), 2), 300)
        ours, theirs = (
            partial(run, COMMAND, word, scan, "-o", out, *ON_ONE_THREAD) for word in ("auto", "deskew")
        )
        print_times(f"{name}, against `deskew`", ours, theirs, 1.5)
    for name, turns in (("upright", 0), ("sideways", 1)):
        flags, ours, piped = " ".join(ON_ONE_THREAD), [], []
        for number in range(PHOTOGRAPHS):
            photo = write_photograph(folder / f"{name}-{number}.jpg", number, turns)
            ours.append(f"'{COMMAND}' auto '{photo}' -o '{out}' {flags}")
            second = f"'{COMMAND}' deskew - --orient -o '{out}' {flags}"
            piped.append(f"'{COMMAND}' rectify '{photo}' -o - {flags} | {second}")
        calls = (partial(run, "sh", "-c", " && ".join(lines)) for lines in (ours, piped))
        print_times(f"{PHOTOGRAPHS} {name} photographs, against `rectify \\| deskew --orient`", *calls, 2 / 3)


def memory(folder):
    print_head("`auto --split --paper uniform --merge`", "peak MB")
    for count in (10, 200):
        book = write_book(folder / f"{count}.tif", count, (-2.5, 0.6, 1.4))
        words = "--split", "--paper", "uniform", "--merge", "--overwrite", "--quiet"
        print_row(
            f"{count} pages",
            seconds_and_megabytes([COMMAND, "auto", book, "-o", folder / "out.tif", *words])[1],
        )


def reports_of(source, target):
    words = [COMMAND, "auto", source, "-o", target, "--quiet", "--report", "-"]
    return [
        json.loads(line)
        for line in subprocess.run(words, check=True, capture_output=True).stdout.splitlines()
    ]


def twice(source, folder):
    """The pages, those taken for photographs, and those that a second run keeps."""
    first, second = reports_of(source, folder / "1"), reports_of(folder / "1", folder / "2")
    return (
        len(first),
        sum(line["photograph"] for line in first),
        sum(line["result"] == "kept" for line in second),
    )


def write_capture(kind, folder, number):
    """Gives whether any of its text is cut off or painted over: a black image then isn't black there."""
    capture = kind(np.random.default_rng([SEED, number, *kind.__name__.encode()]))
    path = write_jpeg(folder / f"{number}.jpg", capture.pixels, 72)
    transform, drawn = find_automatic(Pix.read(path), Pix.of(np.zeros_like(capture.pixels)))
    is_kept = cv2.dilate(np.pad(np.uint8(drawn.array()[..., 1] < 8), 3), np.ones((5, 5)))  # for rounding
    places = np.clip(
        np.int32(np.round(transform(capture.ink_in_view()))) + 3,
        0,
        np.array(is_kept.shape[::-1]) - 1,
    )
    return not is_kept[places[:, 1], places[:, 0]].all()


def second_runs(folder):
    print_head("kind", "pages", "taken for photographs", "kept by a second run", "text cut")
    rows = []
    for kind in (*captures.SCANS, *captures.PHOTOGRAPHS):
        source = folder / kind.__name__ / "in"
        source.mkdir(parents=True)
        with ProcessPoolExecutor() as pool:
            cuts = sum(pool.map(partial(write_capture, kind, source), range(PAGES_OF_A_KIND)))
        rows.append((*twice(source, source.parent), cuts))
        print_row(kind.__name__.replace("_", " "), *rows[-1])
    print_row("**all**", *np.sum(rows, 0))
    for name in ("borders", "curled", "spreads") if "PIXWARP_REAL" in os.environ else ():
        print_row(f"real {name}", *twice(Path(os.environ["PIXWARP_REAL"]) / name, folder / name), "")


if __name__ == "__main__":
    cv2.setNumThreads(1)
    with tempfile.TemporaryDirectory() as temporary:
        for part in (speed, memory, second_runs):
            part(Path(temporary))
