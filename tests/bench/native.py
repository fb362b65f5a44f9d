"""Pixwarp and Leptonica through ctypes, and images as NumPy arrays."""

import ctypes as c
import re
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
WHITE = 1
IFF_JFIF_JPEG, IFF_PNG, IFF_TIFF_G4, IFF_TIFF_ZIP = 2, 3, 8, 10
SCALARS = {"l_float32": c.c_float, "l_float64": c.c_double, "l_uint32": c.c_uint, "size_t": c.c_size_t}


def _ctype(declaration):
    is_pointer = "*" in declaration or "PIXWARP_PROGRESS" in declaration or "_FUNCTION" in declaration
    return c.c_void_p if is_pointer else SCALARS.get(declaration.split()[0], c.c_int)


def load(path):
    """Opens either library, typing its functions from Pixwarp's headers."""
    library = c.CDLL(str(path), mode=c.RTLD_LOCAL)
    headers = "".join(header.read_text() for header in (ROOT / "capi/include/pixwarp").glob("*.h"))
    for result, name, parameters in re.findall(r"^(\w[\w ]*\*?) (\w+)\(([^()]*)\);", headers, re.MULTILINE):
        if hasattr(library, name):
            function = getattr(library, name)
            function.restype = c.c_char_p if "char*" in result else _ctype(result)
            function.argtypes = [_ctype(p) for p in parameters.split(",") if p != "void"]
    library.setMsgSeverity(6)
    return library


pixwarp = load(ROOT / "build/lib/libpixwarp.so")


class Pix:
    """Owns an image made by either library."""

    def __init__(self, pointer):
        self._as_parameter_ = c.c_void_p(pointer)
        if not pointer:
            raise RuntimeError(pixwarp.pixwarpLastError().decode())
        self.width, self.height = pixwarp.pixGetWidth(self), pixwarp.pixGetHeight(self)
        self.depth = pixwarp.pixGetDepth(self)

    def __del__(self, destroy=pixwarp.pixDestroy, byref=c.byref):
        destroy(byref(self._as_parameter_))

    @staticmethod
    def read(path):
        return Pix(pixwarp.pixRead(bytes(path)))

    @staticmethod
    def of(array):
        """From booleans (True is black), gray bytes, or RGB bytes."""
        depth = 1 if array.dtype == bool else 8 if array.ndim == 2 else 32
        pix = Pix(pixwarp.pixCreate(array.shape[1], array.shape[0], depth))
        data = (np.packbits(array, axis=1) if depth == 1 else array).tobytes()
        pixwarp.pixwarpSetPixels(pix, data, len(data))
        return pix

    def array(self):
        data, size = c.c_void_p(), c.c_size_t()
        pixwarp.pixwarpGetPixels(self, c.byref(data), c.byref(size))
        rows = np.frombuffer(c.string_at(data, size.value), np.uint8).reshape(self.height, -1)
        pixwarp.lept_free(data)
        if self.depth == 1:
            return np.unpackbits(rows, axis=1)[:, : self.width].astype(bool)
        return rows if self.depth == 8 else rows.reshape(self.height, self.width, -1)

    def write(self, path):
        if pixwarp.pixWriteImpliedFormat(bytes(path), self, 0, 0):
            raise RuntimeError(pixwarp.pixwarpLastError().decode())


def floats(values, kind=c.c_float):
    values = np.ravel(values)
    return (kind * len(values))(*values)


