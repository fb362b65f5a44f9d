"""The images that the benchmarks use."""

import os
import textwrap
from pathlib import Path

import numpy as np
from native import ROOT, Pix, pixwarp, turning, warp
from PIL import Image, ImageDraw, ImageFont

WIDTH, HEIGHT = 2550, 3300
CORPUS = Path(os.environ["PIXWARP_CORPUS"]) / "pages" if os.environ.get("PIXWARP_CORPUS") else None
SAMPLE = ROOT / "tests/data/page.tif"

PROSE = (
    "A page rarely lies straight on the glass. It goes through the feeder at a slight angle, or it is "
    "photographed from one side, and every line of it then climbs or falls a little. A reader hardly "
    "notices, but a program that looks for words, boxes and signatures does. To put it right, we ask of "
    "each pixel in the new page where it came from in the old one, and fetch what is there. Three pairs of "
    "points are enough to undo any turn, stretch or slant; a fourth takes care of perspective. "
)


def text_page(width, height, font_size, font="DejaVuSerif.ttf"):
    """Gray levels of a page of rendered text."""
    page = Image.new("L", (width, height), 255)
    pen, margin = ImageDraw.Draw(page), width // 12
    pen.text((margin, margin), "On keeping pages straight", font=ImageFont.truetype(font, 1.8 * font_size))
    lines = textwrap.wrap(PROSE * 60, int((width - 2 * margin) / (0.53 * font_size)))
    tops = np.arange(margin + 3.5 * font_size, height - margin - font_size, 1.5 * font_size)
    for line, top in zip(lines, tops, strict=False):
        pen.text((margin, top), line, font=ImageFont.truetype(font, font_size))
    return np.asarray(page)


def scan():
    """A bilevel page: a real scan if there is a corpus, otherwise rendered text."""
    if CORPUS is None:
        return text_page(WIDTH, HEIGHT, 42) < 128
    real = Pix.read(CORPUS / "feyn.tif").array()
    return np.pad(real, ((0, HEIGHT - real.shape[0]), (0, WIDTH - real.shape[1])))


def noise():
    return np.random.default_rng(1).random((HEIGHT, WIDTH)) < 0.5


def gray():
    """The scan with soft edges and a little grain, as a gray scanner gives it."""
    half = Pix(pixwarp.pixScaleAreaMap(Pix(pixwarp.pixConvertTo8(Pix.of(scan()), 0)), 0.5, 0.5))
    soft = Pix(pixwarp.pixScaleLI(half, 2, 2)).array()
    return (soft * 0.9 + np.random.default_rng(2).integers(10, 14, soft.shape)).astype(np.uint8)


def colour():
    levels = gray()
    return np.dstack([levels, levels // 8 * 7, levels // 4 * 3])


def tilted(array, degrees):
    pix = Pix.of(array)
    turned = warp(pix, turning(degrees, pix.width, pix.height), "smooth")
    pixwarp.pixSetResolution(turned, 300, 300)
    return turned


def level_scan():
    return Pix(pixwarp.pixDeskew(Pix.of(scan()), 0)).array()


def photographs():
    """Real ones by name, from PIXWARP_PHOTOS. Names that differ only after a hyphen show one form."""
    folder = os.environ.get("PIXWARP_PHOTOS")
    return {path.stem: Pix.read(path) for path in sorted(Path(folder).glob("*.jpg"))} if folder else {}


def keep_for_viewing(name, pixels):
    folder = ROOT / "build/bench"
    folder.mkdir(exist_ok=True)
    Image.fromarray(pixels).save(folder / f"{name}.jpg")
