#include "measure/outline/fold.h"

#include <functional>
#include <tuple>

#include "measure/outline/valleys.h"

namespace pixwarp::measure::outline {
namespace {

// A valley is there at all if it has this depth, and this share of its usual one.
constexpr double faintest_valley = 0.025;
constexpr double least_share_of_depth = 0.15;

// In the scene's pixels: how far a valley may wander, and the distances of its flanks beyond the nearest.
constexpr double valley_wander = 1.5;
constexpr double near_flank = 5;
constexpr double far_flank = 14;

// The most by which light changes along even paper.
constexpr double uneven_light = 0.25;

constexpr int stations_at_an_end = 3;

// Ink is darker by this than the paper above and below it.
constexpr double contrast_of_ink = 0.3;

// Quantiles along the line: of the depth that it keeps nearly throughout, of its shade, and of its paper.
constexpr double shallow_places = 0.05;
constexpr double light_places = 0.3;
constexpr double clean_paper = 0.6;
// The share of its usual depth that a gutter has at its ends.
constexpr double depth_at_end = 0.25;
// A printed frame is this many times as deep as the gutter's ends. The floor is then taken to have the second
// share of their depth.
constexpr double depth_of_frame = 2.5;
constexpr double floor_beside_frame = 0.7;

// Of a valley: the share of the line that it covers, or if one end doesn't show; its shade; the share of its
// depth that averaging leaves, or else that depth; and the share of it that has even flanks.
constexpr Ramp covers_enough{0.5, 0.85};
constexpr Ramp covers_nearly_all{0.8, 0.9};
constexpr Ramp has_shade{0.035, 0.08};
constexpr Ramp survives_averaging{0.45, 0.65};
constexpr Ramp is_deep_on_average{0.06, 0.12};
constexpr Ramp has_even_flanks{0.3, 0.55};

double station_on(const Book::Span& span, int station) {
  return (station + 0.5) * span.length / valley_stations;
}

// The lightness across the line, in steps of the finer view.
using Section = std::vector<double>;

int in_steps(const Book& book, double length) { return static_cast<int>(length * book.scene.text.zoom); }

Section section_at(const Book& book, const Straight& line, double along) {
  const int middle = in_steps(book, far_flank + valley_wander);
  Section section;
  for (int step = -middle; step <= middle; ++step)
    section.push_back(book.lightness_at(line.at(along, 1.0 * step / book.scene.text.zoom), line.direction));
  return section;
}

double depth_of(const Book& book, const Section& section) {
  const auto middle = std::ssize(section) / 2;
  double depth = 0;
  for (int aside = -in_steps(book, valley_wander); aside <= in_steps(book, valley_wander); ++aside) {
    for (const int reach : {in_steps(book, 1) + 1, in_steps(book, near_flank), in_steps(book, far_flank)})
      depth = std::max(depth, depth_within(reach, [&](int step) { return section[middle + aside + step]; }));
  }
  return depth;
}

bool has_ink(const Scene& scene, const Straight& line, double along, double from, double to) {
  for (double aside = from; aside <= to; aside += 1.0 / scene.text.zoom) {
    const auto at = [&](double step) { return scene.level_at(line.at(along + step, aside)); };
    const auto lightest = [&](int way) { return std::max({at(way * 1.5), at(way * 3), at(way * 6)}); };
    if (lightness_of_level(std::min(lightest(-1), lightest(1))) - lightness_of_level(at(0)) > contrast_of_ink)
      return true;
  }
  return false;
}

}  // namespace

Fold::Fold(const Book& book, const Book::Span& span) {
  Section sums;
  std::vector<double> depths;
  std::vector<double> shades;
  std::array<std::vector<double>, 2> sides;
  for (int station = 0; station < valley_stations; ++station) {
    const double along = station_on(span, station);
    const auto paper_at = [&](double aside) {
      return lightness_of_level(book.scene.text.paper_at(span.line.at(along, aside)));
    };
    const auto flank = [&](int way) {
      return std::max(
          {paper_at(way * near_flank), paper_at(way * far_flank), paper_at(way * 1.5 * far_flank)});
    };
    const Section section = section_at(book, span.line, along);
    sums.resize(section.size());
    std::ranges::transform(sums, section, sums.begin(), std::plus());
    depths.push_back(depth_of(book, section));
    sides[0].push_back(flank(-1));
    sides[1].push_back(flank(1));
    shades.push_back(
        std::max(sides[0].back() - paper_at(-valley_wander), sides[1].back() - paper_at(valley_wander)));
  }
  depth = quantile(depths, 0.5);
  mean_depth = depth_of(book, sums) / valley_stations;
  least_depth = quantile(depths, shallow_places);
  shade = quantile(shades, light_places);
  const auto at_end = [&](const auto& first) {
    return quantile(std::vector(first, first + stations_at_an_end), 0.5);
  };
  ends = {at_end(depths.begin()), at_end(depths.rbegin())};
  std::ranges::sort(ends);
  const std::array usual{quantile(sides[0], clean_paper), quantile(sides[1], clean_paper)};
  paper = std::min(usual[0], usual[1]);
  for (int station = 0; station < valley_stations; ++station) {
    const auto is_even = [&](size_t side) {
      return std::abs(sides[side][station] - usual[side]) < uneven_light;
    };
    flanks += is_even(0) && is_even(1) ? 1.0 / valley_stations : 0;
    cover += depths[station] >= std::max(faintest_valley, least_share_of_depth * depth)
                 ? 1.0 / valley_stations
                 : 0;
  }
}

double Fold::likeness() const {
  const auto reaches = [&](double end) {
    return ramp(end, faintest_valley, std::max(2 * faintest_valley, depth_at_end * depth));
  };
  // On a white bed, the book's own end may not show. A rule leaves more than a tenth of a page for margins.
  const double runs_through = std::max(reaches(ends[0]), reaches(ends[1]) * covers_nearly_all(cover));
  const double is_shaded = has_shade(shade);
  const double is_above_noise = std::max(survives_averaging(mean_depth / std::max(depth, faintest_valley)),
                                         is_deep_on_average(mean_depth));
  return is_above_noise * covers_enough(cover) * std::max(runs_through, is_shaded) * has_even_flanks(flanks);
}

double Fold::distinctness() const {
  const auto levelled_off = [](double value) { return value / (value + 3 * middling_depth); };
  return cover + 2 * levelled_off(least_depth) + 0.5 * levelled_off(depth) +
         0.5 * levelled_off(std::max(shade, 0.0));
}

Straight along_floor(const Book& book, const Book::Span& span, const Fold& fold) {
  // A frame beside the gutter is darker, but stops short of the ends. So nothing counts as deeper than
  // they.
  const bool has_frame = fold.ends[0] > 2 * faintest_valley && fold.depth > depth_of_frame * fold.ends[1];
  const double lowest = has_frame ? fold.paper - floor_beside_frame * fold.ends[0] : 0;
  // Those further off count a little, which finds the middle of a floor that is flat.
  const auto darkness = [&](const Straight& line) {
    double sum = 0;
    for (int station = 0; station < valley_stations; ++station) {
      for (const auto& [aside, weight] : {std::pair(0.4, 1.0), {2, 0.01}, {4, 0.004}, {7, 0.002}}) {
        for (const int way : {-1, 1})
          sum -= weight * std::max(lowest, book.lightness_at(line.at(station_on(span, station), way * aside),
                                                             line.direction));
      }
    }
    return sum;
  };
  const auto line_at = [&](Point ends) {
    return Straight::through(span.line.at(0, ends.x), span.line.at(span.length, ends.y));
  };
  Point best;
  double darkest = darkness(span.line);
  for (const double step : {2.0, 1.0, 1.0, 1.0, 0.5, 0.5}) {
    const Point from = best;
    for (const Point move : {Point{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}}) {
      const double own = darkness(line_at(from + move * step));
      if (own > darkest) std::tie(darkest, best) = std::pair(own, from + move * step);
    }
  }
  return line_at(best);
}

Crossings crossings_of(const Book& book, const Book::Span& span) {
  constexpr double end_share = 0.03;  // where the paper's edge may be
  constexpr double line_of_text = 3;
  const Scene& scene = book.scene;
  Crossings count;
  for (double along = end_share * span.length; along < (1 - end_share) * span.length;
       along += 1.0 / scene.text.zoom) {
    const auto has_ink_between = [&](double from, double to) {
      return has_ink(scene, span.line, along, from, to);
    };
    const auto goes_on = [&](int way) {
      const auto [near, far] = std::pair(way * 2.75, way * 6.0);
      return has_ink_between(near - 1.25, near + 1.25) && has_ink_between(far - 2, far + 2);
    };
    const bool is_in_word = scene.text.at(span.line.at(along)) == TextMap::word && has_ink_between(-0.5, 0.5);
    const bool is_across = has_ink_between(-1.5, 1.5) && goes_on(-1) && goes_on(1);
    if (!is_across && !(is_in_word && (goes_on(-1) || goes_on(1)))) continue;
    const auto is_word = [&](double aside) {
      return scene.text.at(span.line.at(along, aside)) == TextMap::word;
    };
    ++count.all;
    count.words += is_across && std::ranges::all_of(std::array{-10, -6, 6, 10}, is_word) ? 1 : 0;
    along += line_of_text;
  }
  return count;
}

}  // namespace pixwarp::measure::outline