def turning(degrees, width, height):
    """The forward matrix of a clockwise turn about the centre."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    x, y = (width - 1) / 2, (height - 1) / 2
    return np.array([[cos, -sin, x - cos * x + sin * y], [sin, cos, y - sin * x - cos * y], [0, 0, 1]])


class Transform:
    def __init__(self, pointer):
        self._as_parameter_ = c.c_void_p(pointer)
        if not pointer:
            raise RuntimeError(pixwarp.pixwarpLastError().decode())

    def __del__(self, destroy=pixwarp.pixwarpTransformDestroy, byref=c.byref):
        destroy(byref(self._as_parameter_))

    @staticmethod
    def of_mesh(nodes, width, height):
        rows, columns = nodes.shape[:2]
        points = floats(nodes, c.c_double)
        return Transform(pixwarp.pixwarpTransformFromMesh(points, rows * columns, columns, width, height))

    def __call__(self, points, function=pixwarp.pixwarpTransformMap):
        x, y, landed = c.c_double(), c.c_double(), []
        for point in points:
            has_failed = function(self, *point, c.byref(x), c.byref(y))
            landed.append((np.nan, np.nan) if has_failed else (x.value, y.value))
        return np.array(landed)


def warp(pix, forward, filter_name="default", fit=False, colour=0xFFFFFFFF, size=None):
    """Pixwarp's general warp, by a matrix or a Transform."""
    is_matrix = not isinstance(forward, Transform)
    transform = (
        Transform(pixwarp.pixwarpTransformFromMatrix(floats(forward, c.c_double))) if is_matrix else forward
    )
    options = c.c_void_p(pixwarp.pixwarpOptionsCreate())
    pixwarp.pixwarpOptionsSetFilter(
        options, ["default", "nearest", "linear", "cubic", "smooth", "lanczos3"].index(filter_name)
    )
    pixwarp.pixwarpOptionsSetBorder(options, 0, colour)
    if fit:
        pixwarp.pixwarpOptionsFitCanvas(options)
    if size:
        pixwarp.pixwarpOptionsSetCanvas(options, 0, 0, *size)
    result = pixwarp.pixwarpWarp(None, pix, transform, options, None, None)
    pixwarp.pixwarpOptionsDestroy(c.byref(options))
    return Pix(result)


def points(pairs):
    pta = c.c_void_p(pixwarp.ptaCreate(0))
    for x, y in pairs:
        pixwarp.ptaAddPt(pta, x, y)
    return pta


def deskew_file(source, target, library=pixwarp):
    """Unlike Leptonica's writing, this includes putting the file on disk."""
    job = c.c_void_p(library.pixwarpJobCreateDeskew(None))
    if library.pixwarpJobRun(job, bytes(source), bytes(target), None, None, None):
        raise RuntimeError(library.pixwarpLastError().decode())
    library.pixwarpJobDestroy(c.byref(job))


def _closing(correction, read):
    """What `read` gives for a correction, which is then destroyed; None if there is none."""
    if not correction:
        return None
    handle = c.c_void_p(correction)
    found = read(handle)
    pixwarp.pixwarpCorrectionDestroy(c.byref(handle))
    return found


def _matrix_of(correction):
    transform = c.c_void_p(pixwarp.pixwarpCorrectionGetTransform(correction))
    entries = (c.c_double * 9)()
    pixwarp.pixwarpTransformGetMatrix(transform, entries)
    pixwarp.pixwarpTransformDestroy(c.byref(transform))
    return np.reshape(entries, (3, 3))


class Found:
    """What a correction says. Its corners are None if it cuts nothing away."""

    def __init__(self, correction):
        x, y, width, height = c.c_float(), c.c_float(), c.c_int(), c.c_int()
        pixwarp.pixwarpCorrectionGetSize(correction, c.byref(width), c.byref(height))
        self.size, self.matrix = (width.value, height.value), _matrix_of(correction)
        self.quarter_turns = pixwarp.pixwarpCorrectionGetQuarterTurns(correction)
        self.doubts = pixwarp.pixwarpCorrectionGetDoubts(correction)
        self.corners = None
        if pta := c.c_void_p(pixwarp.pixwarpCorrectionGetCorners(correction)):
            self.corners = np.zeros((4, 2))
            for i in range(4):
                pixwarp.ptaGetPt(pta, i, c.byref(x), c.byref(y))
                self.corners[i] = x.value, y.value
            pixwarp.ptaDestroy(c.byref(pta))


def find_rectification(pix):
    return _closing(pixwarp.pixwarpFindRectification(pix, 0, 0), Found)


