#include "io/pdf/shapes.h"

namespace pixwarp::io::pdf {
namespace {

// A clip that is cut ever finer stops here.
constexpr size_t most_corners = 64;

double signed_area(const Polygon& polygon) {
  double sum = 0;
  for (size_t i = 2; i < polygon.size(); ++i)
    sum += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  return sum / 2;
}

}  // namespace

Transform affine(const std::array<double, 6>& entries) {
  const auto& [a, b, c, d, e, f] = entries;
  Transform matrix;
  matrix.family = Family::affine;
  matrix.m = {a, c, e, b, d, f, 0, 0, 1};
  return matrix;
}

std::array<double, 6> entries_of(const Transform& matrix) {
  const auto& m = matrix.m;
  return {m[0], m[3], m[1], m[4], m[2], m[5]};
}

bool is_regular(const Transform& matrix) {
  constexpr double largest = 1e12;
  return std::ranges::all_of(matrix.m, [](double entry) { return std::abs(entry) < largest; }) &&
         std::abs(matrix.determinant()) > 1 / largest && !matrix.is_singular();
}

Polygon polygon_of(const Bounds& box) {
  const auto corners = corners_between(box.low, box.high);
  return box.has_area() ? Polygon(corners.begin(), corners.end()) : Polygon{};
}

Polygon mapped(const Transform& transform, Polygon polygon) {
  for (Point& corner : polygon) corner = transform.apply(corner);
  return polygon;
}

Bounds bounds_of(const Polygon& polygon) {
  Bounds bounds;
  for (const Point corner : polygon) bounds.include(corner);
  return bounds;
}

double area_of(const Polygon& polygon) { return std::abs(signed_area(polygon)); }

bool is_convex(const Polygon& corners) {
  const double area = signed_area(corners);
  return corners.size() <= most_corners && std::isfinite(area) && area != 0 &&
         std::ranges::all_of(corners, [&](Point corner) { return holds(corners, corner); });
}

bool holds(const Polygon& polygon, Point point) {
  const double area = signed_area(polygon);
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Point side = polygon[(i + 1) % polygon.size()] - polygon[i];
    if (cross(side, point - polygon[i]) / area < -1e-6) return false;
  }
  return area != 0;
}

Polygon clipped(const Polygon& polygon, const std::array<double, 3>& line) {
  const auto weight = [&](Point p) { return line[0] * p.x + line[1] * p.y + line[2]; };
  Polygon result;
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Point from = polygon[i];
    const Point to = polygon[(i + 1) % polygon.size()];
    if (weight(from) >= 0) result.push_back(from);
    if (weight(from) * weight(to) < 0)
      result.push_back(from + (to - from) * (weight(from) / (weight(from) - weight(to))));
  }
  if (result.size() < 3 || !std::ranges::all_of(result, is_finite)) return {};
  return result.size() <= most_corners ? result : polygon;
}

Polygon clipped(Polygon polygon, const Polygon& other) {
  const double area = signed_area(other);
  if (area == 0) return {};
  for (size_t i = 0; i < other.size(); ++i) {
    const Point side = (other[(i + 1) % other.size()] - other[i]) * std::copysign(1.0, area);
    polygon = clipped(polygon, std::array{-side.y, side.x, -cross(side, other[i])});
  }
  return polygon;
}

std::string text_of(double number, int digits) {
  constexpr double largest = INT32_MAX;
  constexpr int most_places = 12;
  const double size = std::isfinite(number) ? std::min(std::abs(number), largest) : 0;
  int places = digits;
  for (int64_t whole = static_cast<int64_t>(size); whole > 0; whole /= 10) --places;
  places = std::clamp(places, 0, most_places);
  std::string text = std::to_string(std::llround(size * std::pow(10, places)));
  text.insert(0, std::max<ptrdiff_t>(places + 1 - std::ssize(text), 0), '0');
  text.insert(text.end() - places, '.');
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return number < 0 && text != "0" ? "-" + text : text;
}

std::string text_of(const Transform& matrix) {
  // The inverse of an image's matrix has small entries, which must keep their precision.
  const double scale = std::sqrt(std::abs(matrix.determinant()));
  const int digits = scale < 0.1 ? 12 : 7;
  std::string text;
  for (const double entry : entries_of(matrix)) text += text_of(entry, digits) + " ";
  return text;
}

std::string path_of(const Polygon& polygon) {
  std::string path;
  for (const Point corner : polygon)
    path += text_of(corner.x, 6) + " " + text_of(corner.y, 6) + (path.empty() ? " m " : " l ");
  return path.empty() ? "0 0 0 0 re " : path + "h ";
}

}  // namespace pixwarp::io::pdf
