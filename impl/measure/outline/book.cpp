#include "measure/outline/book.h"

#include "measure/outline/reduction.h"
#include "measure/outline/valleys.h"
#include "measure/paper.h"

namespace pixwarp::measure::outline {
namespace {

// As slopes: a camera's roll and perspective may lean a valley further than a scanner does a gap.
constexpr double steepest_dark_line = 0.3;
constexpr double steepest_gap = 0.2;
constexpr double slope_step = 0.008;

// As a share of the image's width, or of the text's: a gutter is no nearer to its side.
constexpr double least_from_side = 0.2;

constexpr int most_dark_lines = 12;
constexpr int closest_dark_lines = 3;

// The evidence of one valley, so that three fit a byte. Within a word it is probably a stroke.
constexpr int valley_in_word = 20;
constexpr int valley_on_paper = 84;
// As a share of a gap's width: how near the book's middle must be for the cut to go there.
constexpr double near_middle = 0.25;

Point middle_of(const Quad& quad) { return (quad[0] + quad[1] + quad[2] + quad[3]) * 0.25; }

Straight leaning(Point through, double slope) {
  return Straight::through(through, through + Point{slope, 1});
}

// How much text lies along each line of a slope, by where it crosses the book's middle.
std::vector<int> text_by_column(const Book& book, double slope) {
  std::vector<int> counts(book.scene.paper.width);
  const double middle = middle_of(book.corners).y;
  for (const Point mark : book.text) {
    const auto first = static_cast<int>(mark.x - slope * (mark.y - middle) - TextMap::cell / 2.0 + 1);
    for (int x = std::max(first, 0); x < std::min<int>(first + TextMap::cell, std::ssize(counts)); ++x)
      ++counts[x];
  }
  return counts;
}

// Nearest to upright first, so that it wins a tie.
std::vector<double> slopes_of_gaps() {
  std::vector<double> slopes{0};
  for (int step = 1; step * slope_step <= steepest_gap; ++step)
    slopes.insert(slopes.end(), {step * slope_step, -step * slope_step});
  return slopes;
}

}  // namespace

Book::Book(const Scene& in, const Outline& found, const Image& image)
    : scene(in),
      corners(mapped(reduction_by(Reduction(image.size()).factor()), found.corners)),
      has_an_end(!found.is_cut[0] || !found.is_cut[2]),
      pixel_aspect(measure::pixel_aspect(image)) {
  const Straight top = side_of(corners, 0);
  const Straight bottom = side_of(corners, 2);
  std::ranges::copy_if(scene.text.marks, std::back_inserter(text), [&](Point mark) {
    return top.aside(mark) > TextMap::cell && bottom.aside(mark) > TextMap::cell;
  });
}

Book::Span Book::span_of(const Straight& line) const {
  const Quad frame = frame_of(scene.paper.width, scene.paper.height);
  const auto along = [&](const Quad& quad, size_t side) {
    return line.along(line.crossing(side_of(quad, side)));
  };
  // The image's own sides come first, in case the book's give no number.
  const double first = std::max(along(frame, 0), along(corners, 0));
  const double last = std::min(along(frame, 2), along(corners, 2));
  if (last - first < 1)
    return {{line.at(along(frame, 0)), line.direction}, along(frame, 2) - along(frame, 0)};
  return {{line.at(first), line.direction}, last - first};
}

double Book::lightness_at(Point p, Point along) const {
  const Point step = along * 0.7;
  return lightness_of_level((scene.level_at(p - step) + scene.level_at(p) + scene.level_at(p + step) + 1) /
                            3);
}

std::vector<Straight> dark_lines_down(const Book& book) {
  const Scene& scene = book.scene;
  const int zoom = scene.text.zoom;
  const Book::Span span = book.span_of(leaning(middle_of(book.corners), 0));
  const std::array reaches{zoom + 1, 5 * zoom, 14 * zoom};
  const auto first = static_cast<int>(least_from_side * scene.paper.width * zoom);
  const auto x_of = [&](double column) { return (first + column + 0.5) / zoom - 0.5; };
  Levels evidence({scene.paper.width * zoom - 2 * first, valley_stations});
  std::vector<double> profile(evidence.width + size_t{2} * reaches.back());
  for (int station = 0; station < valley_stations; ++station) {
    const double y = span.line.at((station + 0.5) * span.length / valley_stations).y;
    for (int i = 0; i < std::ssize(profile); ++i)
      profile[i] = book.lightness_at({x_of(i - reaches.back()), y});
    for (int i = 0; i < evidence.width; ++i) {
      double sum = 0;
      for (const int reach : reaches) {
        const double depth =
            depth_within(reach, [&](int step) { return profile[i + reaches.back() + step]; });
        sum += depth / (depth + middling_depth);
      }
      evidence.at(i, station) = static_cast<uint8_t>(
          sum * (scene.text.at({x_of(i), y}) == TextMap::word ? valley_in_word : valley_on_paper));
    }
  }
  std::vector<Straight> lines;
  const int most_drift = static_cast<int>(steepest_dark_line * span.length * zoom / 2) * 2;
  for (const Valley& valley : best_valleys(evidence, most_drift, most_dark_lines, closest_dark_lines * zoom))
    lines.push_back(
        leaning({x_of(valley.middle), span.line.at(span.length / 2).y}, valley.drift / (span.length * zoom)));
  return lines;
}

std::optional<Straight> widest_gap_down(const Book& book) {
  std::optional<Straight> best;
  ptrdiff_t widest = 0;
  const Point middle = middle_of(book.corners);
  for (const double slope : slopes_of_gaps()) {
    const std::vector<int> counts = text_by_column(book, slope);
    std::vector<int> filled;
    for (int x = 0; x < std::ssize(counts); ++x) {
      if (counts[x] > 0) filled.push_back(x);
    }
    for (size_t i = 1; i < filled.size(); ++i) {
      const int width = filled[i] - filled[i - 1];
      const double centre = (filled[i] + filled[i - 1]) / 2.0;
      const double share = (centre - filled.front()) / (filled.back() - filled.front());
      if (width <= std::max<ptrdiff_t>(widest, 1) || std::min(share, 1 - share) < least_from_side) continue;
      widest = width;
      // Ragged lines move the gap's middle off the paper's.
      best =
          leaning({std::abs(middle.x - centre) < near_middle * width ? middle.x : centre, middle.y}, slope);
    }
  }
  return best;
}

Straight emptiest_line_down(const Book& book) {
  const Point middle = middle_of(book.corners);
  const double reach = (0.5 - 1.5 * least_from_side) * length_of(book.corners, 0);
  Straight best = leaning(middle, 0);
  double least = HUGE_VAL;
  for (const double slope : slopes_of_gaps()) {
    const std::vector<int> counts = text_by_column(book, slope);
    for (int x = 0; x < std::ssize(counts); ++x) {
      // Among lines that cross about as much, the one that is nearest to the middle and to upright.
      const double off_centre = std::abs(x - middle.x) / reach + std::abs(slope) / steepest_gap;
      const double cost = (counts[x] + 1) * (1 + 2 * off_centre);
      if (std::abs(x - middle.x) > reach || cost >= least) continue;
      least = cost;
      best = leaning({1.0 * x, middle.y}, slope);
    }
  }
  return best;
}

}  // namespace pixwarp::measure::outline
