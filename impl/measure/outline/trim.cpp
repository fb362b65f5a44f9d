#include "measure/outline/trim.h"

namespace pixwarp::measure::outline {
namespace {

constexpr int trim_stations = 48;
constexpr double steepest_inner_edge = 0.09;  // its slope against the side

// As shares of the leaf's width. A plain strip that is wider than the first may be a printed band.
constexpr double widest_plain_stack = 0.035;
constexpr double widest_stack = 0.1;
constexpr double widest_backing = 0.45;

// All contrasts are logarithms: of an edge that counts in full, of a strip against the margin within it, of
// the faintest line of shadow and of the darkest, beyond which it is ink.
constexpr double full_edge = 0.035;
constexpr double least_strip_contrast = 0.035;
constexpr double least_shadow = 0.07;
constexpr double darkest_shadow = 0.85;
constexpr double most_uneven_backing = 0.12;
constexpr double most_uneven_stack = 0.35;

constexpr double most_dirt = 1.2;  // in cells of text
constexpr double least_edge_share = 0.5;
constexpr double share_of_straight_edge = 0.85;
constexpr double most_gaps_in_backing = 0.08;  // as a share of its length; a picture stops at the margins

// For each pixel of drift, so that the line that is nearest to parallel wins a tie.
constexpr double cost_of_drift = 1e-3;
// For each pixel: the most that a browned margin darkens outward.
constexpr double steepest_fading = 0.005;
// A gradual change keeps this share of its slope on both sides of the line.
constexpr double slope_beside_gradual = 0.22;
// The quantile of the marks' depths at which the body of the text begins.
constexpr double first_of_text = 0.1;
// A stripe is an edge along this share of its length, and stacked pages show more than this many.
constexpr double share_of_stripe = 0.3;
constexpr int most_plain_stripes = 4;

// The tones along a side, from a little outside it to as far in as an edge is looked for.
class Strip {
 public:
  // A line across the stations, by its depth at the middle and how much that changes from end to end.
  struct Line {
    int middle = 0;
    int drift = 0;
    double share = 0;  // that is an edge

    int at(int station) const {
      return middle + static_cast<int>(std::lround(drift * ((station + 0.5) / trim_stations - 0.5)));
    }
  };

  Strip(const Scene& scene, const Straight& side, double extent, int depth)
      : tones_({depth + 2 * apron, trim_stations}), edges_(tones_.size()), depth_(depth) {
    for (int station = 0; station < trim_stations; ++station) {
      const double along = (station + 0.5) * extent / trim_stations;
      for (int i = 0; i < tones_.width; ++i) {
        std::array<int, 3> sums{};
        for (const int step : {-2, 0, 2}) {
          const Tone tone = scene.tones.nearest(side.at(along + step, i - apron + 0.5));
          for (size_t c = 0; c < 3; ++c) sums[c] += tone.parts[c];
        }
        for (size_t c = 0; c < 3; ++c) tones_.at(i, station).parts[c] = static_cast<int16_t>(sums[c] / 3);
      }
      // Where it gets lighter inward. Stains do so too, but gently.
      for (int i = 2; i < tones_.width - 4; ++i) {
        const auto lightness = [&](int step) { return lightness_of(tones_.at(i + step, station)); };
        const double rise = lightness(1) - (lightness(-1) + lightness(-2)) / 2;
        edges_.at(i, station) = static_cast<int16_t>(
            255 * std::clamp((rise - std::max(lightness(4) - lightness(1), 0.0)) / full_edge, -1.0, 1.0));
      }
    }
  }

  Tone at(int depth, int station) const { return tones_.at(column_of(depth), station); }

  // The best line at each depth.
  std::vector<Line> lines(int most_drift) const {
    std::vector<Line> best(depth_);
    std::vector<int> sums;
    for (int drift = -most_drift; drift <= most_drift; ++drift) {
      sums.assign(depth_, 0);
      for (int station = 0; station < trim_stations; ++station) {
        const int16_t* row =
            edges_.row(station) + apron + std::clamp(Line{0, drift}.at(station), -apron, apron);
        for (int i = 0; i < depth_; ++i) sums[i] += row[i];
      }
      for (int i = 0; i < depth_; ++i) {
        const double share = sums[i] / (255.0 * trim_stations) - cost_of_drift * std::abs(drift);
        if (share > best[i].share) best[i] = {i, drift, share};
      }
    }
    return best;
  }

  // The median over the stations.
  template <class Measure>
  double usual(const Line& line, const Measure& measure, double share = 0.5) const {
    std::vector<double> values(trim_stations);
    for (int i = 0; i < trim_stations; ++i)
      values[i] = measure([&](int step) { return at(line.at(i) + step, i); }, line.at(i), i);
    return quantile(std::move(values), share);
  }

 private:
  static constexpr int apron = 24;

  int column_of(int depth) const { return std::clamp(depth + apron, 0, tones_.width - 1); }

