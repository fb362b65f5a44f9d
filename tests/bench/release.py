"""The released x86-64 library against the ordinary build, which has another compiler and other codecs."""

import functools
import tarfile
import tempfile
from pathlib import Path

import numpy as np
import pages
from native import (
    IFF_JFIF_JPEG,
    IFF_PNG,
    IFF_TIFF_G4,
    IFF_TIFF_ZIP,
    ROOT,
    WHITE,
    Pix,
    deskew_file,
    floats,
    load,
    pixwarp,
    turning,
)
from pages import level_scan, tilted
from timing import keep_memory_warm, medians, print_head, print_row

SLOWEST = 1.1


def load_released(folder):
    (archive,) = (ROOT / "build/release").glob("pixwarp-*[0-9]-linux-x86_64.tar.gz")
    with tarfile.open(archive) as files:
        files.extractall(folder)
    return load(next(folder.glob("*/lib/libpixwarp.so")))


def transform(name, arguments, library):
    Pix(getattr(library, name)(*arguments))


def cases(folder):
    binary, gray, colour = (tilted(page, 1.4) for page in (level_scan(), pages.gray(), pages.colour()))
    for name, page, code in (
        ("G4", binary, IFF_TIFF_G4),
        ("gray PNG", gray, IFF_PNG),
        ("colour PNG", colour, IFF_PNG),
        ("gray Deflate TIFF", gray, IFF_TIFF_ZIP),
        ("gray JPEG", gray, IFF_JFIF_JPEG),
        ("colour JPEG", colour, IFF_JFIF_JPEG),
    ):
        source = folder / ("page" + {IFF_PNG: ".png", IFF_JFIF_JPEG: ".jpg"}.get(code, ".tif"))
        pixwarp.pixWrite(bytes(source), page, code)
        yield f"deskew a file, {name}", functools.partial(deskew_file, source, source.with_stem("level"))
    affine = np.ravel(turning(3, pages.WIDTH, pages.HEIGHT))[:6]
    for page in (binary, gray, colour):
        for name, *arguments in (
            ("pixAffine", floats(affine), WHITE),
            ("pixProjective", floats([*affine, 1e-5, 1e-5]), WHITE),
            ("pixRotateShear", 0, 0, 0.05, WHITE),
            ("pixRotate90", 1),
            ("pixScale", 0.6, 0.6),
            ("pixDeskew", 0),
        ):
            yield f"{name}, {page.depth} bpp", functools.partial(transform, name, [page, *arguments])


def main():
    keep_memory_warm()
    print_head("one thread, ms", "ordinary", "released", "of the ordinary's time")
    with tempfile.TemporaryDirectory() as name:
        libraries = [pixwarp, load_released(Path(name))]
        for library in libraries:
            library.pixwarpSetThreads(1)
        for title, case in cases(Path(name)):
            ordinary, released = medians([functools.partial(case, library) for library in libraries], 21)
            ratio = released / ordinary
            print_row(title, ordinary, released, f"{ratio:.2f}{'' if ratio <= SLOWEST else ', MISSED'}")


if __name__ == "__main__":
    main()
