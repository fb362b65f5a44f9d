import ctypes
import statistics
import time

_libc = ctypes.CDLL(None)
_M_TRIM_THRESHOLD, _M_MMAP_MAX = -1, -4


def keep_memory_warm():
    """Freed blocks stay with the process, so that nobody pays for page faults."""
    _libc.mallopt(_M_MMAP_MAX, 0)
    _libc.mallopt(_M_TRIM_THRESHOLD, 2**31 - 1)


def medians(calls, rounds=7, cold=False):
    """Milliseconds for each call, interleaved, after a round of warming up. Cold calls get fresh pages."""
    times = [[] for _ in calls]
    for _ in range(rounds + 1):
        for call, series in zip(calls, times, strict=True):
            if cold:
                _libc.malloc_trim(0)
            start = time.perf_counter()
            call()
            series.append(1000 * (time.perf_counter() - start))
    return [statistics.median(series[1:]) for series in times]


def print_row(*cells):
    print(
        "| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells) + " |",
        flush=True,
    )


def print_head(*titles):
    print()
    print_row(*titles)
    print_row(*["---"] * len(titles))


def verdict(ratio, target, digits=1):
    against = "" if target is None else f" ({target:g}{'' if ratio >= target else ', MISSED'})"
    return f"{ratio:.{digits}f}x{against}"


def at_most(figure, most):
    return f"{figure:.2f} (at most {most:.3g}{'' if figure <= most else ', MISSED'})"


def timed(call, *arguments):
    """The result of one call, and its milliseconds."""
    start = time.perf_counter()
    return call(*arguments), 1000 * (time.perf_counter() - start)
