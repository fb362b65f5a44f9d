#include "measure/outline/bands.h"

#include "measure/outline/directed_edge.h"

namespace pixwarp::measure::outline {
namespace {

// In pixels: where a band's tone is taken, and the widest band as a share of the page.
constexpr double within_band = 2 * clear_of_edge;
constexpr double widest_band = 0.6;

// As logarithms: the most that a band changes along its length, and the least that it differs from a
// background.
constexpr double most_uneven_band = 0.25;
constexpr double unlike_background = 0.08;

// And how much a picture changes at least, and a feeder's backing at most.
constexpr double plainest_picture = 0.2;
constexpr double roughest_backing = 0.06;

// As shares of the page: where a picture is looked for, and at how many of them it must change. Much may be
// sky.
constexpr std::array depths_in_picture{0.03, 0.06, 0.09, 0.12, 0.15, 0.18, 0.21, 0.24, 0.27};
constexpr ptrdiff_t varied_depths = 3;

// In gray levels: the most that a band changes across its width.
constexpr int band_tolerance = 10;

// Of the way from a band's level to the paper's. Blur dims small text, and the weave of black cloth is
// dimmer.
constexpr double dimmest_light_text = 0.25;

// The quantile of the widths at a band's words that is taken for its own.
constexpr double usual_band_width = 0.75;

// At a distance outside a side, where that is in view.
std::vector<double> lightness_beyond(const Scene& scene, const Leaf& leaf, size_t side, double distance) {
  std::vector<double> along;
  for (const Point p : stations_along(leaf.corners, side, -distance)) {
    if (scene.paper.holds(p)) along.push_back(lightness_of(scene.paper.nearest(p)));
  }
  return along;
}

// Dark and even all along the side, and unlike what is beside the page at one end or the other.
bool may_be_band(const Scene& scene, const Leaf& leaf, size_t side) {
  const std::vector<double> along = lightness_beyond(scene, leaf, side, within_band);
  if (along.empty() || scene.lightness_of_paper - quantile(along, 0.5) < clear_edge_contrast ||
      quantile(along, 0.7) - quantile(along, 0.1) > most_uneven_band)
    return false;
  if (leaf.cut_count() >= 2) return true;  // a fed sheet's backing may be as dark
  const std::vector<Point> own = stations_along(leaf.corners, side, -within_band);
  const auto is_background = [&](size_t flank, Point on_band, bool is_first) {
    const std::vector<Point> beside = stations_along(leaf.corners, flank, -within_band);
    const Point on_background = is_first ? beside[1] : beside[beside.size() - 2];
    return leaf.sides[flank] == Leaf::Side::edge && scene.paper.holds(on_background) &&
           contrast_between(scene.paper.nearest(on_band), scene.paper.nearest(on_background)) <
               unlike_background;
  };
  return !is_background((side + 3) % 4, own.front(), false) &&
         !is_background((side + 1) % 4, own.back(), true);
}

// How far out the band's tone goes on from a place along the side. Out of the image it has no end.
double width_at(const TextMap& light, const Straight& side, double along, double widest) {
  const auto level_at = [&](double beyond) { return light.paper_at(side.at(along, -beyond)); };
  int beyond = static_cast<int>(within_band);
  while (beyond < widest && std::abs(level_at(beyond) - level_at(within_band)) <= band_tolerance) ++beyond;
  return beyond;
}

// The gaps in dark text look like light text, but they cover more of the paper than its strokes do.
bool is_mostly_darker(const Scene& scene, Point mark, int level) {
  int balance = 0;
  for (int y = -2 * TextMap::cell; y <= 2 * TextMap::cell; y += 2) {
    for (int x = -2 * TextMap::cell; x <= 2 * TextMap::cell; x += 2)
      balance += scene.level_at(mark + Point{1.0 * x, 1.0 * y}) < level ? 1 : -1;
  }
  return balance > 0;
}

}  // namespace

std::vector<Point> light_words(const Scene& scene) {
  const auto lightness = static_cast<int16_t>(scene.lightness_of_paper * Tone::unit);
  const auto level_of = [](Tone tone) { return green_of(colour_of(tone)); };
  const int white = level_of({{lightness, lightness, lightness}});
  std::vector<Point> words = scene.light_text().marks;
  std::erase_if(words, [&](Point mark) {
    const int band = 255 - scene.light_text().paper_at(mark);
    const int light = level_of(scene.paper_near(mark));
    return white - band < 2 * band_tolerance || light - band < dimmest_light_text * (white - band) ||
           !is_mostly_darker(scene, mark, (band + light) / 2);
  });
  return words;
}

double band_beyond(const Scene& scene, const Leaf& leaf, size_t side) {
  if (!may_be_band(scene, leaf, side)) return 0;
  const Straight line = side_of(leaf.corners, side);
  const double extent = length_of(leaf.corners, side);
  const double widest = widest_band * length_of(leaf.corners, (side + 1) % 4);
  std::vector<double> widths;
  for (const Point mark : light_words(scene)) {
    const auto [along, beyond] = std::pair(line.along(mark), -line.aside(mark));
    if (along < 0 || along > extent || beyond < within_band || beyond > widest) continue;
    if (const double width = width_at(scene.light_text(), line, along, widest); width > beyond)
      widths.push_back(width);
  }
  return std::ssize(widths) >= marks_on_a_band ? quantile(std::move(widths), usual_band_width) : 0;
}

bool has_picture_beyond(const Scene& scene, const Leaf& leaf, size_t side) {
  const size_t opposite = (side + 2) % 4;
  if (leaf.cut_count() != 2 || leaf.sides[side] != Leaf::Side::edge ||
      leaf.sides[opposite] != Leaf::Side::edge)
    return false;
  const auto range_at = [&](size_t index, double distance, double left_out) {
    const std::vector<double> along = lightness_beyond(scene, leaf, index, distance);
    return along.empty() ? 0 : quantile(along, 1 - left_out) - quantile(along, left_out);
  };
  const double depth = length_of(leaf.corners, (side + 1) % 4);
  const auto varied = std::ranges::count_if(
      depths_in_picture, [&](double share) { return range_at(side, share * depth, 0) > plainest_picture; });
  return range_at(opposite, within_band, 0.1) < roughest_backing && varied >= varied_depths;
}

}  // namespace pixwarp::measure::outline
