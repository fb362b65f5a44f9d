"""One warp from C, Java and Ruby, call by call in turn; two Ruby threads; and Java's BufferedImage."""

import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import pages
from native import ROOT, WHITE, Pix, pixwarp, points
from timing import print_head, print_row

HERE = Path(__file__).parent
JAR = ROOT / f"build/dist/pixwarp-{pixwarp.pixwarpVersion().decode()}.jar"
FROM, TO = [(0, 0), (2000, 0), (0, 3000)], [(80, -60), (2077, 45), (-77, 2936)]


class Worker:
    """Times one job for each line that it is sent."""

    def __init__(self, *command):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def __call__(self, job="warp"):
        print(job, file=self.process.stdin, flush=True)
        return float(self.process.stdout.readline())


def main(path):
    os.environ["PIXWARP_THREADS"] = "1"
    page, source, destination = Pix.of(pages.gray()), points(FROM), points(TO)
    page.write(path)

    def in_c():
        start = time.perf_counter()
        Pix(pixwarp.pixAffinePta(page, destination, source, WHITE))
        return 1000 * (time.perf_counter() - start)

    java = Worker("java", "-cp", JAR, HERE / "Worker.java", path)
    ruby = Worker("ruby", "-I", ROOT / "build/gem/lib", HERE / "worker.rb", path)
    jobs = {"C": in_c, "Java": java, "Ruby": ruby, "two Ruby threads, a warp each": lambda: ruby("pair")}
    rounds = [[job() for job in jobs.values()] for _ in range(400)][100:]
    print_head("affine from points, 8 bpp page", "ms", "against C")
    medians = [statistics.median(series) for series in zip(*rounds, strict=True)]
    for name, median in zip(jobs, medians, strict=True):
        print_row(name, median, f"{100 * (median / medians[0] - 1):+.1f}%")


def conversions():
    types = ("BYTE_BINARY", "BYTE_GRAY", "USHORT_GRAY", "3BYTE_BGR", "4BYTE_ABGR", "INT_RGB", "INT_ARGB")
    command = ["java", "-cp", JAR, HERE / "Conversions.java", *types]
    print_head("BufferedImage, ms", "Pix.from", "toBufferedImage", "of which new BufferedImage", "affine")
    for line in subprocess.check_output(command, text=True).splitlines():
        name, *times = line.split()
        print_row(name, *map(float, times))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder) / "page.tif")
    conversions()
