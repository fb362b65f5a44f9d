"""The same warp in OpenCV, Intel IPP and libvips, on one thread and within PIXWARP_SIMD.

Each function takes pixels, a backward 3x3 matrix and a filter, and returns a call that gives the result.
OpenCV and IPP reuse their output, and IPP's set-up is not timed.
"""

import ctypes as c
import os
import re
import sys
from pathlib import Path

import numpy as np
from native import floats, pixwarp

# What OpenCV must leave alone, what its own copy of IPP may use, and the bits of IPP's features that stay.
_AVX512 = "AVX512F,AVX512-COMMON,AVX512-SKX,AVX512-CLX,AVX512-ICL"
_CAPS = {"avx2": (_AVX512, "avx2", 0xFFFFF), "sse4": (_AVX512 + ",AVX,AVX2,FMA3,FP16", "sse42", 0xCFF)}
_cap = _CAPS.get(pixwarp.pixwarpSimdTarget().decode()) if os.environ.get("PIXWARP_SIMD") else None
if _cap:
    os.environ["OPENCV_CPU_DISABLE"], os.environ["OPENCV_IPP"] = _cap[:2]
os.environ["VIPS_CONCURRENCY"] = "1"
import cv2  # noqa: E402
import pyvips  # noqa: E402

cv2.setNumThreads(1)
pyvips.cache_set_max(0)
_IPP_FOLDER = Path(sys.prefix) / "lib"


def _load_ipp():
    """IPP looks for its per-CPU libraries under a longer name than the wheel gives them, so we link them."""
    dispatcher = min(_IPP_FOLDER.glob("libipps.so.*")).read_bytes()
    version = re.search(rb"libippsl9\.so\.([\d.]+)", dispatcher)[1].decode()
    for path in list(_IPP_FOLDER.glob("libipp???.so.*")):
        wanted = path.with_name(f"{path.name.partition('.')[0]}.so.{version}")
        if not wanted.exists():
            wanted.symlink_to(path.name)
    core, _, images = (
        c.CDLL(str(min(_IPP_FOLDER.glob(f"libipp{part}.so.*")))) for part in ("core", "s", "i")
    )
    if _cap:
        features = c.c_uint64()
        core.ippGetCpuFeatures(c.byref(features), None)
        core.ippSetCpuFeatures(c.c_uint64(features.value & _cap[2]))
    return images


_ipp = _load_ipp()


def _is_affine(backward):
    return not backward[2, :2].any()


def opencv(pixels, backward, filter_name):
    """It has no Lanczos-3 for warps, so that is its Lanczos-4."""
    flags = getattr(cv2, "INTER_" + filter_name.upper().replace("3", "4")) | cv2.WARP_INVERSE_MAP
    function, matrix = (
        (cv2.warpAffine, backward[:2]) if _is_affine(backward) else (cv2.warpPerspective, backward)
    )
    result = np.empty_like(pixels)
    return lambda: function(
        pixels, matrix, pixels.shape[1::-1], result, flags, cv2.BORDER_CONSTANT, (255,) * 4
    )


def opencv_reducing(pixels, backward, size):
    """Averages areas down to the size, and then warps at that size."""
    x, y = (small / large for small, large in zip(size, pixels.shape[1::-1], strict=True))
    reduction = np.array([[x, 0, x / 2 - 0.5], [0, y, y / 2 - 0.5], [0, 0, 1]])
    reduced = cv2.resize(pixels, size, interpolation=cv2.INTER_AREA)
    warp = opencv(reduced, reduction @ backward, "linear")

    def run():
        cv2.resize(pixels, size, reduced, interpolation=cv2.INTER_AREA)
        return warp()

    return run


class _Pair(c.Structure):
    _fields_ = (("first", c.c_int), ("second", c.c_int))


class _Rect(c.Structure):
    _fields_ = (("origin", _Pair), ("size", _Pair))


class _Version(c.Structure):
    _fields_ = (("numbers", c.c_int * 5), ("name", c.c_char_p), ("version", c.c_char_p))


def ipp(pixels, backward, filter_name):
    if filter_name == "lanczos3":
        return None
    bytes_type, is_backward, constant_border = 1, 1, 6
    family = "ippiWarpAffine" if _is_affine(backward) else "ippiWarpPerspective"

    def call(name, *arguments):
        if getattr(_ipp, name)(*arguments) < 0:
            raise RuntimeError(f"{name} failed")

    size = _Pair(*pixels.shape[1::-1])
    channels = pixels.size // (size.first * size.second)
    shapes = (size, size) if _is_affine(backward) else (size, _Rect(_Pair(), size), size)
    common = (*shapes, bytes_type, floats(backward, c.c_double))
    needs = [c.c_int() for _ in range(3)]
    code = {"nearest": 1, "linear": 2, "cubic": 6}[filter_name]
    call(
        family + "GetSize", *common, code, is_backward, constant_border, c.byref(needs[0]), c.byref(needs[1])
    )
    spec, scratch = (c.create_string_buffer(need.value + 64) for need in needs[:2])
    shape, extra = ((c.c_double(0), c.c_double(0.5)), (scratch,)) if filter_name == "cubic" else ((), ())
    name = family + filter_name.title()
    call(
        name + "Init",
        *common,
        is_backward,
        channels,
        *shape,
        constant_border,
        floats([255] * 4, c.c_double),
        0,
        spec,
        *extra,
    )
    call("ippiWarpGetBufferSize", spec, size, c.byref(needs[2]))
    # Its projective warp leaves the border unwritten, so the result starts white.
    work, result = c.create_string_buffer(needs[2].value + 64), np.full_like(pixels, 255)
    step = pixels.strides[0]

    def run():
        call(f"{name}_8u_C{channels}R", pixels.ctypes, step, result.ctypes, step, _Pair(), size, spec, work)
        return result

    return run


def vips(pixels, backward, filter_name):
    if not _is_affine(backward) or filter_name == "lanczos3":
        return None
    forward = np.linalg.inv(backward)
    image = pyvips.Image.new_from_array(pixels)
    settings = {
        "interpolate": pyvips.Interpolate.new(
            filter_name if filter_name == "nearest" else "bi" + filter_name
        ),
        "oarea": [0, 0, image.width, image.height],
        "odx": forward[0, 2],
        "ody": forward[1, 2],
        "background": [255],
    }
    if filter_name == "nearest":  # it truncates where the others round
        settings |= {"idx": -0.5, "idy": -0.5}
    return lambda: image.affine(list(forward[:2, :2].flat), **settings).numpy()


def versions():
    _ipp.ippiGetLibVersion.restype = c.POINTER(_Version)
    found = _ipp.ippiGetLibVersion().contents
    ipp_version = f"{found.version.decode().split()[0]} ({found.name.decode()})"
    in_use = [name.lstrip("*") for name in cv2.getCPUFeaturesLine().split() if not name.endswith("?")]
    vips_version = f"{pyvips.version(0)}.{pyvips.version(1)}"
    return f"OpenCV {cv2.__version__} ({in_use[-1]}), IPP {ipp_version}, libvips {vips_version}"
