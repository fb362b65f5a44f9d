#include "measure/dewarp/baselines.h"

#include <numeric>

#include "measure/ink/ink.h"
#include "measure/text/line.h"
#include "measure/view/field.h"

namespace pixwarp::measure::dewarp {
namespace {

// In heights of the text: about two letters.
constexpr double piece_length = 1.6;

// A profile has room for ascenders and descenders, and for a piece to slide.
constexpr int profile_bins = 48;
constexpr double bins_to_a_height = 14;
constexpr int furthest_slide = 5;

// The guide, along which the profiles are taken, is straight over this many pieces either way.
constexpr int guide_reach = 3;

// Of a piece's profile with the others'.
constexpr double least_correlation = 0.45;

// Beside a line, as a share of the ink along its middle.
constexpr double most_ink_beside = 0.35;

// In heights: no script's pieces are placed more exactly than this.
constexpr double least_error = 0.025;

// A line is cut where it steps by this many of its errors, at a gap of this many heights.
constexpr double least_step = 4;
constexpr double narrowest_step = 0.7;

// In heights below the middle: a baseline is no lower.
constexpr double lowest_baseline = 0.8;
// From the median kink to a point's error.
constexpr double error_per_kink = 1.2;
// Finer bins would show the pixels' steps.
constexpr double most_bins_per_pixel = 1.5;

using Profile = std::array<float, profile_bins>;

struct Piece {
  Sample middle{{}, 0};  // of its ink
  Point guide;
  double slope = 0;
  Profile edges{};  // how its ink changes, going down
};

template <class Visit>
void for_each_pixel(const Chain& chain, const Frame& frame, std::vector<Piece>& pieces, const Visit& visit) {
  const double per_pixel = static_cast<double>(pieces.size()) / chain.length();
  const Point step = frame.from_page({1, 0});
  for (const Glyph& glyph : chain.glyphs) {
    for (const InkRun& run : glyph.blob->runs) {
      Point p = frame.from_page({1.0 * run.first, 1.0 * run.y});
      for (int i = run.length(); i > 0; --i, p = p + step)
        visit(pieces[std::clamp<ptrdiff_t>(static_cast<ptrdiff_t>((p.x - chain.left) * per_pixel), 0,
                                           std::ssize(pieces) - 1)],
              p);
    }
  }
}

void fit_guide(std::vector<Piece>& pieces) {
  std::vector<Sample> near;
  for (int i = 0; i < std::ssize(pieces); ++i) {
    near.clear();
    for (int k = std::max(i - guide_reach, 0);
         k <= std::min<int>(i + guide_reach, static_cast<int>(pieces.size()) - 1); ++k)
      near.push_back({pieces[k].middle.at, pieces[k].middle.weight * (guide_reach + 1 - std::abs(k - i))});
    if (pieces[i].middle.weight == 0) continue;
    const Trend trend(near);
    pieces[i].slope = trend.slope;
    pieces[i].guide = pieces[i].middle.at - Point{0, trend.miss(pieces[i].middle.at)};
  }
}

// The blur is wide enough that a pixel's steps don't show.
Profile edges_of(const Profile& ink) {
  Profile edges{};
  for (size_t i = 3; i + 3 < ink.size(); ++i)
    edges[i] = 5 * (ink[i + 1] - ink[i - 1]) + 4 * (ink[i + 2] - ink[i - 2]) + ink[i + 3] - ink[i - 3];
  return edges;
}

std::vector<Piece> pieces_of(const Chain& chain, const Frame& frame, double bins_per_pixel) {
  std::vector<Piece> pieces(static_cast<size_t>(chain.length() / (piece_length * chain.height) + 0.7));
  if (pieces.size() < 2) return {};
  for_each_pixel(chain, frame, pieces, [](Piece& piece, Point p) {
    piece.middle = {piece.middle.at + p, piece.middle.weight + 1};
  });
  for (Piece& piece : pieces) piece.middle.at = piece.middle.at * (1 / std::max(piece.middle.weight, 1.0));
  fit_guide(pieces);
  for_each_pixel(chain, frame, pieces, [&](Piece& piece, Point p) {
    const double below = p.y - piece.guide.y - piece.slope * (p.x - piece.guide.x);
    const double place = std::clamp(below * bins_per_pixel + profile_bins / 2.0, 0.0, profile_bins - 2.0);
    const auto bin = static_cast<size_t>(place);
    const auto beyond = static_cast<float>(place - static_cast<double>(bin));
    piece.edges[bin] += 1 - beyond;
    piece.edges[bin + 1] += beyond;
  });
  std::erase_if(pieces,
                [&](const Piece& piece) { return piece.middle.weight < chain.height * chain.height / 12; });
  for (Piece& piece : pieces) piece.edges = edges_of(piece.edges);
  return pieces;
}

bool has_paper_beside(const std::vector<Piece>& pieces, double height, const Frame& frame, const Image& ink) {
  const auto ink_at = [&](double heights) {
    double sum = 0;
    for (size_t i = 0; i < pieces.size(); i += pieces.size() / 8 + 1) {
      const Point middle = pieces[i].guide + Point{0, heights * height};
      const Point half = Point{1, pieces[i].slope} * (piece_length * height / 2);
      sum += ink_along(ink, frame.to_page(middle - half), frame.to_page(middle + half));
    }
    return sum;
  };
  const double allowed = most_ink_beside * (ink_at(-within_line) + ink_at(within_line)) / 2;
  return std::ranges::all_of(std::array{-1, 1}, [&](int side) {
    return std::ranges::any_of(between_lines, [&](double away) { return ink_at(side * away) < allowed; });
  });
}

float product_of(const Profile& moved, const Profile& still, int slide) {
  std::array<float, 4> sums{};
  for (int i = furthest_slide + 1; i < profile_bins - furthest_slide - 1; i += 4) {
    for (int k = 0; k < 4; ++k) sums[k] += moved[i + k + slide] * still[i + k];
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

// In bins: how far below the others a piece lies.
std::optional<double> slide_of(const Profile& own, Profile others) {
  for (size_t i = 0; i < own.size(); ++i) others[i] -= own[i];
  std::array<float, 2 * furthest_slide + 1> fits{};
  for (int i = 0; i < std::ssize(fits); ++i) fits[i] = product_of(own, others, i - furthest_slide);
  const auto best = std::ranges::max_element(fits) - fits.begin();
  const double most = std::sqrt(product_of(own, own, 0) * product_of(others, others, 0));
  if (best == 0 || best + 1 == std::ssize(fits) || fits[best] <= least_correlation * most)
    return std::nullopt;
  return static_cast<double>(best - furthest_slide) + peak_offset(fits[best - 1], fits[best], fits[best + 1]);
}

// In bins below the guide: where the ink ends most sharply, which is the same place in every line.
double foot_of(const Profile& edges) {
  const float* middle = &edges[profile_bins / 2];
  const float* foot =
      std::min_element(middle + 2, middle + static_cast<int>(bins_to_a_height * lowest_baseline));
  return static_cast<double>(foot - middle) + std::clamp(peak_offset(foot[-1], foot[0], foot[1]), -1.0, 1.0);
}

// By how far each point lies from the chord of its neighbours, pooled with what is usual.
double error_of(const std::vector<Point>& points, double height) {
  std::vector<double> kinks(3, 2 * least_error * height);
  for (size_t i = 2; i < points.size(); ++i) {
    const Point chord = points[i] - points[i - 2];
    kinks.push_back(std::abs(cross(chord, points[i - 1] - points[i - 2])) / length(chord));
  }
  return std::max(error_per_kink * quantile(std::move(kinks), 0.5), least_error * height);
}

// How much lower the points after a place lie than those before it, beyond their slope. A fold makes no step.
double step_at(std::span<const Point> points, double x) {
  constexpr ptrdiff_t reach = 4;
  const ptrdiff_t next =
      std::ranges::partition_point(points, [&](Point p) { return p.x < x; }) - points.begin();
  if (next < reach - 1 || next + reach - 1 > std::ssize(points)) return 0;
  const auto height_by = [&](ptrdiff_t first, ptrdiff_t end) {
    std::vector<Sample> near;
    for (ptrdiff_t i = std::max<ptrdiff_t>(first, 0); i < std::min(end, std::ssize(points)); ++i)
      near.push_back({points[i]});
    return -Trend(near).miss({x, 0});
  };
  return height_by(next, next + reach) - height_by(next - reach, next);
}

std::vector<Baseline> between_steps(const Curve& whole, const Chain& chain) {
  std::vector<Baseline> lines;
  const auto add = [&](double left, double right) {
    Baseline line{whole, {}, {}};
    std::erase_if(line.curve.points, [&](Point p) { return p.x < left || p.x > right; });
    if (line.curve.points.size() < 2) return;
    line.start = line.at(left);
    line.end = line.at(right);
    lines.push_back(std::move(line));
  };
  double start = chain.left;
  double reached = chain.left;
  for (const Glyph& glyph : chain.glyphs) {
    if (glyph.left - reached > narrowest_step * chain.height &&
        std::abs(step_at(whole.points, (reached + glyph.left) / 2)) > least_step * whole.error)
      add(std::exchange(start, glyph.left), reached);
    reached = std::max<double>(reached, glyph.right);
  }
  add(start, reached);
  return lines;
}

}  // namespace

Point Baseline::at(double x) const {
  constexpr ptrdiff_t count = 6;
  const std::vector<Point>& all = curve.points;
  const ptrdiff_t next = std::ranges::partition_point(all, [&](Point p) { return p.x < x; }) - all.begin();
  const ptrdiff_t first = std::max<ptrdiff_t>(std::min(next - count / 2, std::ssize(all) - count), 0);
  std::vector<Sample> near;
  for (ptrdiff_t i = first; i < std::min(first + count, std::ssize(all)); ++i) near.push_back({all[i]});
  return {x, -Trend(near).miss({x, 0})};
}

std::vector<Baseline> trace_baselines(std::span<const Glyph> glyphs, const Frame& frame, const Image& ink) {
  const Chain chain({glyphs.begin(), glyphs.end()});
  const double bins_per_pixel = std::min(bins_to_a_height / chain.height, most_bins_per_pixel);
  const std::vector<Piece> pieces = pieces_of(chain, frame, bins_per_pixel);
  if (pieces.size() < 2 || !has_paper_beside(pieces, chain.height, frame, ink)) return {};
  Profile all{};
  for (const Piece& piece : pieces) std::ranges::transform(all, piece.edges, all.begin(), std::plus());
  const double foot = foot_of(all);
  const double others_share = 1 - 1 / static_cast<double>(pieces.size());
  std::vector<Point> points;
  for (const Piece& piece : pieces) {
    if (const auto slide = slide_of(piece.edges, all))
      points.push_back(piece.guide + Point{0, (*slide * others_share + foot) / bins_per_pixel});
  }
  if (points.size() < 2 || 5 * points.size() < 3 * pieces.size()) return {};
  const Curve whole{Curve::Kind::text, Axis::horizontal, points, error_of(points, chain.height),
                    chain.height};
  return between_steps(whole, chain);
}

}  // namespace pixwarp::measure::dewarp
