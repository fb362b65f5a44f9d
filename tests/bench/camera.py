"""Photographs of a sheet, by OpenCV, so that our own warp plays no part."""

import cv2
import numpy as np
from grounds import clouds

FULL_FRAME_DIAGONAL = 43.27  # mm


def corners_of(shape):
    """The outer corners of an image's pixels, clockwise from the top left."""
    return np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * shape[1::-1] - 0.5


def mapped(matrix, points):
    return cv2.perspectiveTransform(np.float64([points]), matrix)[0]


def pose(random, sheet_shape, shape, roll, is_corner_out=False, smallest=0.45):
    """The matrix from a sheet's pixels to those of a phone's camera, tilted by up to 35 degrees."""
    millimetres = random.uniform(24, 30) if random.random() < 0.85 else random.uniform(30, 52)
    focal = millimetres / FULL_FRAME_DIAGONAL * np.hypot(*shape)
    lens = np.array([[focal, 0, (shape[1] - 1) / 2], [0, focal, (shape[0] - 1) / 2], [0, 0, 1]])
    middle = np.array([[1, 0, -sheet_shape[1] / 2], [0, 1, -sheet_shape[0] / 2], [0, 0, 1]])
    frame, share = np.array(shape[::-1]), random.uniform(0.95, 1.1) if is_corner_out else 0.97
    share *= 1 if is_corner_out else random.uniform(smallest, 1)
    for attempt in range(100000):
        if attempt % 5000 == 0:  # from some sides, one corner can't be out of view alone
            towards = random.normal(0, 0.15) if random.random() < 0.5 else random.uniform(0, 7)
            tilt = np.radians(random.uniform(-35, 35)) * np.array([np.cos(towards), np.sin(towards), 0])
            turn = cv2.Rodrigues(tilt)[0] @ cv2.Rodrigues(np.radians([0, 0, roll + attempt / 2500]))[0]
        aside = random.normal(0, 0.1, 2) * frame / focal
        distance = focal * max(sheet_shape) / max(shape) * random.uniform(0.9, 4)
        matrix = lens @ np.c_[turn[:, :2], np.array([*aside, 1]) * distance] @ middle
        corners = mapped(matrix, corners_of(sheet_shape))
        beyond = np.sort(np.maximum(-corners, corners - frame).max(1)) / min(shape)
        is_placed = beyond[2] < -0.02 and 0.01 < beyond[3] < 0.06 if is_corner_out else beyond[3] < -0.01
        if is_placed and abs((np.ptp(corners, axis=0) / frame).max() - share) < 0.03 + attempt / 1000:
            return matrix
    raise ValueError("the sheet fits nowhere")


def drawn(levels, matrix, shape, outside=0):
    """Blurred first where it shrinks, as optics would."""
    areas = [cv2.contourArea(np.float32(mapped(m, corners_of(levels.shape)))) for m in (np.eye(3), matrix)]
    shrinkage = np.sqrt(areas[0] / areas[1])
    if shrinkage > 1.1:
        levels = cv2.GaussianBlur(levels, (0, 0), 0.4 * np.sqrt(shrinkage**2 - 1))
    return cv2.warpPerspective(levels, matrix, shape[::-1], borderValue=[outside] * 3)


def soft(mask, pixels):
    """A wide blur, done small."""
    step = max(1, int(pixels / 2))
    small = cv2.resize(mask, None, fx=1 / step, fy=1 / step, interpolation=cv2.INTER_AREA)
    return cv2.resize(cv2.GaussianBlur(small, (0, 0), pixels / step), mask.shape[::-1])


def laid_on(ground, reflectances, matrix, random):
    """With the thin shadow of paper that doesn't lie quite flat."""
    shape, size = ground.shape[:2], min(ground.shape[:2])
    cover = drawn(np.ones(reflectances.shape[:2], np.float32), matrix, shape)
    shift = np.int32(random.normal(0, 0.0025 * size, 2))
    shadow = soft(np.roll(cover, shift, (0, 1)), random.uniform(0.001, 0.004) * size)
    lift = np.clip(1 + 0.6 * clouds(random, shape, 4), 0, 2) * np.float32(random.uniform(0.08, 0.3))
    return ground * ((1 - shadow * lift) * (1 - cover))[..., None] + drawn(reflectances, matrix, shape)