def find_crop(pix, canvas="page", orient=False):
    options = c.c_void_p(pixwarp.pixwarpDeskewOptionsCreate())
    pixwarp.pixwarpDeskewOptionsSetCanvas(options, ["same", "fit", "page", "content"].index(canvas))
    pixwarp.pixwarpDeskewOptionsSetOrient(options, orient)
    found = _closing(pixwarp.pixwarpFindCorrection(pix, options), Found)
    pixwarp.pixwarpDeskewOptionsDestroy(c.byref(options))
    return found


def find_parts(pix):
    """What splitting makes of it, from left to right."""
    job = c.c_void_p(pixwarp.pixwarpJobCreateSplit(1, 0))
    page = c.c_void_p(pixwarp.pixwarpJobMeasure(job, pix))
    count = pixwarp.pixwarpPageGetPartCount(page)
    parts = [_closing(pixwarp.pixwarpPageGetPartCorrection(page, i), Found) for i in range(count)]
    pixwarp.pixwarpPageDestroy(c.byref(page))
    pixwarp.pixwarpJobDestroy(c.byref(job))
    return parts


def _measured(job, pix, read):
    """What `read` gives for the correction of a job, which is then destroyed."""
    job = c.c_void_p(job)
    page = c.c_void_p(pixwarp.pixwarpJobMeasure(job, pix))
    found = _closing(pixwarp.pixwarpPageGetCorrection(page), read)
    pixwarp.pixwarpPageDestroy(c.byref(page))
    pixwarp.pixwarpJobDestroy(c.byref(job))
    return found


def _transform_of(correction):
    return Transform(pixwarp.pixwarpCorrectionGetTransform(correction))


def _with_transform(correction):
    found = Found(correction)
    found.transform = _transform_of(correction)
    found.changes_page = bool(pixwarp.pixwarpCorrectionChangesPage(correction))
    return found


def find_dewarping(pix, focal_length=0):
    return _measured(pixwarp.pixwarpJobCreateDewarp(focal_length, None), pix, _with_transform)


def find_all(pix, skip=0):
    return _measured(pixwarp.pixwarpJobCreateAuto(skip, 0, None), pix, _with_transform)


def find_both_ways(job, path):
    """For a file as a job measures it, and for the image that is read from it. The job is then destroyed."""
    document = c.c_void_p(pixwarp.pixwarpDocumentOpen(bytes(path), 0))
    page = c.c_void_p(pixwarp.pixwarpJobMeasurePage(job, document, 0))
    found = _closing(pixwarp.pixwarpPageGetCorrection(page), _with_transform)
    pixwarp.pixwarpPageDestroy(c.byref(page))
    pixwarp.pixwarpDocumentDestroy(c.byref(document))
    return found, _measured(job, Pix.read(path), _with_transform)


def find_automatic(pix, other):
    """The transform of the automatic job, and what it makes of another image of that size."""
    return _measured(
        pixwarp.pixwarpJobCreateAuto(0, 0, None),
        pix,
        lambda correction: (
            _transform_of(correction),
            Pix(pixwarp.pixwarpCorrectionApply(correction, other)),
        ),
    )


def find_page(pix):
    """The corners, and the result's width over its height; or None."""
    found = find_rectification(pix)
    return None if found.corners is None else (found.corners, found.size[0] / found.size[1])


class Template:
    PROJECTIVE, MESH = 3, 5

    def __init__(self, pix):
        self._as_parameter_ = c.c_void_p(pixwarp.pixwarpTemplateCreate(pix))

    def __del__(self, destroy=pixwarp.pixwarpTemplateDestroy, byref=c.byref):
        destroy(byref(self._as_parameter_))

    def matrix(self, pix):
        """From the page's pixels to the template's; None if it is refused."""
        return _closing(pixwarp.pixwarpFindAlignment(pix, self, self.PROJECTIVE, None), _matrix_of)

    def find(self, pix, family):
        return _closing(pixwarp.pixwarpFindAlignment(pix, self, family, None), _with_transform)
