"""The command beside the codecs that it can't do without. An argument names another build of the command."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import pages
from automatic import write_photograph
from files import COMMAND, seconds_and_megabytes, with_grain
from native import Pix, pixwarp
from PIL import Image
from timing import at_most, medians, print_head, print_row, verdict

ROUNDS = 41
ROUNDS_FOR_PNG = 11
PAGES_IN_A_FOLDER = 10
PHOTOGRAPHS = 3


def words_for(job, source, target, threads=1):
    command = sys.argv[1] if len(sys.argv) > 1 else COMMAND
    return [command, job, source, "-o", target, "--overwrite", "--quiet", "--jobs", str(threads)]


def call_of(*words):
    return partial(subprocess.run, words, check=True, stdout=subprocess.DEVNULL)


def scans(degrees):
    """With their JPEG qualities."""
    turned = pages.tilted(Pix(pixwarp.pixDeskew(Pix.of(pages.colour()), 0)).array(), degrees)
    return (("clean", turned.array(), 75), ("grainy", with_grain(turned, 2), 90))


def saved(path, pixels, **options):
    Image.fromarray(pixels).save(path, dpi=(300, 300), **options)
    return path


def require_outcome(source, target, is_changed):
    if (source.read_bytes() != target.read_bytes()) != is_changed:
        sys.exit(f"{source.name} was {'not ' if is_changed else ''}changed, so its time means nothing")


def deskewing(folder, kind, degrees, target):
    """The codecs write to nowhere, and our times include flushing to disk."""
    out, batch = folder / "out.jpg", folder / kind
    batch.mkdir()
    for name, pixels, quality in scans(degrees):
        copies = [saved(batch / f"{i}.jpg", pixels, quality=quality) for i in range(PAGES_IN_A_FOLDER)]
        calls = [words_for("deskew", copies[0], out), words_for("deskew", batch, folder / "results")]
        calls.append(["djpeg", copies[0]])
        if degrees:
            calls.append(["cjpeg", "-quality", str(quality), saved(folder / "page.ppm", pixels)])
        alone, together, *codecs = medians([call_of(*words) for words in calls], ROUNDS)
        require_outcome(copies[0], out, degrees != 0)
        floor, each = sum(codecs), together / PAGES_IN_A_FOLDER
        print_row(
            f"{kind}, {name}", alone, floor, verdict(floor / alone, target, 2), each, f"{floor / each:.2f}x"
        )


def rectifying(folder):
    print_head("`rectify` of 12 megapixels, ms", "pixwarp", "djpeg", "of its time", "peak MB")
    for number in range(PHOTOGRAPHS):
        photograph = write_photograph(folder / "photograph.jpg", number, 0)
        words = words_for("rectify", photograph, folder / "out.jpg")
        ours, theirs = medians([call_of(*words), call_of("djpeg", photograph)], ROUNDS)
        require_outcome(photograph, folder / "out.jpg", True)
        print_row(
            number, ours, theirs, at_most(ours / theirs, 2), at_most(seconds_and_megabytes(words)[1], 56)
        )


def two_cores(folder):
    print_head("one crooked colour page, ms", "one thread", "two", "speed")
    _, pixels, quality = scans(1.4)[1]
    for ending, rounds in (("png", ROUNDS_FOR_PNG), ("jpg", ROUNDS)):
        source = saved(folder / f"page.{ending}", pixels, quality=quality)
        calls = [call_of(*words_for("deskew", source, source.with_stem("out"), count)) for count in (1, 2)]
        one, two = medians(calls, rounds)
        require_outcome(source, source.with_stem("out"), True)
        print_row(ending, one, two, verdict(one / two, 1.5, 2))


if __name__ == "__main__":
    os.environ.setdefault("PIXWARP_SIMD", "avx2")  # as libjpeg-turbo has nothing wider
    with tempfile.TemporaryDirectory() as scratch:
        print_head(
            "`deskew` of a colour JPEG, ms", "pixwarp", "codecs", "speed", "a page of a folder", "speed"
        )
        deskewing(Path(scratch), "level", 0, 1)
        deskewing(Path(scratch), "crooked", 1.4, 1.1)
        rectifying(Path(scratch))
        two_cores(Path(scratch))
