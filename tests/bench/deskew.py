"""How well pages are straightened and turned upright, beside Leptonica and jdeskew."""

import ctypes as c
import re
import sys
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import held_back
import layouts
import numpy as np
import pages
from jdeskew.estimator import get_angle
from native import Pix, load, pixwarp
from sheet import Sheet, scanned, turned
from texts import HELD_BACK_FONTS, HELD_BACK_SCRIPTS, OLD_TYPES, TUNING_FONTS, TUNING_SCRIPTS
from timing import medians, print_head, print_row

leptonica = load("liblept.so.5")
LIBRARIES = {"Pixwarp": pixwarp, "Leptonica": leptonica}
SCANS = (
    "feyn.tif",
    "pageseg1.tif",
    "witten.tif",
    "table.15.tif",
    "lucasta.150.jpg",
    "cat.035.jpg",
    "keystone.png",
)
GROUPS = {"tuned on": (layouts.KINDS, TUNING_FONTS), "held back": (held_back.KINDS, HELD_BACK_FONTS)}
SCRIPTS = OLD_TYPES | TUNING_SCRIPTS | HELD_BACK_SCRIPTS
TIMED_KINDS = (
    layouts.prose,
    layouts.columns,
    layouts.hatched_figure,
    layouts.sparse_form,
    layouts.sideways,
    layouts.table_of_numbers,
    layouts.halftone,
)
PAGES_OF_A_KIND = 12
SEED = 12  # tuning used other seeds


def estimate(library, pix):
    angle, confidence = c.c_float(), c.c_float()
    library.pixFindSkew(pix, c.byref(angle), c.byref(confidence))
    return angle.value, confidence.value


def deskewed_by(library, pix):
    """The angle that pixDeskew applies, in pixels."""
    angle, confidence = c.c_float(), c.c_float()
    Pix(library.pixFindSkewAndDeskew(pix, 0, c.byref(angle), c.byref(confidence)))
    return angle.value if confidence.value >= 3 and abs(angle.value) >= 0.1 else 0


