"""What other programs see in a PDF."""

import ctypes as c
import hashlib
import re
import subprocess
import tempfile
from pathlib import Path

import cv2
import numpy as np
import pikepdf
import pypdfium2
from native import Pix, load

leptonica = load("liblept.so.5")


def _drawn_by(words):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(list(map(str, words)), cwd=folder, check=True, capture_output=True)
        return cv2.imread(str(next(Path(folder).iterdir())), cv2.IMREAD_COLOR_RGB)


def mupdf(path, index, dpi):
    return _drawn_by(["mutool", "draw", "-q", "-r", dpi, "-o", "page.ppm", path.resolve(), index + 1])


def poppler(path, index, dpi):
    return _drawn_by(
        ["pdftoppm", "-cropbox", "-r", dpi, "-f", index + 1, "-l", index + 1, path.resolve(), "page"]
    )


def pdfium(path, index, dpi):
    return np.asarray(pypdfium2.PdfDocument(path)[index].render(dpi / 72).to_pil().convert("RGB"))


VIEWERS = {"Poppler": poppler, "MuPDF": mupdf, "PDFium": pdfium}


def gray(pixels):
    return cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)


def degrees_off_level(pixels):
    """By Leptonica, so that we aren't our own judge."""
    degrees, confidence = c.c_float(), c.c_float()
    leptonica.pixFindSkew(Pix.of(gray(pixels) < 170), c.byref(degrees), c.byref(confidence))
    return abs(degrees.value)


def complaints(path):
    """What qpdf finds wrong, without the file's name or any number."""
    said = subprocess.run(["qpdf", "--check", path], capture_output=True, text=True, errors="replace").stderr
    return {re.sub(r"\d+", "", line.replace(str(path), "")) for line in said.splitlines()}


def image_digests(path):
    """Of the images' streams, as they are coded. A page's thumbnail is none."""
    with pikepdf.open(path) as pdf:
        thumbnails = {page.Thumb.objgen for page in pdf.pages if "/Thumb" in page}
        return {
            hashlib.sha256(stream.read_raw_bytes()).digest()
            for stream in pdf.objects
            if isinstance(stream, pikepdf.Stream) and stream.get("/Subtype") == "/Image"
            if stream.objgen not in thumbnails
        }


def letter_places(path, index):
    """Each letter of the text layer, and its origin as a share of the page as it is shown; by PDFium."""
    page = pypdfium2.PdfDocument(path)[index]
    text = page.get_textpage()
    left, bottom, right, top = page.get_bbox()
    for number in range(text.count_chars()):
        letter = text.get_text_range(number, 1)
        across, up = c.c_double(), c.c_double()
        pypdfium2.raw.FPDFText_GetCharOrigin(text, number, across, up)
        x, y = (across.value - left) / (right - left), (top - up.value) / (top - bottom)
        for _ in range(page.get_rotation() // 90):
            x, y = 1 - y, x
        if letter.strip():
            yield letter, (x, y)