def curled(scene, corners, random):
    """Two opposite edges bow by up to 1.5% of their length, and the corners stay."""
    corners = np.roll(corners, random.integers(2), 0)
    y, x = np.indices(scene.shape[:2], np.float32)
    to_unit = cv2.getPerspectiveTransform(np.float32(corners), np.float32([[0, 0], [1, 0], [1, 1], [0, 1]]))
    along = np.clip(cv2.perspectiveTransform(np.dstack([x, y]), to_unit)[..., 0], 0, 1)
    edge = (corners[1] - corners[0]) * random.choice([-1, 1]) * random.uniform(0.004, 0.015)
    bow = np.sin(np.float32(np.pi) * along)
    return cv2.remap(
        scene, x - bow * float(edge[1]), y + bow * float(edge[0]), cv2.INTER_LINEAR, None, cv2.BORDER_REFLECT
    )


def cast_shadow(scene, random):
    """Of a hand or the phone: from crisp to vague."""
    shape, mask = scene.shape[:2], np.zeros(scene.shape[:2], np.float32)
    box = (tuple(random.random(2) * shape[::-1]), tuple(random.uniform(0.3, 1.2, 2) * min(shape)), 0)
    cv2.fillConvexPoly(mask, np.int32(cv2.boxPoints((*box[:2], random.uniform(0, 180)))), 1)
    depth = random.uniform(0.2, 0.55) * np.array([1, 1, random.uniform(0.8, 1.1)])
    scene *= 1 - soft(mask, np.exp(random.uniform(-5.8, -3)) * min(shape))[..., None] * np.float32(depth)


def put_fingers(scene, corners, random):
    side, size = random.integers(4), np.linalg.norm(corners[2] - corners[0])
    along = corners[(side + 1) % 4] - corners[side]
    inward = np.array([-along[1], along[0]]) / np.linalg.norm(along)
    first, skin = random.uniform(0.05, 0.8), np.array([0.85, 0.6, 0.5]) * random.uniform(0.35, 1)
    reach = inward + random.normal(0, 0.3, 2)
    for finger in range(random.choice([1, 1, 2, 3])):
        at = corners[side] + along * first + along / np.linalg.norm(along) * finger * 0.055 * size
        ends = np.int32([at + reach * size * random.uniform(0.01, 0.05), at - reach * size * 0.4])
        cv2.line(scene, *ends, tuple(skin), round(0.05 * size))


def unevenly_lit(scene, random):
    shape = scene.shape[:2]
    light = np.exp(clouds(random, shape, 3) * random.uniform(0.03, 0.2))
    light /= light.max()
    return scene * (light[..., None] if scene.ndim == 3 else light)


def exposed(scene, random):
    """Bytes, after a colour cast, blur, noise and JPEG."""
    gain = random.uniform(215, 275) * (1 + random.normal(0, 0.05, 3))
    levels = unevenly_lit(scene, random) * np.float32(gain)
    levels = cv2.GaussianBlur(levels, (0, 0), random.uniform(0.5, 1.2) * np.sqrt(min(scene.shape[:2]) / 1500))
    levels += random.standard_normal((*scene.shape[:2], 1), np.float32) * np.float32(random.uniform(1, 5))
    quality = [cv2.IMWRITE_JPEG_QUALITY, int(random.integers(65, 95))]
    return cv2.imdecode(cv2.imencode(".jpg", np.clip(levels, 0, 255).astype(np.uint8), quality)[1], 1)


def on_paper(levels, random, colour=None):
    """The reflectances of a printed sheet."""
    paper = random.uniform(0.84, 0.95) * np.array([1, 1, random.uniform(0.9, 1.03)])
    ink = random.uniform(0.08, 0.3)
    return np.float32(ink + (1 - ink) / 255 * levels)[..., None] * np.float32(colour or paper)


def spread_out(ground, random, shape):
    """Grounds are drawn at one size, so that their grain is a share of the view."""
    scale = 900 / min(shape)
    return cv2.resize(ground(random, (round(shape[0] * scale), round(shape[1] * scale))), shape[::-1])
