"""How the cost grows: with threads, with callers, with pixels and with pages."""

import ctypes as c
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pages
from native import WHITE, Pix, floats, pixwarp, turning
from timing import keep_memory_warm, medians, print_head, print_row, verdict

IFF_TIFF_G4 = 8


def tilter(pix):
    coefficients = floats(turning(-3, pix.width, pix.height)[:2])
    return lambda: Pix(pixwarp.pixAffine(pix, coefficients, WHITE))


def on_threads(count, call):
    def run():
        pixwarp.pixwarpSetThreads(count)
        call()

    return run


def peak_megabytes():
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def in_new_process(function, *arguments):
    """Peak memory can only be measured from a fresh start."""
    output = subprocess.check_output([sys.executable, __file__, function.__name__, *map(str, arguments)])
    return [float(number) for number in output.split()]


def extra_memory(depth):
    pix = Pix(pixwarp.pixCreate(3 * pages.WIDTH, 3 * pages.HEIGHT, int(depth)))
    pixwarp.pixSetAll(pix)
    raster, before = pix.width * pix.height * pix.depth / 2**23, peak_megabytes()
    tilter(pix)()
    print(100 * (peak_megabytes() - before - raster) / (2 * raster))


def warp_book(path):
    start, offset = time.perf_counter(), c.c_size_t(0)
    writer = c.c_void_p(pixwarp.pixwarpPageWriterCreate(f"{path}.out".encode(), b"w"))
    while True:
        page = Pix(pixwarp.pixReadFromMultipageTiff(path.encode(), c.byref(offset)))
        pixwarp.pixwarpPageWriterAdd(writer, tilter(page)(), IFF_TIFF_G4)
        if offset.value == 0:
            break
    if pixwarp.pixwarpPageWriterFinish(writer):
        sys.exit(pixwarp.pixwarpLastError().decode())
    print(time.perf_counter() - start, peak_megabytes())


def threads_and_size(arrays):
    print_head(
        "pixAffine 3°, bpp",
        "1 thread, ms",
        "2 threads",
        "4 callers: shared budget against none",
        "time per pixel at 10x the pixels",
        "memory beyond source and result",
    )
    for pixels in arrays:
        pix = Pix.of(pixels)
        tilt = tilter(pix)
        one, two = medians([on_threads(1, tilt), on_threads(2, tilt)], rounds=31)
        with ThreadPoolExecutor(4) as pool:

            def crowd(tilt=tilt, pool=pool):
                list(pool.map(lambda _: tilt().width, range(16)))

            alone, shared = medians([on_threads(1, crowd), on_threads(0, crowd)], rounds=11)
        large = tilter(Pix.of(np.tile(pixels, (2, 5, 1)[: pixels.ndim])))
        small_time, large_time = medians([on_threads(1, tilt), on_threads(1, large)])
        print_row(
            pix.depth,
            one,
            verdict(one / two, 1.7),
            f"{alone / shared:.2f}x",
            f"{large_time / small_time / 10:.2f}x",
            f"{in_new_process(extra_memory, pix.depth)[0]:.1f}%",
        )


def books():
    print_head("G4 pages read, warped and written", "seconds", "peak MB, Python included")
    page = Pix.of(pages.scan())
    with tempfile.TemporaryDirectory() as folder:
        for count in (100, 1000):
            path = f"{folder}/{count}.tif"
            writer = c.c_void_p(pixwarp.pixwarpPageWriterCreate(path.encode(), b"w"))
            for _ in range(count):
                pixwarp.pixwarpPageWriterAdd(writer, page, IFF_TIFF_G4)
            pixwarp.pixwarpPageWriterFinish(writer)
            pixwarp.pixwarpPageWriterDestroy(c.byref(writer))
            print_row(count, *in_new_process(warp_book, path))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        {"extra_memory": extra_memory, "warp_book": warp_book}[sys.argv[1]](sys.argv[2])
    else:
        keep_memory_warm()
        threads_and_size([pages.scan(), pages.gray(), pages.colour()])
        books()
