"""The short table of warps in the manual. An argument names an SVG file for their chart."""

import sys
from pathlib import Path

from native import Pix, pixwarp
from timing import print_head, print_row
from warp_cases import cases
from warps import LIBRARIES, PAGES, against_peers, best_times, checked_calls, prepare

SHOWN = LIBRARIES[:4]
ROWS = {
    "pixCopy (the limit)": ("8",),
    "pixAffine 3°": ("1", "8", "32"),
    "pixAffine 30°": ("1", "8", "32"),
    "pixAffineSampled 3°": ("8", "32"),
    "pixAffineSampled 30°": ("8", "32"),
    "pixProjective 3°": ("1", "8", "32"),
    "pixBilinear 3°": ("1", "8", "32"),
    "pixRotateAM 3°": ("8", "32"),
    "pixwarpWarp affine nearest 30°": ("8", "32"),
    "pixwarpWarp affine linear 3°": ("8", "32"),
    "pixwarpWarp affine cubic 3°": ("8", "32"),
    "pixwarpWarp affine lanczos3 3°": ("8", "32"),
    "pixwarpWarp affine smooth 3°": ("1",),
    "pixwarpWarp to 0.6 of the size, 3°": ("8", "32"),
    "pixwarpWarp to 0.5 of the size, 3°": ("8", "32"),
    "pixwarpWarp to 0.33 of the size, 3°": ("8", "32"),
}
CHARTED = ("pixAffine 3°", "pixProjective 3°")
KINDS = {"1": "bilevel", "8": "gray", "32": "colour"}
COLOURS = dict(zip(SHOWN, ("#0b62a4", "#8a8a8a", "#d98c1f", "#5a9e6f"), strict=True))


def measured():
    arrays = {label: PAGES[label]() for label in KINDS}
    by_title = {case.title: case for case in cases()}
    for title, labels in ROWS.items():
        for label in labels:
            calls = checked_calls(by_title[title], arrays[label], Pix.of(arrays[label]))
            yield title, label, best_times([call for call in calls if call[0] in SHOWN], rounds=31)


def chart(rows):
    """Bars of time, on one scale."""
    left, longest, bar, gap = 235, 440, 15, 12
    per_ms = longest / max(max(times.values()) for _, _, times in rows)
    target = pixwarp.pixwarpSimdTarget().decode().upper()
    heading = f"Milliseconds for a 2550x3300 page, on one thread with {target}"
    parts, y = [f'<text x="10" y="22" font-weight="bold">{heading}</text>'], 38
    for title, label, times in rows:
        parts.append(f'<text x="10" y="{y + 11}">{title}, {KINDS[label]}</text>')
        for who in (name for name in SHOWN if name in times):
            length = times[who] * per_ms
            parts += [
                f'<text x="{left - 6}" y="{y + 11}" text-anchor="end">{who}</text>',
                f'<rect x="{left}" y="{y}" width="{length:.1f}" height="{bar - 2}" fill="{COLOURS[who]}"/>',
                f'<text x="{left + length + 5:.1f}" y="{y + 11}">{times[who]:.1f}</text>',
            ]
            y += bar
        y += gap
    size = f'width="{left + longest + 50}" height="{y}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([opening, f'<rect {size} fill="white"/>', *parts, "</svg>", ""])


def main():
    prepare()
    print_head("ms", "bpp", *SHOWN, "against Leptonica", "against the faster peer")
    rows = []
    for title, label, times in measured():
        ratios = (times.get("Leptonica", 0) / times["Pixwarp"], against_peers(times))
        cells = [f"{times[who]:.2f}" if who in times else "" for who in SHOWN]
        print_row(title, label, *cells, *(f"{ratio:.2f}x" if ratio else "" for ratio in ratios))
        rows.append((title, label, times))
    if len(sys.argv) > 1:
        Path(sys.argv[1]).write_text(chart([row for row in rows if row[0] in CHARTED]))


if __name__ == "__main__":
    main()
