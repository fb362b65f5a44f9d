"""What `pixwarp auto` costs beside the commands that it replaces, and whether a second run changes anything."""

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
from files import COMMAND, run, with_grain, write_book
from native import Pix, pixwarp
from timing import medians, print_head, print_row

PAGES_OF_A_KIND = 20
PHOTOGRAPHS = 6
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
    cv2.imwrite(str(path), np.rot90(with_grain(Pix.of(pixels), number), turns), [cv2.IMWRITE_JPEG_QUALITY, 92])
    return path


def print_times(name, ours, theirs, most):
    ours, theirs = medians([ours, theirs], 15)
    ratio = ours / theirs
    print_row(name, ours, theirs, f"{ratio:.2f} (at most {most:.2f}{'' if ratio <= most else ', MISSED'})")


def speed(folder):
    print_head("one thread, ms", "auto", "the other", "of its time")
    out = folder / "out.jpg"
    level = pages.colour()
    on_bed = np.pad(level[100:-100, 100:-100], ((100, 100), (100, 100), (0, 0)), constant_values=25)
    for name, pixels in (("a crooked scan", level), ("the same on a black bed", on_bed)):
        scan = write_jpeg(folder / "scan.jpg", with_grain(pages.tilted(pixels, 1.4), 2), 300)
        ours, theirs = (partial(run, COMMAND, word, scan, "-o", out, *ON_ONE_THREAD) for word in ("auto", "deskew"))
        print_times(f"{name}, against `deskew`", ours, theirs, 1.5)
    for name, turns in (("upright", 0), ("sideways", 1)):
        flags, ours, piped = " ".join(ON_ONE_THREAD), [], []
        for number in range(PHOTOGRAPHS):
            photo = write_photograph(folder / f"{name}-{number}.jpg", number, turns)
            ours.append(f"'{COMMAND}' auto '{photo}' -o '{out}' {flags}")
            piped.append(f"'{COMMAND}' rectify '{photo}' -o - {flags} | '{COMMAND}' deskew - --orient -o '{out}' {flags}")
        calls = (partial(run, "sh", "-c", " && ".join(lines)) for lines in (ours, piped))
        print_times(f"{PHOTOGRAPHS} {name} photographs, against `rectify \\| deskew --orient`", *calls, 2 / 3)


def peak_megabytes(*words):
    process = subprocess.Popen(list(map(str, words)))
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss / 1024 if status == 0 else float("nan")


def memory(folder):
    print_head("`auto --split --paper uniform --merge`", "peak MB")
    for count in (10, 200):
        book = write_book(folder / f"{count}.tif", count, (-2.5, 0.6, 1.4))
        words = "--split", "--paper", "uniform", "--merge", "--overwrite", "--quiet"
        print_row(f"{count} pages", peak_megabytes(COMMAND, "auto", book, "-o", folder / "out.tif", *words))


def reports_of(source, target):
    words = [COMMAND, "auto", source, "-o", target, "--quiet", "--report", "-"]
    return [json.loads(line) for line in subprocess.run(words, check=True, capture_output=True).stdout.splitlines()]


def twice(name, source, folder):
    first, second = reports_of(source, folder / name / "1"), reports_of(folder / name / "1", folder / name / "2")
    counts = sum(line["photograph"] for line in first), sum(line["result"] == "kept" for line in second)
    print_row(name.replace("_", " "), len(first), *counts)
    return len(first), *counts


def write_capture(kind, folder, number):
    capture = kind(np.random.default_rng([SEED, number, *kind.__name__.encode()]))
    write_jpeg(folder / f"{number}.jpg", capture.pixels, 72)


def second_runs(folder):
    print_head("kind", "pages", "taken for photographs", "kept by a second run")
    rows = []
    for kind in (*captures.SCANS, *captures.PHOTOGRAPHS):
        source = folder / "in" / kind.__name__
        source.mkdir(parents=True)
        with ProcessPoolExecutor() as pool:
            list(pool.map(partial(write_capture, kind, source), range(PAGES_OF_A_KIND)))
        rows.append(twice(kind.__name__, source, folder))
    print_row("**all**", *np.sum(rows, 0))
    for name in ("borders", "curled", "spreads") if "PIXWARP_REAL" in os.environ else ():
        twice(f"real {name}", Path(os.environ["PIXWARP_REAL"]) / name, folder)


if __name__ == "__main__":
    cv2.setNumThreads(1)
    with tempfile.TemporaryDirectory() as temporary:
        for part in (speed, memory, second_runs):
            part(Path(temporary))
