"""What a page may lie on. Each function gives RGB reflectances, from 0 to 1, of the given shape."""

from importlib.util import find_spec
from pathlib import Path

import cv2
import numpy as np
import pages


def clouds(random, shape, across, down=None):
    """Smooth noise of about unit spread, with that many features each way."""
    noise = random.standard_normal((max(2, round(down or across)), max(2, round(across))), np.float32)
    return cv2.resize(noise, shape[::-1], interpolation=cv2.INTER_CUBIC)


def tinted(random, shape, level, tint):
    return np.full((*shape, 3), level * (1 + random.uniform(-tint, tint, 3)), np.float32)


def slanted(random, shape, draw):
    """The middle of a larger square that `draw` fills, turned and seen from one side."""
    side = round(1.6 * max(shape))
    turn = cv2.getRotationMatrix2D((0, 0), random.choice([0, 90]) + random.normal(0, 20), 1)
    to_middle = np.array([[1, 0, -shape[1] / 2], [0, 1, -shape[0] / 2], [0, 0, 1]])
    from_middle = np.array([[1, 0, side / 2], [0, 1, side / 2], [0, 0, 1]])
    back = from_middle @ np.vstack([turn, [*random.normal(0, 0.2 / side, 2), 1]]) @ to_middle
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    return cv2.warpPerspective(draw((side, side)), back, shape[::-1], None, flags, cv2.BORDER_REFLECT)


def dark(random, shape):
    folds = np.abs(clouds(random, shape, 7)) ** 0.5 * 0.4 + clouds(random, shape, 300) * 0.08
    return tinted(random, shape, random.uniform(0.05, 0.3), 0.3) * (0.7 + folds)[..., None]


def light(random, shape):
    grain = clouds(random, shape, 5) * 0.012 + clouds(random, shape, 250) * random.uniform(0, 0.015)
    return tinted(random, shape, random.uniform(0.68, 0.88), 0.04) * (1 + grain)[..., None]


def wood(random, shape):
    def boards(square):
        grain = sum(clouds(random, square, 6, count) for count in (40, 150, 500))
        tones = 1 + grain * random.uniform(0.02, 0.09)
        if random.random() < 0.6:
            for y in range(0, square[0], round(square[0] / random.uniform(4, 14))):
                tones[y:] += random.normal(0, 0.04)
                tones[y : y + random.integers(2, 6)] *= 0.45
        colour = np.array([1, random.uniform(0.62, 0.88), random.uniform(0.35, 0.68)], np.float32)
        return tones[..., None] * colour * np.float32(random.uniform(0.3, 0.85))

    return slanted(random, shape, boards)


def tiles(random, shape):
    def floor(square):
        face = tinted(random, square, random.uniform(0.3, 0.75), 0.15)
        face *= 1 + clouds(random, square, 30)[..., None] * 0.03
        joint, width = random.uniform(0.1, 0.8), random.integers(3, 10)
        for place in range(0, square[0], round(square[0] / random.uniform(3, 10))):
            face[place : place + width] = face[:, place : place + width] = joint
        return face

    return slanted(random, shape, floor)


def lay(ground, random, centre, sides, colour, degrees=None):
    """Puts a box on the ground, and gives a function from shares of its sides to pixels."""
    degrees = random.uniform(0, 180) if degrees is None else degrees
    corners = cv2.boxPoints((tuple(centre), tuple(sides), degrees))
    cv2.fillConvexPoly(ground, np.int32(corners), tuple(map(float, colour)))
    return lambda u, v: np.int32(corners[1] + (corners[2] - corners[1]) * u + (corners[0] - corners[1]) * v)


