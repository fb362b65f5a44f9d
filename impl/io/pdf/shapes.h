// PDF's matrices and boxes, convex outlines, and how each is written.
#pragma once

#include <string>
#include <vector>

#include "geometry/transform.h"

namespace pixwarp::io::pdf {

// From PDF's a, b, c, d, e and f. It may be singular.
Transform affine(const std::array<double, 6>& entries);
std::array<double, 6> entries_of(const Transform& matrix);

// Whether it has an inverse that can be computed.
bool is_regular(const Transform& matrix);

// Convex, and walked either way. With fewer than three corners it is empty.
using Polygon = std::vector<Point>;

Polygon polygon_of(const Bounds& box);
Polygon mapped(const Transform& transform, Polygon polygon);
Bounds bounds_of(const Polygon& polygon);
double area_of(const Polygon& polygon);
bool is_convex(const Polygon& corners);
bool holds(const Polygon& polygon, Point point);

// The part in which ax + by + c is not negative.
Polygon clipped(const Polygon& polygon, const std::array<double, 3>& line);
Polygon clipped(Polygon polygon, const Polygon& other);

inline Point centre_of(const Bounds& box) { return (box.low + box.high) * 0.5; }

// With no exponent, which PDF lacks, and whatever the host's locale.
std::string text_of(double number, int digits = 7);

// Each of these ends in a space.
std::string text_of(const Transform& matrix);
std::string path_of(const Polygon& polygon);

}  // namespace pixwarp::io::pdf
