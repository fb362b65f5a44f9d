"""Other programs that flatten pages, and Tesseract as their judge. Their slow results are kept."""

import ctypes as c
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from native import ROOT, Pix, load

FOLDER = ROOT / "build/bench/dewarping"
CONFIDENT = 80  # of 100


def confident_words(path):
    """Those with a letter or a digit."""
    lines = subprocess.run(
        ["env", "OMP_THREAD_LIMIT=1", "tesseract", path, "-", "tsv"],
        check=True,
        capture_output=True,
        text=True,
    ).stdout.splitlines()[1:]
    rows = [line.split("\t") for line in lines]
    return sum(float(row[10]) >= CONFIDENT and any(map(str.isalnum, row[11])) for row in rows)


def leptonica(source, target):
    """It leaves a page for which it finds no model as it is."""
    library, result = load("liblept.so.5"), c.c_void_p()
    library.dewarpSinglePage(Pix.read(source), 0, 1, 1, 0, c.byref(result), None, 0)
    Pix(result.value).write(target)


def page_dewarp(source, target, *options):
    """Likewise if it gives up."""
    with tempfile.TemporaryDirectory() as folder:
        program = Path(sys.executable).with_name("page-dewarp")
        subprocess.run([program, *options, source], cwd=folder, check=False, capture_output=True)
        results = list(Path(folder).glob("*.png"))
        shutil.move(results[0], target) if results else Pix.read(source).write(target)


def page_dewarp_in_gray(source, target):
    page_dewarp(source, target, "--no-binary", "1")


PEERS = (leptonica, page_dewarp, page_dewarp_in_gray)


def words_after(peer, source):
    target = FOLDER / f"{source.stem}-{peer.__name__}.png"
    count = target.with_suffix(".words")
    if not count.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        peer(source, target)
        count.write_text(str(confident_words(target)))
    return int(count.read_text())