def clutter(random, shape):
    """Books, keyboards, pens, cups and cables; and other papers, which reach in from outside."""
    ground, size = (dark, wood, wood, light)[random.integers(4)](random, shape), min(shape)
    for thing in random.choice(["book", "keys", "pen", "cup", "cable", "paper"], random.integers(6, 16)):
        centre, colour = random.random(2) * shape[::-1], tuple(random.uniform(0.03, 0.75, 3))
        if thing == "book":
            at = lay(ground, random, centre, random.uniform(0.15, 0.55, 2) * size, colour)
            cv2.line(ground, at(0.2, 0.3), at(0.8, 0.3), tuple(random.random(3)), size // 40)
        elif thing == "keys":
            at = lay(ground, random, centre, (0.8 * size, 0.3 * size), [random.uniform(0.1, 0.6)] * 3)
            for u, v in np.mgrid[0.02:0.95:0.07, 0.05:0.9:0.19].reshape(2, -1).T:
                key = [at(u, v), at(u + 0.055, v), at(u + 0.055, v + 0.15), at(u, v + 0.15)]
                cv2.fillConvexPoly(ground, np.array(key), (0.05, 0.05, 0.05))
        elif thing == "pen":
            lay(ground, random, centre, (0.4 * size, 0.025 * size), colour)
        elif thing == "cup":
            for radius, shade in ((0.11, (0.85, 0.85, 0.85)), (0.09, colour)):
                cv2.circle(ground, np.int32(centre), round(radius * size), shade, -1)
        elif thing == "cable":
            heading = random.uniform(0, 7) + np.cumsum(np.cumsum(random.normal(0, 0.006, 80)))
            path = centre + np.cumsum(np.c_[np.cos(heading), np.sin(heading)], 0) * size / 70
            cv2.polylines(ground, [np.int32(path)], False, [random.choice([0.05, 0.9])] * 3, size // 110)
        else:
            axis = random.integers(2)
            centre[axis] = shape[1 - axis] * random.choice([-0.1, 1.1])
            at = lay(ground, random, centre, (0.5 * size, 0.65 * size), [random.uniform(0.8, 0.92)] * 3)
            for v in np.arange(0.1, 0.9, 0.04):
                cv2.line(ground, at(0.1, v), at(random.uniform(0.6, 0.9), v), (0.55, 0.55, 0.55), 2)
    return ground


def checks(random, shape):
    def cloth(square):
        stripes = np.float32(np.arange(square[0]) // (square[0] / random.uniform(15, 60)) % 2)
        dye = (stripes[:, None] + stripes[None, :] * random.choice([0, 1])) / 2
        return np.float32(0.8) * (1 - dye[..., None] * random.uniform(0.2, 0.9, 3).astype(np.float32))

    return slanted(random, shape, cloth)


def sample_picture(random, shape, names):
    """Part of one of scikit-image's photographs."""
    folder = Path(find_spec("skimage").origin).parent / "data"
    picture = cv2.imread(str(folder / random.choice(names.split())))[..., ::-1].astype(np.float32) / 270
    return slanted(random, shape, lambda square: cv2.resize(picture, square, interpolation=cv2.INTER_CUBIC))


def stone(random, shape):
    texture = sample_picture(random, shape, "brick.png gravel.png grass.png")
    return texture * tinted(random, shape, 1, 0.2)


def photograph(random, shape):
    return sample_picture(
        random, shape, "astronaut.png coffee.png chelsea.png motorcycle_left.png rocket.jpg"
    )


def mat(random, shape):
    """A folder or a blotter, which is a larger rectangle than the page."""
    ground = wood(random, shape)
    centre, sides = np.array(shape[::-1]) / 2, np.array(shape[::-1]) * random.uniform(0.8, 0.95, 2)
    lay(ground, random, centre, sides, random.uniform(0.05, 0.5, 3), random.normal(0, 4))
    return ground


def marble(random, shape):
    veins = np.abs(
        clouds(random, shape, 5) + 0.3 * clouds(random, shape, 25) + 0.08 * clouds(random, shape, 120)
    )
    tones = 1 - random.uniform(0.2, 0.5) * np.exp(-veins * 9) + 0.03 * clouds(random, shape, 15)
    return tinted(random, shape, random.uniform(0.55, 0.85), 0.05) * tones[..., None]


def newsprint(random, shape):
    def columns(square):
        levels = cv2.resize(pages.text_page(900, 900, 16), square, interpolation=cv2.INTER_AREA)
        return tinted(random, square, random.uniform(0.55, 0.75), 0.08) * (0.25 + levels[..., None] / 340)

    return np.float32(slanted(random, shape, columns))


def edge_of_desk(random, shape):
    """A desk that ends in view, with the floor beyond it."""
    ground, centre = (
        (tiles, dark)[random.integers(2)](random, shape),
        random.uniform(0.2, 0.8, 2) * shape[::-1],
    )
    desk = np.zeros_like(ground)
    lay(desk, random, centre, random.uniform(1, 1.5, 2) * max(shape), (1, 1, 1), random.normal(0, 12))
    return np.where(desk > 0, (wood, light)[random.integers(2)](random, shape), ground)


def keyboard(random, shape):
    def keys(square):
        pitch = square[0] / random.uniform(14, 22)
        y, x = np.indices(square[::-1]) / pitch
        is_key = (y % 1 > 0.15) & ((x + 0.3 * np.floor(y)) % 1 > 0.15)
        levels = np.where(is_key, *random.permutation([0.1, 0.65]))
        return np.float32(tinted(random, square, 1, 0.05) * levels[..., None])

    return slanted(random, shape, keys)


def terrazzo(random, shape):
    floor = tinted(random, shape, random.uniform(0.5, 0.8), 0.05)
    for _ in range(4):
        floor[clouds(random, shape, random.uniform(25, 70)) > 1.3] = random.uniform(0.15, 0.85, 3)
    return floor


def bedspread(random, shape):
    """Wide stripes of two colours, with soft creases."""

    def stripes(square):
        across = np.indices(square[::-1])[0] / square[1] * random.uniform(6, 20) + 0.1 * clouds(
            random, square, 5
        )
        cloth = np.where((across % 1 < 0.5)[..., None], *random.uniform(0.15, 0.85, (2, 3)))
        return np.float32(cloth * (1 + 0.08 * clouds(random, square, 9))[..., None])

    return slanted(random, shape, stripes)


def poster(random, shape):
    return sample_picture(random, shape, "camera.png coins.png ihc.png moon.png retina.jpg")


TUNING = (dark, light, wood, tiles, clutter, checks, stone, mat)
MISLEADING = (photograph, marble, newsprint, edge_of_desk)
# The estimate has never been tuned on these. Move one to the others if it ever is.
HELD_BACK = (keyboard, terrazzo, bedspread, poster)
