#include "measure/straight_edges.h"

#include <tuple>
#include <utility>

#include "measure/ink/ink.h"

namespace pixwarp::measure {
namespace {

// In pixels, from a straight line.
constexpr double most_wobble = 2;

// These are shares of the image's longer side.
constexpr double shortest_edge = 1.0 / 16;
constexpr double widest_hatching = 1.0 / 45;
constexpr double length_of_a_letter = 1.0 / 40;  // for support

// In pixels, on any image.
constexpr double fewest_edge_pixels = 40.0;
// Of a straight edge's steps: the length of its chord, which is 0.71 on a diagonal.
constexpr double least_chord = 0.6;
// In pixels, at its ends.
constexpr double edge_step_error = 0.4;
// As shares of the image: a scanner's line is this long, or the second if it is near the side.
constexpr double scanner_line_by_side = 0.85;
constexpr double scanner_line = 0.95;

// The corners between pixels around the ink, from the left of a run, with the ink on the right hand. Marks
// the left ends of the runs that it passes.
std::vector<Point> trace_outline(const Image& ink, const InkRun& start, Image& passed) {
  std::vector<Point> outline;
  int x = start.first;
  int y = start.y + 1;
  int dx = 0;
  int dy = -1;
  do {
    if (dy < 0) passed.set(x, y - 1, 1);
    x += dx;
    y += dy;
    outline.push_back({x - 0.5, y - 0.5});
    const auto is_ink_ahead = [&](int right) {
      return is_ink(ink, x + (dx - right * dy - 1) / 2, y + (dy + right * dx - 1) / 2);
    };
    if (is_ink_ahead(-1)) {
      dx = std::exchange(dy, -dx);
    } else if (!is_ink_ahead(1)) {
      dx = -std::exchange(dy, dx);
    }
  } while (x != start.first || y != start.y + 1 || dy >= 0);
  return outline;
}

// Splits an outline at its farthest point from the chord until what is left is straight.
std::vector<std::span<const Point>> straight_stretches(std::span<const Point> outline, double least_length) {
  std::vector<std::span<const Point>> straight;
  std::vector<std::span<const Point>> pending{outline};
  // A spiral would shed one side at each split, at a cost of the square of its length.
  for (size_t work = 0; !pending.empty() && work < 24 * outline.size();) {
    const std::span<const Point> stretch = pending.back();
    pending.pop_back();
    if (static_cast<double>(stretch.size()) < least_length) continue;
    work += stretch.size();
    const Point chord = stretch.back() - stretch.front();
    // A closed outline has no chord, so it is first cut in two anywhere.
    const bool is_loop = length(chord) < most_wobble;
    size_t farthest = stretch.size() / 2;
    double most = 0;
    for (size_t i = 0; i < stretch.size() && !is_loop; ++i) {
      const double distance = std::abs(cross(chord, stretch[i] - stretch.front()));
      if (distance > most) std::tie(farthest, most) = std::pair(i, distance);
    }
    if (!is_loop && most <= most_wobble * length(chord)) {
      if (length(chord) >= std::max(least_length, least_chord * static_cast<double>(stretch.size())))
        straight.push_back(stretch);
    } else {
      pending.push_back(stretch.first(farthest));
      pending.push_back(stretch.subspan(farthest));
    }
  }
  return straight;
}

// Whether either side is all paper or all ink for some way.
bool has_a_plain_side(const Image& ink, Point from, Point to, double reach) {
  const Point along = to - from;
  const Point into_ink = Point{-along.y, along.x} * (1 / length(along));
  int on_paper = 0;
  int on_ink = 0;
  for (const double share : {0.15, 0.32, 0.5, 0.68, 0.85}) {
    const Point at = from + along * share;
    on_paper += ink_along(ink, at - into_ink * 3, at - into_ink * reach) == 0 ? 1 : 0;
    on_ink += ink_along(ink, at + into_ink * 3, at + into_ink * reach) == 1 ? 1 : 0;
  }
  return std::max(on_paper, on_ink) >= 4;
}

bool is_the_scanners(const Image& ink, Point from, Point to) {
  const auto follows_the_border = [](Point a, Point b, double across, double along) {
    const double inset = std::min(a.y, across - a.y);
    const bool is_long =
        std::abs(a.x - b.x) > (inset < across / 20 ? scanner_line_by_side : scanner_line) * along;
    return std::abs(a.y - b.y) <= 1 && (is_long || inset < across / 60);
  };
  return follows_the_border(from, to, ink.height, ink.width) ||
         follows_the_border({from.y, from.x}, {to.y, to.x}, ink.width, ink.height);
}

Heading heading_of(std::span<const Point> stretch, double side) {
  const Point chord = stretch.back() - stretch.front();
  const Frame frame(std::atan2(chord.y, chord.x) / radians_per_degree);
  std::vector<Sample> samples;
  samples.reserve(stretch.size());
  for (const Point p : stretch) samples.push_back({frame.from_page(p)});
  const double pixel_steps = edge_step_error / length(chord);
  return {frame.degrees + degrees_of(Trend(samples).slope), degrees_of(pixel_steps),
          length(chord) / (side * length_of_a_letter)};
}

}  // namespace

std::vector<Heading> find_straight_edges(const Image& ink, const Blobs& blobs) {
  const double side = std::max(ink.width, ink.height);
  const double least_length = std::max(side * shortest_edge, fewest_edge_pixels);
  const auto passed = make_image(ink.size(), 1, Contents::zeroed);
  std::vector<Heading> edges;
  for (const Blob& blob : blobs.all()) {
    if (blob.length < least_length) continue;
    for (const InkRun& run : blob.runs) {
      if (is_ink(*passed, run.first, run.y)) continue;
      const std::vector<Point> outline = trace_outline(ink, run, *passed);
      for (std::span<const Point> stretch : straight_stretches(outline, least_length)) {
        stretch = stretch.subspan(4, stretch.size() - 8);  // corners are rounded
        const Point from = stretch.front();
        const Point to = stretch.back();
        if (!is_the_scanners(ink, from, to) && has_a_plain_side(ink, from, to, side * widest_hatching))
          edges.push_back(heading_of(stretch, side));
      }
    }
  }
  return edges;
}

}  // namespace pixwarp::measure
