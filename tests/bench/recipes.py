"""The usual ways to find a page and to align a form with OpenCV."""

import cv2
import numpy as np

LONGEST_SIDE = 2200  # letter at 200 dpi: larger images would only make OpenCV slower
FEWEST_INLIERS = 30


def gray_of(pixels):
    if pixels.dtype == bool:
        return np.uint8(255) * ~pixels
    return pixels if pixels.ndim == 2 else cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)


def reduced(pixels, longest):
    """In gray, with the matrix from the original's pixels."""
    gray = gray_of(pixels)
    size = np.int32(np.array(gray.shape[::-1]) * min(1, longest / max(gray.shape)))
    x, y = size / gray.shape[::-1]
    matrix = np.array([[x, 0, (x - 1) / 2], [0, y, (y - 1) / 2], [0, 0, 1]])
    return cv2.resize(gray, size, interpolation=cv2.INTER_AREA), matrix


def canny_corners(pixels):
    """The largest contour that simplifies to four corners, or None."""
    small, matrix = reduced(pixels, 500)
    edges = cv2.dilate(cv2.Canny(cv2.GaussianBlur(small, (5, 5), 0), 30, 90), None)
    contours = cv2.findContours(edges, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]
    for contour in sorted(contours, key=cv2.contourArea, reverse=True)[:5]:
        corners = cv2.approxPolyDP(contour, 0.02 * cv2.arcLength(contour, True), True)
        if len(corners) == 4 and cv2.isContourConvex(corners) and cv2.contourArea(corners) > small.size / 40:
            return cv2.perspectiveTransform(np.float64(corners), np.linalg.inv(matrix))[:, 0]
    return None


class FeatureTemplate:
    """Features, a ratio test and a robust homography. As with ours, the template is prepared once."""

    def __init__(self, pixels, name):
        is_sift = name == "SIFT"
        self.detector = cv2.SIFT_create(enable_precise_upscale=True) if is_sift else cv2.ORB_create(5000)
        self.matcher = cv2.FlannBasedMatcher() if is_sift else cv2.BFMatcher(cv2.NORM_HAMMING)
        self.points, descriptors = self.features(pixels)
        self.matcher.add([descriptors])
        self.matcher.train()

    def features(self, pixels):
        small, matrix = reduced(pixels, LONGEST_SIDE)
        keys, descriptors = self.detector.detectAndCompute(small, None)
        points = np.array([[key.pt for key in keys] or [(0.0, 0.0)]])
        return cv2.perspectiveTransform(points, np.linalg.inv(matrix))[0], descriptors

    def matrix(self, pixels):
        points, descriptors = self.features(pixels)
        pairs = self.matcher.knnMatch(descriptors, k=2) if descriptors is not None else []
        good = [best for best, second in pairs if best.distance < 0.75 * second.distance]
        if len(good) < FEWEST_INLIERS:
            return None
        scan, form = (
            points[[match.queryIdx for match in good]],
            self.points[[match.trainIdx for match in good]],
        )
        matrix, inliers = cv2.findHomography(scan, form, cv2.USAC_MAGSAC, 3)
        return matrix if matrix is not None and inliers.sum() >= FEWEST_INLIERS else None
