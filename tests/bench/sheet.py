"""A sheet of paper to draw on, in inches, and a scanner to pass it through."""

import cv2
import numpy as np
from native import turning
from PIL import Image, ImageDraw, ImageFont
from texts import LATIN, Script, font_path


class Sheet:
    """Its attributes say what is known of the page: the benchmark judges by them."""

    def __init__(self, generator, dpi, fonts):
        self.random, self.dpi = generator, dpi
        self.image = Image.new("L", (round(8.5 * dpi), 11 * dpi), 255)
        self.pen = ImageDraw.Draw(self.image)
        self.points = generator.uniform(9, 12.5)
        self.leading = generator.uniform(1.15, 1.6)
        self.use(Script(fonts, self.pick(LATIN)))
        self.has_line = True  # of text, or more
        self.is_latin = True
        self.quarter_turns = 0  # clockwise, as it lies on the glass
        self.bed = None  # the gray level around the sheet, if that shows
        self.is_fax = False
        self.has_scanner_line = False

    def pick(self, choices):
        return choices[self.random.integers(len(choices))]

    def use(self, script):
        self.script, self.font_name = script, self.pick(script.fonts.split())

    def font(self, points=None):
        return ImageFont.truetype(font_path(self.font_name), (points or self.points) * self.dpi / 72)

    def phrase(self, count):
        words = self.script.words()
        return (" " if self.script.spaced else "").join(self.pick(words) for _ in range(count))

    def number(self, digits):
        return f"{self.random.integers(10 ** (digits - 1), 10**digits):,}"

    def text(self, x, y, text, points=None, anchor="ls", level=0):
        self.pen.text((x * self.dpi, y * self.dpi), text, level, self.font(points), anchor)

    def line(self, *points, width=0.7, level=0):
        path = [(x * self.dpi, y * self.dpi) for x, y in points]
        self.pen.line(path, level, max(1, round(width * self.dpi / 72)))

    def frame(self, left, top, right, bottom, width=0.7):
        self.line((left, top), (right, top), (right, bottom), (left, bottom), (left, top), width=width)

    def rows(self, top, bottom):
        return np.arange(top, bottom, self.leading * self.points / 72)

    def paragraphs(self, left, top, right, bottom, justified=False):
        font, room = self.font(), (right - left) * self.dpi
        for y in self.rows(top, bottom):
            words, space = [], font.getlength(" ") * self.script.spaced
            limit = room * (self.random.uniform(0.4, 0.9) if y > top and self.random.random() < 0.1 else 1)
            lengths = []
            while sum(lengths) + space * (len(words) - 1) <= limit:
                words.append(self.phrase(1))
                lengths.append(font.getlength(words[-1]))
            words, lengths, x = words[:-1], lengths[:-1], left * self.dpi
            if justified and limit == room and len(words) > 3:
                space = (room - sum(lengths)) / (len(words) - 1)
            for word, length in zip(words, lengths, strict=True):
                self.pen.text((x, round(y * self.dpi)), word, 0, font, "ls")
                x += length + space

    def paste(self, left, top, levels):
        """Prints over what is there."""
        x, y = round(left * self.dpi), round(top * self.dpi)
        under = np.asarray(self.image.crop((x, y, x + levels.shape[1], y + levels.shape[0])))
        self.image.paste(Image.fromarray(np.minimum(under, levels.astype(np.uint8))), (x, y))

    def grid(self, width, height):
        return np.mgrid[: round(height * self.dpi), : round(width * self.dpi)].astype(np.float32) / self.dpi

    def hatch(self, left, top, right, bottom, degrees, spacing, crossed=False):
        y, x = self.grid(right - left, bottom - top)
        for angle in np.radians([degrees, degrees + 90][: 1 + crossed]):
            distance = np.abs((x * np.sin(angle) + y * np.cos(angle)) % spacing - spacing / 2)
            self.paste(left, top, np.clip((distance - 0.002) * self.dpi, 0, 1) * 255)

    def picture(self, left, top, right, bottom, screen=None):
        """Smooth random tones, or their halftone at `screen` lines an inch."""
        y, x = self.grid(right - left, bottom - top)
        tones = sum(
            cv2.resize(self.random.random((n, n), np.float32), x.shape[::-1], interpolation=cv2.INTER_CUBIC)
            * share
            for n, share in ((5, 0.7), (17, 0.2), (90, 0.1))
        )
        if screen:
            turn = np.pi * np.sqrt(2) * screen
            tones = tones > 0.5 + (np.cos((x + y) * turn) + np.cos((x - y) * turn)) / 4
        self.paste(left, top, np.clip(tones, 0, 1) * 255)

    def overprint(self, draw, degrees, level):
        """Has `draw` fill a second sheet, and prints that at a slant."""
        layer = Sheet(self.random, self.dpi, self.script.fonts)
        draw(layer)
        slanted = np.asarray(layer.image.rotate(degrees, Image.Resampling.BILINEAR, fillcolor=255))
        self.paste(0, 0, level + slanted * (1 - level / 255))


def turned(levels, degrees, outside=None):
    """Clockwise, by OpenCV, so that our own warp plays no part."""
    size, outside = levels.shape[::-1], float(levels[0, 0] if outside is None else outside)
    return cv2.warpAffine(
        levels, turning(degrees, *size)[:2], size, flags=cv2.INTER_CUBIC, borderValue=outside
    )


def scanned(sheet, degrees, depth):
    """The pixels and their resolution, with the sheet turned clockwise."""
    random, dpi = sheet.random, sheet.dpi
    paper, ink = random.uniform(215, 255), random.uniform(0, 60)
    levels = ink + np.rot90(np.asarray(sheet.image, np.float32), -sheet.quarter_turns) * ((paper - ink) / 255)
    outside = paper if sheet.bed is None else sheet.bed
    if sheet.bed is not None:
        levels = np.pad(levels, round(0.5 * dpi), constant_values=outside)
    levels = turned(levels, degrees, outside)
    if sheet.has_scanner_line:
        top = round(random.uniform(0.02, 0.4) * dpi)
        levels[top : top + round(random.uniform(0.01, 0.05) * dpi)] = ink
    resolution = (204, 98) if sheet.is_fax else (dpi, dpi)
    if sheet.is_fax:
        levels = cv2.resize(levels, None, fx=204 / dpi, fy=98 / dpi, interpolation=cv2.INTER_AREA)
    levels = cv2.GaussianBlur(levels, (0, 0), random.uniform(0.3, 0.7))
    levels += random.standard_normal(levels.shape, np.float32) * random.uniform(1, 7)
    for _ in range(random.integers(80)):
        speck = tuple(int(random.integers(side)) for side in levels.shape[::-1])
        cv2.circle(levels, speck, int(random.integers(3)), ink, -1)
    if depth == 1 or sheet.is_fax:
        return levels < ink + (paper - ink) * random.uniform(0.5, 0.68), resolution
    return np.clip(levels, 0, 255).astype(np.uint8), resolution