  Field<Tone> tones_;
  Field<int16_t> edges_;
  int depth_;
};

// How far the line is darker than the margin within it, at its darkest.
double darkness_of(const Strip& strip, const Strip::Line& line, double share) {
  return strip.usual(
      line,
      [](const auto& tone, int /*depth*/, int /*station*/) {
        return lightness_of(tone(3)) - std::min({lightness_of(tone(0)), lightness_of(tone(-1)),
                                                 lightness_of(tone(-2)), lightness_of(tone(-3))});
      },
      share);
}

// How far what lies outside the line, past any printed rule, is darker than the margin or of another colour.
double contrast_outside(const Strip& strip, const Strip::Line& line, double share) {
  return strip.usual(
      line,
      [](const auto& tone, int depth, int /*station*/) {
        const int last = std::clamp(depth, 2, 12);
        double least = HUGE_VAL;
        const double fading =
            std::clamp((lightness_of(tone(10)) - lightness_of(tone(4))) / 6, 0.0, steepest_fading);
        for (int step = last / 2 + 1; step <= last; ++step) {
          least = std::min(least,
                           std::max(lightness_of(tone(4)) - lightness_of(tone(-step)) - fading * (step + 4),
                                    tint_between(tone(4), tone(-step))));
        }
        return least;
      },
      share);
}

// Whether the paper gets darker all the way across the line, as it does into a gutter.
bool is_gradual(const Strip& strip, const Strip::Line& line) {
  return strip.usual(line, [](const auto& tone, int /*depth*/, int /*station*/) {
    const auto rise = [&](int from) { return lightness_of(tone(from + 4)) - lightness_of(tone(from)); };
    return std::min(rise(2), rise(-6)) - slope_beside_gradual * rise(-2);
  }) > 0;
}

// Whether what is right outside the line is also outside the side, as where a curled edge leaves its chord.
bool is_background(const Strip& strip, const Strip::Line& line) {
  return strip.usual(line, [](const auto& tone, int depth, int /*station*/) {
    return contrast_between(tone(-2), tone(-depth - 3));
  }) < least_shadow;
}

// How much all outside the line changes between stations that are so far apart, as a picture does.
double unevenness_outside(const Strip& strip, const Strip::Line& line, int apart) {
  return strip.usual(
      line,
      [&](const auto& tone, int depth, int station) {
        const int other = station + (station < trim_stations / 2 ? apart : -apart);
        double sum = 0;
        for (int step = 3; step < depth; ++step)
          sum += contrast_between(tone(-step), strip.at(line.at(other) - step, other));
        return sum / std::max(depth, 1);
      },
      0.75);
}

// How far in from a side the body of the text begins.
double depth_of_text(const Scene& scene, const Straight& side) {
  std::vector<double> depths{HUGE_VAL};
  for (const Point mark : scene.text.marks) {
    if (side.aside(mark) > 0) depths.push_back(side.aside(mark));
  }
  return quantile(std::move(depths), first_of_text);
}

}  // namespace

std::optional<Straight> inner_edge(const Scene& scene, const Leaf& leaf, size_t side) {
  const Straight outer = side_of(leaf.corners, side);
  const double extent = length_of(leaf.corners, side);
  const double width = outer.aside((leaf.corners[(side + 2) % 4] + leaf.corners[(side + 3) % 4]) * 0.5);
  const bool is_cut = leaf.sides[side] == Leaf::Side::cut;
  const double deepest = std::min(width * (is_cut ? widest_backing : widest_stack),
                                  depth_of_text(scene, outer) + steepest_inner_edge * extent / 2);
  const Strip strip(scene, outer, extent, std::max(static_cast<int>(deepest), 0));
  const std::vector<Strip::Line> lines = strip.lines(static_cast<int>(steepest_inner_edge * extent));
  const Surround surround(leaf.corners, -TextMap::cell);
  for (auto i = std::ssize(lines) - 2; i >= (is_cut ? 1 : 3); --i) {
    const Strip::Line& line = lines[i];
    if (line.share < least_edge_share || line.share < lines[i + 1].share) continue;
    if (line.share < lines[i - 1].share && i > 1) continue;
    if (!is_cut && 2 * line.middle < std::abs(line.drift) + 2) continue;
    const Straight edge = Straight::through(outer.at(0, line.middle - line.drift / 2.0),
                                            outer.at(extent, line.middle + line.drift / 2.0));
    // Words must stay well clear of it. The dark edge of a book is rough enough to pass for text.
    const auto is_dropped = [&](Point p) {
      const bool is_word = scene.text.at(p) == TextMap::word;
      return edge.aside(p) < (is_word ? 1.5 : -0.5) * TextMap::cell && !surround.holds(p) &&
             scene.lightness_of_paper - lightness_of(scene.paper_near(p)) <
                 deepest_shadow * (is_word ? 1.5 : 0.5);
    };
    if (scene.text.amount_where(is_dropped) > most_dirt) continue;
    const bool is_narrow = line.middle <= widest_plain_stack * width;
    const double share = is_cut && !is_narrow ? most_gaps_in_backing : 0.5;
    const bool is_step =
        contrast_outside(strip, line, share) >= least_strip_contrast && !is_gradual(strip, line);
    const auto stripes =
        std::ranges::count_if(std::span(lines).first(i).subspan(std::min<size_t>(i, 3)),
                              [](const Strip::Line& other) { return other.share > share_of_stripe; });
    const bool is_shadow =
        darkness_of(strip, line, 0) >= least_shadow && darkness_of(strip, line, 0.5) < darkest_shadow;
    if (!is_cut && is_step && (is_narrow || stripes > most_plain_stripes) &&
        (line.share > share_of_straight_edge || !is_background(strip, line)))
      return edge;
    // A feeder's backing shows only beyond the sheet's ends.
    if (is_cut && (is_step || (is_shadow && !is_narrow && leaf.cut_count() >= 3)) &&
        unevenness_outside(strip, line, line.middle > widest_stack * width ? 10 : 3) <
            (stripes > most_plain_stripes ? most_uneven_stack : most_uneven_backing))
      return edge;
  }
  return std::nullopt;
}

}  // namespace pixwarp::measure::outline