def orientation_outcomes(library, pix, lying):
    """Feeds a page all four ways, starting from `lying` quarter turns. Leptonica takes only 1 bpp."""
    page = pix if library is pixwarp else Pix(pixwarp.pixConvertTo1(pix, 130))
    for turns in range(4):
        rotation = c.c_int()
        Pix(
            library.pixOrientCorrect(
                Pix(pixwarp.pixRotateOrth(page, turns)), 0, 0, None, None, c.byref(rotation), 0
            )
        )
        is_upright = (lying + turns + rotation.value // 90) % 4 == 0
        yield "upright" if is_upright else "turned wrongly" if rotation.value else "left"


def generated_page(group, kind, number):
    """A third are straight. Most others are within 5 degrees, and all within jdeskew's 15."""
    random = np.random.default_rng([SEED, number, *kind.__name__.encode()])
    sheet = Sheet(random, int(random.choice([150, 200, 240, 300, 300, 400])), GROUPS[group][1])
    kind(sheet)
    size = random.uniform(0.15, 5) if random.random() < 0.8 else random.uniform(5, 14.5)
    degrees = 0 if number % 3 == 0 else random.choice([-size, size])
    return sheet, degrees, *scanned(sheet, degrees, 1 if number % 2 else 8)


def trial(job):
    """Counts of what became of one generated page."""
    sheet, degrees, pixels, resolution = generated_page(*job)
    pix = Pix.of(pixels)
    pixwarp.pixSetResolution(pix, *resolution)
    applied = {name: deskewed_by(library, pix) for name, library in LIBRARIES.items()}
    applied["jdeskew"] = -get_angle(np.uint8(255) * ~pixels if pixels.dtype == bool else pixels)
    counts = Counter(pages=1, lined=sheet.has_line)
    for name, in_pixels in applied.items():
        left = abs(
            degrees + np.degrees(np.arctan(np.tan(np.radians(in_pixels)) * resolution[0] / resolution[1]))
        )
        counts[name, "worse"] += int(left > abs(degrees) + 0.1)
        counts[name, "level"] += int(left <= 0.1)
        counts[name, "lined and level"] += int(left <= 0.1 and sheet.has_line)
    script = {True: "Latin", False: "other scripts, or no text", None: "a few Latin words"}[sheet.is_latin]
    for name, library in LIBRARIES.items():
        counts.update(
            (script, name, outcome) for outcome in orientation_outcomes(library, pix, sheet.quarter_turns)
        )
    return counts


def generated_pages(pattern):
    names = (*LIBRARIES, "jdeskew")
    print_head(
        "kind", "pages", *(f"{name}: {what}" for name in names for what in ("level", "worse")), "upright, %"
    )
    totals = defaultdict(Counter)

    def report(title, counts):
        latin = [counts["Latin", "Pixwarp", outcome] for outcome in ("upright", "left", "turned wrongly")]
        upright = f"{100 * latin[0] / sum(latin):.0f}" if sum(latin) else ""
        print_row(
            title,
            counts["pages"],
            *(counts[name, what] for name in names for what in ("level", "worse")),
            upright,
        )

    with ProcessPoolExecutor() as pool:
        for group, (kinds, _) in GROUPS.items():
            for kind in (kind for kind in kinds if re.search(pattern, f"{group} {kind.__name__}")):
                counts = sum(pool.map(trial, [(group, kind, i) for i in range(PAGES_OF_A_KIND)]), Counter())
                report(kind.__name__.replace("_", " "), counts)
                totals[group] += counts
            report(f"**{group}**", totals[group])
    everything = sum(totals.values(), Counter())
    report("**all**", everything)
    print(
        f"\nLevel, of {everything['lined']} with a line of text:",
        *(f"{name} {everything[name, 'lined and level']}" for name in names),
    )
    return everything


def print_orientation(counts):
    outcomes = [(name, outcome) for name in LIBRARIES for outcome in ("upright", "turned wrongly")]
    print_head("pages, fed all four ways", "trials", *(": ".join(outcome) for outcome in outcomes))
    for script in ("real scans", "Latin", "a few Latin words", "other scripts, or no text"):
        trials = sum(count for key, count in counts.items() if key[:2] == (script, "Pixwarp"))
        print_row(script, trials, *(counts[script, *outcome] for outcome in outcomes))


def script_trial(name, number):
    random = np.random.default_rng([SEED, number, *name.encode()])
    sheet = Sheet(random, int(random.choice([150, 200, 300])), TUNING_FONTS)
    layouts.other_script(sheet, {name: SCRIPTS[name]})
    pix = Pix.of(scanned(sheet, random.uniform(-3, 3), 1 if number % 2 else 8)[0])
    return Counter(orientation_outcomes(pixwarp, pix, 0))


def scripts():
    """Turning nothing leaves a quarter upright."""
    print_head("script, fed all four ways", "trials", "upright", "turned wrongly")
    with ProcessPoolExecutor() as pool:
        for name in SCRIPTS:
            counts = sum(pool.map(partial(script_trial, name), range(PAGES_OF_A_KIND)), Counter())
            print_row(name, counts.total(), counts["upright"], counts["turned wrongly"])


def timings():
    """On 1 bpp pages: real scans, and generated pages of 300 dpi turned by 2 degrees."""
    print_head("page", "skew, ms", "Leptonica's", "orientation, ms", "Leptonica's")
    bitmaps = {
        scan: Pix(pixwarp.pixConvertTo1(Pix.read(pages.CORPUS / scan), 130)) for scan in SCANS if pages.CORPUS
    }
    for kind in TIMED_KINDS:
        sheet = Sheet(np.random.default_rng(SEED), 300, TUNING_FONTS)
        kind(sheet)
        bitmaps[kind.__name__.replace("_", " ")] = Pix.of(scanned(sheet, 2, 1)[0])
    unused = c.byref(c.c_float())
    for name, page in bitmaps.items():
        skews = [partial(estimate, library, page) for library in LIBRARIES.values()]
        turns = [
            partial(library.pixOrientDetect, page, unused, unused, 0, 0) for library in LIBRARIES.values()
        ]
        print_row(name, *medians(skews, rounds=15), *medians(turns))


def real_scans():
    """A scan's own skew is unknown, so each library is judged against its estimate for the unturned page."""
    print_head("scan", "within 0.1°, of 40", "worst, °", "Leptonica: within 0.1°")
    random, counts = np.random.default_rng(SEED), Counter()
    for scan in SCANS:
        original = Pix.read(pages.CORPUS / scan)
        levels = Pix(pixwarp.pixConvertTo8(original, 0)).array()

        def at(degrees, library, levels=levels, depth=original.depth):
            gray = turned(
                np.pad(levels, max(levels.shape) // 6, constant_values=int(np.median(levels))), degrees
            )
            return Pix.of(gray < 130 if depth == 1 or library is leptonica else gray)

        angles, slight, errors = (0, *random.uniform(-44, 44, 40)), random.uniform(-3, 3, 5), []
        for name, library in LIBRARIES.items():
            found = np.array([estimate(library, at(degrees, library))[0] + degrees for degrees in angles])
            # Past 45 degrees, the nearer axis is the other one.
            errors.append(np.abs((found[1:] - found[0] + 45) % 90 - 45))
            for degrees in slight:
                counts.update(
                    ("real scans", name, outcome)
                    for outcome in orientation_outcomes(library, at(degrees, library), 0)
                )
        print_row(scan, (errors[0] <= 0.1).sum(), errors[0].max(), (errors[1] <= 0.1).sum())
    return counts


if __name__ == "__main__":
    pixwarp.pixwarpSetThreads(1)
    wanted = sys.argv[1] if len(sys.argv) > 1 else ""
    if re.search(wanted, "timings"):
        timings()
    outcomes = real_scans() if pages.CORPUS and re.search(wanted, "real scans") else Counter()
    outcomes += generated_pages(wanted)
    print_orientation(outcomes)
    if re.search(wanted, "scripts"):
        scripts()
